package canvas

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// consoleFont has the symbols of code page 437, which is the font that the Linux kernel starts with.
const consoleFont = "─│┌┐└┘├┤┬┴┼═║╒╓╔╕╖╗╘╙╚╛╜╝╞╟╠╡╢╣╤╥╦╧╨╩╪╫╬▀▄█▌▐░▒▓■▬▲►▼◄○◘◙•←↑→↓↔↕↨∟⌂⌐⌠⌡∙√∞∩≈≡≤≥☺☻☼♀♂♠♣♥♦♪♫‼¡¢£¥§«¬°±²¶·»¼½¿÷"

// nearest maps symbols to stand-ins: one from the console's font, and one from ASCII.
var nearest = standIns(
	"─- ─┄┅┈┉╌╍╴╶╸╺═‐‑–—−", "│| │┊┋┆┇╎╏╵╷╹╻║", "║# ┃", "═= ━",
	"┌+ ┌╭┏╔", "┐+ ┐╮┓╗", "└+ └╰┗╚", "┘+ ┘╯┛╝", "├+ ├┣", "┤+ ┤┫", "┬+ ┬┳", "┴+ ┴┻", "┼+ ┼╋", "│: ┊┆",
	"__ ▁▂", "▄- ▃▄", "▄= ▅", "■# ▆■▪◼", "█# ▇█▉▊", "▀\" ▀▔", "▌| ▌▋▍▎▏", "▐| ▐▕", "█# ▙▛▜▟", "   ▖▗▘▝", "░. ░", "▒+ ▒", "▓* ▓",
	"•* ●•◉★", "○o ○◯◌□", "♦@ ◆◇♦", "►> ▸▶▹▷►", "◄< ◂◀◃◁◄", "▲^ ▲▴△", "▼v ▼▾▽", "→> →⇒↦", "←< ←⇐↵", "↑^ ↑", "↓v ↓",
	"«< ‹«", "»> ›»", "≤< ≤", "≥> ≥", "≈~ ≈", "~~ …", "·. ·", "xx ×✗✕", "√+ ✓✔", "!! ⚠≠", "∞- ∞", "'' ‘’", "\"\" “”„",
)

// spelled replaces the symbols that take several ASCII characters, or none.
var spelled = strings.NewReplacer("°", "", "²", "2", "←→", "left/right", "↑↓", "up/down", "←↓↑→", "arrows", "µ", "u", "±", "+-")

type standIn struct{ console, ascii rune }

// standIns reads rows that each have two stand-ins, a space, and the symbols that they stand for.
// A later row overrules an earlier row.
func standIns(rows ...string) map[rune]standIn {
	table := map[rune]standIn{}
	for _, row := range rows {
		chars := []rune(row)
		for _, char := range chars[3:] {
			table[char] = standIn{chars[0], chars[1]}
		}
	}
	return table
}

// standInFor finds a symbol's stand-ins. For a symbol that has no row, it goes by the symbol's Unicode block.
func standInFor(char rune) standIn {
	known, ok := nearest[char]
	switch {
	case ok:
		return known
	case char >= '─' && char <= '╿':
		return standIn{'┼', '+'}
	case char >= '▀' && char <= '▟':
		return standIn{'▒', '#'}
	case char >= '■' && char <= '◿':
		return standIn{'•', '*'}
	}
	return standIn{'?', '?'}
}

// glyph is a character that the terminal can show, or −1 for none.
func (l Look) glyph(char rune) rune {
	switch {
	case char <= unicode.MaxASCII:
	case l.ASCII && unicode.Is(unicode.Mn, char):
		return -1 // an accent, whose letter stays
	case l.ASCII:
		return standInFor(char).ascii
	case l.Console && !unicode.In(char, unicode.Letter, unicode.Mark, unicode.Digit) && !strings.ContainsRune(consoleFont, char):
		return standInFor(char).console // letters stay, since users load a font for their language
	}
	return char
}

func (l Look) glyphs(s string) string {
	if l.ASCII {
		return strings.Map(l.glyph, norm.NFD.String(spelled.Replace(s)))
	}
	composed := norm.NFC.String(s) // terminals agree best on composed characters
	if l.Console {
		return strings.Map(l.glyph, composed)
	}
	return composed
}
