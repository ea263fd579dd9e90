// Package rawlist stands in for the timeline when a pattern is raw writes: it plays, explains and edits them.
package rawlist

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/explain"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Pane is the list of a pattern's lines.
type Pane struct {
	list ui.List

	of    *chips.Pattern
	lines []line
	rows  map[int]canvas.Area
}

type line struct {
	at    time.Duration
	words string
}

// Name is the timeline's, whose place it takes.
func (*Pane) Name() string { return ui.Timeline }

// Rows has a line for each write.
func (*Pane) Rows(s *ui.Scene) int { return 2 + len(s.Source().Writes) }

// Actions edit the lines as text.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	writes := s.Source().Writes
	at := ui.Clamp(p.list.Cursor, len(writes))
	return []ui.Action{
		{Keys: "enter", Name: "Type the line", Hint: "edit", Do: func() ui.Intent { return p.edit(s, at, 1) }},
		{Keys: "a", Name: "Add a line after it", Hint: "add line", Do: func() ui.Intent { return p.edit(s, at+1, 0) }},
		{Keys: "d", Name: "Delete the line", Hint: "delete", Disabled: ui.If(len(writes) < 2, "a pattern needs one line"), Do: func() ui.Intent {
			return change(s, edit.Without(writes, at, at))
		}},
		{Keys: "v", Name: "Pause at the line", Hint: "pause here", Do: func() ui.Intent { return ui.Seek(p.explained(s)[at].at) }},
		ui.Vertical("Move", func(by int) ui.Intent { return p.list.Move(by, len(writes)) }),
	}
}

func change(s *ui.Scene, writes []model.Write) ui.Intent {
	return ui.Edit{What: "edit the writes", Design: s.WithSource(func(p *model.Pattern) { p.Writes = writes })}
}

// edit asks for a line. It takes the place of the one at an index if replaced is 1, and is inserted there if it is 0.
func (p *Pane) edit(s *ui.Scene, at, replaced int) ui.Intent {
	writes, initial := s.Source().Writes, ""
	if replaced > 0 {
		initial = writes[at].String()
	}
	return dialog.Prompt("Raw write", `Hex register=data, such as "03=40 00 00" or "69:02=b0", or "wait 50ms".`, initial, func(typed string) ui.Intent {
		var w model.Write
		if err := w.UnmarshalText([]byte(typed)); err != nil {
			return ui.Fail(err)
		}
		return ui.Steps{change(s, slices.Replace(slices.Clone(writes), at, at+replaced, w)), ui.Do(func() { p.list.Cursor = at })}
	})
}

func (p *Pane) explained(s *ui.Scene) []line {
	if p.of == s.Pattern {
		return p.lines
	}
	p.of, p.lines = s.Pattern, nil
	narrator, compiled, now := explain.NewNarrator(s.Program), s.Pattern.Start.Writes, time.Duration(0)
	for _, w := range s.Source().Writes {
		l := line{at: now}
		now += w.Wait
		if len(w.Data) > 0 {
			l.words, compiled = strings.Join(narrator.Next(compiled[0]), "; "), compiled[1:]
		}
		p.lines = append(p.lines, l)
	}
	return p.lines
}

// Draw shows each line with its time and meaning.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	lines, writes, doubts := p.explained(s), s.Source().Writes, map[int]bool{}
	for _, f := range s.Program.Findings {
		if f.Place.Pattern == s.Pattern.Name && f.Severity == chips.Warning {
			doubts[f.Place.Write-1] = true
		}
	}
	p.rows = map[int]canvas.Area{}
	p.list.Draw(area.Box(ui.Timeline+" of raw writes", focused), ui.Rows{
		Total: len(writes), Focused: focused,
		Open: func() ui.Intent { return p.edit(s, p.list.Cursor, 1) },
		Draw: func(row canvas.Area, i int) {
			p.rows[i] = row
			row.Right(10, 0, canvas.Dim, units.Duration(lines[i].at))
			x := max(row.Sub(0, 0, row.W*2/3, 1).Text(12, 0, canvas.Key, writes[i].String()), 23) + 1
			if doubts[i] {
				x = row.Text(x, 0, canvas.Warn, "⚠ ")
			}
			row.Text(x, 0, canvas.Plain, lines[i].words)
		},
	})
}

// Animate marks the line that the playhead has reached.
func (p *Pane) Animate(s *ui.Scene) {
	after, _ := slices.BinarySearchFunc(p.lines, s.Now+1, func(l line, t time.Duration) int { return cmp.Compare(l.at, t) })
	p.rows[after-1].Put(0, 0, canvas.Accent, '▶')
}
