package check_test

import (
	"math"
	"strings"
	"testing"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/design/check"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func load(t *testing.T, name string) (model.Design, *chips.Program) {
	t.Helper()
	design, program, err := catalog.Load("testdata/" + name + ".toml")
	if err != nil {
		t.Fatal(err)
	}
	return design, program
}

func TestPeaks(t *testing.T) {
	for name, peak := range map[string]float64{"counted-breaths": 288, "stopped-blink": 8, "led-offset": 100} {
		if got := check.Review(load(t, name)).PeakMA[0]; math.Abs(got-peak) > 0.05 {
			t.Errorf("%s peaks at %g mA, want %g", name, got, peak)
		}
	}
}

// wantWarnings checks that there are just as many warnings as texts, and that each has its own.
func wantWarnings(t *testing.T, design model.Design, want ...string) {
	t.Helper()
	got := strings.FieldsFunc(warnings(t, design), func(r rune) bool { return r == '\n' })
	if len(got) != len(want) {
		t.Fatalf("want %q, got\n%s", want, strings.Join(got, "\n"))
	}
	for i := range want {
		WantText(t, got[i], want[i])
	}
}

func TestWarningsOfWholeDesigns(t *testing.T) {
	const once = ": PG_WD is written only once"
	for name, want := range map[string][]string{
		"counted-breaths": {"over board.supply_ma, 50 mA"},
		"stopped-blink":   {`"r", write 7` + once, `"r", write 9` + once, `"r", write 11` + once, `"r", write 13` + once},
		"lone-watchdog":   {"write 7" + once, "write 9" + once, "write 11" + once, "write 13" + once},
		"dimmed-channel":  {`"warm": dimmed by 20.1 dB, as in pattern "night", it loses its blue and most of its green`},
		"no-sensing-led":  {"nothing senses the temperature for [lut], since no LED is on C1 at 0x11"},
		"dropout":         {"green and blue cannot reach 20 mA from 2.8 V (dropout), so the colours shift; raise board.supply_v to 3.73 V"},
		"ghost-whole-bus": nil,
		"ghost-raw":       {"LED 1 is so bright and pure that it may make the dark LED 2 glow (ghosting); keep it to 16 mA, with 1 mA"},
		"too-dim":         {"set night_mode = true, which divides all currents by 16, and write { r = 6.4, g = 0.8 }", "turns dark; set night_mode = true"},
		"blended-by-hand": nil,
	} {
		t.Run(name, func(t *testing.T) {
			design, _ := load(t, name)
			wantWarnings(t, design, want...)
		})
	}
}

func TestOtherInputsOfTheSameKinds(t *testing.T) {
	const steady, curve = "\npattern.p.slots = [{ leds = \"a\" }]", "\nsettings.tempco_white = 1.3\nlut.white = [[85, 1]]\npalette.a = { w = 5 }\nsettings.mode = \"wled\""
	raw := func(writes string) string {
		return `pattern.p.writes = ["` + strings.ReplaceAll(writes, "; ", `", "`) + `"]`
	}
	for _, c := range []struct{ part, body, want string }{
		{"ktd2026", "board.supply_v = 3.3\npalette.a = { b = 24 }" + steady, ""},
		{"ktd2026", "board.supply_v = 3.3\nboard.forward_v.b = 3.25\npalette.a = { b = 24 }" + steady, "blue cannot reach 24 mA from 3.3 V"},
		{"ktd2061", "board.supply_v = 3.3\nboard.forward_v.g = 2.9\npalette.a = { g = 24 }" + steady, ""},
		{"ktd2061", "board.supply_v = 3.3\nboard.forward_v.g = 2.9\nsettings.bright_extend = true\npalette.a = { r = 24, g = 24 }" + steady, "BrightExtend dims all LEDs"},
		{"ktd2061", "board.forward_v = { r = 1.8, g = 2.5, b = 2.5 }\npalette.a = { r = 24, g = 24, b = 24 }" + steady, "2362 mW could heat the die to 138 °C"},
		{"ktd2061", "palette.a = { b = 20 }\npattern.p.slots = [{ leds = \"a a a a a . . . . . . .\" }]", "{ r = 0.5, g = 0.5, b = 18 }"},
		{"ktd2061", "palette.a = { r = 0.5, g = 0.5, b = 18 }\npattern.p.slots = [{ leds = \"a . . . . . . . . . . .\" }]", ""},
		{"ktd2064a", "board.order = [1, 5, 2, 6, 3, 7, 4, 8]\npalette.a = { g = 20 }\npattern.p.slots = [{ leds = \"a . a . a . a .\" }]", ""},
		{"ktd2061", raw("03=00 00 c0; 09=88 88; 02=80"), ""},
		{"ktd2061", raw("03=00 00 c0; 09=88 88; 02=80; wait 1s; 0a=80; wait 1s; 0a=88"), "the dark LED 4 glow (ghosting); keep it to 18 mA, with 0.5 mA"},
		{"ktd2026", "palette.a = { b = 0.05 }" + steady, "turns dark; brighten it"},
		{"ktd2061", "settings.night_mode = true\npalette.a = { b = 0.05 }" + steady, "turns dark; brighten it"},
		{"lds8160", "settings.global_dimming = -20\npalette.a = { r = 10, g = 5 }" + steady, ""},
		{"lds8160", "settings = { global_dimming = -3, pwm = \"linear\" }\npalette = { a = { r = 10, g = 2 }, b = { g = 10 } }\npattern.q.slots = [{ leds = \"b\" }]" + steady, "it loses its green"},
		{"lds8160", "board.order = [2, 3]" + curve + steady, "no LED is on A1"},
		{"lds8160", "board.order = [1]" + curve + steady, ""},
		{"lds8160", "board.order = [2, 3]\nsettings.diode = true" + curve + steady, ""},
		{"lds8160", "board.order = [2, 3]\nsettings.external_sensor = true" + curve + steady, ""},
		{"ktd2052a", raw("03=40; 0f=48 00 03; 15=03; wait 5ms; 15=03; 15=03; 02=80"), ""},
		{"ktd2052a", raw("03=40; 0f=48 00 03; 15=03; 15=03; 02=80; wait 1s; 15=03; 03=20"), "write 7: PG_WD is written only once"},
		{"ktd2052a", raw("03=40; 0f=48 00 03; 02=80"), "the generator is on with a count of 0"},
		{"ktd2026", raw("00=07; 06=10; 04=01"), `write 2: this write comes straight after a reset, and may be lost; put "wait 300us" before it`},
		{"ktd2026", raw("00=07; wait 300us; 06=10; 04=01"), ""},
		{"ktd2026", raw("04=41"), "CHANNELS = 41 switches on D4, which the KTD2026 does not have; write 01"},
		{"ktd2026", raw("09=10"), "D4"},
		{"ktd2027", raw("09=10; 04=41"), ""},
		{"lds8160", raw("00=50; 05=ff; 03=01; 1f=10"), "write 4: this calibrates with the LEDs lit"},
		{"lds8160", raw("00=50; 03=01; 1f=10; wait 16ms; 05=ff"), ""},
	} {
		t.Run(c.part, func(t *testing.T) {
			if c.want == "" {
				wantWarnings(t, Design(t, c.part, c.body))
			} else {
				wantWarnings(t, Design(t, c.part, c.body), c.want)
			}
		})
	}
}

func TestEveryLevelIsReviewed(t *testing.T) {
	// Only the low levels are blue, and only the high ones draw too much.
	design := Design(t, "ktd2052a", `board = { supply_ma = 60, supply_v = 3.3 }
palette = { low = { b = 4 }, high = { r = 20 } }
pattern.p = { effect = "gauge", colors = ["low", "high"], level = 10 }`)
	wantWarnings(t, design, "at level 100, the LEDs draw up to 80 mA", "blue cannot reach 4 mA")
	if peak := check.Review(design, Compile(t, design)).PeakMA[0]; peak != 80 {
		t.Errorf("the peak is %g mA", peak)
	}
}

func TestAnInitRestoresTheSensingRegisters(t *testing.T) {
	_, first := load(t, "sensing-settings")
	_, second := load(t, "derating")
	sim := chips.NewSimulator(first)
	for i, want := range [][3]byte{{0x48, 20, 200}, {0x00, 0x04, 0xed}} {
		for _, w := range []*chips.Program{first, second}[i].Init.Writes {
			sim.Apply(w)
		}
		if chip := sim.Chip(0x11); [3]byte{chip.Read(0xa6), chip.Read(0xd0), chip.Read(0xdc)} != want {
			t.Errorf("after init %d, A6, D0 and DC are %02x %02x %02x", i+1, chip.Read(0xa6), chip.Read(0xd0), chip.Read(0xdc))
		}
	}
}
