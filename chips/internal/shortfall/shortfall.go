// Package shortfall tells of the LEDs that cannot show their colour, on chips
// whose LEDs share registers.
package shortfall

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
)

// mostListed is how many slots get a warning of their own.
const mostListed = 12

// List collects such LEDs for one score.
type List struct {
	job     *chips.Job
	score   *chips.Score
	outputs []uint64 // of each slot, a bit for each output, counting on through the chips
}

// New returns an empty list.
func New(job *chips.Job, score *chips.Score) List {
	return List{job, score, make([]uint64, len(score.Slots))}
}

// Add notes an output of a chip in a slot. All count from 0.
func (l List) Add(slot, chip, output int) { l.outputs[slot] |= l.bit(chip, output) }

func (l List) bit(chip, output int) uint64 { return 1 << (chip*len(l.job.Spec.Outputs) + output) }

// Empty reports whether every LED shows its colour.
func (l List) Empty() bool { return slices.Max(l.outputs) == 0 }

// Report warns of each slot, with its LEDs in place of the format's %s.
func (l List) Report(format string) {
	var slots []int
	for slot, outputs := range l.outputs {
		if outputs == 0 {
			continue
		}
		if slots = append(slots, slot+1); len(slots) > mostListed {
			continue
		}
		var leds []int
		for i, led := range l.job.LEDs {
			if outputs&l.bit(led.Chip, led.Output) != 0 {
				leds = append(leds, i+1)
			}
		}
		l.score.Report(chips.Warning, l.score.Place(slot+1), format, text.Numbered("LED", leds))
	}
	if len(slots) > mostListed {
		l.score.Report(chips.Warning, l.score.Place(0), "in %s too, %s", text.Numbered("slot", slots[mostListed:]), fmt.Sprintf(format, "some LEDs"))
	}
}
