// Package shortfall reports the LEDs that cannot show their colour, on chips whose LEDs share registers.
package shortfall

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/group"
	"ledtui/internal/base/text"
)

// List collects such LEDs for one score.
type List struct {
	job     *chips.Job
	score   *chips.Score
	outputs []uint64 // for each slot, a bit for each output of all the chips
}

// New returns an empty list.
func New(job *chips.Job, score *chips.Score) List {
	return List{job, score, make([]uint64, len(score.Slots))}
}

// Add records that an output of a chip misses its colour in a slot. All three count from 0.
func (l List) Add(slot, chip, output int) { l.outputs[slot] |= l.bit(chip, output) }

func (l List) bit(chip, output int) uint64 { return 1 << (chip*len(l.job.Spec.Outputs) + output) }

// Empty reports whether every LED shows its colour.
func (l List) Empty() bool { return slices.Max(l.outputs) == 0 }

// Report gives one warning, at the first such slot, with the LEDs in place of the format's %s.
func (l List) Report(kind chips.Kind, format string) {
	var alike group.By[uint64, int]
	for slot, outputs := range l.outputs {
		if outputs != 0 {
			alike.Add(outputs, slot+1)
		}
	}
	order, slots := alike.Keys, alike.Values
	if order == nil {
		return
	}
	first := slots[order[0]]
	where := l.leds(order[0])
	if len(order) > 1 || len(first) > 1 {
		where += " in " + text.Numbered("slot", first)
	}
	var others []int
	var union uint64
	for _, outputs := range order[1:] {
		others, union = append(others, slots[outputs]...), union|outputs
	}
	slices.Sort(others)
	switch {
	case len(order) == 2:
		where += ", and on " + l.leds(union) + " in " + text.Numbered("slot", others)
	case len(order) > 2:
		where += ", and on some of " + l.leds(union) + " in " + text.Numbered("slot", others)
	}
	l.score.ReportAs(kind, chips.Warning, l.score.Place(first[0]), format, where)
}

// leds names the LEDs on some outputs.
func (l List) leds(outputs uint64) string {
	var leds []int
	for i, led := range l.job.LEDs {
		if outputs&l.bit(led.Chip, led.Output) != 0 {
			leds = append(leds, i+1)
		}
	}
	return text.Numbered("LED", leds)
}
