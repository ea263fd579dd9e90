// Package theme has the colours and borders that the panes draw with, as Lip Gloss styles.
package theme

import (
	"image/color"

	"charm.land/lipgloss/v2"

	"ledtui/tui/internal/term/canvas"
)

// Default is the designer's theme.
var Default = canvas.NewTheme(styles)

// shades are one colour on each background. Many terminals do not say
// which they have, so the one called either is legible on both.
type shades struct{ either, dark, light color.Color }

func of256(either, dark, light lipgloss.ANSIColor) shades { return shades{either, dark, light} }

func (s shades) on(background canvas.Background) color.Color {
	if background == canvas.Either {
		return s.either
	}
	return lipgloss.LightDark(background == canvas.Dark)(s.light, s.dark)
}

var (
	cyan   = shades{lipgloss.Cyan, lipgloss.BrightCyan, lipgloss.Blue}
	yellow = shades{lipgloss.Magenta, lipgloss.BrightYellow, lipgloss.Magenta} // no yellow of the sixteen can be read on white
	red    = shades{lipgloss.BrightRed, lipgloss.BrightRed, lipgloss.Red}
	green  = shades{lipgloss.Green, lipgloss.BrightGreen, lipgloss.Green}
	blue   = shades{lipgloss.BrightBlue, lipgloss.BrightBlue, lipgloss.Blue}
)

// inks has each role's colour out of 256 and out of 16, and its style where it has none.
// A true-colour terminal gets the 256 too, since they take half the bytes.
var inks = map[canvas.Ink]struct {
	of256, of16 shades
	otherwise   lipgloss.Style
}{
	canvas.Strong: {otherwise: bold},
	canvas.Dim:    {of256: of256(244, 246, 242), otherwise: faint},
	canvas.Line:   {of256: of256(242, 240, 249), otherwise: faint},
	canvas.Accent: {of256(32, 81, 25), cyan, bold},
	canvas.Key:    {of256(172, 222, 130), yellow, bold},
	canvas.Good:   {of256(35, 114, 28), green, bold},
	canvas.Warn:   {of256(202, 215, 166), yellow, bold},
	canvas.Bad:    {of256(197, 203, 160), red, bold},
	canvas.Red:    {of256(196, 203, 160), red, plain},
	canvas.Green:  {of256(34, 77, 28), green, plain},
	canvas.Blue:   {of256(33, 69, 26), blue, plain},
}

var (
	plain = lipgloss.NewStyle()
	bold  = plain.Bold(true)
	faint = plain.Faint(true)
)

func styles(depth canvas.Depth, background canvas.Background) canvas.Styles {
	s := canvas.Styles{
		Inks:     map[canvas.Ink]lipgloss.Style{},
		Border:   lipgloss.RoundedBorder(),
		Selected: plain.Background(of256(237, 238, 253).on(background)),
		Stage:    plain.Background(lipgloss.ANSIColor(233)).Foreground(lipgloss.ANSIColor(254)),
	}
	for ink, role := range inks {
		colors := role.of256
		if depth < canvas.Colors256 {
			colors = role.of16
		}
		s.Inks[ink] = role.otherwise
		if depth > canvas.Mono && colors.either != nil {
			s.Inks[ink] = plain.Foreground(colors.on(background))
		}
	}
	return s
}
