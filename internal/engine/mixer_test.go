package engine_test

import (
	"testing"
	"time"

	"ledtui/internal/engine"
)

// steps is a fixed light, in whole steps of current.
func steps(red, green, blue uint16) engine.Shade {
	return engine.Shade{Fixed: engine.Levels{red << 8, green << 8, blue << 8}}
}

// normalMode is that of a Kinetic chip's CONTROL register.
const normalMode = 0x80

// drawn is a state that only the mixer plays.
func drawn(drawing engine.Drawing) engine.State {
	cycle := drawing.Slots[len(drawing.Slots)-1].End
	return stateOf(engine.Variant{Drawing: &drawing, Cycle: cycle, OnceMS: uint32(cycle / ms)})
}

// steady has one shade for all its LEDs, or one for each.
func steady(fade uint32, shades ...engine.Shade) engine.State {
	cells := make([]byte, len(shades))
	for i := range cells {
		cells[i] = byte(i)
	}
	slots := []engine.DrawnSlot{{End: 2 * second, Fade: fade}}
	state := drawn(engine.Drawing{Slots: slots, Shades: shades, Cells: cells, Columns: byte(len(cells)), Control: normalMode})
	state.Repeat = 1
	return state
}

// flashing is lit for 100 ms, and then dark for some time.
func flashing(fade uint32, shade engine.Shade, dark time.Duration) engine.State {
	slots := []engine.DrawnSlot{{End: 100 * ms, Fade: fade}, {End: 100*ms + dark, Fade: fade}}
	return drawn(engine.Drawing{Slots: slots, Shades: []engine.Shade{shade, {}}, Cells: []byte{0, 1}, Columns: 1, Control: normalMode})
}

// rgbBoard wires some RGB LEDs to a chip's pins in order.
func rgbBoard(encoder engine.Encoder, leds byte) *engine.Board {
	board := &engine.Board{Encoder: encoder, MostCode: 192, LongRest: engine.LongRest}
	for pin := range 3 * leds {
		board.Wiring = append(board.Wiring, engine.Wire{LED: pin / 3, Channel: pin % 3})
	}
	return board
}

// ktd2052Design has four LEDs, whose currents are in registers 3 to 14.
func ktd2052Design(states ...engine.State) (engine.Design, *engine.Board) {
	design := designFor(engine.Drive{Addresses: []uint8{0x74}, Frame: 0x7ffc, Currents: 0x7ff8, Top: 192, Bursts: true}, states...)
	design.LEDs = 4
	design.HasLevels = true
	return design, rgbBoard(engine.KTD2052Encoder{}, 4)
}

func onKTD2052(t *testing.T, states ...engine.State) *product {
	design, board := ktd2052Design(states...)
	return started(t, design, board)
}

func TestStatesShowTogetherEachInTheOrderOfItsZone(t *testing.T) {
	p := onKTD2052(t, steady(0, steps(0, 0, 9)), inZone(steady(0, steps(1, 0, 0), steps(2, 0, 0)), 3, 1))
	p.Set(a, true)
	p.Set(b, true)
	p.wantUntil(time.Minute, "0s 74:03=00 00 09 02 00 00 00 00 09 01 00 00", "0s 74:02=80")
	p.wantUpdates(1)
	p.Set(a, false)
	p.wantUntil(time.Hour, "1m0s 74:05=00", "1m0s 74:0b=00")
}

func TestTheFadeRateIsThatOfTheHighestStateThatMoves(t *testing.T) {
	p := onKTD2052(t, inZone(flashing(2, steps(8, 0, 0), 100*ms), 0), inZone(steady(5, steps(0, 4, 0)), 1))
	p.Set(a, true)
	p.Set(b, true)
	p.wantUntil(250*ms, "0s 74:03=08 00 00 00 04 00 00 00 00 00 00 00", "0s 74:02=82", "100ms 74:03=00", "200ms 74:03=08")
	p.wantUpdates(3)
	p.Set(a, false)
	p.wantUntil(second, "250ms 74:03=00", "250ms 74:02=80")
}

func TestTheMixerDimsEachStateByItsOwnBrightness(t *testing.T) {
	privacy := inZone(steady(0, steps(64, 0, 0)), 1)
	privacy.MinBrightness = 100
	p := onKTD2052(t, inZone(steady(0, steps(64, 2, 1)), 0), privacy)
	p.Set(a, true)
	p.Set(b, true)
	p.Brightness(25)
	p.wantUntil(second, "0s 74:03=10 01 00 40 00 00 00 00 00 00 00 00", "0s 74:02=80")
}

func TestTheChipSleepsInADarkRestOfOverTwoSeconds(t *testing.T) {
	const lit = " 74:03=08 00 00 00 00 00 00 00 00 00 00 00"
	p := onKTD2052(t, inZone(flashing(1, steps(8, 0, 0), 2*second), 0), inZone(flashing(1, steps(8, 0, 0), 2001*ms), 0))
	p.Set(a, true)
	p.wantUntil(2150*ms, "0s"+lit, "0s 74:02=81", "100ms 74:03=00", "2.1s 74:03=08")
	p.Set(b, true)
	p.wantUntil(4300*ms, "2.25s 74:02=01", "4.251s"+lit, "4.251s 74:02=81")
}

func TestAtBrightnessZeroTheMixerAsksForNoUpdate(t *testing.T) {
	p := onKTD2052(t, flashing(0, steps(8, 0, 0), 100*ms))
	p.Set(a, true)
	p.skipTo(50 * ms)
	p.Brightness(0)
	p.wantUntil(time.Hour, "50ms 74:02=00")
	p.wantUpdates(1)
}

func TestAShadeFollowsTheFirmwaresColourWithNoRestart(t *testing.T) {
	shade := steps(0, 0, 3)
	shade.Shares = []uint16{engine.WholeColor / 2}
	design, board := ktd2052Design(inZone(flashing(0, shade, 100*ms), 0))
	design.Colors = 1
	board.Colors = []engine.Levels{steps(40, 0, 0).Fixed}
	board.Gamut = engine.WideGamut{Primaries: [3]engine.Levels{steps(100, 0, 0).Fixed, steps(0, 80, 0).Fixed, steps(0, 0, 60).Fixed}}
	p := started(t, design, board)
	p.Set(a, true)
	p.wantUntil(50*ms, "0s 74:03=14 00 03 00 00 00 00 00 00 00 00 00", "0s 74:02=80")
	p.Color(0, 0x80, 0xff, 0x00) // 0x80 is 21.6 % of the light
	p.wantUntil(150*ms, "50ms 74:03=0b 28", "100ms 74:03=00 00 00")
}

func TestALevelLightsABar(t *testing.T) {
	for _, test := range []struct {
		kind  engine.BarKind
		level int
		want  string
	}{
		{engine.WholeBar, 1, "28 00 00 00 00 08 00 00 08 00 00 08"},
		{engine.WholeBar, 62, "00 10 00 28 00 00 00 00 08 00 00 08"},
		{engine.WholeBar, 63, "00 10 00 00 10 00 28 00 00 00 00 08"},
		{engine.PartialBar, 50, "00 10 00 28 00 00 00 00 08 00 00 08"},
		{engine.PartialBar, 55, "00 10 00 00 10 00 08 00 06 00 00 08"},
		{engine.PartialBar, 100, "00 10 00 00 10 00 00 10 00 28 00 00"},
	} {
		// The bar is green, its tip red, and the LEDs beyond it blue.
		bar := steady(0, steps(0, 16, 0), steps(40, 0, 0), steps(0, 0, 8))
		bar.Variants[0].Drawing.Bar = test.kind
		p := onKTD2052(t, bar)
		p.Level(a, test.level)
		p.Set(a, true)
		p.wantUntil(second, "0s 74:03="+test.want, "0s 74:02=80")
	}
}

func TestABlinkCodeRepeatsItsOneFlash(t *testing.T) {
	code := inZone(flashing(0, steps(8, 0, 0), 100*ms), 0)
	variant := code.Variants[0]
	variant.Drawing.Slots = append(variant.Drawing.Slots, engine.DrawnSlot{End: 1200 * ms})
	variant.Drawing.Cells = []byte{0, 1, 1}
	variant.Flash = 200 * ms
	variant.Cycle = second
	p := onKTD2052(t, code)
	p.Level(a, 2)
	p.Set(a, true)
	p.skipTo(50 * ms)
	p.wantUntil(1450*ms, "100ms 74:03=00", "200ms 74:03=08", "300ms 74:03=00", "1.4s 74:03=08")
}

// onChip gives a state a table, which only switches its LEDs on and off.
func onChip(state engine.State, steps ...string) engine.State {
	state.Variants[0].Table = table(steps...)
	state.Variants[0].TimingOnly = true
	state.Variants[0].SharesChip = true
	return state
}

func TestTheHostPlaysTwoStatesThatMoveAndHandsBackAtTheStartOfACycle(t *testing.T) {
	first := inZone(flashing(0, steps(8, 0, 0), 100*ms), 0)
	first.Variants[0].Table = table("02 74 0f 41", end)
	p := onKTD2052(t, first, inZone(flashing(0, steps(0, 4, 0), 100*ms), 1))
	p.Set(a, true)
	p.wantUntil(1150*ms, "0s 74:0f=41")
	p.wantUpdates(1)
	p.Trigger(b)
	p.wantUntil(time.Hour,
		"1.15s 74:03=00 00 00 00 04 00 00 00 00 00 00 00", "1.15s 74:02=80",
		"1.2s 74:03=08", "1.25s 74:07=00", "1.3s 74:03=00",
		"1.4s 74:0f=41")
}

// ktd2026Design has one RGB LED.
func ktd2026Design(states ...engine.State) (engine.Design, *engine.Board) {
	board := rgbBoard(engine.RampedEncoder{}, 1)
	board.Wake = table("02 30 00 18", end)
	return designFor(rampedChip(), states...), board
}

func TestTheMixerRampsFromTheLightThatIsThere(t *testing.T) {
	const fade = 40_000
	design, board := ktd2026Design(steady(0, steps(32, 0, 0)), steady(fade, steps(0, 16, 0)))
	p := started(t, design, board)
	p.Set(a, true)
	p.wantUntil(second, "0s 30:00=18", "0s 30:06=1f 00 00", "0s 30:04=01")
	p.Set(b, true)
	p.wantUntil(2*second, "1.02s 30:06=0f 07", "1.02s 30:04=05", "1.04s 30:07=0f", "1.04s 30:04=04")
	p.wantUpdates(3)
	p.Stop()
	p.wantUntil(3*second, "2s 30:2f=00")
}

func TestTheMixerFadesACountedStateOutAtItsLastFade(t *testing.T) {
	flash := steady(40_000, steps(32, 0, 0))
	flash.Counted = true
	design, board := ktd2026Design(flash)
	p := started(t, design, board)
	p.Trigger(a)
	p.skipTo(second)
	p.wantUntil(3*second, "2.02s 30:06=0f", "2.04s 30:2f=00")
}

func TestAStateThatContinuesComesBackInTheMiddleOfItsRamp(t *testing.T) {
	fading := whenHidden(engine.HiddenContinues, flashing(80_000, steps(32, 0, 0), second))
	design, board := ktd2026Design(fading, steady(0, steps(1, 0, 0)))
	p := started(t, design, board)
	p.Set(a, true)
	p.Set(b, true)
	p.skipTo(140 * ms)
	p.Set(b, false)
	p.wantUntil(second, "140ms 30:06=0f", "160ms 30:06=07", "180ms 30:04=00")
}

func TestTheMixerGivesTheTimersAPatternOnlyFromDark(t *testing.T) {
	breath := flashing(40_000, steps(32, 0, 0), 100*ms)
	breath.Variants[0].Table = table("02 30 01 8e", end)
	breath.Variants[0].FadesIn = true
	design, board := ktd2026Design(steady(0, steps(16, 0, 0)), breath)
	p := started(t, design, board)
	p.Set(a, true)
	p.skipTo(second)
	p.Set(b, true)
	p.wantUntil(time.Hour, "1.02s 30:06=17", "1.04s 30:06=1f", "1.12s 30:06=0f", "1.14s 30:04=00", "1.2s 30:01=8e")
}

func TestTheMixerSendsTheInitRoundRawWrites(t *testing.T) {
	raw := stateOf(engine.Variant{Table: table("02 74 0f 01", end), OnceMS: 100, Raw: true})
	p := onKTD2052(t, raw)
	p.Trigger(a)
	p.wantUntil(second, "0s 74:2f=01", "0s 74:0f=01", "100ms 74:2f=01", "100ms 74:02=00")
}

func TestADarkMixerTriesAMissingChipEverMoreRarely(t *testing.T) {
	design, board := ktd2052Design(steady(0, steps(8, 0, 0)))
	newProduct(t, design, board).wantRetries(10, "[1 2 4 8 16 32 64 128 256 512]")
}
