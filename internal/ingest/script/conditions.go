package script

import (
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/pattern"
	"mvdan.cc/sh/v3/syntax"
)

func statusOf(ok bool) int { return oneIf(!ok) }

func either(a, b int) int {
	if a == 0 || b == 0 {
		return 0
	}
	return min(a, b)
}

func both(a, b int) int { return not(either(not(a), not(b))) }

// match compares a word with a pattern such as r*.
func (sh *shell) match(subject, glob string) int {
	if sh.absent(subject) {
		subject = ""
	}
	switch {
	case glob == "*":
		return 0
	case subject == other:
		return 1
	case !known(subject, glob):
		return maybe
	case !strings.ContainsAny(glob, `*?[\(`):
		return statusOf(subject == glob)
	}
	expression, err := pattern.Regexp(glob, pattern.EntireString|pattern.ExtendedOperators)
	if err != nil {
		return maybe
	}
	return statusOfMatch(sh.search(subject, expression))
}

func (sh *shell) search(subject, expression string) (groups []string, ok bool) {
	sh.spend(20 + min(len(expression), 1<<12)*(1+len(subject)/64))
	if sh.spent() || len(expression) > 1<<12 {
		return nil, false
	}
	compiled, err := regexp.Compile(expression)
	if err != nil {
		return nil, false
	}
	compiled.Longest()
	return compiled.FindStringSubmatch(subject), true
}

func statusOfMatch(groups []string, ok bool) int {
	if !ok {
		return maybe
	}
	return statusOf(groups != nil)
}

func (sh *shell) unaryTest(operator, word string) int {
	switch operator {
	case "-n":
		return not(sh.match(word, ""))
	case "-z":
		return sh.match(word, "")
	case "-v":
		v := sh.read(word, true)
		if syntax.ValidName(word) && known(v.Str) {
			return statusOf(v.Set)
		}
	case "-x", "-e", "-f":
		if isTool(path.Base(word)) {
			return 0
		}
	}
	return maybe
}

var comparisons = map[string]string{"-eq": "==", "-ne": "!=", "-lt": "<", "-le": "<=", "-gt": ">", "-ge": ">="}

func isBinaryTest(word string) bool {
	return comparisons[word] != "" || slices.Contains([]string{"=", "==", "!=", "<", ">", "-nt", "-ot", "-ef"}, word)
}

// equalTest also learns of a word that the script looks for in an argument.
func (sh *shell) equalTest(operator, subject, glob string) int {
	if glob != "" && glob[0] != '-' && !pattern.HasMeta(glob, 0) {
		sh.offer(subject, glob)
		sh.offer(subject, "*")
	}
	if operator == "!=" {
		return not(sh.match(subject, glob))
	}
	return sh.match(subject, glob)
}

func (sh *shell) binaryTest(left, operator, right string) int {
	switch {
	case operator == "=" || operator == "==" || operator == "!=":
		if known(left) {
			left, right = right, left
		}
		return sh.equalTest(operator, left, pattern.QuoteMeta(right, 0))
	case !known(left, right):
	case operator == "<":
		return statusOf(left < right)
	case operator == ">":
		return statusOf(left > right)
	case comparisons[operator] != "":
		a, errA := strconv.ParseInt(strings.TrimSpace(left), 10, 64)
		b, errB := strconv.ParseInt(strings.TrimSpace(right), 10, 64)
		if errA != nil || errB != nil {
			sh.note("this test fails, since [ takes only decimal numbers, not %s and %s", quote(left), quote(right))
			return 2
		}
		return sh.operate(comparisons[operator], integer{a, true}, integer{b, true}).status()
	}
	return maybe
}

// test follows the command [, whose grammar goes by the number of words.
func (sh *shell) test(words []string) int {
	defer sh.descend()()
	n := len(words)
	switch sh.spend(n / 4); {
	case sh.spent():
		return maybe
	case n == 0:
		return 1
	case n == 1:
		return sh.unaryTest("-n", words[0])
	case n == 3 && isBinaryTest(words[1]):
		return sh.binaryTest(words[0], words[1], words[2])
	case n == 2 && words[0] != "!":
		if isBinaryTest(words[0]) || isBinaryTest(words[1]) {
			return 2
		}
		return sh.unaryTest(words[0], words[1])
	}
	for _, joiner := range []string{"-o", "-a"} {
		depth := 0
		for i, word := range words {
			depth += oneIf(word == "(") - oneIf(word == ")")
			if word != joiner || depth != 0 || i == 0 || i == n-1 {
				continue
			} else if joiner == "-o" {
				return either(sh.test(words[:i]), sh.test(words[i+1:]))
			}
			return both(sh.test(words[:i]), sh.test(words[i+1:]))
		}
	}
	if words[0] == "!" {
		return not(sh.test(words[1:]))
	} else if words[0] == "(" && words[n-1] == ")" {
		return sh.test(words[1 : n-1])
	}
	return maybe
}
