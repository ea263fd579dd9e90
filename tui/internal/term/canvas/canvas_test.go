package canvas

import (
	"image/color"
	"strings"
	"testing"
	"unicode"
)

func TestText(t *testing.T) {
	for _, c := range []struct {
		look       Look
		text, want string
	}{
		{Look{}, "exactly 10", "exactly 10"},
		{Look{}, "one too many", "one too m…"},
		{Look{}, "起動中のパターン", "起動中の…"},
		{Look{}, "a\x1b[2J", `a\x1b[2J`},
		{Look{ASCII: true}, "état 5 °C", "etat 5 C"},
		{Look{}, "\u1112\u1161\u11ab", "한"},
		{Look{Console: true}, "╭▁▃▀▸ é5°", "┌_▄▀► é5°"},
		{Look{Console: true}, "━━──", "══──"}, // a slider shows its level without colour
	} {
		canvas := New(12, 1, c.look)
		if canvas.Whole().Sub(0, 0, 10, 1).Text(0, 0, Plain, c.text); canvas.String() != c.want {
			t.Errorf("%q is drawn as %q, want %q", c.text, canvas.String(), c.want)
		}
	}
}

func TestShadingShowsBrightnessWithoutColour(t *testing.T) {
	canvas := New(5, 1, Look{})
	for x, level := range []uint8{0, 40, 100, 160, 255} {
		canvas.Whole().Sub(x, 0, 1, 1).Swatch(color.RGBA{B: level})
	}
	if got := canvas.String(); !strings.HasSuffix(got, "·░▒▓█") {
		t.Errorf("got %q", got)
	}
}

func TestASyllableKeepsAllItsLetters(t *testing.T) {
	for text, columns := range map[string]int{"नमस्ते": 4, "हिन्दी": 5, "வணக்கம்": 5, "น้ำ": 2} {
		canvas := New(12, 1, Look{})
		if end := canvas.Whole().Text(0, 0, Plain, text); canvas.String() != text || end != columns {
			t.Errorf("%q is drawn as %q in %d columns, want %d", text, canvas.String(), end, columns)
		}
	}
	canvas := New(8, 3, Look{})
	if canvas.Whole().Paragraph(0, Plain, "नमस्ते नमस्ते"); canvas.String() != "नमस्ते\nनमस्ते\n" {
		t.Errorf("wrapped as %q", canvas.String())
	}
}

func TestEverySymbolHasAStandIn(t *testing.T) {
	for char := rune(0x2000); char < 0x2900; char++ {
		if got := (Look{Console: true}).glyph(char); got > '~' && unicode.IsSymbol(got) && !strings.ContainsRune(consoleFont, got) {
			t.Errorf("the console lacks %c, which stands in for %c", got, char)
		}
		if got := (Look{ASCII: true}).glyph(char); got > '~' || got == '?' && char >= '─' && char <= '◿' {
			t.Errorf("in ASCII, %c is %c", char, got)
		}
	}
}
