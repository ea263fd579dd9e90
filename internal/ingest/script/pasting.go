package script

import (
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// arithmetic first pastes in the text of every $x, as bash does, and then works out the whole.
func (sh *shell) arithmetic(x syntax.ArithmExpr) integer {
	if !hasExpansion(x) {
		return sh.sum(x)
	}
	var pasted strings.Builder
	sh.paste(&pasted, x)
	if pasted.Len() > mostValue {
		return integer{}
	}
	return sh.evaluate(pasted.String())
}

// subscripted is the a[i] that a word is, or nil.
func subscripted(word *syntax.Word) *syntax.ParamExp {
	p, ok := word.Parts[0].(*syntax.ParamExp)
	if ok && len(word.Parts) == 1 && !p.Dollar.IsValid() && p.Index != nil {
		return p
	}
	return nil
}

func hasExpansion(expression syntax.ArithmExpr) bool {
	switch x := expression.(type) {
	case *syntax.ParenArithm:
		return hasExpansion(x.X)
	case *syntax.UnaryArithm:
		return hasExpansion(x.X)
	case *syntax.BinaryArithm:
		return hasExpansion(x.X) || hasExpansion(x.Y)
	case *syntax.Word:
		p := subscripted(x)
		if p != nil {
			return hasExpansion(p.Index)
		}
		return x.Lit() == ""
	}
	return false
}

func (sh *shell) paste(out *strings.Builder, expression syntax.ArithmExpr) {
	around := func(before string, x syntax.ArithmExpr, after string) {
		out.WriteString(before)
		sh.paste(out, x)
		out.WriteString(after)
	}
	switch x := expression.(type) {
	case *syntax.ParenArithm:
		around("(", x.X, ")")
	case *syntax.UnaryArithm:
		if x.Post {
			around("", x.X, x.Op.String())
		} else {
			around(x.Op.String()+" ", x.X, "")
		}
	case *syntax.BinaryArithm:
		around("", x.X, " "+x.Op.String()+" ")
		sh.paste(out, x.Y)
	case *syntax.Word:
		p := subscripted(x)
		if p != nil {
			around(p.Param.Value+"[", p.Index, "]")
		} else if out.Len() > mostValue {
			return
		} else if s := sh.literal(x); known(s) {
			out.WriteString(s)
		} else {
			out.WriteString("RANDOM") // a name that is never known
		}
	}
}
