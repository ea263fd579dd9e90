package engine_test

import (
	"testing"

	"ledtui/internal/engine"
)

func TestBrightnessRoundsEachCurrentToTheNearestStep(t *testing.T) {
	p := started(t, designFor(fadingChip(), playing("06 74 02 85 40 02 01 77", end)), nil)
	p.Brightness(25)
	p.Set(0, true)
	p.wantUntil(second, "0s 74:02=85 10 01 00 77")

	p.Brightness(100)
	p.wantUntil(2*second, "1s 74:03=40 02 01")

	p.Brightness(250)
	p.wantUntil(3 * second)
}

func TestACodeAboveTheTopDimsFromTheTop(t *testing.T) {
	p := started(t, designFor(fadingChip(), playing("02 74 03 ff", end)), nil)
	p.Set(0, true)
	p.skipTo(second)
	p.Brightness(50)
	p.wantUntil(2*second, "1s 74:03=60 00 00")
}

func TestBrightnessReachesTheLastRegisterOfTheWindow(t *testing.T) {
	drive := fadingChip()
	drive.Currents = 1<<0x10 | 1<<0x1f
	p := started(t, designFor(drive, playing("02 74 10 40", wait100ms, "03 74 1f 40 40", end)), nil)
	p.Set(0, true)
	p.skipTo(50 * ms)
	p.Brightness(50)
	p.wantUntil(second, "50ms 74:10=20", "50ms 74:1f=00", "100ms 74:1f=20 40")
}

func TestTheInitIsNotDimmed(t *testing.T) {
	design := designFor(fadingChip())
	design.Init = table("02 74 03 40", end)
	p := newProduct(t, design, nil)
	p.Brightness(50)
	p.wantUntil(second, "0s 74:03=40", "0s 74:2f=00")
}

func TestAPinThatIsLitAtCodeZeroIsSwitchedOffWhenItDimsToNothing(t *testing.T) {
	// Red has 40 steps, and green 2.
	p := started(t, designFor(rampedChip(), playing("03 30 06 27 01", "02 30 04 05", end)), nil)
	p.Set(0, true)
	p.skipTo(second)
	p.Brightness(25)
	p.wantUntil(2*second, "1s 30:06=09 00 00", "1s 30:04=05")
	p.Brightness(20)
	p.wantUntil(3*second, "2s 30:06=07 00 00", "2s 30:04=01")
	p.Brightness(100)
	p.wantUntil(4*second, "3s 30:06=27 01 00", "3s 30:04=05")
}

func TestBrightnessScalesTheDutiesOfAChipThatRampsByPWM(t *testing.T) {
	steps := table("02 11 00 64", straightRamps, "f8 00000000 00000000 8000 0000 0000 0000", end)
	p := started(t, designFor(pwmChip(), stateOf(engine.Variant{Table: steps, Ramped: true})), nil)
	p.Brightness(25)
	p.Set(0, true)
	p.wantUntil(second, "0s 11:00=64", "0s 11:05=20", "0s 11:06=00", "0s 11:03=01")
}

func TestAStateKeepsItsMinimumBrightness(t *testing.T) {
	alarm := playing("02 74 03 40", end)
	alarm.MinBrightness = 50
	p := started(t, designFor(fadingChip(), alarm), nil)
	p.Set(0, true)
	p.skipTo(second)
	p.Brightness(0)
	p.wantUntil(2*second, "1s 74:03=20 00 00")
	p.Brightness(75)
	p.wantUntil(3*second, "2s 74:03=30 00 00")
}

func TestAStateWithAHigherBrightnessRampsFromTheDimmedLight(t *testing.T) {
	alarm := ramping("f8 00009c40 00009c40 2000 0000 0000")
	alarm.MinBrightness = 100
	p := started(t, designFor(rampedChip(), ramping("f8 00000000 00000000 4000 0000 0000"), alarm), nil)
	p.Brightness(25)
	p.Set(0, true)
	p.skipTo(second)
	p.Set(1, true)
	p.wantUntil(2*second, "1s 30:06=0f 00 00", "1s 30:04=01", "1.02s 30:06=17", "1.04s 30:06=1f")
}
