package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/text"
)

// report is a result for people to read. Neighbouring rows of several cells
// make a table, and a line of one cell ends it.
type report struct{ lines []reportLine }

// reportLine paints its cells once it is known where they go.
type reportLine func(look) []string

// row adds cells, of which the first names the rest. With none it is a blank line.
func (r *report) row(cells ...string) {
	if len(cells) > 1 {
		r.cells(toneName, tonePlain, cells)
	} else {
		r.toned(tonePlain, cells...)
	}
}

// toned adds a row that is all in one tone.
func (r *report) toned(t tone, cells ...string) { r.cells(t, t, cells) }

// heading adds a title, or the names of a table's columns.
func (r *report) heading(cells ...string) { r.toned(toneHeading, cells...) }

// linef adds a title.
func (r *report) linef(format string, args ...any) { r.heading(fmt.Sprintf(format, args...)) }

func (r *report) finding(f chips.Finding) {
	r.lines = append(r.lines, func(l look) []string { return []string{l.finding(f)} })
}

func (r *report) cells(first, rest tone, cells []string) {
	cells = slices.Clone(cells)
	r.lines = append(r.lines, func(l look) []string {
		painted := make([]string, len(cells))
		t := first
		for i, cell := range cells {
			painted[i] = l.paint(t, cell)
			t = rest
		}
		return painted
	})
}

func (r *report) empty() bool { return len(r.lines) == 0 }

func (r *report) print(cmd *cobra.Command) error {
	_, err := io.WriteString(cmd.OutOrStdout(), r.render(lookOf(cmd.OutOrStdout())))
	return err
}

func (r *report) render(l look) string {
	var out strings.Builder
	var table [][]string
	for _, line := range r.lines {
		cells := line(l)
		if len(cells) > 1 {
			table = append(table, cells)
			continue
		}
		out.WriteString(layOut(table, l.width) + strings.Join(cells, "") + "\n")
		table = nil
	}
	return out.String() + layOut(table, l.width)
}

// layOut lines up columns by the width that a terminal gives their text.
func layOut(table [][]string, width int) string {
	const gap = 2
	var widths []int
	for _, cells := range table {
		for column, cell := range cells[:len(cells)-1] {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], text.Columns(cell)+gap)
		}
	}
	var out strings.Builder
	for _, cells := range table {
		last := len(cells) - 1
		indent := 0
		for column, cell := range cells[:last] {
			uncounted := text.Columns(cell) - lipgloss.Width(cell) // Lip Gloss takes a syllable such as स्ते for one column
			out.WriteString(lipgloss.PlaceHorizontal(widths[column]-uncounted, lipgloss.Left, cell))
			indent += widths[column]
		}
		out.WriteString(hang(cells[last], indent, width) + "\n")
	}
	return out.String()
}

// hang wraps the last cell of a row within its column, if that has room enough to read.
func hang(cell string, indent, width int) string {
	const narrowest = 24
	room := width - indent
	if room >= narrowest && lipgloss.Width(cell) > room {
		return strings.ReplaceAll(lipgloss.Wrap(cell, room, ""), "\n", "\n"+strings.Repeat(" ", indent))
	}
	return cell
}
