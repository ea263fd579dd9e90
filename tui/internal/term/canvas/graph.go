package canvas

import "image/color"

// Graph draws light over time in an area: a bar for each column, whose height is a level and whose colour is a hue.
type Graph struct {
	area Area
	// pen is the last bar's colour. It is kept until it is clearly wrong, so that a run of bars shares one escape sequence.
	pen color.RGBA
}

// Graph starts a graph on the area.
func (a Area) Graph() *Graph { return &Graph{area: a} }

var eighths = []rune("▁▂▃▄▅▆▇█")

// Bar draws a column at a level from 0 to 255, in the hue of a colour.
func (g *Graph) Bar(x, level int, shade color.RGBA) {
	const penBrightness, clearlyWrong = 216, 12
	top := g.area.H*len(eighths) - 2 // so that it does not touch the graph above
	height := (level*top + 0x80) >> 8
	hue := Scaled(shade, penBrightness)
	if height > 0 && Distance(hue, g.pen) > clearlyWrong {
		g.pen = hue
	}
	for y := g.area.H - 1; height > 0; y-- {
		cell := g.area.Sub(x, y, 1, 1)
		if height >= len(eighths) && g.area.look.Depth >= Colors256 {
			cell.Solid(g.pen)
		} else {
			cell.Tint(eighths[min(height, len(eighths))-1], g.pen)
		}
		height -= len(eighths)
	}
}
