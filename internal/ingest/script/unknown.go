package script

import (
	"regexp"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/pattern"

	"ledtui/internal/base/text"
)

// A Unicode noncharacter stands in a string for text that only running the
// script could tell, and so travels through variables, arguments and pipes.
const (
	unknown = "\ufdd0"
	// other is an argument that is none of the words that the script looks for.
	other = "\ufdd1"
	// firstArgument and the eight after it are the script's arguments, while none is chosen.
	firstArgument = '\ufdd2'
	mostArguments = 9
)

// maybe is an exit status that is not known.
const maybe = -1

func isMark(r rune) bool { return r >= '\ufdd0' && r < firstArgument+mostArguments }

// markIn is the first mark in s, or "".
func markIn(s string) string {
	i := strings.IndexFunc(s, isMark)
	if i >= 0 {
		return s[i : i+len(unknown)]
	}
	return ""
}

func known(words ...string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return markIn(word) != "" })
}

func quote(word string) string {
	return text.Quote(strings.Map(func(r rune) rune {
		if isMark(r) {
			return '…'
		}
		return r
	}, word))
}

func noArguments() (arguments []string) {
	for i := range rune(mostArguments) {
		arguments = append(arguments, string(firstArgument+i))
	}
	return arguments
}

// argument reports which of the script's arguments a word is, from 0.
func argument(word string) (position int, ok bool) {
	if len(word) != len(unknown) || known(word) {
		return 0, false
	}
	position = int([]rune(word)[0] - firstArgument)
	return position, position >= 0
}

func isArgument(word string) bool {
	_, ok := argument(word)
	return ok
}

// given fills the places before the last chosen argument, which cannot be absent.
func given(arguments []string) []string {
	arguments = slices.Clone(arguments)
	chosen := false
	for i, word := range slices.Backward(arguments) {
		chosen = chosen || !isArgument(word)
		if chosen && isArgument(word) {
			arguments[i] = unknown
		}
	}
	return arguments
}

// absent reports whether a word is an argument that this run is started without.
func (sh *shell) absent(word string) bool {
	if !sh.counted || !isArgument(word) {
		return false
	}
	if len(sh.choice.words) == 0 && slices.Equal(sh.arguments, noArguments()) {
		sh.noteAt(0, "the script is read as if run without arguments")
	}
	return true
}

// choice is the words with which a script compares one of its arguments.
type choice struct {
	position, sentBefore int
	words                []string
	notes                []Note
	// hasRest says that there is an arm for any other word.
	hasRest bool
}

var wildcard = regexp.MustCompile(`\[([A-Za-z])[A-Za-z]*\]|\*$|\\(.)`)

// offer records the first of an arm's patterns that can be spelled as a word, if the subject is an argument.
func (sh *shell) offer(subject string, patterns ...string) {
	position, ok := argument(subject)
	c := &sh.choice
	if !ok || !isArgument(sh.arguments[position]) || len(c.words) > 0 && position != c.position {
		return
	}
	if slices.Contains(patterns, "*") {
		c.hasRest = true
		return
	}
	if len(c.words) == 0 {
		c.position, c.sentBefore = position, sh.sent()
	}
	for _, p := range patterns {
		word := wildcard.ReplaceAllString(p, "$1$2")
		switch {
		case strings.HasPrefix(word, "-") && sh.loops > 0: // an option, on the way to the choice
			return
		case known(word) && (!pattern.HasMeta(p, 0) || !pattern.HasMeta(word, 0)):
			sh.spend(len(c.words) / 16)
			if !slices.Contains(c.words, word) {
				c.words = append(c.words, word)
			}
			return
		}
	}
	if len(c.notes) < mostNotes {
		c.notes = append(c.notes, Note{sh.line, "skipped: " + quote(strings.Join(patterns, "|")) + " is not a single word that could name a pattern"})
	}
}
