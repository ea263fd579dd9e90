package adopt_test

import (
	"strings"
	"testing"

	"ledtui/chips"
	"ledtui/internal/design/adopt"
	"ledtui/internal/program/tweak"
	. "ledtui/internal/testkit/chiptest"
)

const (
	palette = "palette = { amber = { r = 8, g = 2 }, sky = '#0000ff' }\n"
	steady  = palette + "pattern.p.slots = [{ leds = 'amber' }]\n"
	blink   = palette + "pattern.p.slots = [{ time = '1s', leds = 'off' }, { time = '1s', fade = '500ms', leds = 'amber' }]\n"
	breathe = palette + "pattern.p = { effect = 'breathe', color = 'amber' }\n"
	curve   = "lut.red = [[50, 1.7]]\n"
)

func keep(t *testing.T, part, body, typed string) adopt.Result {
	t.Helper()
	design := Design(t, part, body)
	program := Compile(t, design)
	player := chips.NewPlayer(program, program.Patterns[0])
	var tweaks []tweak.Tweak
	for _, each := range strings.Fields(typed) {
		made, err := tweak.Parse(program, each, player.Chip)
		if err != nil {
			t.Fatal(err)
		}
		tweaks = append(tweaks, made)
	}
	return adopt.Tweaks(design, program, 0, tweaks, 0)
}

func TestTweaksBecomeSettingsAndColours(t *testing.T) {
	for _, c := range []struct{ part, body, typed, changes, rest string }{
		{"lds8160", steady, "TEMPCO_C=40", "tempco_red = 2", ""},
		{"lds8160", steady + "board.wiring = 'grb'", "TEMPCO_C=40", "tempco_green = 2", ""},
		{"lds8160", steady + "settings.tempco_red = 2", "TEMPCO_C=00", "the default tempco_red", ""},
		{"lds8160", breathe, "RS_A=39 04=23 49=20", "rs_blue = 9.92; global_dimming = -5.95; offset_led = 10", ""},
		{"lds8160", steady, "4a=18 4b=32", "lut.shutdown = 85; lut.double_from = 55", ""},
		{"lds8160", steady, "77=21", "new points for the red curve", ""},
		{"lds8160", steady + "lut.derate = { from = 50, to = '50%' }", "72=01", "", "LUT_C2"},
		{"lds8160", steady, "CURRENT_C=60", `colour "amber" = r12 g2 b0`, ""},
		{"lds8160", steady, "CURRENT_C=60 PWM_C=dc", `colour "amber" = r6.049 g2 b0`, ""},
		{"lds8160", blink + curve, "CURRENT_C=27", `colour "amber" = r4.0084 g2 b0`, ""},
		{"ktd2052a", steady, "CONTROL.BE_EN=1", "bright_extend = true", ""},
		{"ktd2052a", steady + "pattern.p.settings.bright_extend = true", "CONTROL.BE_EN=0", "bright_extend = false in this pattern", ""},
		{"ktd2052a", steady, "02=60", "night_mode = true; bright_extend = true", ""},
		{"ktd2052a", steady, "IRED1=20 IBLU2=08", `colour "amber" = r4 g2 b1`, ""},
		{"ktd2052a", steady, "02=40 IRED1=20", `night_mode = true; colour "amber" = r4 g2 b0`, ""},
		{"ktd2052a", steady + "pattern.p.brightness = 50", "IRED1=10", `colour "amber" = r4 g2 b0`, ""},
		{"ktd2052a", steady + "pattern.p.zone = [3]", "IRED3=20", `colour "amber" = r4 g2 b0`, ""},
		{"ktd2052a", breathe, "IRED1=20", `colour "amber" = r4 g2 b0`, ""},
		{"ktd2052a", palette + "pattern.p.slots = [{ leds = 'sky' }]", "IRED1=08", `colour "sky" = r1 g0 b10`, ""},
		{"ktd2052a", steady, "IRED1=40", "", ""},
		{"ktd2052a", steady, "IRED1=20 IRED2=30", "", "IRED1 and IRED2"},
		{"ktd2052a", steady, "02=a5", "bright_extend = true", "CONTROL"},
		{"ktd2052a", steady, "CONTROL.BE_EN=1 02=c0", "", "CONTROL"},
		{"ktd2061", blink, "CONTROL.BE_EN=1 IRED0=20", `bright_extend = true; colour "amber" = r4 g2 b0`, ""},
		{"ktd2061", steady, "ISELA12=80", "", "ISELA12"},
		{"ktd2026", blink, "06=1f", `colour "amber" = r4 g2 b0`, ""},
		{"ktd2026", palette + "pattern.p.writes = ['06=10', '04=01']", "06=1f", "", "D1_IOUT"},
	} {
		kept := keep(t, c.part, c.body, c.typed)
		changes, rest := strings.Join(kept.Changes, "; "), tweak.Names(kept.Program, kept.Rest)
		if changes != c.changes || rest != c.rest {
			t.Errorf("%s %s: kept as %q and raw %q, want %q and %q", c.part, c.typed, changes, rest, c.changes, c.rest)
		}
	}
}

func TestOtherPatternsGetAKeptTweak(t *testing.T) {
	kept := keep(t, "lds8160", steady+"pattern.q.slots = [{ leds = 'amber off' }]", "TEMPCO_C=48 CURRENT_B=20")
	other := At(t, Compile(t, kept.Design), "q", 0)
	WantLight(t, other, 1, 8, 4, 0)
	if got := other.Chip(0x11).Read(0xa6); got != 0x48 {
		t.Errorf("TEMPCO_C is %02x", got)
	}
}
