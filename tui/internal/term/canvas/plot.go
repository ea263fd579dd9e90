package canvas

// Plot draws dots in an area, two across and four down to a cell, as braille.
type Plot struct {
	W, H int
	area Area
	dots []uint8
}

// Plot starts a drawing on the area.
func (a Area) Plot() Plot { return Plot{2 * a.W, 4 * a.H, a, make([]uint8, a.W*a.H)} }

// Dot sets a dot, and gives its whole cell an ink.
func (p Plot) Dot(x, y int, ink Ink) {
	if x < 0 || y < 0 || x >= p.W || y >= p.H {
		return
	}
	const emptyBraille = 0x2800
	dots := &p.dots[y/4*p.area.W+x/2]
	*dots |= [2][4]uint8{{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}}[x%2][y%4]
	char := emptyBraille + rune(*dots)
	if p.area.look.ASCII || p.area.look.Console {
		char = rune(`'--.`[y%4])
	}
	p.area.Put(x/2, y/4, ink, char)
}
