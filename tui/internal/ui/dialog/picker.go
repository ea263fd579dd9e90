package dialog

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/sahilm/fuzzy"

	"ledtui/internal/base/text"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Item is a row of a picker.
type Item struct {
	Name, Detail string
	// Key is shown at the right. A Swatch that is not transparent is shown at the left.
	Key    string
	Swatch color.RGBA
	Dim    bool
	Choose func() ui.Intent
	// Show, which may be nil, is run when the item is highlighted.
	Show func() ui.Intent
}

// Picker finds an item by fuzzy search.
type Picker struct {
	Title, Placeholder string
	Items              []Item
	// Typed, which may be nil, makes an item of the typed text itself.
	Typed func(typed string) (Item, bool)
	// Start is the item that is highlighted at first.
	Start int
	// Stay keeps the picker open after a choice.
	Stay bool
	// Synonyms finds an item by other words for it too.
	Synonyms bool
	// Back, which may be nil, goes to the question before this one.
	Back func() ui.Intent

	field
	found []match
	list  ui.List
}

type match struct {
	Item
	letters []int
}

// Open is the intent that opens the picker.
func (p Picker) Open() ui.Intent {
	p.field = newField("")
	p.search()
	p.list.Cursor = ui.Clamp(p.Start, len(p.found))
	return ui.Steps{ui.Open{Dialog: &p}, ui.Then(p.show)}
}

func (p *Picker) search() {
	typed := strings.TrimSpace(p.input.Value())
	p.found, p.list.Cursor = nil, 0
	names, lower := make([]string, len(p.Items)), strings.ToLower(typed)
	for i, item := range p.Items {
		names[i] = item.Name
	}
	matches, taken := fuzzy.FindNoSort(typed, names), make([]bool, len(p.Items))
	whole := func(m fuzzy.Match) int { return strings.Index(strings.ToLower(m.Str), lower) }
	slices.SortStableFunc(matches, func(a, b fuzzy.Match) int {
		// Scores alone can put scattered letters ahead of the very word.
		return cmp.Or(cmp.Compare(min(whole(b), 0), min(whole(a), 0)), cmp.Compare(b.Score, a.Score))
	})
	take := func(i int, letters []int) {
		if !taken[i] {
			p.found, taken[i] = append(p.found, match{p.Items[i], letters}), true
		}
	}
	for _, m := range matches {
		if whole(m) >= 0 {
			take(m.Index, m.MatchedIndexes)
		}
	}
	for _, word := range alike(lower) {
		for i, name := range names {
			if p.Synonyms && hasWord(name, word) {
				take(i, nil)
			}
		}
	}
	for _, m := range matches {
		take(m.Index, m.MatchedIndexes)
	}
	for i, item := range p.Items {
		if strings.Contains(strings.ToLower(item.Detail), lower) {
			take(i, nil)
		}
	}
	if typed == "" || p.Typed == nil {
		return
	}
	item, ok := p.Typed(typed)
	if ok {
		at := len(p.found)
		if len(matches) == 0 || whole(matches[0]) < 0 {
			at = 0
		}
		p.found = slices.Insert(p.found, at, match{Item: item})
	}
}

func (p *Picker) show() ui.Intent {
	if len(p.found) == 0 || p.found[p.list.Cursor].Show == nil {
		return nil
	}
	return p.found[p.list.Cursor].Show()
}

// Type narrows the search.
func (p *Picker) Type(msg tea.Msg) ui.Intent {
	if !p.take(msg) {
		return nil
	}
	p.search()
	return p.show()
}

func (p *Picker) choose() ui.Intent {
	if p.Stay {
		return p.found[p.list.Cursor].Choose()
	}
	return ui.Submit{Then: ui.Then(p.found[p.list.Cursor].Choose)}
}

// Actions leaves the letters free for typing.
func (p *Picker) Actions() []ui.Action {
	leave := cancel()
	if p.Stay {
		leave.Name, leave.Hint = "Close", "done"
	}
	actions := []ui.Action{
		{Keys: "enter", Name: "Choose", Hint: "choose", Disabled: ui.If(len(p.found) == 0, "nothing matches"), Do: p.choose},
		{Keys: "up down pgup pgdown ctrl+p ctrl+n shift+tab tab", Label: "↑↓", Name: "Move", Hint: "move", ByKey: func(key string) ui.Intent {
			_, by := ui.Motion(key)
			p.err = nil
			p.list.Move(by+map[string]int{"ctrl+p": -1, "shift+tab": -1, "ctrl+n": 1, "tab": 1}[key], len(p.found))
			return p.show()
		}},
	}
	if p.Back != nil {
		actions = append(actions, ui.Action{Keys: "left", Label: "←", Name: "Go back one question", Hint: "back", Do: func() ui.Intent {
			return ui.Submit{Then: ui.Then(p.Back)}
		}})
	}
	return append(actions, leave)
}

// detailRows are a rule and two lines.
const detailRows, fewestListRows = 3, 3

// Draw keeps the box's size while the search narrows, so that nothing jumps. Where
// there is room it leaves the timeline in sight, to show what is being tried.
func (p *Picker) Draw(room ui.Room) {
	const usualRows, worthSeeing, frameRows = 16, 7, 4
	rows := min(frameRows+max(len(p.Items), fewestListRows+detailRows), max(usualRows, room.Main.H/2))
	if room.Main.H-rows < worthSeeing {
		rows = room.Main.H
	}
	area := room.Main.From(0, room.Main.H-rows).Box(p.Title, true).Inset(1, 0)
	count := area.Right(area.W, 0, canvas.Dim, fmt.Sprintf("%d/%d", min(len(p.found), len(p.Items)), len(p.Items)))
	p.draw(area.Sub(0, 0, count-1, 1), cmp.Or(p.Placeholder, "type to search"))
	top := 2
	if p.err != nil {
		top = area.Paragraph(1, canvas.Bad, ui.Explain(p.err))
	} else {
		area.Row(1).Fill(canvas.Line, '─')
	}
	column, indent := 0, 1
	for _, m := range p.found {
		if m.Detail != "" {
			column = max(column, min(area.Width(m.Name), area.W*4/9))
		}
		if m.Swatch.A != 0 {
			indent = 4
		}
	}
	list := p.explainCursor(area.From(0, top), indent, column)
	p.list.Draw(list, ui.Rows{
		Total: len(p.found), Focused: true, Open: p.choose, Go: func(int) ui.Intent { return p.show() },
		Draw: func(row canvas.Area, i int) { p.found[i].draw(row, indent, column) },
	})
	if len(p.found) == 0 {
		area.Text(1, top, canvas.Dim, "Nothing matches.")
	}
}

// explainCursor shows the highlighted item's detail in full under the list, if its row cuts it short. It returns what is left for the list.
func (p *Picker) explainCursor(area canvas.Area, indent, column int) canvas.Area {
	if len(p.found) == 0 || area.H < detailRows+fewestListRows {
		return area
	}
	const margins = 4
	m := p.found[ui.Clamp(p.list.Cursor, len(p.found))]
	if m.Detail == "" || indent+max(area.Width(m.Name), column)+area.Width(m.Detail+m.Key)+margins <= area.W {
		return area
	}
	detail := area.From(0, area.H-detailRows)
	detail.Row(0).Fill(canvas.Line, '─')
	detail.From(1, 1).Paragraph(0, canvas.Dim, text.Sentence(m.Detail))
	return area.Sub(0, 0, area.W, area.H-detailRows)
}

func (m match) draw(row canvas.Area, indent, column int) {
	if m.Swatch.A != 0 {
		row.Sub(1, 0, 2, 1).Tile(m.Swatch)
	}
	row = row.Sub(indent, 0, row.Right(row.W, 0, canvas.Key, m.Key)-indent-1, 1)
	ink := canvas.Plain
	if m.Dim {
		ink = canvas.Dim
	}
	end := row.Text(0, 0, ink, m.Name)
	for _, at := range m.letters {
		x := row.Width(m.Name[:at])
		if x < row.W-1 && m.Name[at] > ' ' && m.Name[at] <= '~' {
			row.Put(x, 0, canvas.Accent, rune(m.Name[at]))
		}
	}
	row.Text(max(end, column)+2, 0, canvas.Dim, m.Detail)
}
