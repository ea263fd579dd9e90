package start

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/explain"
	"ledtui/model"
)

// Liveliest is the index of the pattern to open a design on: the one that moves most, and of equals the first in the file.
func Liveliest(program *chips.Program) (index int) {
	for i, pattern := range program.Patterns {
		if liveliness(pattern) > liveliness(program.Patterns[index]) {
			index = i
		}
	}
	return index
}

// liveliness counts the tests that a pattern passes, up to the first that it fails.
func liveliness(pattern *chips.Pattern) int {
	const longestWait = 5 * time.Second
	source, _ := pattern.Source()
	switch {
	case pattern.Raw || explain.Steady(pattern) || len(source.Slots) < 2:
		return 0
	case pattern.Duration != chips.Endless:
		return 1
	case pattern.Cycle > longestWait || isMostlyDark(source.Slots):
		return 2
	case !travels(source.Slots):
		return 3
	}
	return 4
}

func isMostlyDark(slots []model.Slot) bool {
	var lit, dark time.Duration
	for _, slot := range slots {
		if slices.ContainsFunc(slot.LEDs, func(color string) bool { return color != model.Off }) {
			lit += slot.Time
		} else {
			dark += slot.Time
		}
	}
	return dark > 2*lit
}

// travels reports whether the LEDs differ from each other in most of several slots, as in a comet and unlike a blink or a gauge.
func travels(slots []model.Slot) bool {
	uneven := 0
	for _, slot := range slots {
		if slices.ContainsFunc(slot.LEDs, func(color string) bool { return color != slot.LEDs[0] }) {
			uneven++
		}
	}
	return uneven > 2 && 2*uneven > len(slots)
}
