package document

import (
	"strconv"
	"testing"

	"ledtui/model"
)

func TestHistoryIsBounded(t *testing.T) {
	for slots, want := range map[int]int{1: 1000, 10_000: 20} {
		doc := New("", model.Design{})
		for i := range 1200 / min(slots, 20) {
			doc.Push(Step{What: strconv.Itoa(i), Design: model.Design{Patterns: []model.Pattern{{Slots: make([]model.Slot, slots)}}}}, "")
		}
		undone := 0
		for ; doc.CanUndo(); undone++ {
			doc.Undo()
		}
		if undone != want || !doc.Dirty() {
			t.Errorf("with %d slots, %d steps can be undone, want %d; dirty is %v", slots, undone, want, doc.Dirty())
		}
	}
}

func TestAMergeDoesNotSwallowTheSavedStep(t *testing.T) {
	doc := New("", model.Design{Chip: "a"})
	doc.Push(Step{Design: model.Design{Chip: "b"}}, "slider")
	doc.Adopt(Version{})
	doc.Push(Step{Design: model.Design{Chip: "c"}}, "slider")
	doc.Push(Step{Design: model.Design{Chip: "d"}}, "slider")
	if doc.Undo(); doc.Design().Chip != "b" || doc.Dirty() {
		t.Errorf("undo gives %q; dirty is %v", doc.Design().Chip, doc.Dirty())
	}
}
