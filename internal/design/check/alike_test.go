package check_test

import (
	"strings"
	"testing"

	"ledtui/chips"
	"ledtui/internal/design/check"
	. "ledtui/internal/testkit/chiptest"
)

func TestLookAlikes(t *testing.T) {
	const all, blind, none = `it looks like "a" in colour and rhythm;`, `it looks like "a" in colour and rhythm to someone who is red-green`, ""
	const blink = `slots = [{ time = "500ms", leds = "red" }, { time = "500ms", leds = "off" }]`
	for _, c := range []struct{ a, b, want string }{
		{blink, blink, all},
		{blink, `slots = [{ time = "500ms", leds = "off" }, { time = "500ms", leds = "brick" }]`, all},
		{blink, strings.ReplaceAll(blink, "500", "560"), all},
		{blink, strings.ReplaceAll(blink, "red", "green"), blind},
		{blink, strings.ReplaceAll(blink, "red", "amber"), blind},
		{blink, strings.ReplaceAll(blink, "red", "blue"), none},
		{blink, strings.ReplaceAll(blink, "500", "250"), none},
		{blink, blink + ", repeat = 3", none},
		{blink, `effect = "breathe", color = "red", period = "1s"`, none},
		{`slots = [{ leds = "red" }]`, `slots = [{ leds = "green" }]`, blind},
		{`slots = [{ leds = "red" }]`, `slots = [{ leds = "red" }], brightness = 10`, none},
		{`slots = [{ leds = "off" }]`, `slots = [{ leds = "off" }]`, none},
		{`effect = "comet", color = "red"`, `effect = "comet", color = "green"`, blind},
		{`effect = "comet", color = "red"`, `effect = "comet", color = "red", reverse = true`, none},
	} {
		design := Design(t, "ktd2061", `palette = { red = "#ff0000", brick = "#e01408", green = "#00ff00", amber = "#ff8000", blue = "#0000ff" }
pattern.a = { `+c.a+" }\npattern.b = { "+c.b+" }")
		var got string
		for _, f := range check.Review(design, Compile(t, design)).Findings {
			if strings.Contains(f.Message, "looks like") && f.Severity == chips.Note && f.Place.Pattern == "b" {
				got += f.Message
			}
		}
		if !strings.HasPrefix(got, c.want) || c.want == none && got != "" {
			t.Errorf("%s\n%s\ngot %q, want %q", c.a, c.b, got, c.want)
		}
	}
}
