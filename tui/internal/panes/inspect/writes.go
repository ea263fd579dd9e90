// Package inspect has the panes that show what a design compiles to.
package inspect

import (
	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/explain"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// mostSteps keeps the list quick; push --dry-run has no limit.
const mostSteps = 2000

// Writes lists what the pattern sends.
type Writes struct {
	list  ui.List
	of    *chips.Player
	steps []explain.Step
}

// Name is the pane's title.
func (*Writes) Name() string { return "Writes" }

// Rows is enough for most patterns that run on a chip.
func (*Writes) Rows(*ui.Scene) int { return 20 }

func (w *Writes) script(s *ui.Scene) []explain.Step {
	if w.of != s.Player {
		w.of, w.steps = s.Player, nil
		for step := range explain.Script(s.Program, s.Played, 0) {
			w.steps = append(w.steps, step)
			if len(w.steps) == mostSteps {
				w.steps = append(w.steps, explain.Step{Heading: "and more: ledtui push --dry-run prints them all"})
				break
			}
		}
		if w.steps == nil {
			w.steps = []explain.Step{{Heading: "nothing is sent"}}
		}
	}
	return w.steps
}

// pause goes to the chosen write. A heading has no time, so it stands for the write under it, or else the one above.
func (w *Writes) pause(s *ui.Scene) ui.Intent {
	steps := w.script(s)
	i := ui.Clamp(w.list.Cursor, len(steps))
	if steps[i].Heading != "" && i+1 < len(steps) {
		i++
	}
	for i > 0 && steps[i].Heading != "" {
		i--
	}
	step := steps[i]
	if !step.Init {
		return ui.Seek(step.Write.At)
	}
	return ui.Seek(0)
}

// Actions move through the writes.
func (w *Writes) Actions(s *ui.Scene) []ui.Action {
	return []ui.Action{
		{Keys: "enter", Name: "Pause at the write", Hint: "pause here", Do: func() ui.Intent { return w.pause(s) }},
		ui.Vertical("Choose a write", func(by int) ui.Intent { return w.list.Move(by, len(w.script(s))) }),
	}
}

// Draw shows each write with its time and meaning.
func (w *Writes) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	steps := w.script(s)
	list, detail := ui.WithDetail(area.Box(w.Name(), focused), focused)
	w.list.Draw(list, ui.Rows{
		Total: len(steps), Focused: focused, Open: func() ui.Intent { return w.pause(s) },
		Draw: func(row canvas.Area, i int) {
			step := steps[i]
			if step.Heading != "" {
				row.Text(1, 0, canvas.Accent, step.Heading)
			} else {
				drawWrite(row, units.Duration(step.Write.At), step.Write.String(), canvas.Plain, step.Words)
			}
		},
	})
	drawWhole(detail, steps[w.list.Cursor].Write, steps[w.list.Cursor].Words)
}

// bytesColumn is where a write's bytes start, after its time.
const bytesColumn = 11

// drawWrite draws a write's time, its bytes, and as much of its meaning as then fits.
func drawWrite(row canvas.Area, when, bytes string, ink canvas.Ink, words string) {
	row.Right(bytesColumn-1, 0, canvas.Dim, when)
	end := row.Text(bytesColumn, 0, canvas.Key, bytes)
	row.Text(max(end+1, bytesColumn+max(row.W/3-6, 11)), 0, ink, words)
}

// drawWhole draws all of a write's bytes, and as much of its meaning as then fits.
func drawWhole(detail canvas.Area, w chips.Write, words string) {
	if len(w.Data) > 0 {
		detail.Paragraph(detail.Paragraph(0, canvas.Key, w.String()), canvas.Plain, words)
	}
}
