package explain

import (
	"fmt"
	"iter"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// Step is a line of a script: a heading, or a write and its meaning.
type Step struct {
	Heading string
	// Write has its At counted from the start of the pattern, or of the init.
	Write chips.Write
	Words string
	// Init says that it comes before the pattern.
	Init bool
}

// Script yields what pushing a pattern sends, with the loop shown once. Given a length,
// it yields every write before that time instead, and then those that turn the LEDs off.
func Script(program *chips.Program, p *chips.Pattern, length time.Duration) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		narrator := NewNarrator(program)
		say := func(w chips.Write, init bool) bool {
			return yield(Step{Write: w, Words: strings.Join(narrator.Next(w), "; "), Init: init})
		}
		part := func(heading string, s chips.Sequence, from time.Duration) bool {
			if len(s.Writes) > 0 && !yield(Step{Heading: heading}) {
				return false
			}
			for _, w := range s.Writes {
				w.At += from
				if !say(w, heading == "init") {
					return false
				}
			}
			return true
		}
		if !p.Raw && !part("init", program.Init, 0) {
			return
		}
		if length == 0 {
			_ = part("start", p.Start, 0) && part(loopHeading(p), p.Loop, p.Start.Length) &&
				part("end", p.End, p.Start.Length+time.Duration(p.Passes)*p.Loop.Length)
			return
		}
		if !yield(Step{Heading: "pattern"}) {
			return
		}
		for w := range p.From(0) {
			if w.At >= length {
				break
			} else if !say(w, false) {
				return
			}
		}
		part("off", program.Off.Start, length)
	}
}

func loopHeading(p *chips.Pattern) string {
	times := "for ever"
	if p.Passes != chips.Forever {
		times = text.Count(p.Passes, "time")
	}
	return fmt.Sprintf("loop of %s, %s", units.Duration(p.Loop.Length), times)
}
