package script

import (
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"
)

// key works out a subscript: text for an associative array, and otherwise a number.
func (sh *shell) key(name string, index syntax.ArithmExpr) string {
	if sh.get(name).Kind != expand.Associative {
		return sh.arithmetic(index).String()
	}
	return sh.textKey(index)
}

// textKey spells a key again, since one such as dark-red parses as a sum.
func (sh *shell) textKey(index syntax.ArithmExpr) string {
	switch x := index.(type) {
	case *syntax.Word:
		return sh.literal(x)
	case *syntax.BinaryArithm:
		return sh.textKey(x.X) + x.Op.String() + sh.textKey(x.Y)
	}
	return unknown
}

// setText assigns to a variable, or with a key to one of its elements.
func (sh *shell) setText(name, key, value string) {
	old := sh.get(name)
	if old.integer {
		value = sh.evaluate(value).String()
	} else if old.letterCase != nil {
		value = old.letterCase(value)
	}
	switch {
	case key != "":
		sh.set(name, old.with(key, value))
	case old.Kind == expand.Indexed || old.Kind == expand.Associative:
		sh.set(name, old.with("0", value))
	default:
		sh.set(name, scalar(value))
	}
}

// assignment expands the right side now, and returns what stores it, since
// "local x=$x" reads the outer variable before it makes the inner one.
func (sh *shell) assignment(a *syntax.Assign, associative bool) (store func()) {
	name := a.Name.Value
	if a.Array != nil {
		v := sh.arrayOf(a, associative || sh.get(name).Kind == expand.Associative)
		return func() { sh.set(name, v) }
	}
	value := sh.literal(a.Value)
	return func() {
		key, old := "", sh.get(name)
		if a.Index != nil {
			key = sh.key(name, a.Index)
		}
		before := old.element("0")
		if key != "" {
			before = old.element(key)
		}
		if a.Append && old.integer {
			value = before + "+(" + value + ")"
		} else if a.Append {
			value = before + value
		}
		sh.setText(name, key, value)
	}
}

func (sh *shell) arrayOf(a *syntax.Assign, associative bool) variable {
	v := array(nil)
	if associative {
		v.Kind = expand.Associative
	}
	old := sh.get(a.Name.Value)
	if a.Append && old.Set {
		v = old
		if v.Kind == expand.String {
			v = array([]string{v.Str})
		}
	}
	var run []string
	flush := func() {
		if run != nil {
			v, run = v.with(strconv.Itoa(v.end()), run...), nil
		}
	}
	for _, element := range a.Array.Elems {
		switch sh.spend(len(v.Map) + len(v.List)/8); {
		case sh.spent() || len(run) > mostFields || element.Index == nil && associative:
			return scalar(unknown)
		case element.Index == nil:
			run = append(run, sh.fields(element.Value)...)
		case associative:
			v = v.with(sh.textKey(element.Index), sh.literal(element.Value))
		default:
			flush()
			v = v.with(sh.arithmetic(element.Index).String(), sh.literal(element.Value))
		}
	}
	flush()
	return v
}

// declare follows local, declare, typeset, readonly and export.
func (sh *shell) declare(d *syntax.DeclClause) {
	variant, flags := d.Variant.Value, ""
	var declarations []func()
	for _, a := range d.Args {
		if a.Name == nil {
			flag := sh.literal(a.Value)
			if strings.HasPrefix(flag, "-") {
				flags += flag
				continue
			} else if name, value, ok := strings.Cut(flag, "="); ok && syntax.ValidName(name) {
				a = &syntax.Assign{Name: &syntax.Lit{Value: name}, Value: &syntax.Word{Parts: []syntax.WordPart{&syntax.SglQuoted{Value: value}}}}
			} else {
				sh.note("skipped: %s %s, whose name is not known", variant, quote(flag))
				continue
			}
		}
		_, isHere := sh.scopes[len(sh.scopes)-1][a.Name.Value]
		if a.Append && !isHere && !declaresOuter(variant, flags) { // a new local has nothing to add to
			fresh := *a
			fresh.Append, a = false, &fresh
		}
		store := func() {}
		if !a.Naked {
			store = sh.assignment(a, strings.Contains(flags, "A"))
		}
		declarations = append(declarations, func() { sh.declareOne(variant, flags, a.Name.Value, store) })
	}
	sh.status = 0
	if variant == "local" && len(sh.scopes) == 1 {
		sh.note("skipped: local works only in a function")
		sh.status = 1
		return
	}
	for _, declare := range declarations {
		declare()
	}
}

// declaresOuter reports whether a declaration is about a variable that is there, and makes no local.
func declaresOuter(variant, flags string) bool {
	return variant == "export" || variant == "readonly" || strings.Contains(flags, "g")
}

func (sh *shell) declareOne(variant, flags, name string, store func()) {
	has := func(letters string) bool { return strings.ContainsAny(flags, letters) }
	if has("fFp") {
		sh.status = maybe
		return
	}
	for _, locals := range sh.scopes[1:] {
		local, hides := locals[name]
		if hides && has("g") { // -g reaches the global behind it
			delete(locals, name)
			defer func() { locals[name] = local }()
		}
	}
	scope := sh.scopes[len(sh.scopes)-1]
	if declaresOuter(variant, flags) {
		name, scope, _ = sh.find(name)
		if !scope[name].Set && !sh.assigned[name] {
			return
		}
	}
	v := scope[name]
	v.integer = v.integer || has("i")
	if has("A") {
		v.Kind = expand.Associative
	}
	if has("u") {
		v.letterCase = strings.ToUpper
	} else if has("l") {
		v.letterCase = strings.ToLower
	}
	scope[name] = v
	store()
	v = scope[name]
	if has("n") && variant != "export" && known(v.Str) {
		v.Kind = expand.NameRef
	}
	v.ReadOnly = v.ReadOnly || has("r") || variant == "readonly"
	scope[name] = v
}

func (sh *shell) unset(words []string) int {
	for i, word := range words {
		name, index, isElement := strings.Cut(strings.TrimSuffix(word, "]"), "[")
		name, scope, _ := sh.find(name)
		switch v := scope[name]; {
		case word == "-f":
			for _, function := range words[i+1:] {
				sh.define(function, nil)
			}
			return 0
		case isElement && v.Kind == expand.Associative:
			sh.set(name, v.with(index))
		case isElement:
			sh.set(name, v.with(sh.evaluate(index).String()))
		case v.ReadOnly:
			sh.note(readOnly, name)
		case sh.isCallersLocal(name):
			delete(scope, name)
		default:
			scope[name] = variable{}
		}
	}
	return 0
}

// isCallersLocal reports whether a variable is local to a function further out. Unsetting
// such a one uncovers the variable that it hid, while a function's own local stays and is empty.
func (sh *shell) isCallersLocal(name string) bool {
	for depth, scope := range slices.Backward(sh.scopes) {
		_, declared := scope[name]
		if declared {
			return depth > 0 && depth < len(sh.scopes)-1
		}
	}
	return false
}
