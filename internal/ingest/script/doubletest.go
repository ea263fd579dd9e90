package script

import (
	"regexp"

	"mvdan.cc/sh/v3/syntax"
)

// term is one test of [[ ]], and the operator after it.
type term struct {
	test    syntax.TestExpr
	negated bool
	next    syntax.BinTestOperator
}

// terms lays a test out flat, since the parser's tree does not bind ! and && before ||.
func terms(expression syntax.TestExpr) []term {
	if x, ok := expression.(*syntax.UnaryTest); ok && x.Op == syntax.TsNot {
		all := terms(x.X)
		all[0].negated = !all[0].negated
		return all
	}
	if x, ok := expression.(*syntax.BinaryTest); ok && (x.Op == syntax.AndTest || x.Op == syntax.OrTest) {
		first := terms(x.X)
		first[len(first)-1].next = x.Op
		return append(first, terms(x.Y)...)
	}
	return []term{{test: expression, next: syntax.OrTest}}
}

// doubleTest follows [[ ]].
func (sh *shell) doubleTest(expression syntax.TestExpr) int {
	all := terms(expression)
	sh.spend(len(all) * (1 + len(all)/64))
	result, group := 1, 0
	for _, t := range all {
		if result != 0 && group != 1 {
			status := sh.oneTest(t.test)
			if t.negated {
				status = not(status)
			}
			group = both(group, status)
		}
		if t.next == syntax.OrTest {
			result, group = either(result, group), 0
		}
	}
	return result
}

func (sh *shell) oneTest(expression syntax.TestExpr) int {
	switch x := expression.(type) {
	case *syntax.Word:
		return sh.unaryTest("-n", sh.literal(x))
	case *syntax.ParenTest:
		return sh.doubleTest(x.X)
	case *syntax.UnaryTest:
		word, ok := x.X.(*syntax.Word)
		if ok {
			return sh.unaryTest(x.Op.String(), sh.literal(word))
		}
	case *syntax.BinaryTest:
		return sh.doubleBinary(x)
	}
	return maybe
}

func (sh *shell) doubleBinary(x *syntax.BinaryTest) int {
	left, leftOK := x.X.(*syntax.Word)
	right, rightOK := x.Y.(*syntax.Word)
	if !leftOK || !rightOK {
		return maybe
	}
	switch operator, subject := x.Op.String(), sh.literal(left); {
	case comparisons[operator] != "":
		return sh.operate(comparisons[operator], sh.evaluate(subject), sh.evaluate(sh.literal(right))).status()
	case operator == "=~":
		return sh.regexpTest(subject, right)
	case operator == "=" || operator == "==" || operator == "!=":
		return sh.equalTest(operator, subject, sh.pattern(right))
	default:
		return sh.binaryTest(subject, operator, sh.literal(right))
	}
}

func (sh *shell) regexpTest(subject string, word *syntax.Word) int {
	expression := ""
	for _, part := range word.Parts {
		switch p := part.(type) {
		case *syntax.Lit:
			expression += p.Value
		case *syntax.SglQuoted, *syntax.DblQuoted:
			expression += regexp.QuoteMeta(sh.literal(&syntax.Word{Parts: []syntax.WordPart{p}}))
		default:
			expression += sh.literal(&syntax.Word{Parts: []syntax.WordPart{p}})
		}
		if len(expression) > mostValue {
			return maybe
		}
	}
	groups, ok := sh.search(subject, expression)
	if !ok || !known(subject, expression) {
		sh.set("BASH_REMATCH", scalar(unknown))
		return maybe
	}
	sh.set("BASH_REMATCH", array(groups))
	return statusOf(groups != nil)
}
