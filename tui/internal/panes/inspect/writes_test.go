package inspect

import (
	"testing"
	"time"

	"ledtui/tui/internal/ui/uitest"
)

func TestAHeadingPausesAtItsFirstWrite(t *testing.T) {
	r, w := uitest.New(t, `format = 1
chip = "ktd2052a"
palette.red.r = 8
pattern.once = { engine = "host", repeat = 1, slots = [{ time = "300ms", leds = "red" }, { time = "300ms", leds = "red . . ." }] }
`), &Writes{}
	for i, step := range w.script(&r.Scene) {
		if step.Heading == "end" {
			w.list.Cursor = i
		}
	}
	if r.Press(w.Actions(&r.Scene), "enter"); r.Scene.Now != 600*time.Millisecond {
		t.Errorf("paused at %v, want 600ms", r.Scene.Now)
	}
}
