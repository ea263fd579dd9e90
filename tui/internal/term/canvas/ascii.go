package canvas

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	spelled = strings.NewReplacer("°", "", "²", "2", "←→", "left/right", "↑↓", "up/down", "←↓↑→", "arrows", "µ", "u")
	plain   = pairs("─-│|╭+╮+╰+╯+┃#┊:┤+└+┬+…~·.●*○o◆@▸>◂<▶>▼v▲^‹<›>×x−-–-→>←<↑^↓v░.▒+▓*█#▁_▂_▃-▄-▅=▆#■#⚠!✓+┄-━=∞-")
)

func pairs(s string) map[rune]rune {
	runes, table := []rune(s), map[rune]rune{}
	for i := 0; i < len(runes); i += 2 {
		table[runes[i]] = runes[i+1]
	}
	return table
}

func plainRune(r rune) rune {
	switch replacement, ok := plain[r]; {
	case r <= unicode.MaxASCII:
		return r
	case ok:
		return replacement
	case unicode.Is(unicode.Mn, r):
		return -1 // an accent, whose letter stays
	}
	return '?'
}

func plainText(s string) string { return strings.Map(plainRune, norm.NFD.String(spelled.Replace(s))) }
