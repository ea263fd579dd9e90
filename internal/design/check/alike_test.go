package check_test

import (
	"strings"
	"testing"

	"ledtui/internal/design/check"
	. "ledtui/internal/testkit/chiptest"
)

func TestLookAlikes(t *testing.T) {
	const palette = `palette = { red = "#ff0000", scarlet = "#ff1000", green = "#00ff00", yellow = "#ffe000", lime = "#a0ff00", blue = "#0000ff", dull = "#300000", amber = "#ff9000", grass = "#00b000" }`
	const alike, colourBlind = `it looks like "a", in both`, `it looks like "a" to someone who is red-green colour-blind`
	const dark = `{ time = "500ms", leds = "off" }`
	for _, c := range []struct{ a, b, want string }{
		{`effect = "blink", color = "red"`, `effect = "blink", color = "scarlet"`, alike},
		{`effect = "blink", color = "red"`, `effect = "blink", color = "red", period = "1.1s"`, alike},
		{`effect = "blink", color = "red"`, `effect = "blink", color = "red", brightness = 50`, alike},
		{`effect = "steady", color = "red"`, `effect = "steady", color = "scarlet", period = "9s"`, alike},
		{`slots = [{ time = "500ms", leds = "red" }, ` + dark + `]`, `slots = [` + dark + `, { time = "500ms", leds = "red" }]`, alike},
		{`effect = "breathe", color = "yellow"`, `effect = "breathe", color = "lime"`, colourBlind},
		{`effect = "steady", color = "red"`, `effect = "steady", color = "grass"`, colourBlind},
		{`effect = "blink", color = "red"`, `effect = "blink", color = "green"`, colourBlind},
		{`effect = "blink", color = "amber"`, `effect = "blink", color = "green"`, colourBlind},
		{`effect = "blink", color = "red"`, `effect = "blink", color = "blue"`, ""},
		{`effect = "blink", color = "red"`, `effect = "blink", color = "dull"`, ""},
		{`effect = "blink", color = "red"`, `effect = "blink", color = "red", period = "2s"`, ""},
		{`effect = "blink", color = "red"`, `effect = "blink", color = "red", repeat = 3`, ""},
		{`effect = "blink", color = "red"`, `effect = "steady", color = "red"`, ""},
		{`effect = "blink", color = "red", period = "3s"`, `effect = "breathe", color = "red", period = "3s"`, ""},
		{`effect = "blink-code", color = "red", count = 2, period = "4s"`, `effect = "blink-code", color = "red", count = 3, period = "4s"`, ""},
		{`slots = [{ leds = "off" }]`, `slots = [{ leds = "off" }]`, ""},
	} {
		for _, part := range []string{"ktd2052a", "ktd2061", "ktd2026", "lds8160"} {
			design := Design(t, part, palette+"\npattern.a = { "+c.a+" }\npattern.b = { "+c.b+" }")
			report := check.Review(design, Compile(t, design))
			notes := Said(report.Findings[report.Warnings():])
			if got := strings.Contains(notes, "it looks like"); got != (c.want != "") || !strings.Contains(notes, c.want) {
				t.Errorf("%s: %s\nand %s\nwant %q, got:\n%s", part, c.a, c.b, c.want, notes)
			}
		}
	}
}
