package canvas

import (
	"image/color"
	"slices"

	"github.com/charmbracelet/colorprofile"
)

// Depth is how many colours a terminal has.
type Depth uint8

// The depths.
const (
	Mono Depth = iota
	Colors16
	Colors256
	TrueColor
)

func (d Depth) String() string {
	return [...]string{"no colour", "16 colours", "256 colours", "true colour"}[d]
}

// Look is what is known of the terminal.
type Look struct {
	Depth Depth
	// Light says that the background is light, and ASCII that the locale is not UTF-8.
	Light, ASCII bool
}

// paint is a terminal colour: its Depth in the top byte, then an index or RGB. 0 is the default.
type paint uint32

func basic(index uint8) paint   { return paint(Colors16)<<24 | paint(index) }
func indexed(index uint8) paint { return paint(Colors256)<<24 | paint(index) }

func direct(c color.RGBA) paint {
	return paint(TrueColor)<<24 | paint(c.R)<<16 | paint(c.G)<<8 | paint(c.B)
}

type style struct {
	fg, bg               paint
	bold, faint, reverse bool
}

// Ink is the role of some text. The look decides its colour.
type Ink uint8

// The inks. Red, Green and Blue are in the order of model's channels.
const (
	Plain Ink = iota
	Strong
	Dim
	Line
	Accent
	Key
	Good
	Warn
	Bad
	Red
	Green
	Blue
)

// inks has each role's colour out of 256 and of 16, on dark and on light.
var inks = [...]struct{ dark, light, dark16, light16 uint8 }{
	Dim: {246, 242, 0, 0}, Line: {240, 249, 0, 0}, Accent: {81, 25, 14, 4}, Key: {222, 130, 11, 5},
	Good: {114, 28, 10, 2}, Warn: {215, 166, 11, 5}, Bad: {203, 160, 9, 1},
	Red: {203, 160, 9, 1}, Green: {77, 28, 10, 2}, Blue: {69, 26, 12, 4},
}

func (l Look) pick(dark, light uint8) uint8 {
	if l.Light {
		return light
	}
	return dark
}

func (l Look) style(ink Ink) (s style) {
	colors := inks[ink]
	switch {
	case ink <= Strong:
		s.bold = ink == Strong
	case l.Depth >= Colors256:
		s.fg = indexed(l.pick(colors.dark, colors.light))
	case ink == Dim || ink == Line:
		s.faint = true
	case l.Depth == Colors16:
		s.fg = basic(l.pick(colors.dark16, colors.light16))
	default:
		s.bold = ink < Red
	}
	return s
}

// DepthOf is the depth that a colour profile has.
func DepthOf(profile colorprofile.Profile) Depth {
	return Depth(max(slices.Index(profiles, profile), 0))
}

// Profile is the depth as Bubble Tea knows it.
func (d Depth) Profile() colorprofile.Profile { return profiles[d] }

var profiles = []colorprofile.Profile{colorprofile.ASCII, colorprofile.ANSI, colorprofile.ANSI256, colorprofile.TrueColor}
