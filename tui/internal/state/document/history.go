// Package document is a design being edited: its history, its file, and the copy that survives a lost connection.
package document

import (
	"slices"

	"ledtui/model"
)

// Designs share what an edit leaves alone, so a step mostly takes a few hundred bytes.
// These bounds keep memory level however long the editing goes on.
const (
	mostSteps   = 1000
	fewestSteps = 20
	mostBytes   = 4 << 20
)

// Step is the design after an edit.
type Step struct {
	Design model.Design
	What   string
	// Before and After are the pattern that was chosen on either side of the edit.
	Before, After int

	id, bytes int
	// origin is the version of the file that the design was edited from. See Document.origin.
	origin int
}

// History is the steps that undo and redo move through.
type History struct {
	steps  []Step
	at     int
	lastID int
	merge  string
}

// Design is the design as it stands.
func (h *History) Design() model.Design { return h.steps[h.at].Design }

// Push adds a step, or replaces the last if both have the same merge key.
func (h *History) Push(step Step, merge string) {
	if merge != "" && merge == h.merge && h.at > 0 {
		h.at--
	}
	h.lastID++
	step.id = h.lastID
	step.bytes = cost(h.Design(), step.Design)
	step.origin = h.steps[h.at].origin
	h.merge = merge
	clear(h.steps[h.at+1:])
	h.steps = append(h.steps[:h.at+1], step)
	kept, bytes := 0, 0
	for ; kept < min(len(h.steps), mostSteps+1) && (bytes < mostBytes || kept <= fewestSteps); kept++ {
		bytes += h.steps[len(h.steps)-1-kept].bytes
	}
	h.steps = slices.Delete(h.steps, 0, len(h.steps)-kept)
	h.at = len(h.steps) - 1
}

// Chose records the pattern that the last edit left chosen.
func (h *History) Chose(pattern int) { h.steps[h.at].After = pattern }

// Seal keeps the next step from merging with the last.
func (h *History) Seal() { h.merge = "" }

// CanUndo reports whether there is a step to take back.
func (h *History) CanUndo() bool { return h.at > 0 }

// CanRedo reports whether there is a step to make again.
func (h *History) CanRedo() bool { return h.at < len(h.steps)-1 }

// Undo takes a step back, and returns it.
func (h *History) Undo() Step {
	h.at, h.merge = h.at-1, ""
	return h.steps[h.at+1]
}

// Redo makes a step again, and returns it.
func (h *History) Redo() Step {
	h.at, h.merge = h.at+1, ""
	return h.steps[h.at]
}

func shared[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// cost estimates the bytes that a design does not share with the one before.
func cost(before, after model.Design) int {
	const perPattern, perItem, perName = 128, 80, 16
	bytes := perPattern * len(after.Patterns)
	if !shared(before.Palette, after.Palette) {
		bytes += perItem * len(after.Palette)
	}
	for i, pattern := range after.Patterns {
		var old model.Pattern
		if i < len(before.Patterns) {
			old = before.Patterns[i]
		}
		if !shared(old.Writes, pattern.Writes) {
			bytes += perItem * len(pattern.Writes)
		}
		if shared(old.Slots, pattern.Slots) {
			continue
		}
		for k, slot := range pattern.Slots {
			bytes += perItem
			if k >= len(old.Slots) || !shared(old.Slots[k].LEDs, slot.LEDs) {
				bytes += perName * len(slot.LEDs)
			}
		}
	}
	return bytes
}
