package script

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"
)

// expandParameter expands $x or ${x…}. Its values are nil where the parameter is unset.
func (sh *shell) expandParameter(p *syntax.ParamExp, kind pieceKind) []piece {
	if p.Param == nil || p.Names != 0 {
		return []piece{{unknownWords, kind}}
	}
	name := p.Param.Value
	all := bareText(p.Index) // "@" or "*" for a list
	if name == "@" || name == "*" {
		all = name
	} else if all != "@" && all != "*" {
		all = ""
	}
	// The operators - = and + ask whether the parameter is set, and so does ?, which has no default.
	operator := ""
	if p.Exp != nil {
		operator = strings.TrimPrefix(p.Exp.Op.String(), ":")
	}
	hasDefault := operator == "-" || operator == "=" || operator == "+"
	values := sh.lookUp(p, all != "", hasDefault)
	switch {
	case hasDefault || operator == "?":
		var useWord bool
		values, useWord = sh.applyDefault(p, operator, values)
		if useWord && p.Exp.Word != nil {
			return sh.pieces(p.Exp.Word.Parts, kind)
		}
		if values == nil && operator != "+" {
			all = ""
		}
	case values == nil && all == "" && sh.nounset:
		sh.stopAtUnset(name)
	case p.Length:
		return []piece{{sh.length(name, all != "", values), quoted}}
	case p.Slice != nil && all != "":
		values = sh.sliceList(name, values, p.Slice)
	case p.Slice != nil || p.Repl != nil || p.Exp != nil:
		for i, value := range values {
			values[i] = sh.edit(p, value)
		}
	}
	if all != "" {
		return sh.listPieces(values, all, kind)
	}
	value := strings.Join(values, "")
	if value == unknown && strings.Contains(strings.ToLower(name), "bus") { // a bus number is one word, whichever it is
		kind = quoted
	}
	return []piece{{value, kind}}
}

func (sh *shell) listPieces(values []string, all string, kind pieceKind) (pieces []piece) {
	if all == "*" && kind == quoted {
		ifs := string(sh.separators())
		return []piece{{strings.Join(values, cmp.Or(markIn(ifs), ifs[:min(1, len(ifs))])), quoted}}
	}
	for i, value := range values {
		if i > 0 {
			pieces = append(pieces, piece{" ", gap})
		}
		pieces = append(pieces, piece{value, kind})
	}
	return pieces
}

// lookUp gives the value or the list that an expansion starts from.
func (sh *shell) lookUp(p *syntax.ParamExp, isList, hasDefault bool) []string {
	name := p.Param.Value
	switch {
	case p.Excl && !isList: // ${!name}
		return sh.value(strings.Join(sh.value(name, sh.key(sh.get(name), p.Index), false), ""), "0", hasDefault)
	case name == "@" || name == "*":
		return sh.allParameters()
	case isList:
		return sh.listOf(sh.visible(name, hasDefault), p.Excl, !p.Length)
	}
	return sh.value(name, sh.key(sh.get(name), p.Index), hasDefault)
}

// value is one parameter, or one element of an array.
func (sh *shell) value(name, key string, hasDefault bool) []string {
	position := decimal(name)
	switch {
	case syntax.ValidName(name):
		return sh.visible(name, hasDefault).element(key)
	case position.known && position.value > 0:
		return sh.parameter(int(min(position.value, mostFields)), hasDefault)
	case name == "#":
		return []string{sh.parameterCount().String()}
	case name == "?":
		return []string{integer{int64(sh.status), sh.status != maybe}.String()}
	}
	return []string{unknown}
}

// applyDefault follows ${x:-word}, ${x:=word}, ${x:+word} and ${x:?word}, and the same without the colon.
func (sh *shell) applyDefault(p *syntax.ParamExp, operator string, values []string) (result []string, useWord bool) {
	text := strings.Join(values, " ")
	missing := len(values) == 0 || text == "" && p.Exp.Op.String()[0] == ':'
	switch {
	case !known(text) && operator == "?":
		if !isArgument(text) {
			sh.note(Assumed, passedGuard)
		}
	case !known(text):
		sh.decide(maybe, func() { sh.literal(p.Exp.Word) }, func() {})
		if operator == "+" {
			return []string{unknownWords}, false
		}
	case operator == "+":
		return nil, !missing
	case !missing:
	case operator == "-":
		return nil, true
	case operator == "?":
		sh.stopAtUnset(p.Param.Value)
	case p.Excl || !syntax.ValidName(p.Param.Value) || p.Index != nil:
		sh.cannotFollow("this use of :=")
	default:
		sh.setText(p.Param.Value, sh.literal(p.Exp.Word))
		return sh.value(p.Param.Value, "0", false), false
	}
	return values, false
}

func (sh *shell) stopAtUnset(name string) {
	if !sh.stopped() {
		sh.note(Remark, "the script stops here, since %s is not set", quote(name))
		sh.jump = jump{kind: exiting}
		sh.status = 1
	}
}

func (sh *shell) length(name string, isList bool, values []string) string {
	text := strings.Join(values, "")
	switch {
	case name == "@" || name == "*":
		return sh.parameterCount().String()
	case isList && !slices.ContainsFunc(values, isUncounted):
		return strconv.Itoa(len(values))
	case !isList && isASCII(text): // the length of other text depends on the locale
		return strconv.Itoa(len(text))
	}
	return unknown
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}

// sliceList follows ${a[@]:offset:length}, for numbers that are not negative.
func (sh *shell) sliceList(name string, values []string, slice *syntax.Slice) []string {
	if name == "@" || name == "*" {
		values = slices.Insert(values, 0, unknown) // $0
	}
	size := int64(len(values))
	offset, length := sh.arithmetic(slice.Offset), integer{size, true}
	if slice.Length != nil {
		length = sh.arithmetic(slice.Length)
	}
	hasHoles := sh.get(name).end() > size || strings.Contains(strings.Join(values, ""), unknownWords)
	if !offset.known || !length.known || offset.value < 0 || length.value < 0 || hasHoles {
		return []string{unknownWords}
	}
	values = values[min(offset.value, size):]
	return values[:min(length.value, int64(len(values)))]
}

// edit cuts a value, replaces a part of it, or changes its case. That is left to the library's
// expander, once the operands are worked out and are of a kind that it treats as bash does.
func (sh *shell) edit(p *syntax.ParamExp, value string) string {
	if !known(value) { // an argument stays that argument, so that case ${1,,} is a choice
		return markIn(value)
	}
	sure := isASCII(value) && len(value) <= mostPattern
	operand := func(text string) *syntax.Word {
		sure = sure && isASCII(text) && len(text) <= mostPattern && !strings.Contains(text, "(")
		sh.spend(10 + len(text) + len(value))
		return &syntax.Word{Parts: []syntax.WordPart{&syntax.Lit{Value: text}}}
	}
	simple := &syntax.ParamExp{Param: &syntax.Lit{Value: "value"}}
	switch {
	case p.Slice != nil:
		simple.Slice = &syntax.Slice{Offset: operand(sh.arithmetic(p.Slice.Offset).String())}
		if p.Slice.Length != nil {
			length := sh.arithmetic(p.Slice.Length)
			simple.Slice.Length = operand(length.String())
			sure = sure && (length.value >= 0 || -length.value <= int64(len(value)) && bareText(simple.Slice.Offset) == "0")
		}
	case p.Repl != nil:
		glob, with := sh.pattern(p.Repl.Orig), sh.literal(p.Repl.With)
		simple.Repl = &syntax.Replace{All: p.Repl.All, Orig: operand(glob), With: operand(with)}
		isAnchored := !p.Repl.All && strings.IndexAny(glob, "#%") == 0 && !strings.HasPrefix(p.Repl.Orig.Lit(), `\`)
		sure = sure && !isAnchored && !strings.ContainsAny(with, `&\`) && strings.Trim(glob, "*") != ""
	default:
		simple.Exp = &syntax.Expansion{Op: p.Exp.Op, Word: operand(sh.pattern(p.Exp.Word))}
		sure = sure && strings.ContainsAny(p.Exp.Op.String(), "#%,^")
	}
	if !sure {
		return unknown
	}
	return expandAlone(simple, value)
}

func expandAlone(p *syntax.ParamExp, value string) (result string) {
	defer func() {
		if recover() != nil { // the expander panics on some patterns that it has let through
			result = unknown
		}
	}()
	result, err := expand.Literal(&expand.Config{Env: expand.ListEnviron("value=" + value)}, &syntax.Word{Parts: []syntax.WordPart{p}})
	if err != nil {
		return unknown
	}
	return result
}
