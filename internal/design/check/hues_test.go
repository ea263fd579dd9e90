package check_test

import (
	"strings"
	"testing"

	. "ledtui/internal/testkit/chiptest"
)

func TestShiftedHues(t *testing.T) {
	const (
		brand = "board.full_scale = { r = 15, g = 5, b = 6 }\npalette.brand = \"#ff6a13\"\n"
		dim   = brand + "[pattern.dim]\neffect = \"steady\"\ncolor = \"brand\"\n"
		leds  = "board.led = { red = { nm = 630, mcd = 500 }, green = { nm = 525, mcd = 1200 }, blue = { nm = 465, mcd = 250 } }\n"
	)
	for _, c := range []struct{ part, body, want string }{
		{"ktd2052a", dim + "brightness = 8", `pattern "dim", brightness: the chip's steps turn "brand" from #ff6a13 into pure red; raise the brightness to 13; ` +
			"or set night_mode = true for this pattern, with brightness = 100, which gives 6.25 % in finer steps"},
		{"ktd2061", dim + "brightness = 5", "night_mode = true for this pattern, with brightness = 80, which gives 5 %"},
		{"ktd2052a", dim + "brightness = 13", ""},
		{"ktd2052a", dim + "brightness = 80\nsettings.night_mode = true", ""},
		{"ktd2026", dim + "brightness = 8", "into pure red; raise the brightness to 13\n"},
		{"lds8160", dim + "brightness = 8", ""},
		{"ktd2052a", brand + `pattern.p = { brightness = 8, slots = [{ leds = "brand . . ." }] }`, "into pure red"},
		{"ktd2052a", `pattern.p = { effect = "rainbow", brightness = 2 }` + "\nboard.full_scale = { r = 10, g = 3, b = 10 }", "the chip's steps turn"},
		{"ktd2052a", "palette.a = { r = 1, g = 0.125 }\npattern.p = { effect = \"comet\", color = \"a\", tail = 3 }", "turn one of its shades from"},
		{"ktd2052a", leds + "palette.a = \"#ff0000\"\npattern.p = { effect = \"steady\", color = \"a\", brightness = 6 }", "from #ff0000 into pure red"},
		{"ktd2052a", leds + "palette.a = \"#ff0000\"\npattern.p = { effect = \"steady\", color = \"a\", brightness = 70 }", ""},
	} {
		var got strings.Builder
		for line := range strings.Lines(warnings(t, Design(t, c.part, c.body)) + "\n") {
			if strings.Contains(line, "steps turn") {
				got.WriteString(line)
			}
		}
		WantText(t, got.String(), c.want)
		if c.want == "" && got.Len() > 0 {
			t.Errorf("%s\nwarns: %s", c.body, &got)
		}
	}
}
