package script

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// integer has bash's 64 bits on every machine. The zero value is not known.
type integer struct {
	value int64
	known bool
}

func (i integer) String() string {
	if !i.known {
		return unknown
	}
	return strconv.FormatInt(i.value, 10)
}

// status is that of ((i)).
func (i integer) status() int {
	if !i.known {
		return maybe
	}
	return oneIf(i.value == 0)
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func truth(b bool) int64 { return int64(oneIf(b)) }

func decimal(text string) integer {
	value, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	return integer{value, err == nil}
}

// cNumber follows C, so 010 is 8.
func cNumber(text string) (int64, bool) {
	if text == "" || text[0] > '9' {
		return 0, false
	}
	n, err := strconv.ParseInt(text, 0, 64)
	digits := strings.ToLower(strings.TrimLeft(text, "+-"))
	return n, err == nil && !strings.ContainsAny(digits, "_o") && !strings.HasPrefix(digits, "0b")
}

// arithmetic first pastes in the text of every $x, as bash does, and then works out the whole.
func (sh *shell) arithmetic(x syntax.ArithmExpr) integer {
	if !hasExpansion(x) {
		return sh.sum(x)
	}
	return sh.evaluate(sh.spell(x))
}

// hasExpansion reports whether a sum has anything but operators, numbers and bare names.
func hasExpansion(expression syntax.ArithmExpr) bool {
	switch x := expression.(type) {
	case *syntax.ParenArithm:
		return hasExpansion(x.X)
	case *syntax.UnaryArithm:
		return hasExpansion(x.X)
	case *syntax.BinaryArithm:
		return hasExpansion(x.X) || hasExpansion(x.Y)
	}
	return bareText(expression) == ""
}

// spell is the text of a sum, after its expansions.
func (sh *shell) spell(expression syntax.ArithmExpr) (text string) {
	switch x := expression.(type) {
	case *syntax.ParenArithm:
		text = "(" + sh.spell(x.X) + ")"
	case *syntax.UnaryArithm:
		if x.Post {
			return sh.spell(x.X) + x.Op.String()
		}
		text = x.Op.String() + " " + sh.spell(x.X)
	case *syntax.BinaryArithm:
		text = sh.spell(x.X) + " " + x.Op.String() + " " + sh.spell(x.Y)
	case *syntax.Word:
		name, index := operand(x)
		if index == nil {
			return sh.literal(x)
		}
		text = name + "[" + sh.spell(index) + "]"
	}
	sh.spend(len(text) / bytesPerWork)
	return text
}

// operand is the text of a word in a sum, and its subscript if it is one such as a[i].
func operand(x syntax.ArithmExpr) (name string, index syntax.ArithmExpr) {
	word, ok := x.(*syntax.Word)
	if ok && len(word.Parts) == 1 {
		p, ok := word.Parts[0].(*syntax.ParamExp)
		if ok && !p.Dollar.IsValid() {
			return p.Param.Value, p.Index
		}
	}
	return bareText(x), nil
}

var unknownOperand = regexp.MustCompile(`[\w#]*[\x{fdd0}-\x{fddb}][\w#\x{fdd0}-\x{fddb}]*`)

// evaluate works out text: a number, a variable's name or a sum.
func (sh *shell) evaluate(text string) integer {
	defer sh.descend()()
	text = strings.TrimSpace(text)
	n, isNumber := cNumber(text)
	base, digits, _ := strings.Cut(text, "#")
	if digits != "" && decimal(base).value > 1 {
		value, err := strconv.ParseUint(digits, int(min(decimal(base).value, 64)), 63)
		n = int64(value)
		isNumber = err == nil
	}
	switch {
	case isNumber || text == "":
		return integer{n, true}
	case sh.stopped() || len(text) > mostValue || text == markIn(text):
		return integer{}
	case syntax.ValidName(text):
		return sh.valueOf(text, "0")
	}
	sh.spend(4 + len(text)/2)
	// RANDOM is a name that is never known.
	parsed, err := sh.parse("((" + unknownOperand.ReplaceAllString(text, "RANDOM") + "))")
	if err == nil && len(parsed) == 1 && !strings.ContainsAny(text, "$`'\"") {
		command, ok := parsed[0].Cmd.(*syntax.ArithmCmd)
		if ok && bareText(command.X) != text {
			return sh.sum(command.X)
		}
	}
	if known(text) {
		sh.giveUp("%s is not a number to bash", quote(text))
	}
	return integer{}
}

func (sh *shell) valueOf(name, key string) integer {
	value := sh.value(name, key, false)
	if value == nil && sh.nounset {
		sh.giveUp("%s is not set, under set -u", quote(name))
	}
	return sh.evaluate(strings.Join(value, ""))
}

func isAssignment(op syntax.BinAritOperator) bool {
	isComparison := op == syntax.Eql || op == syntax.Neq || op == syntax.Leq || op == syntax.Geq
	return !isComparison && strings.HasSuffix(op.String(), "=")
}

func (sh *shell) sum(expression syntax.ArithmExpr) integer {
	defer sh.descend()()
	switch x := expression.(type) {
	case *syntax.ParenArithm:
		return sh.sum(x.X)
	case *syntax.UnaryArithm:
		return sh.unary(x)
	case *syntax.BinaryArithm:
		return sh.binary(x)
	}
	name, index := operand(expression)
	if index != nil {
		return sh.valueOf(name, sh.key(sh.get(name), index))
	}
	return sh.evaluate(name)
}

// update follows an assignment such as x += y, whose operator is then "+".
func (sh *shell) update(target syntax.ArithmExpr, operator string, right func() integer) (before, after integer) {
	name, index := operand(target)
	key := sh.key(sh.get(name), index)
	if operator == "" {
		after = right()
	} else {
		before = sh.valueOf(name, key)
		after = sh.operate(operator, before, right())
	}
	sh.setElement(name, key, after.String())
	return before, after
}

func (sh *shell) unary(x *syntax.UnaryArithm) integer {
	if x.Op == syntax.Inc || x.Op == syntax.Dec {
		before, after := sh.update(x.X, x.Op.String()[:1], func() integer { return integer{1, true} })
		if x.Post {
			return before
		}
		return after
	}
	n := sh.sum(x.X)
	switch x.Op {
	case syntax.Not:
		n.value = truth(n.value == 0)
	case syntax.BitNegation:
		n.value = ^n.value
	case syntax.Minus:
		n.value = -n.value
	}
	return n
}

func (sh *shell) binary(x *syntax.BinaryArithm) (result integer) {
	if isAssignment(x.Op) {
		_, result = sh.update(x.X, strings.TrimSuffix(x.Op.String(), "="), func() integer { return sh.sum(x.Y) })
		return result
	}
	left := sh.sum(x.X)
	take := func(y syntax.ArithmExpr) func() { return func() { result = sh.sum(y) } }
	arms, _ := x.Y.(*syntax.BinaryArithm)
	switch {
	case x.Op == syntax.TernQuest && arms != nil:
		sh.decide(left.status(), take(arms.X), take(arms.Y))
	case x.Op == syntax.AndArit:
		sh.decide(left.status(), take(x.Y), func() { result = left })
		result.value = truth(result.value != 0)
	case x.Op == syntax.OrArit:
		sh.decide(left.status(), func() { result = left }, take(x.Y))
		result.value = truth(result.value != 0)
	default:
		return sh.operate(x.Op.String(), left, sh.sum(x.Y))
	}
	result.known = result.known && left.known
	return result
}

var operators = map[string]func(a, b int64) int64{
	"+":  func(a, b int64) int64 { return a + b },
	"-":  func(a, b int64) int64 { return a - b },
	"*":  func(a, b int64) int64 { return a * b },
	"/":  func(a, b int64) int64 { return a / b },
	"%":  func(a, b int64) int64 { return a % b },
	"&":  func(a, b int64) int64 { return a & b },
	"|":  func(a, b int64) int64 { return a | b },
	"^":  func(a, b int64) int64 { return a ^ b },
	"<<": func(a, b int64) int64 { return a << (b & 63) },
	">>": func(a, b int64) int64 { return a >> (b & 63) },
	"==": func(a, b int64) int64 { return truth(a == b) },
	"!=": func(a, b int64) int64 { return truth(a != b) },
	"<":  func(a, b int64) int64 { return truth(a < b) },
	"<=": func(a, b int64) int64 { return truth(a <= b) },
	">":  func(a, b int64) int64 { return truth(a > b) },
	">=": func(a, b int64) int64 { return truth(a >= b) },
	",":  func(_, b int64) int64 { return b },
	"**": power,
}

// power wraps around at 64 bits, like the other operators.
func power(a, b int64) int64 {
	return int64(new(big.Int).Exp(big.NewInt(a), big.NewInt(b), new(big.Int).Lsh(big.NewInt(1), 64)).Uint64())
}

func (sh *shell) operate(operator string, left, right integer) integer {
	do := operators[operator]
	if do == nil || !left.known || !right.known {
		return integer{}
	}
	if right.value == 0 && (operator == "/" || operator == "%") || right.value < 0 && operator == "**" {
		sh.giveUp("bash cannot work out %d %s %d", left.value, operator, right.value)
		return integer{}
	}
	return integer{do(left.value, right.value), true}
}
