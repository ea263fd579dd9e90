package dialog

import (
	"slices"
	"strings"
)

// synonyms are words that users type for the same thing. In each group, those that change the design come first.
var synonyms = [][]string{
	{"speed", "period", "stretch", "faster", "slower", "tempo", "rate", "duration"},
	{"direction", "reverse", "clockwise", "anticlockwise", "backwards", "rotate", "mirror"},
	{"brightness", "dim", "brighter", "darker", "intensity", "exposure"},
	{"recolour", "colour", "recolor", "color", "hue", "tint"},
	{"gif", "html", "export", "animation", "picture", "share", "firmware"},
	{"gallery", "states", "switchboard", "priority", "overview"},
	{"connect", "live", "serial", "ssh"},
	{"delete", "remove"},
}

// alike lists the synonyms of every word that starts with the typed text, which is in lower case.
func alike(typed string) (words []string) {
	const shortest = 3
	for _, group := range synonyms {
		if len(typed) >= shortest && slices.ContainsFunc(group, func(word string) bool { return strings.HasPrefix(word, typed) }) {
			words = append(words, group...)
		}
	}
	return words
}

// hasWord reports whether any word of a text starts with the given one, which is in lower case.
func hasWord(text, word string) bool { return strings.Contains(" "+strings.ToLower(text), " "+word) }
