package timeline

import (
	"reflect"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
	"ledtui/tui/internal/ui/mixes"
)

// Actions are the timeline's keys.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	e := p.on(s)
	return ui.Disable(s.NoPattern(), slices.Concat(e.painting(), e.timing(), e.moving(), e.arranging()))
}

func (e editor) change(what string, slots []model.Slot) ui.Intent {
	return e.changeIn(e.s.Design, what, slots)
}

// changeIn is change for slots that need a design with more colours.
func (e editor) changeIn(design model.Design, what string, slots []model.Slot) ui.Intent {
	if reflect.DeepEqual(slots, e.grid.Slots) {
		return nil // so that an effect stays one
	}
	return e.s.EditSlots(what, design, slots)
}

func (e editor) painting() []ui.Action {
	enter := ui.Action{Keys: "enter", Name: "Paint or clear; type a time or fade", Hint: "paint", Do: e.enter}
	if e.cursor.LED < 0 {
		enter.Hint = "type"
	}
	return []ui.Action{
		enter,
		{Keys: "c", Name: "Paint with any colour", Hint: "colour", Do: func() ui.Intent {
			return dialog.PickColor(e.s, "Paint with", e.s.Brush, e.paintWith)
		}},
		{Keys: "M", Name: "Paint with a mix", Lacks: mixes.Lacking(e.s), Disabled: mixes.Unavailable(e.s), Do: func() ui.Intent {
			return mixes.Pick(e.s, e.paintWith)
		}},
		{Keys: "F", Name: "Fill the selection, or the slot", Do: func() ui.Intent {
			r := e.selection()
			if e.anchor == nil {
				r.First.LED, r.Last.LED = 0, e.grid.LEDs-1
			}
			return e.fill(r)
		}},
		{Keys: "x backspace delete", Label: "x backspace", Name: "Clear the cells", Do: e.clear},
	}
}

func (e editor) enter() ui.Intent {
	r := e.selection()
	switch {
	case e.cursor.LED == timeRow:
		return e.typeTime()
	case e.cursor.LED == fadeRow:
		return e.typeFade()
	case r.First == r.Last && !e.grid.Paints(r.First.LED):
		return ui.Failf("LED %d is outside the pattern's zone; Z changes the zone", r.First.LED+1)
	case r.First == r.Last && e.grid.At(r.First) == e.s.Brush:
		return e.clear()
	}
	return e.fill(r)
}

func (e editor) clear() ui.Intent { return e.change("clear", e.grid.Fill(e.selection(), model.Off)) }

func (e editor) fill(r edit.Range) ui.Intent {
	if e.s.Brush == "" {
		return dialog.PickColor(e.s, "Paint with", "", e.paintWith)
	}
	return e.change("paint", e.grid.Fill(r, e.s.Brush))
}

func (e editor) paintWith(color model.Color) ui.Intent {
	design, name := edit.UseColorBeside(e.s.Design, e.s.Pattern, color)
	return ui.Steps{e.s.EditSlots("paint", design, e.grid.Fill(e.selection(), name)), ui.Brush(name)}
}

func (e editor) moving() []ui.Action {
	move := func(key string) ui.Intent {
		dx, dy := ui.Motion(key)
		if dy < -1 || dy > 1 { // pages and ends go along the slots
			dx, dy = dy, 0
		}
		return e.moveTo(edit.Cell{Slot: e.cursor.Slot + dx, LED: e.cursor.LED + dy}, strings.HasPrefix(key, "shift+"))
	}
	actions := []ui.Action{
		{Keys: "left down up right h j k l", Label: "←↓↑→ hjkl", Name: "Move, also up to the time and fade", ByKey: move},
		{Keys: "home end pgup pgdown g G", Label: "home end pg↑↓", Name: "Move far", ByKey: move},
		{Keys: "shift+left shift+down shift+up shift+right shift+home shift+end", Label: "shift+←↓↑→", Name: "Select while moving", ByKey: move},
		{Keys: "v", Name: "Start a selection; v or esc ends it", Do: func() ui.Intent {
			if e.anchor != nil {
				return e.deselect()
			}
			e.anchor, e.sticky = &e.cursor, true
			return nil
		}},
		{Keys: "ctrl+a", Name: "Select all", Do: func() ui.Intent {
			last := e.grid.All().Last
			e.anchor, e.sticky = &last, false
			return ui.Cursor{}
		}},
	}
	if e.anchor != nil { // otherwise esc closes the detail pane, as it does elsewhere
		actions = append(actions, ui.Action{Keys: "esc", Name: "Select nothing", Hint: "deselect", Do: e.deselect}, e.zoneAction())
	}
	return actions
}

// zoneAction makes the selected rows the zone, in the order from the selection's start to the cursor.
func (e editor) zoneAction() ui.Action {
	action := adjust.ZoneAction(e.s)
	action.Name, action.Hint = "Make the selected LEDs the pattern's zone", "zone"
	action.Do = func() ui.Intent {
		var zone []int
		for led := e.selection().First.LED; led <= e.selection().Last.LED; led++ {
			zone = append(zone, led+1)
		}
		if e.cursor.LED < e.anchor.LED && len(zone) < e.grid.LEDs {
			slices.Reverse(zone)
		}
		return ui.Steps{adjust.SetZone(e.s, zone), ui.Then(e.deselect)}
	}
	return action
}

func (e editor) arranging() []ui.Action {
	r, oneLED := e.selection(), ui.If(e.grid.LEDs == 1, "there is only one LED")
	whole := r.Last.Slot-r.First.Slot+1 == len(e.grid.Slots)
	shift := func(keys, name string, by edit.Cell, lacks string) ui.Action {
		return ui.Action{Keys: keys, Name: "Move the selected cells, or all, " + name, Lacks: lacks, Do: func() ui.Intent {
			return e.change("shift", e.grid.Shift(e.selectionOrAll(), by))
		}}
	}
	return []ui.Action{
		{Keys: "a", Name: "Add a copy of the slots after them", Hint: "add slot", Do: func() ui.Intent {
			slots := e.grid.Insert(r.Last.Slot+1, e.grid.Slots[r.First.Slot:r.Last.Slot+1]...)
			return ui.Steps{e.change("add a slot", slots), ui.Then(e.deselect), ui.Cursor{Slot: r.Last.Slot + 1, LED: e.cursor.LED}}
		}},
		{Keys: "d", Name: "Delete the slots", Hint: "delete", Disabled: ui.If(whole, "a pattern needs one slot"), Do: func() ui.Intent {
			slots := edit.Without(e.grid.Slots, r.First.Slot, r.Last.Slot)
			return ui.Steps{e.change("delete a slot", slots), ui.Then(e.deselect), ui.Cursor{Slot: r.First.Slot, LED: e.cursor.LED}}
		}},
		{Keys: "y", Name: "Copy the cells", Do: func() ui.Intent {
			e.clip = e.copy(r)
			return ui.Steps{ui.Then(e.deselect), ui.Sayf("Copied %s of %s; p pastes.", text.Count(len(e.clip.Slots), "slot"), text.Count(e.clip.LEDs, "LED"))}
		}},
		{Keys: "p", Name: "Paste at the cursor", Disabled: ui.If(e.clip.LEDs == 0, "nothing is copied yet"), Do: func() ui.Intent { return e.paste(r.First) }},
		{Keys: "w", Name: "Make a chase from the slot", Lacks: oneLED, Do: func() ui.Intent { return e.change("chase", e.grid.Chase(e.cursor.Slot)) }},
		{Keys: "r", Name: "Reverse the selection, or all", Do: func() ui.Intent { return e.change("reverse", e.grid.Reverse(e.selectionOrAll())) }},
		{Keys: "m", Name: "Mirror the selection, or all", Lacks: oneLED, Do: func() ui.Intent {
			return e.change("mirror", e.grid.Mirror(e.selectionOrAll()))
		}},
		shift("(", "earlier", edit.Cell{Slot: -1}, ""),
		shift(")", "later", edit.Cell{Slot: 1}, ""),
		shift("K", "up", edit.Cell{LED: -1}, oneLED),
		shift("J", "down", edit.Cell{LED: 1}, oneLED),
	}
}
