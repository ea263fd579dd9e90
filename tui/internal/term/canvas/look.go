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
	Depth      Depth
	Background Background
	// ASCII says that the locale is not UTF-8.
	ASCII bool
	// Console says that the font is the Linux console's, of 256 characters.
	Console bool
	Theme   *Theme
}

// Background is whether the terminal is dark or light.
type Background uint8

// The backgrounds. Many terminals do not say which they have, so Either has inks that can be read on both.
const (
	Either Background = iota
	Dark
	Light
)

// BackgroundOf is the background that a terminal has reported.
func BackgroundOf(dark bool) Background {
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

	inkCount
)

// DepthOf is the depth that a colour profile has.
func DepthOf(profile colorprofile.Profile) Depth {
	return Depth(max(slices.Index(profiles, profile), 0))
}

var profiles = []colorprofile.Profile{colorprofile.ASCII, colorprofile.ANSI, colorprofile.ANSI256, colorprofile.TrueColor}
