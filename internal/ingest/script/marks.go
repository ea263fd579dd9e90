package script

import (
	"slices"
	"strings"

	"ledtui/internal/base/text"
)

// A mark is a Unicode noncharacter. It stands in a string for text that only running
// the script could tell, and so travels through variables, arguments and pipes.
const (
	unknown = "\ufdd0"
	// unknownWords is in a word that may be any number of words, since it had no quotes.
	unknownWords = "\ufdd1"
	// otherWord is an argument that is none of the words that the script looks for.
	otherWord = "\ufdd2"
	// argumentMarks are the script's own arguments, while no word is chosen for them.
	argumentMarks = "\ufdd3\ufdd4\ufdd5\ufdd6\ufdd7\ufdd8\ufdd9\ufdda" + moreArguments
	// moreArguments is the ninth argument, and all that follow.
	moreArguments = "\ufddb"
)

// maybe is an exit status that is not known.
const maybe = -1

func isMark(r rune) bool { return r >= '\ufdd0' && r <= '\ufddb' }

// markIn is the first mark in s, or "".
func markIn(s string) string {
	i := strings.IndexFunc(s, isMark)
	if i < 0 {
		return ""
	}
	return s[i : i+len(unknown)]
}

func known(words ...string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return markIn(word) != "" })
}

// isUncounted reports whether a word stands for any number of words.
func isUncounted(word string) bool {
	return word == moreArguments || strings.Contains(word, unknownWords)
}

func quote(word string) string {
	return text.Quote(strings.Map(func(r rune) rune {
		if isMark(r) {
			return '…'
		}
		return r
	}, word))
}
