package explain_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/feature"
	. "ledtui/internal/testkit/chiptest"
)

func TestARegisterNamesItsLEDAndTrueColour(t *testing.T) {
	const rewired = "board = { wiring = \"grb\", order = [3, 1, 2] }\n"
	for _, c := range []struct {
		part, design    string
		chip            int
		register, value byte
		want            string
	}{
		{"ktd2052a", "", 0, 0x03, 0x40, "IRED1: 8 mA (LED 1 red)"},
		{"ktd2052a", rewired, 0, 0x03, 0x40, "IRED1: 8 mA (LED 2 green)"},
		{"ktd2052a", rewired, 0, 0x0e, 0x40, "IBLU4: 8 mA (no LED)"},
		{"ktd2052a", rewired, 0, 0x13, 0x03, "PG_RGB3: lit in slots 1-2 (LED 1)"},
		{"ktd2052a", rewired, 0, 0x02, 0x83, "CONTROL: normal, fade 250 ms"},
		{"ktd2052a", "address = [0x74, 0x75]\n", 1, 0x07, 0x08, "IGRN2: 1 mA (LED 6 green)"},
		{"ktd2064a", "", 0, 0x08, 0x08, "IBLU1: 1 mA (LEDs 1-8 blue)"},
		{"ktd2061", "board = { order = [1, 2, 3], wiring = [\"rgb\", \"grb\", \"rgb\"] }\n", 0, 0x03, 0x08, "IRED0: 1 mA (LEDs 1 and 3 red, LED 2 green)"},
		{"ktd2061", rewired, 0, 0x0a, 0x8f, "ISELA34: A3 colour 0 (LED 1), A4 colour 1 (no LED)"},
		{"ktd2026", "board.wiring = \"bgr\"\n", 0, 0x06, 0x07, "D1_IOUT: 1 mA (LED 1 blue)"},
		{"ktd2027", "", 0, 0x04, 0x81, "CHANNELS: D1 on (LED 1 red), D2 off (LED 1 green), D3 off (LED 1 blue), D4 on PWM1 (LED 1 white)"},
		{"lds8160", "", 0, 0x00, 0x08, "CURRENT_A: 1 mA (LEDs 1-2 blue)"},
		{"lds8160", "", 0, 0x03, 0x2a, "ENABLE: A2 B2 C2 on (LED 2)"},
		{"lds8160", "", 0, 0x03, 0x00, "ENABLE: none on"},
		{"lds8160", "", 0, 0x77, 0x21, "LUT_C7: +1 at 35 °C, +2 at 40 °C (LEDs 1-2 red)"},
		{"lds8160", "settings.mode = \"wled\"\n", 0, 0x05, 0xff, "PWM_A: duty 100 % (LEDs 1-6 white)"},
		{"lds8160", "settings.mode = \"wled\"\n", 0, 0x01, 0x08, "CURRENT_B: 1 mA (LEDs 3-4 white)"},
	} {
		program := Program(t, c.part, c.design)
		write := chips.Write{Address: program.Addresses[c.chip], Register: c.register, Data: []byte{c.value}}
		if got := strings.Join(explain.NewNarrator(program).WithLEDs().Next(write), "; "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.part, got, c.want)
		}
	}
}

// The simulator is the witness: a current register must change the pins that it names, and no others.
func TestACurrentRegisterDrivesThePinsThatItNames(t *testing.T) {
	for _, part := range Families {
		program := Program(t, part, "palette.a = { r = 4, g = 4, b = 4 }\npattern.p.slots = [{ leds = \"a\" }]\n")
		lit := At(t, program, "p", 60_000).Chip(program.Addresses[0])
		before := make([]float64, program.Spec.Pins())
		lit.Currents(before, 25)
		tried := 0
		for _, r := range program.Spec.Registers {
			if r.MA == nil {
				continue
			}
			chip, after := lit.Clone(), slices.Clone(before)
			chip.Write(r.Address, []byte{0x60})
			chip.Advance(time.Minute)
			chip.Currents(after, 25)
			var changed []int
			for pin := range after {
				if after[pin] > before[pin]+1 {
					changed = append(changed, pin)
				}
			}
			if len(changed) == 0 {
				continue // a shared colour that no LED selects
			}
			tried++
			if named := lit.(feature.Router).Pins(r.Address, 0xff, 0x60); !slices.Equal(named, changed) {
				t.Errorf("%s: %s names pins %v, and drives %v", part, r.Name, named, changed)
			}
		}
		if tried < 3 {
			t.Errorf("%s: only %d registers changed the light", part, tried)
		}
	}
}
