package engine_test

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"ledtui/internal/engine"
)

func TestStepsAreEncodedAsTheFormatSays(t *testing.T) {
	transfer := engine.Transfer{Address: 0x74, Bytes: []byte{0x03, 0x40}}
	refusable := engine.Transfer{Address: 0x74, Bytes: []byte{0x02, 0xc0}, MayNACK: true}
	ramp := engine.Step{Op: engine.OpRamp, Value: 40_000, Fade: 80 * ms, Levels: []uint16{0x1234, 1}}
	for want, steps := range map[string][]engine.Step{
		"":                               nil,
		"02 74 03 40":                    {{Transfer: transfer}},
		"02 f4 02 c0":                    {{Transfer: refusable}},
		"c2 74 03 40":                    {{Op: engine.OpSet, Transfer: transfer}},
		"e2 74 03 40":                    {{Op: engine.OpTwice, Transfer: transfer}},
		"f8 00009c40 00013880 1234 0001": {ramp},
		"f2 f4 0000012c":                 engine.Waits(300*time.Microsecond, true),
		"f5 6b49d200 f5 03938700":        engine.Waits(31*time.Minute, false),
		"f3 00000003 f6 000186a0 f1":     engine.Looped(nil, 3, 100*ms),
		"f3 00000000 f1":                 engine.Looped(nil, 0, time.Hour), // too long for a lap
	} {
		got := engine.Encode(steps...)
		if !bytes.Equal(got, table(want, end)) {
			t.Errorf("got % x, want %s f0", got, want)
		}
	}
}

func TestACurveIsStraightUpToItsKneeAndThenGrows(t *testing.T) {
	curve := engine.Curve{First: 100 << 16, Step: 50 << 16, Knee: 3, Growth: 1 << 15, Top: 5}
	got := curve.Starts()
	if !slices.Equal(got, []uint16{100, 150, 200, 300, 450}) {
		t.Errorf("its codes start at %v", got)
	}
}

func TestOnlyRegularPinsCanBeRamped(t *testing.T) {
	pin := func(register, field, on byte) engine.Pin { return engine.Pin{Register: register, Field: field, On: on} }
	drive, err := engine.Driving{Enable: 4, Pins: []engine.Pin{pin(7, 0x0c, 0x04), pin(6, 0x03, 0x01)}}.Drive()
	if err != nil || drive.FirstCode != 6 || drive.Codes != 2 || drive.Share != 1 || drive.Width != 2 || drive.Frame != 0xd0 {
		t.Errorf("regular pins give %+v and %v", drive, err)
	}
	for fault, driving := range map[string]engine.Driving{
		"a gap between registers": {Enable: 4, Pins: []engine.Pin{pin(6, 1, 1), pin(8, 2, 2)}},
		"registers that run down": {Enable: 4, Pins: []engine.Pin{pin(7, 1, 1), pin(6, 2, 2)}},
		"a gap between bits":      {Enable: 4, Pins: []engine.Pin{pin(6, 1, 1), pin(7, 4, 4)}},
		"a code at 0x20":          {Enable: 4, Pins: []engine.Pin{pin(0x1f, 1, 1), pin(0x20, 2, 2)}},
		"an enable at 0x20":       {Enable: 0x20, Pins: []engine.Pin{pin(6, 1, 1)}},
	} {
		_, err := driving.Drive()
		if err == nil {
			t.Errorf("%s is not refused", fault)
		}
	}
}

func TestARestIsDarkForOverTwoSeconds(t *testing.T) {
	times := []time.Duration{second, second, 2 * second, second, 1001 * ms}
	dark := []bool{true, false, true, false, true}
	looped := engine.Resting(times, dark, true)
	if !slices.Equal(looped, []bool{true, false, false, false, true}) {
		t.Errorf("the last slot and the first are one rest of a loop, but it marks %v", looped)
	}
	once := engine.Resting(times, dark, false)
	if slices.Contains(once, true) {
		t.Errorf("played once it has no rest, but it marks %v", once)
	}
}
