package canvas

import (
	"image/color"
	"sync"
	"unicode/utf8"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
)

// Styles are a theme for one kind of terminal. Only a style's colours, bold, faint and reverse are used.
type Styles struct {
	Inks   map[Ink]lipgloss.Style
	Border lipgloss.Border
	// Selected has the background of a highlight, and Stage the colours of the dark area behind the LEDs.
	// Both are for 256 colours and up.
	Selected, Stage lipgloss.Style
}

// Theme is Styles for every terminal, in the form that cells hold.
type Theme struct {
	pens [TrueColor + 1][Light + 1]func() *pens
}

type pens struct {
	inks            [inkCount]style
	border          lipgloss.Border
	selected, stage style
}

// NewTheme asks for each terminal's styles once, when they are first needed.
func NewTheme(styles func(Depth, Background) Styles) *Theme {
	t := &Theme{}
	for depth := range TrueColor + 1 {
		for background := range Light + 1 {
			t.pens[depth][background] = sync.OnceValue(func() *pens {
				s := styles(depth, background)
				p := &pens{border: s.Border, selected: styleOf(s.Selected), stage: styleOf(s.Stage)}
				for ink, look := range s.Inks {
					p.inks[ink] = styleOf(look)
				}
				return p
			})
		}
	}
	return t
}

func styleOf(s lipgloss.Style) style {
	return style{paintOf(s.GetForeground()), paintOf(s.GetBackground()), s.GetBold(), s.GetFaint(), s.GetReverse()}
}

func paintOf(c color.Color) paint {
	switch c := c.(type) {
	case lipgloss.NoColor:
		return 0
	case ansi.BasicColor:
		return basic(uint8(c))
	case ansi.IndexedColor:
		return indexed(uint8(c))
	}
	return direct(color.RGBAModel.Convert(c).(color.RGBA))
}

// unthemed is for a Look that has no Theme.
var unthemed = &pens{border: lipgloss.ASCIIBorder()}

func (l Look) pens() *pens {
	if l.Theme == nil {
		return unthemed
	}
	return l.Theme.pens[l.Depth][l.Background]()
}

func (l Look) style(ink Ink) style { return l.pens().inks[ink] }

// onDark is what an ink becomes on a dark background. The terminal's own colour may be black.
func (l Look) onDark(p paint) paint {
	here := l.pens()
	if p == 0 {
		return here.stage.fg
	}
	l.Background = Dark
	for ink, s := range here.inks {
		if p == s.fg {
			return l.pens().inks[ink].fg
		}
	}
	return p
}

func firstRune(s string) rune {
	char, _ := utf8.DecodeRuneInString(s)
	return char
}
