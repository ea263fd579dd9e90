package inspect

import (
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/program/cost"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Costs lists what each pattern takes of a battery, a processor, a bus and flash.
type Costs struct{ list ui.List }

// Name is the pane's title.
func (*Costs) Name() string { return "Costs" }

// Rows has a heading, a line for each pattern, and two about the chosen pattern.
func (*Costs) Rows(s *ui.Scene) int { return 5 + len(s.Program.Patterns) }

// Actions choose a pattern.
func (*Costs) Actions(s *ui.Scene) []ui.Action {
	return ui.Disable(s.NoPattern(), []ui.Action{
		ui.Vertical("Choose a pattern", s.MoveInList),
	})
}

// Draw has a bar of each mean current, where there is room.
func (c *Costs) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	inside, costs := area.Box(c.Name(), focused), s.Review.Costs
	reason := s.NoPattern()
	if reason != "" {
		inside.Inset(1, 0).Paragraph(0, canvas.Dim, text.Sentence(reason)+".")
		return
	} else if len(costs) != len(s.Program.Patterns) {
		return // the review is a moment behind
	}
	const margin, shortestName, shortestBar = 2, 5, 6
	nameWidth, most := 0, 0.0
	for i, pattern := range s.Program.Patterns {
		nameWidth, most = max(nameWidth, inside.Width(pattern.Name)), max(most, costs[i].MeanMA)
	}
	room := inside.W - margin - 2
	lines, leftOut := costLines(cost.Table(costs), room-nameWidth)
	nameWidth = min(nameWidth, max(room-len(lines[0]), shortestName))
	figuresAt := margin + nameWidth + 1
	barAt := figuresAt + len(lines[0]) + 2

	inside.Text(figuresAt, 0, canvas.Dim, lines[0])
	rows := inside.From(0, 1)
	for _, note := range []string{about(costs[s.Index]), leftOut[1+s.Index]} {
		if note != "" && rows.H > 2 {
			rows.Row(rows.H-1).Inset(1, 0).Text(0, 0, canvas.Dim, note)
			rows = rows.Sub(0, 0, rows.W, rows.H-1)
		}
	}
	listed := s.Listed()
	c.list.Cursor = s.Place()
	c.list.Draw(rows, ui.Rows{
		Total: len(listed), Focused: focused, Go: s.SelectListed,
		Draw: func(row canvas.Area, place int) {
			i, ink := listed[place], canvas.Plain
			if i == s.Index {
				row.Put(0, 0, canvas.Accent, '▸')
				ink = canvas.Strong
			}
			row.Sub(margin, 0, nameWidth, 1).Name(0, 0, ink, s.Program.Patterns[i].Name)
			row.Text(figuresAt, 0, ink, lines[i+1])
			bar := row.From(barAt, 0)
			if bar.W >= shortestBar && most > 0 {
				bar.Sub(0, 0, int(float64(bar.W)*costs[i].MeanMA/most+0.5), 1).Fill(canvas.Accent, '━')
			}
		},
	})
}

// The columns of cost.Table that a narrow pane leaves out, in that order.
const chipColumn, dailyColumn, busColumn = 1, 2, 4

// costLines fits a table, whose first row is its heading, into a width. It narrows the gaps and
// then leaves out columns. For each row, leftOut words the figures that are missing from its line.
func costLines(table [][]string, width int) (lines, leftOut []string) {
	var hidden []int
	join := func(cells []string, gap string) string {
		var shown []string
		for column, cell := range cells {
			if !slices.Contains(hidden, column) {
				shown = append(shown, cell)
			}
		}
		return strings.Join(shown, gap)
	}
	for _, column := range []int{chipColumn, dailyColumn, busColumn} {
		if len(join(table[0], " ")) > width {
			hidden = append(hidden, column)
		}
	}
	gap := "  "
	if len(join(table[0], gap)) > width {
		gap = " "
	}
	for _, cells := range table {
		var figures []string
		for _, column := range hidden {
			if column != chipColumn { // the line under the table always has that one
				figures = append(figures, strings.TrimSpace(table[0][column])+": "+strings.TrimSpace(cells[column]))
			}
		}
		lines = append(lines, join(cells, gap))
		leftOut = append(leftOut, strings.Join(figures, ", "))
	}
	return lines, leftOut
}

func about(c cost.Cost) string {
	words := cost.Figure(c.ChipMA) + " mA is the chip's own"
	if c.Seconds > 0 {
		return words + "; " + cost.Figure(c.AfterMA) + " mA after " + cost.Time(c.Seconds)
	}
	return words
}
