package lds8160_test

import (
	"math"
	"slices"
	"testing"

	"ledtui/chips"
	"ledtui/internal/testkit/chiptest"
)

func TestTheOtherSignsChangeTheBytesAndKeepTheLight(t *testing.T) {
	design, turned := chiptest.Sample(t, "lds8160-signs")
	delete(design.Settings, "table_sign")
	delete(design.Settings, "offset_sign")
	assumed := chiptest.Compile(t, design)

	for program, wanted := range map[*chips.Program][]string{assumed: {"11:77=21", "11:49=20"}, turned: {"11:77=ef", "11:49=e0"}} {
		for _, write := range wanted {
			if !slices.ContainsFunc(program.Init.Writes, func(w chips.Write) bool { return w.String() == write }) {
				t.Errorf("the init has no %s: %v", write, program.Init.Writes)
			}
		}
	}
	if got := turned.Tables[0].Bytes[7]; got != 0xef {
		t.Errorf("the red table shows %02x at 77, want ef", got)
	}

	red := func(program *chips.Program, celsius float64) float64 {
		player := chiptest.At(t, program, "on", 500)
		player.Celsius = celsius
		return player.Light(nil)[0][0]
	}
	for celsius := -35.0; celsius <= 120; celsius += 5 {
		if red(turned, celsius) != red(assumed, celsius) {
			t.Errorf("at %g °C red is %g mA, want %g", celsius, red(turned, celsius), red(assumed, celsius))
		}
	}
	if dB := 20 * math.Log10(red(turned, 30)/red(turned, 15)); math.Abs(dB-0.51) > 0.001 {
		t.Errorf("at 30 °C and an offset of 10, the correction is %g dB, want 0.51", dB)
	}
}

func TestASubtractedOffsetCannotBeMinus40(t *testing.T) {
	design, program := chiptest.Sample(t, "lds8160-signs")
	design.Settings["offset_diode"] = "-40"
	_, err := chips.Compile(program.Part, design)
	chiptest.WantError(t, err, "offset_diode", "use -35")
}
