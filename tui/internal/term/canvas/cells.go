package canvas

import (
	"image/color"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
)

// String is the whole canvas as lines with escape sequences.
func (c *Canvas) String() string {
	lines := make([]string, c.height)
	for y := range lines {
		row := c.row(y)
		for len(row) > 0 && row[len(row)-1] == blank {
			row = row[:len(row)-1]
		}
		line := make(uv.Line, len(row))
		for x := range row {
			line[x] = c.export(row, x)
		}
		lines[y] = line.Render()
	}
	return strings.Join(lines, "\n")
}

func (c *Canvas) row(y int) []cell { return c.cells[y*c.width:][:c.width] }

// export is a cell of a row as Ultraviolet has it.
func (c *Canvas) export(row []cell, x int) uv.Cell {
	out := uv.Cell{Width: 1, Style: row[x].export()}
	switch char := row[x].char; {
	case char == covered:
		return uv.Cell{}
	case char == ' ':
		out.Content = " "
	case char >= firstCluster:
		out.Content = c.clusters[char-firstCluster]
	default:
		out.Content = string(char)
	}
	if x+1 < len(row) && row[x+1].char == covered {
		out.Width = 2
	}
	return out
}

func (s style) export() uv.Style {
	out := uv.Style{Fg: s.fg.export(), Bg: s.bg.export()}
	if s.bold {
		out.Attrs |= uv.AttrBold
	}
	if s.faint {
		out.Attrs |= uv.AttrFaint
	}
	if s.reverse {
		out.Attrs |= uv.AttrReverse
	}
	return out
}

func (p paint) export() color.Color {
	switch Depth(p >> 24) {
	case Colors16:
		return ansi.BasicColor(p)
	case Colors256:
		return ansi.IndexedColor(p)
	case TrueColor:
		return color.RGBA{uint8(p >> 16), uint8(p >> 8), uint8(p), 0xff}
	}
	return nil
}
