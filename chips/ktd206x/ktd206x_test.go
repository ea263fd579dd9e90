package ktd206x_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ledtui/internal/program/feature"
	. "ledtui/internal/testkit/chiptest"
)

func TestRingChaseSendsOnlySelections(t *testing.T) {
	_, program := Sample(t, "ring-chase")
	loop := program.Patterns[0].Loop
	if len(loop.Writes) != 13 || loop.Length != Ms(1320) {
		t.Fatalf("the loop is %q in %v", Spell(loop.Writes), loop.Length)
	}
	for _, w := range loop.Writes {
		if w.Register < 0x09 || len(w.Data) > 2 {
			t.Errorf("%v is more than one or two selection bytes", w)
		}
	}
	WantLight(t, At(t, program, "", 110), 1, 0, 1.78, 1.78)
}

func TestPublicFirmware(t *testing.T) {
	_, program := Sample(t, "firmware-ktd2061")
	WantLight(t, At(t, program, "breath", 1700), 12, 1.73, 1.73, 1.73)
	WantLight(t, At(t, program, "breath", 1950), 1, 0.64, 0.64, 0.64)
	WantLight(t, At(t, program, "logo", 5000), 1, 0.727, 0.117, 0.523)
	WantLight(t, At(t, program, "logo", 5000), 4, 0, 0, 0)
}

func TestEightMixesPlayExactly(t *testing.T) {
	program := Program(t, "ktd2064a", `[palette]
r = { r = 4 }
g = { g = 4 }
b = { b = 4 }
y = { r = 4, g = 4 }
w = { r = 4, g = 4, b = 4 }
[pattern.p]
slots = [{ leds = "r g b y w . . r" }]`)
	WantWrites(t, program.Patterns[0].Start, "03=00 00 00 20 20 20 ca 9e f0 0c", "02=80")
	if len(program.Findings) > 0 {
		t.Error(Said(program.Findings))
	}
	mixes := At(t, program, "", 0).Chip(0x6c).(feature.Mixer).Mixes()
	if len(mixes) != 8 || !slices.Equal(mixes[1], []float64{0, 0, 4}) {
		t.Errorf("the mixes are %v", mixes)
	}
}

func TestAThirdLevelTakesTheClosestLook(t *testing.T) {
	program := Program(t, "ktd2064a", `[palette]
dim = { r = 0.25 }
mid = { r = 8 }
top = { r = 20 }
[pattern.p]
slots = [{ leds = "dim mid top . . . . ." }]`)
	// 8 is nearer 0.25 in mA, but looks nearer 20.
	for led, mA := range []float64{0.25, 20, 20} {
		WantLight(t, At(t, program, "", 1000), led+1, mA)
	}
	WantText(t, Said(program.Findings), `warning: pattern "p", slot 1: `, "on LED 2;", "blend = true")
}

func TestAWhiteHeadStaysWhiteAndItsTailKeepsItsHue(t *testing.T) {
	for _, tail := range []string{"g = %[1]g, b = %[1]g", "r = %g", "g = %g", "r = %[1]g, g = %[1]g, b = %[1]g"} {
		palette := "[palette]\nhead = { r = 10, g = 10, b = 10 }\n"
		for i, mA := range []float64{7, 5, 3, 2, 1, 0.5} {
			palette += fmt.Sprintf("t%d = { %s }\n", i, fmt.Sprintf(tail, mA))
		}
		program := Program(t, "ktd2064a", palette+`[pattern.p]
slots = [{ leds = "head t0 t1 t2 t3 t4 t5 ." }]`)
		player := At(t, program, "", 1000)
		WantLight(t, player, 1, 10, 10, 10)
		for led, mA := range player.Light(nil)[1:7] {
			for channel, letter := range []string{"r =", "g =", "b ="} {
				if want := map[bool]float64{true: slices.Max(mA[:])}[strings.Contains(tail, letter)]; mA[channel] != want || slices.Max(mA[:]) == 0 {
					t.Errorf("%s: LED %d is %v", tail, led+2, mA)
				}
			}
		}
	}
}

func TestAColourChangeIsCheaperThanNewSelections(t *testing.T) {
	program := Program(t, "ktd2061", `[palette]
r = { r = 4 }
b = { b = 4 }
[pattern.p]
slots = [{ time = "1s", leds = "r" }, { time = "1s", leds = "b" }]`)
	WantWrites(t, program.Patterns[0].Loop, "03=00 00 20", "03=20 00 00")
}

func TestColourCodesReadBackCapped(t *testing.T) {
	if got := At(t, Raw(t, "ktd2061", "03=ff"), "", 0).Chip(0x68).Read(3); got != 0xc0 {
		t.Errorf("ff reads back as %02x", got)
	}
}
