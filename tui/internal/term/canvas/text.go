package canvas

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"ledtui/internal/base/text"
)

// Text draws one line, ends it with an ellipsis if it is too long, and returns the column after it.
func (a Area) Text(x, y int, ink Ink, s string) int { return a.write(x, y, a.look.style(ink), s) }

func (a Area) write(x, y int, look style, s string) int {
	for s = a.safe(s); s != ""; {
		char, width, rest := a.next(s)
		s = rest
		if x+width > a.W || x+width == a.W && strings.Trim(s, " ") != "" {
			a.Sub(x, y, 2, 1).fill(cell{' ', look})
			a.Sub(x, y, 1, 1).fill(cell{'…', look})
			return a.W
		}
		if width > 0 {
			a.set(x, y, cell{char, look})
		}
		if width == 2 && x >= 0 {
			a.set(x+1, y, cell{covered, look})
		}
		x += width
	}
	return x
}

// Name draws a name from a column on. If it is too long it loses its middle, since similar names often differ only at their ends.
func (a Area) Name(x, y int, ink Ink, name string) int {
	room := a.W - x
	if a.Width(name) <= room {
		return a.Text(x, y, ink, name)
	}
	end := a.safe(name)
	for end != "" && a.Width(end) > room/2 {
		_, _, end = a.next(end)
	}
	x = a.Sub(0, 0, a.W-a.Width(end), a.H).Text(x, y, ink, name)
	return a.Text(x, y, ink, end)
}

// Width is the number of columns that some text takes.
func (a Area) Width(s string) (columns int) {
	for s = a.safe(s); s != ""; {
		_, width, rest := a.next(s)
		s, columns = rest, columns+width
	}
	return columns
}

// Wrap breaks text into lines that fit the area. It keeps a path or a flag whole, so that it can be copied.
func (a Area) Wrap(s string) []string {
	const noBreakHyphen = "\u2011"
	s = a.safe(s)
	// The library counts a syllable as one column, so the limit is narrowed until every line fits.
	for limit := max(a.W, 1); ; limit-- {
		wrapped := ansi.Wrap(strings.ReplaceAll(s, "-", noBreakHyphen), limit, "")
		lines := strings.Split(strings.ReplaceAll(wrapped, noBreakHyphen, "-"), "\n")
		if limit == 1 || a.Width(s) == ansi.StringWidth(s) || !slices.ContainsFunc(lines, func(line string) bool { return a.Width(line) > a.W }) {
			return lines
		}
	}
}

// Paragraph draws wrapped text from a row on, and returns the row after it.
func (a Area) Paragraph(y int, ink Ink, s string) int {
	lines := a.Wrap(s)
	for i, line := range lines {
		if y == a.H-1 {
			line = strings.Join(lines[i:], " ") // so that it ends in an ellipsis
		}
		a.Text(0, y, ink, line)
		y++
	}
	return y
}

func (a Area) safe(s string) string { return a.look.glyphs(text.Printable(s)) }

// next takes the first character off some text.
func (a Area) next(s string) (char rune, width int, rest string) {
	if s[0] < utf8.RuneSelf && (len(s) == 1 || s[1] < utf8.RuneSelf) {
		return rune(s[0]), 1, s[1:]
	}
	cluster, width := text.FirstCell(s)
	char, size := utf8.DecodeRuneInString(s)
	// Terminals disagree on the width of joined emoji and the like, but not on that of their first part.
	disputed := width > 2 || width != ansi.StringWidthWc(cluster) || size < len(cluster) && width != ansi.StringWidth(s[:size])
	if disputed && !text.Syllabic(char) {
		width = ansi.StringWidth(s[:size])
		if width != ansi.StringWidthWc(s[:size]) {
			char, width = '?', 1
		}
		return char, width, s[len(cluster):]
	}
	if size < len(cluster) {
		char = a.canvas.number(cluster)
	}
	return char, width, s[len(cluster):]
}
