package script

import (
	"regexp"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/pattern"
	"mvdan.cc/sh/v3/syntax"
)

func statusOf(ok bool) int { return oneIf(!ok) }

func not(status int) int {
	if status == maybe {
		return maybe
	}
	return oneIf(status == 0)
}

func either(a, b int) int {
	if a == 0 || b == 0 {
		return 0
	}
	return min(a, b)
}

func both(a, b int) int { return not(either(not(a), not(b))) }

// search gives the groups that a regular expression finds, and the status of that search.
func (sh *shell) search(subject, expression string) (groups []string, status int) {
	sh.spend(10 + min(len(expression), mostPattern)*(1+len(subject)/64))
	if sh.spent() || !known(subject, expression) || len(expression) > mostPattern {
		return nil, maybe
	}
	compiled, err := regexp.Compile(expression)
	if err != nil || strings.Contains(expression, `\d`) { // Go knows \d, and bash does not
		return nil, maybe
	}
	compiled.Longest()
	groups = compiled.FindStringSubmatch(subject)
	return groups, statusOf(groups != nil)
}

// match compares a word with a pattern such as r*.
func (sh *shell) match(subject, glob string) int {
	if sh.absent(subject) {
		subject = ""
	}
	switch {
	case glob == "*":
		return 0
	case subject == otherWord:
		return 1
	case !known(subject, glob) || len(glob) > mostPattern:
		return maybe
	case !strings.ContainsAny(glob, `*?[\(`):
		return statusOf(subject == glob)
	}
	expression, err := pattern.Regexp(glob, pattern.EntireString|pattern.ExtendedOperators)
	if err != nil {
		return maybe
	}
	_, status := sh.search(subject, expression)
	return status
}

func (sh *shell) unaryTest(operator, word string) int {
	switch {
	case operator == "-n":
		return not(sh.match(word, ""))
	case operator == "-z":
		return sh.match(word, "")
	case (operator == "-x" || operator == "-e" || operator == "-f") && isTool(word):
		return 0
	}
	return maybe
}

var comparisons = map[string]string{"-eq": "==", "-ne": "!=", "-lt": "<", "-le": "<=", "-gt": ">", "-ge": ">="}

func isEquality(operator string) bool { return operator == "=" || operator == "==" || operator == "!=" }

// equalTest also learns of a word that the script looks for in an argument.
func (sh *shell) equalTest(subject, operator, glob string) int {
	if glob != "" && glob[0] != '-' && !pattern.HasMeta(glob, 0) {
		sh.offer(subject, glob)
		sh.offer(subject, "*")
	}
	if operator == "!=" {
		return not(sh.match(subject, glob))
	}
	return sh.match(subject, glob)
}

// malformed is the status of a built-in command whose words bash refuses.
const malformed = 2

func (sh *shell) bracketTest(words []string) int {
	if len(words) == 0 || words[len(words)-1] != "]" {
		return malformed
	}
	return sh.test(words[:len(words)-1])
}

// test follows the command test, whose grammar goes by the number of words.
func (sh *shell) test(words []string) int {
	defer sh.descend()()
	sh.spend(len(words) / 4)
	joiner := slices.Index(words, "-o") // which binds less than -a
	if joiner < 0 {
		joiner = slices.Index(words, "-a")
	}
	switch {
	case sh.spent() || slices.ContainsFunc(words, isUncounted):
		return maybe
	case len(words) <= 1:
		return sh.unaryTest("-n", strings.Join(words, ""))
	case len(words) == 2 && (isBinaryTest(words[0]) || isBinaryTest(words[1])):
		return malformed
	case len(words) == 2 && words[0] != "!":
		return sh.unaryTest(words[0], words[1])
	case len(words) == 3 && isBinaryTest(words[1]) && words[0] != "!":
		return sh.binaryTest(words[0], words[1], words[2])
	case joiner < 0 && words[0] == "!":
		status := sh.test(words[1:])
		if status == malformed {
			return malformed
		}
		return not(status)
	case joiner < 1 || joiner == len(words)-1 || len(words) == 4 || slices.Contains(words, "("):
		return maybe
	}
	left, right := sh.test(words[:joiner]), sh.test(words[joiner+1:])
	if min(left, right) == maybe || max(left, right) == malformed { // a part that bash refuses fails the whole
		return maybe
	}
	if words[joiner] == "-o" {
		return either(left, right)
	}
	return both(left, right)
}

func isBinaryTest(word string) bool { return comparisons[word] != "" || isEquality(word) }

func (sh *shell) binaryTest(left, operator, right string) int {
	switch {
	case isEquality(operator) && known(left):
		return sh.equalTest(right, operator, regexp.QuoteMeta(left))
	case isEquality(operator):
		return sh.equalTest(left, operator, regexp.QuoteMeta(right))
	case known(left, right) && (!decimal(left).known || !decimal(right).known):
		sh.note(Remark, "this test fails, since [ takes only decimal numbers, not %s and %s", quote(left), quote(right))
		return malformed
	}
	return sh.operate(comparisons[operator], decimal(left), decimal(right)).status()
}

// doubleTest follows [[ ]] from left to right, since the parser's tree does not bind ! and && before ||.
// Before is the status of the tests that && joins to the first one here, and negated is for that first one.
func (sh *shell) doubleTest(expression syntax.TestExpr, before int, negated bool) int {
	unary, _ := expression.(*syntax.UnaryTest)
	binary, _ := expression.(*syntax.BinaryTest)
	switch {
	case unary != nil && unary.Op == syntax.TsNot:
		return sh.doubleTest(unary.X, before, !negated)
	case binary != nil && binary.Op == syntax.AndTest:
		return sh.doubleTest(binary.Y, sh.doubleTest(binary.X, before, negated), false)
	case binary != nil && binary.Op == syntax.OrTest:
		left := sh.doubleTest(binary.X, before, negated)
		if left == 0 {
			return 0
		}
		return either(left, sh.doubleTest(binary.Y, 0, false))
	case before == 1:
		return 1
	case negated:
		return both(before, not(sh.oneTest(expression)))
	}
	return both(before, sh.oneTest(expression))
}

func (sh *shell) oneTest(expression syntax.TestExpr) int {
	switch x := expression.(type) {
	case *syntax.ParenTest:
		return sh.doubleTest(x.X, 0, false)
	case *syntax.UnaryTest:
		return sh.unaryTest(x.Op.String(), sh.literal(x.X))
	case *syntax.BinaryTest:
		subject, operator := sh.literal(x.X), x.Op.String()
		switch {
		case comparisons[operator] != "":
			return sh.operate(comparisons[operator], sh.evaluate(subject), sh.evaluate(sh.literal(x.Y))).status()
		case isEquality(operator):
			return sh.equalTest(subject, operator, sh.pattern(x.Y))
		case operator == "<" || operator == ">": // the order of text, which is sure for digits in any locale
			other := sh.literal(x.Y)
			if strings.Trim(subject+other, "0123456789") == "" {
				return sh.operate(operator, integer{int64(strings.Compare(subject, other)), true}, integer{0, true}).status()
			}
		case operator == "=~":
			groups, status := sh.search(subject, sh.pattern(x.Y))
			sh.set("BASH_REMATCH", array(groups, status == maybe))
			return status
		}
		return maybe
	}
	return sh.unaryTest("-n", sh.literal(expression))
}
