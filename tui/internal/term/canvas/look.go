package canvas

import (
	"cmp"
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
	Depth  Depth
	Ground Ground
	// ASCII says that the locale is not UTF-8.
	ASCII bool
}

// Ground is the terminal's background.
type Ground uint8

// The grounds. Many terminals do not say which they have, so Either has inks that can be read on both.
const (
	Either Ground = iota
	Dark
	Light
)

// GroundOf is the ground that a terminal has told of.
func GroundOf(dark bool) Ground {
	if dark {
		return Dark
	}
	return Light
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

// inks has each role's colour on each Ground, out of 256 and out of 16.
var inks = [...]struct{ of256, of16 [3]uint8 }{
	Dim:    {of256: [3]uint8{244, 246, 242}},
	Line:   {of256: [3]uint8{242, 240, 249}},
	Accent: {[3]uint8{32, 81, 25}, [3]uint8{6, 14, 4}},
	Key:    {[3]uint8{172, 222, 130}, [3]uint8{5, 11, 5}},
	Good:   {[3]uint8{35, 114, 28}, [3]uint8{2, 10, 2}},
	Warn:   {[3]uint8{202, 215, 166}, [3]uint8{5, 11, 5}},
	Bad:    {[3]uint8{197, 203, 160}, [3]uint8{9, 9, 1}},
	Red:    {[3]uint8{196, 203, 160}, [3]uint8{9, 9, 1}},
	Green:  {[3]uint8{34, 77, 28}, [3]uint8{2, 10, 2}},
	Blue:   {[3]uint8{33, 69, 26}, [3]uint8{12, 12, 4}},
}

// onDark is what an ink for Either ground becomes on a dark one. The terminal's own colour may be black.
func onDark(p paint) paint {
	for _, ink := range inks[Dim:] {
		if p == indexed(ink.of256[Either]) {
			return indexed(ink.of256[Dark])
		}
	}
	return cmp.Or(p, indexed(254))
}

func (l Look) style(ink Ink) (s style) {
	colors := inks[ink]
	switch {
	case ink <= Strong:
		s.bold = ink == Strong
	case l.Depth >= Colors256:
		s.fg = indexed(colors.of256[l.Ground])
	case ink == Dim || ink == Line:
		s.faint = true
	case l.Depth == Colors16:
		s.fg = basic(colors.of16[l.Ground])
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
