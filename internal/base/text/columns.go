package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Columns is how many columns a terminal gives some text. Escape sequences take none.
func Columns(s string) (columns int) {
	for s = ansi.Strip(s); s != ""; {
		cell, width := FirstCell(s)
		s, columns = s[len(cell):], columns+width
	}
	return columns
}

// FirstCell returns the start of the text that a terminal draws as one character, and its width in columns.
// That is a grapheme cluster, except in the scripts from Devanagari to Khmer.
// In a syllable such as स्ते, terminals give a column to each letter and each spacing mark, and draw the other marks on those.
func FirstCell(s string) (cell string, columns int) {
	spacing := func(char rune) bool { return unicode.In(char, unicode.Letter, unicode.Mc) }
	cluster, width := ansi.FirstGraphemeCluster(s, ansi.GraphemeWidth)
	char, size := utf8.DecodeRuneInString(cluster)
	if !spacing(char) || !Syllabic(char) {
		return cluster, width
	}
	second := strings.IndexFunc(cluster[size:], spacing)
	if second >= 0 {
		return cluster[:size+second], 1
	}
	return cluster, 1
}

// Syllabic reports whether a character belongs to the scripts from Devanagari to Khmer.
// It is false for Hangul, whose letters share two columns.
func Syllabic(char rune) bool {
	return char >= 0x0900 && char <= 0x109f || char >= 0x1700 && char <= 0x1c4f
}
