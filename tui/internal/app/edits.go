package app

import (
	"reflect"
	"slices"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/design/check"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/panes/gallery"
	"ledtui/tui/internal/state/document"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/start"
)

// bookmark is where the user was in their own design, to go back to after a trial.
type bookmark struct {
	program *chips.Program
	index   int
	brush   string
	// playing is kept since a trial always plays, even if the user had paused.
	playing bool
}

func (a *App) place() bookmark {
	if a.trial != nil {
		return *a.trial
	}
	return bookmark{a.deck.Program, a.deck.Index, a.deck.Brush, a.deck.Playing}
}

// compile reuses the unchanged patterns of the program that is playing.
func (a *App) compile(design model.Design) (*chips.Program, error) {
	if design.Chip == a.deck.Design.Chip {
		return a.deck.Program.Recompile(design)
	}
	return catalog.Compile(design)
}

// load shows the document from its liveliest pattern.
func (a *App) load(program *chips.Program) {
	a.trial = nil
	a.deck.Review = check.Report{}
	a.deck.Playing = true
	a.deck.Forget()
	a.deck.Record(false)
	a.deck.Filter = ""
	a.deck.Load(a.files.Design(), program, start.Liveliest(program))
	a.deck.Cursor = firstCell(&a.deck.Scene)
	a.deck.Brush = firstColor(&a.deck.Scene)
	a.waiting = append(a.waiting, a.link.Retarget()...)
	a.reviewer.request()
}

func (a *App) reopen() error {
	program, err := catalog.Compile(a.files.Design())
	if err == nil {
		a.load(program)
	}
	return err
}

// keepRecording makes an edit of a running recording. A trial ends first, or its design would become part of that edit.
func (a *App) keepRecording() ui.Intent {
	if a.deck.Recording == nil {
		return nil
	}
	a.endTrial()
	return gallery.KeepRecording(&a.deck.Scene)
}

// edit adds a design to the undo history, unless the design does not compile or is unchanged.
func (a *App) edit(e ui.Edit) error {
	program, err := a.compile(e.Design)
	if err != nil || reflect.DeepEqual(e.Design, a.files.Design()) {
		return err
	}
	before := a.place().index
	index := before
	was := a.files.Design().Patterns
	if index < len(was) && e.Design.PatternIndex(was[index].Name) >= 0 {
		index = e.Design.PatternIndex(was[index].Name)
	}
	a.files.Push(document.Step{Design: e.Design, What: e.What, Before: before, After: index}, e.Merge)
	a.show(program, index)
	if before < len(was) && a.deck.Source().Effect.Name != "" && !reflect.DeepEqual(was[before].Effect, a.deck.Source().Effect) {
		a.deck.Brush = firstColor(&a.deck.Scene) // painting on the effect goes on in its colour
	}
	a.editing = true
	return nil
}

// show puts the document's design on the deck. A pattern that was only edited plays on.
func (a *App) show(program *chips.Program, index int) {
	design, brush := a.files.Design(), a.deck.Design.ColorIndex(a.deck.Brush)
	index = ui.Clamp(index, len(design.Patterns))
	found := design.PatternIndex(a.deck.Source().Name)
	renamed := found < 0 && index == a.deck.Index && len(design.Patterns) == len(a.deck.Design.Patterns)
	edited := a.trial == nil && (found == index || renamed)
	a.deck.Brush, a.trial = a.place().brush, nil
	if edited {
		a.deck.Revise(design, program, index)
	} else {
		a.deck.Load(design, program, index)
	}
	if design.ColorIndex(a.deck.Brush) < 0 {
		a.deck.Brush = ""
		if len(design.Palette) > 0 {
			a.deck.Brush = design.Palette[ui.Clamp(brush, len(design.Palette))].Name
		}
	}
	a.waiting = append(a.waiting, a.link.Retarget()...)
	a.files.Changed()
	a.reviewer.request()
}

func (a *App) choose(index int) {
	a.endTrial()
	index = ui.Clamp(index, len(a.deck.Design.Patterns))
	if index != a.deck.Index {
		// On the switchboard only the choice moves, so a pause stays.
		a.deck.Playing = a.deck.Playing || !a.deck.Switchboard
		a.deck.Load(a.deck.Design, a.deck.Program, index)
		a.deck.Cursor = firstCell(&a.deck.Scene)
		a.deck.Brush = firstColor(&a.deck.Scene)
	}
	if a.editing {
		a.files.Chose(index)
	}
}

// firstCell is in the first slot, on the first LED of the pattern's zone.
func firstCell(s *ui.Scene) edit.Cell {
	return edit.Cell{LED: edit.ZoneOn(s.Source().Zone, len(s.Program.LEDs))[0] - 1}
}

// firstColor is the brush that a pattern most likely wants.
func firstColor(s *ui.Scene) string {
	drawn, _ := s.Pattern.Source() // with an effect's default colours, which the palette may have under other names
	for _, name := range edit.ColorsOf(drawn) {
		color, _ := s.SlotColor(name)
		if slices.Contains(s.Design.Palette, color) {
			return name
		}
		i := slices.IndexFunc(s.Design.Palette, func(c model.Color) bool { return edit.SameValue(c, color) })
		if i >= 0 {
			return s.Design.Palette[i].Name
		}
	}
	if s.Design.ColorIndex(s.Brush) >= 0 {
		return s.Brush
	} else if len(s.Design.Palette) > 0 {
		return s.Design.Palette[0].Name
	}
	return ""
}

func (a *App) try(t ui.Try) error {
	if a.trial != nil && t.Index == a.deck.Index && reflect.DeepEqual(t.Design, a.deck.Design) {
		return nil // another letter was typed, and the same thing is highlighted
	}
	program, err := a.compile(t.Design)
	if err != nil {
		return err
	}
	a.trial, a.deck.Playing, a.deck.Review = new(a.place()), true, check.Report{}
	a.deck.Load(t.Design, program, t.Index)
	a.deck.Brush = firstColor(&a.deck.Scene)
	return nil
}

func (a *App) endTrial() {
	if a.trial != nil {
		a.deck.Playing = a.trial.playing
		a.show(a.trial.program, a.trial.index)
	}
}

// travel shows the design that undo or redo has come to.
func (a *App) travel(verb string, step document.Step, index int) ui.Intent {
	program, err := a.compile(a.files.Design())
	if err != nil {
		return ui.Fail(err)
	}
	a.show(program, index)
	return ui.Sayf("%s: %s.", verb, step.What)
}
