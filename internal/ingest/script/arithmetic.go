package script

import (
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// integer has bash's 64 bits on every machine. The zero value is not known.
//
// The expander's own arithmetic is not used, since it takes for 0 whatever is
// not a number, such as the quoted sum in: let "i = i + 1".
type integer struct {
	n     int64
	known bool
}

func (i integer) String() string {
	if !i.known {
		return unknown
	}
	return strconv.FormatInt(i.n, 10)
}

// status is that of ((i)).
func (i integer) status() int {
	if !i.known {
		return maybe
	}
	return oneIf(i.n == 0)
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func truth(b bool) integer { return integer{int64(oneIf(b)), true} }

var compound = map[syntax.BinAritOperator]string{
	syntax.Assgn: "", syntax.AddAssgn: "+", syntax.SubAssgn: "-", syntax.MulAssgn: "*", syntax.QuoAssgn: "/", syntax.RemAssgn: "%",
	syntax.AndAssgn: "&", syntax.OrAssgn: "|", syntax.XorAssgn: "^", syntax.ShlAssgn: "<<", syntax.ShrAssgn: ">>",
}

func assigns(op syntax.BinAritOperator) bool {
	_, ok := compound[op]
	return ok
}

func (sh *shell) sum(expression syntax.ArithmExpr) integer {
	defer sh.descend()()
	if sh.spent() {
		return integer{}
	}
	switch x := expression.(type) {
	case nil:
		return integer{0, true}
	case *syntax.ParenArithm:
		return sh.sum(x.X)
	case *syntax.Word:
		name, key := sh.target(x)
		if key != "" {
			return sh.evaluate(sh.read(name, false).element(key))
		}
		return sh.evaluate(sh.literal(x))
	case *syntax.UnaryArithm:
		return sh.unary(x)
	case *syntax.BinaryArithm:
		return sh.binary(x)
	}
	return integer{}
}

// target is the variable or the element that an operand names, if it does.
func (sh *shell) target(x syntax.ArithmExpr) (name, key string) {
	word, ok := x.(*syntax.Word)
	if !ok {
		return "", ""
	}
	p := subscripted(word)
	if p != nil {
		return p.Param.Value, sh.key(p.Param.Value, p.Index)
	}
	return word.Lit(), ""
}

func (sh *shell) update(x syntax.ArithmExpr, operator string, operand integer) (before, after integer) {
	name, key := sh.target(x)
	if !syntax.ValidName(name) {
		return integer{}, integer{}
	}
	sh.assigned[name] = true
	after = operand
	if operator != "" {
		before = sh.evaluate(name)
		if key != "" {
			before = sh.evaluate(sh.get(name).element(key))
		}
		after = sh.operate(operator, before, operand)
	}
	sh.setText(name, key, after.String())
	return before, after
}

func (sh *shell) unary(x *syntax.UnaryArithm) integer {
	if x.Op == syntax.Inc || x.Op == syntax.Dec {
		before, after := sh.update(x.X, x.Op.String()[:1], integer{1, true})
		if x.Post {
			return before
		}
		return after
	}
	v := sh.sum(x.X)
	switch x.Op {
	case syntax.Not:
		v.n = int64(oneIf(v.n == 0))
	case syntax.BitNegation:
		v.n = ^v.n
	case syntax.Minus:
		v.n = -v.n
	}
	return v
}

func (sh *shell) binary(x *syntax.BinaryArithm) (result integer) {
	operator, ok := compound[x.Op]
	if ok {
		_, result = sh.update(x.X, operator, sh.sum(x.Y))
		return result
	}
	left := sh.sum(x.X)
	then := func(y syntax.ArithmExpr) func() { return func() { result = sh.sum(y) } }
	switch arms, _ := x.Y.(*syntax.BinaryArithm); {
	case x.Op == syntax.TernQuest && arms != nil:
		sh.decide(left.status(), then(arms.X), then(arms.Y))
	case x.Op == syntax.AndArit:
		sh.decide(left.status(), then(x.Y), func() { result = left })
		result.n = int64(oneIf(result.n != 0))
	case x.Op == syntax.OrArit:
		sh.decide(left.status(), func() { result = left }, then(x.Y))
		result.n = int64(oneIf(result.n != 0))
	case x.Op == syntax.Comma:
		return sh.sum(x.Y)
	default:
		return sh.operate(x.Op.String(), left, sh.sum(x.Y))
	}
	result.known = result.known && left.known
	return result
}

func (sh *shell) operate(operator string, left, right integer) integer {
	a, b := left.n, right.n
	if !left.known || !right.known {
		return integer{}
	}
	if b == 0 && (operator == "/" || operator == "%") || b < 0 && operator == "**" {
		sh.note("bash cannot work out %d %s %d", a, operator, b)
		return integer{}
	}
	switch operator {
	case "+":
		a += b
	case "-":
		a -= b
	case "*":
		a *= b
	case "/":
		a /= b
	case "%":
		a %= b
	case "&":
		a &= b
	case "|":
		a |= b
	case "^":
		a ^= b
	case "<<":
		a <<= b & 63
	case ">>":
		a >>= b & 63
	case "**":
		base := a
		for a = 1; b > 0; base, b = base*base, b>>1 {
			if b&1 == 1 {
				a *= base
			}
		}
	case "==", "!=":
		return truth(a == b == (operator == "=="))
	case "<", ">=":
		return truth(a < b == (operator == "<"))
	case ">", "<=":
		return truth(a > b == (operator == ">"))
	default:
		return integer{}
	}
	return integer{a, true}
}

// evaluate works out text: a number, a variable's name or a sum.
func (sh *shell) evaluate(s string) integer {
	defer sh.descend()()
	s = strings.TrimSpace(s)
	if n, ok := cNumber(s); ok || s == "" {
		return integer{n, true}
	}
	base, digits, _ := strings.Cut(s, "#")
	if radix, err := strconv.Atoi(base); err == nil && radix > 1 {
		if n, err := strconv.ParseInt(digits, radix, 64); err == nil {
			return integer{n, true}
		}
	}
	switch {
	case sh.spent() || !known(s):
		return integer{}
	case syntax.ValidName(s):
		return sh.evaluate(sh.read(s, false).element("0"))
	}
	sh.spend(8 + len(s))
	if parsed, err := sh.parse("((" + s + "))"); err == nil && len(parsed) == 1 && !strings.ContainsAny(s, "$`'\"") {
		command, ok := parsed[0].Cmd.(*syntax.ArithmCmd)
		if ok {
			word, ok := command.X.(*syntax.Word)
			if !ok || subscripted(word) != nil {
				return sh.sum(command.X)
			}
		}
	}
	sh.note("%s is not a number to bash", quote(s))
	return integer{}
}

// cNumber follows C, so 010 is 8.
func cNumber(s string) (int64, bool) {
	if s == "" || s[0] > '9' {
		return 0, false
	}
	n, err := strconv.ParseInt(s, 0, 64)
	digits := strings.ToLower(strings.TrimLeft(s, "+-"))
	return n, err == nil && !strings.ContainsAny(digits, "_o") && !strings.HasPrefix(digits, "0b")
}
