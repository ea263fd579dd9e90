package script

import (
	"regexp"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/pattern"
)

func noArguments() []string { return strings.Split(argumentMarks, "") }

// isArgument reports whether a word is one of the script's own arguments, for which no word is chosen.
func isArgument(word string) bool {
	return len(word) == len(unknown) && !known(word) && strings.Contains(argumentMarks, word)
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
	if !isArgument(word) {
		return false
	}
	sh.usedArguments = true
	if sh.exact && len(sh.choice.arms) == 0 && slices.Equal(sh.arguments, noArguments()) {
		sh.addNote(Note{Kind: Assumed, Message: "the script is read as if run without arguments"})
	}
	return sh.exact
}

// allParameters is "$@".
func (sh *shell) allParameters() []string {
	sh.usedArguments = sh.usedArguments || slices.ContainsFunc(sh.parameters, isArgument)
	if sh.exact {
		return slices.DeleteFunc(slices.Clone(sh.parameters), isArgument)
	}
	return slices.Clone(sh.parameters)
}

// parameter is $1 or a later one, and nil if it is unset.
func (sh *shell) parameter(n int, hasDefault bool) []string {
	upTo := sh.parameters[:min(n, len(sh.parameters))]
	sh.spend(len(upTo) / 8)
	var word string
	switch {
	case slices.Contains(upTo, moreArguments):
		word = moreArguments
	case slices.ContainsFunc(upTo, isUncounted):
		word = unknown
	case len(upTo) == n:
		word = upTo[n-1]
	default:
		return nil
	}
	sh.usedArguments = sh.usedArguments || isArgument(word)
	if hasDefault && sh.absent(word) {
		return nil
	}
	return []string{word}
}

// parameterCount is $#.
func (sh *shell) parameterCount() integer {
	sh.spend(len(sh.parameters) / 8)
	for i, word := range sh.parameters {
		if isArgument(word) {
			// A function is handed an absent "$1" as a word, but not an absent $1.
			return integer{int64(i), sh.absent(word) && slices.Contains(sh.parameters, moreArguments)}
		}
		if isUncounted(word) {
			return integer{}
		}
	}
	return integer{int64(len(sh.parameters)), true}
}

func (sh *shell) shift(words []string) int {
	n := integer{1, true}
	if len(words) > 0 {
		n = decimal(words[0])
	}
	if !n.known || n.value < 0 {
		sh.parameters = []string{unknownWords}
		return maybe
	}
	dropped := sh.parameters[:min(n.value, int64(len(sh.parameters)))]
	switch {
	case slices.ContainsFunc(dropped, sh.absent):
		return 1
	case slices.Contains(dropped, moreArguments):
		sh.parameters = []string{moreArguments}
		return maybe
	case slices.ContainsFunc(dropped, isUncounted):
		sh.parameters = []string{unknownWords}
		return maybe
	case int64(len(dropped)) < n.value:
		return 1
	}
	sh.parameters = sh.parameters[len(dropped):]
	if slices.ContainsFunc(dropped, isArgument) {
		return maybe
	}
	return 0
}

// choice is the words with which a script compares one of its arguments.
type choice struct {
	position, sentBefore int
	// arms has the words of each arm of a case, or the one word of a test.
	arms  [][]string
	notes []Note
	// hasRest says that there is an arm for any other word.
	hasRest bool
}

func (c choice) hasOnlyOptions() bool {
	return !slices.ContainsFunc(slices.Concat(c.arms...), func(word string) bool { return !strings.HasPrefix(word, "-") })
}

// offer records the words that an arm's patterns stand for, if the subject is one of the script's arguments.
func (sh *shell) offer(subject string, patterns ...string) {
	position := slices.Index(sh.arguments, subject)
	c := &sh.choice
	if !isArgument(subject) || position < 0 || len(c.arms) > 0 && position != c.position {
		return
	}
	if slices.Contains(patterns, "*") {
		c.hasRest = true
		return
	}
	if sh.loops > 0 && strings.HasPrefix(patterns[0], "-") { // an option, on the way to the choice
		return
	}
	if len(c.arms) == 0 {
		c.position = position
		c.sentBefore = sh.sent()
	}
	var words []string
	for _, glob := range patterns {
		word, ok := wordFor(glob)
		if ok {
			words = append(words, word)
		}
	}
	for _, glob := range patterns {
		covered := slices.ContainsFunc(words, func(word string) bool { return sh.match(word, glob) == 0 })
		if !covered && len(c.notes) < mostNotes {
			c.notes = append(c.notes, Note{Kind: Skipped, Line: sh.line, Message: quote(glob) + " is not a single word that could name a pattern"})
		}
	}
	earlier := slices.Concat(c.arms...)
	sh.spend(len(words) * (len(earlier) + len(words)) / 8)
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(earlier, word) })
	if len(words) > 0 {
		c.arms = append(c.arms, words)
	}
}

var (
	eitherCase = regexp.MustCompile(`\[[A-Za-z]{1,2}\]`)
	escaped    = regexp.MustCompile(`\\(.)`)
)

// wordFor spells a pattern as a word: "[oO]n" as "on", and "off*" as "off".
func wordFor(glob string) (word string, ok bool) {
	glob = eitherCase.ReplaceAllStringFunc(glob, func(class string) string {
		first, last := class[1:2], class[len(class)-2:len(class)-1]
		if strings.EqualFold(first, last) {
			return first
		}
		return class
	})
	if pattern.HasMeta(glob, 0) {
		glob = strings.TrimSuffix(glob, "*")
	}
	return escaped.ReplaceAllString(glob, "$1"), known(glob) && !pattern.HasMeta(glob, 0)
}
