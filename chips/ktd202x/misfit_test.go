package ktd202x_test

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/internal/testkit/chiptest"
)

func TestTimesThatDoNotFitGetTheirTrueReason(t *testing.T) {
	for _, c := range []struct {
		repeat     int
		slots, why string
	}{
		{0, "g 128ms, off 128ms", "it repeats every 256 ms, and the timers have no period between 128 ms and 384 ms; it would fit with "},
		{0, "g 128ms, off 128ms, g 128ms, off 128ms", "it repeats every 256 ms, and the timers have no period between 128 ms and 384 ms"},
		{0, "g 100ms, off 100ms", "it repeats every 200 ms, and the timers have no period between 128 ms and 384 ms"},
		{0, "g 224ms, off 224ms", "it repeats every 448 ms, and the timers have no period between 384 ms and 512 ms"},
		{0, "g 50ms, off 50ms", "it repeats every 100 ms, and the timers' shortest period is 128 ms"},
		{0, "g 100ms, off 30s", "it repeats every 30.1 s, and the timers' longest period is 16.384 s"},
		{0, "g 20ms, off 10220ms", "slot 1 lasts 20 ms, and the timers divide a period of 10.24 s in steps of 40 ms"},
		{0, "g 10180ms, off 60ms", "slot 2 lasts 60 ms, and the timers divide a period of 10.24 s in steps of 40 ms"},
		{0, "g 10ms, g 10ms, off 10220ms", "slots 1 to 2 last 20 ms together, and the timers divide"},
		{1, "g 100ms", "slot 1 lasts 100 ms, and the timers time a single flash in steps of 64.5 ms"},
		{1, "g 20s", "its light ends after 20 s, and a single flash of the timers ends within 16.4475 s"},
	} {
		var slots []string
		for slot := range strings.SplitSeq(c.slots, ", ") {
			color, time, _ := strings.Cut(slot, " ")
			slots = append(slots, fmt.Sprintf("{ time = %q, leds = %q }", time, color))
		}
		design := fmt.Sprintf("[palette]\ng = { g = 2 }\n[pattern.p]\nrepeat = %d\nslots = [%s]", c.repeat, strings.Join(slots, ", "))
		why := chiptest.Program(t, "ktd2026", strings.Replace(design, "repeat = 0\n", "", 1)).Patterns[0].Why
		if !strings.HasPrefix(why, c.why) {
			t.Errorf("%s: got %q, want %q", c.slots, why, c.why)
		}
	}
}
