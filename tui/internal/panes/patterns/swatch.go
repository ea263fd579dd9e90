package patterns

import (
	"image/color"
	"maps"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/span"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

const swatchWidth = 2

// swatch shows a pattern's first colour, and beside it the one that is least like it.
func swatch(area canvas.Area, shades []color.RGBA) {
	var first, other color.RGBA
	for i, shade := range shades {
		if i == 0 {
			first, other = shade, shade
		} else if canvas.Distance(first, shade) > canvas.Distance(first, other) {
			other = shade
		}
	}
	area.Tile(first)
	area.From(1, 0).Tile(other)
}

// shades are the colours that a pattern is given, or for raw writes those that they make.
func (p *Pane) shades(s *ui.Scene, pattern *chips.Pattern) (shades []color.RGBA) {
	if !pattern.Raw {
		for _, c := range colors.Chosen(pattern) {
			shades = append(shades, s.Swatch(c))
		}
		return shades
	}
	_, known := p.lit[pattern]
	if !known {
		if p.lit == nil {
			p.lit = map[*chips.Pattern][]color.RGBA{}
		}
		maps.DeleteFunc(p.lit, func(old *chips.Pattern, _ []color.RGBA) bool { return !slices.Contains(s.Program.Patterns, old) })
		p.lit[pattern] = brightest(s, pattern)
	}
	return p.lit[pattern]
}

// brightest plays a pattern, and returns the colour of each LED that lights, at its brightest.
func brightest(s *ui.Scene, pattern *chips.Pattern) []color.RGBA {
	const samples = 64
	from, length, _ := span.Clip(s.Program, pattern, time.Minute)
	player, shades := chips.NewPlayer(s.Program, pattern), make([]color.RGBA, len(s.Program.LEDs))
	for i := range time.Duration(samples) {
		player.Seek(from + length/samples*i)
		for led, mA := range player.Light(nil) {
			shade := s.Shade(mA)
			if canvas.Brightness(shade) > canvas.Brightness(shades[led]) {
				shades[led] = shade
			}
		}
	}
	return slices.DeleteFunc(shades, func(c color.RGBA) bool { return c == color.RGBA{} })
}
