package engine_test

import (
	"testing"
	"time"

	"ledtui/internal/engine"
)

func TestAPinGetsItsWiredChannelAndNeverMoreThanTheLimit(t *testing.T) {
	design, board := ktd2052Design(inZone(steady(0, steps(1, 2, 100)), 0, 1))
	board.MostCode = 80
	board.Wiring[0].Channel = 2
	board.Wiring[2].Channel = 0
	board.Wiring[4].LED = engine.NoLED
	p := started(t, design, board)
	p.Set(a, true)
	p.wantUntil(second, "0s 74:03=50 02 01 01 00 50 00 00 00 00 00 00", "0s 74:02=80")
}

func TestNightModeGoesOutBeforeItsCodesAndNormalModeAfter(t *testing.T) {
	night := inZone(steady(0, steps(8, 0, 0)), 0)
	night.Variants[0].Drawing.Control = 0x40
	p := onKTD2052(t, inZone(steady(0, steps(4, 0, 0)), 0), night)
	p.Set(a, true)
	p.skipTo(second)
	p.Set(b, true)
	p.wantUntil(2*second, "1s 74:02=40 80")
	p.Set(b, false)
	p.wantUntil(3*second, "2s 74:03=04", "2s 74:02=80")
}

func TestAKTD2052LightsASteadyLEDInEverySlotOfItsGenerator(t *testing.T) {
	const currents = "0d 74 03 c0 c0 c0 00 00 00 00 00 00 00 00 00"
	generated := onChip(inZone(flashing(0, steps(8, 0, 0), 100*ms), 0), currents, "07 74 0f 41 00 0f 0f 0f 0f", end)
	p := onKTD2052(t, generated, inZone(steady(0, steps(0, 4, 0)), 1))
	p.Set(a, true)
	p.skipTo(second)
	p.Set(b, true)
	p.wantUntil(time.Hour, "1s 74:07=04")
	p.wantUpdates(1)

	p.Refresh()
	p.wantUntil(time.Hour+ms, "1h0m0s 74:2f=01",
		"1h0m0s 74:03=08 00 00 00 04 00 00 00 00 00 00 00",
		"1h0m0s 74:0f=41 00 0f ff ff ff")
}

// onKTD206x has four LEDs. Its two colours are in registers 3 to 8, and each LED's choice of them in 9 and 10.
func onKTD206x(t *testing.T, states ...engine.State) *product {
	design := designFor(engine.Drive{Addresses: []uint8{0x68}, Frame: 0x7fc, Currents: 0x1f8, Top: 192, Bursts: true}, states...)
	design.LEDs = 4
	return started(t, design, rgbBoard(engine.KTD206xEncoder{}, 4))
}

func TestAKTD206xTakesEachChannelFromOneOfTwoColours(t *testing.T) {
	p := onKTD206x(t, steady(0, steps(48, 16, 0), steps(0, 16, 32), steps(0, 0, 0), steps(0, 0, 32)))
	p.Set(a, true)
	p.wantUntil(second, "0s 68:03=30 10 00 00 00 20 8d 0f", "0s 68:02=80")
}

func TestOnAKTD206xTheHighestStateIsExactAndALowerOneKeepsItsBrightestLEDs(t *testing.T) {
	lower := steady(0, steps(100, 0, 0), steps(90, 0, 0), steps(30, 0, 0), steps(100, 0, 0))
	p := onKTD206x(t, lower, inZone(steady(0, steps(20, 0, 0)), 3))
	p.Set(a, true)
	p.Set(b, true)
	p.wantUntil(second, "0s 68:03=14 00 00 64 00 00 cc 88", "0s 68:02=80")
}

func TestOnAKTD206xAnLEDStaysOffIfDarknessIsNearer(t *testing.T) {
	p := onKTD206x(t, steady(0, steps(100, 0, 0), steps(60, 0, 0), steps(31, 0, 0), steps(30, 0, 0)))
	p.Set(a, true)
	p.wantUntil(second, "0s 68:03=64 00 00 3c 00 00 8c c0", "0s 68:02=80")
}

// singleLEDs gives each of some pins an LED of its own.
func singleLEDs(design *engine.Design, board *engine.Board, pins int) {
	design.LEDs = pins
	board.Wiring = nil
	for pin := range pins {
		board.Wiring = append(board.Wiring, engine.Wire{LED: byte(pin)})
	}
}

func TestAKTD202xKeepsASteadyLEDOffItsTimers(t *testing.T) {
	timed := onChip(inZone(flashing(0, steps(8, 0, 0), 100*ms), 0), "02 30 04 02", end)
	design, board := ktd2026Design(timed, inZone(steady(0, steps(4, 0, 0)), 1))
	singleLEDs(&design, board, 3)
	p := started(t, design, board)
	p.Set(a, true)
	p.skipTo(second)
	p.Set(b, true)
	p.wantUntil(time.Hour, "1s 30:07=03", "1s 30:04=06")
	p.wantUpdates(1)
}

func TestLEDsThatShareADutyTakeThatOfTheHigherState(t *testing.T) {
	lower := steady(0, steps(100, 0, 0), steps(0, 0, 0), steps(9, 0, 0), steps(0, 0, 0))
	design := designFor(pwmChip(), lower, inZone(steady(0, steps(20, 0, 0)), 1, 3))
	board := &engine.Board{Encoder: engine.RampedEncoder{}, FullDuty: []byte{100, 20}, Wake: table(end), LongRest: engine.LongRest}
	singleLEDs(&design, board, 4)
	p := started(t, design, board)
	p.Set(a, true)
	p.Set(b, true)
	// 20 steps are a fifth of the first duty, and all of the second. The third LED asks for less than half of that.
	p.wantUntil(second, "0s 11:05=33", "0s 11:06=ff", "0s 11:03=0b")
}
