package chrome

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/tweak"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Status says who plays the pattern that shows, and why, or else that tweaks have changed it.
func Status(row canvas.Area, s *ui.Scene) {
	row = drawBadge(row, s)
	showingTogether := len(s.Owned())
	if showingTogether > 1 {
		drawTogether(row, s, showingTogether)
		return
	}
	offer := func(key, does string) {
		start := row.Right(row.W-1, 0, canvas.Dim, does)
		start = row.Right(start, 0, canvas.Key, key)
		row = row.Sub(0, 0, start-1, 1)
	}
	pattern, index := showing(s)
	switch {
	case isTweaked(s):
		offer("I", " then u undoes, p keeps")
		row.Text(0, 0, canvas.Warn, "Not as designed: "+tweak.Names(s.Program, s.Tweaks)+".")
	case index < 0 && s.Switchboard:
		row.Text(0, 0, canvas.Plain, "Once the LEDs are dark, the chip is in its lowest-power mode.")
	case index < 0:
	case s.Switchboard: // it need not be the chosen pattern, to which the offers would apply
		end := row.Sub(0, 0, row.W/3, 1).Name(0, 0, canvas.Strong, pattern.Name)
		drawEngine(row.From(row.Text(end, 0, canvas.Plain, ": "), 0), s, index)
	case s.NeedsBlend():
		offer(ui.BlendKey, " blends")
		row.Text(0, 0, canvas.Warn, "Too many shades: some LEDs show only the nearest colour.")
	case pattern.Engine != model.OnChip && pattern.Nearest != nil:
		offer("s", " snaps")
		drawEngine(row, s, index)
	default:
		drawEngine(row, s, index)
	}
}

// drawTogether is for several states that show at once. Who plays one of them alone says little then, so it asks the engine.
func drawTogether(row canvas.Area, s *ui.Scene, count int) {
	words := "Your processor has to wake for them."
	if s.States.Sleeps() {
		words = "Your processor can sleep."
	}
	row.Textf(0, 0, canvas.Plain, "%d states show together. %s", count, words)
}

func isTweaked(s *ui.Scene) bool { return len(s.Tweaks) > 0 && !s.Switchboard }

// showing is the pattern that makes the light, and its index, which is −1 if the LEDs are off.
func showing(s *ui.Scene) (*chips.Pattern, int) {
	pattern := s.Showing()
	return pattern, slices.IndexFunc(s.Program.Patterns, func(p *chips.Pattern) bool { return p.Name == pattern.Name })
}

// drawBadge starts the status line, and returns the rest of it.
func drawBadge(row canvas.Area, s *ui.Scene) canvas.Area {
	end := 0
	_, index := showing(s)
	together := len(s.Owned()) > 1
	switch {
	case together && s.States.Sleeps():
		end = row.Badge(1, 0, canvas.Good, "on chip")
	case together:
		end = row.Badge(1, 0, canvas.Dim, "host")
	case isTweaked(s):
		end = row.Badge(1, 0, canvas.Warn, "tweaked")
	case index < 0 && s.Switchboard:
		end = row.Badge(1, 0, canvas.Dim, model.Off)
	case index < 0:
	case s.AsState(index).Engine == model.OnChip:
		end = row.Badge(1, 0, s.EngineInk(index), "on chip")
	default:
		end = row.Badge(1, 0, s.EngineInk(index), "host")
	}
	return row.From(end+1, 0)
}

// drawEngine says what the badge means for a pattern, in the fullest words that fit. The checks always have the whole reason.
func drawEngine(row canvas.Area, s *ui.Scene, index int) {
	pattern := s.AsState(index)
	_, why, _ := strings.Cut(explain.Engine(pattern), ": ")
	var wordings []string
	switch {
	case pattern.Engine == model.OnChip && s.Switchboard && !s.States.Sleeps():
		wordings = []string{"The chip plays it, until your processor wakes to end it", "Your processor wakes to end it"}
	case pattern.Engine == model.OnChip:
		wordings = []string{"The chip plays it alone: " + why, text.Sentence(why), "The chip plays it alone"}
	case explain.HostStarted(pattern):
		wordings = []string{"Your processor only starts it: " + why, "Your processor only starts it; ! says why"}
	case s.EngineInk(index) == canvas.Warn:
		wordings = []string{
			"Your processor plays it. The chip could, but " + why,
			"Your processor plays it, but the chip could; ! says why",
			"The chip could play it; ! says why not",
		}
	default:
		wordings = []string{"Your processor plays it: " + why, "Your processor plays it, step by step; ! says why", "Your processor plays it"}
	}
	for len(wordings) > 1 && row.Width(wordings[0]) >= row.W {
		wordings = wordings[1:]
	}
	row.Text(0, 0, canvas.Plain, wordings[0]+".")
}

// SpeedWarning says that real LEDs follow a playhead that is not at the design's speed, if they do.
func SpeedWarning(s *ui.Scene) string {
	back := cmp.Or(ui.If(s.Speed > 1, "<"), ">")
	return ui.If(s.Speed != 1, fmt.Sprintf("The LEDs play at ×%s, NOT as designed or exported. %s goes back.", units.Decimal(s.Speed, 3), back))
}
