package script

import (
	"slices"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// key works out a subscript: text for an associative array, and otherwise a number. Without one it is "0".
func (sh *shell) key(v variable, index syntax.ArithmExpr) string {
	_, isWord := index.(*syntax.Word)
	switch {
	case !v.associative || index == nil:
		return sh.arithmetic(index).String()
	case isWord:
		return sh.literal(index)
	}
	return strings.ReplaceAll(sh.spell(index), " ", "") // a key such as dark-red parses as a sum
}

// assignment expands the right side now, and returns what stores it, since
// "local x=$x" reads the outer variable before it makes the inner one.
func (sh *shell) assignment(a *syntax.Assign, associative bool) (store func()) {
	name := a.Name.Value
	if a.Array != nil {
		v := sh.arrayOf(a, associative)
		return func() { sh.set(name, v) }
	}
	value := sh.literal(a.Value)
	return func() {
		key := sh.key(sh.get(name), a.Index)
		if a.Append {
			old := sh.visible(name, false)
			if old.integer {
				value = "+(" + value + ")"
			}
			value = strings.Join(old.element(key), "") + value
		}
		sh.setElement(name, key, value)
	}
}

func (sh *shell) arrayOf(a *syntax.Assign, associative bool) (v variable) {
	old := sh.get(a.Name.Value)
	if a.Append {
		v = old
		v.entries = slices.Clone(old.entries)
	}
	v.associative = associative || old.associative
	keyed := false
	for _, element := range a.Array.Elems {
		if element.Index != nil {
			keyed = true
			sh.spend(len(v.entries) / 16)
			v.put(sh.key(v, element.Index), sh.literal(element.Value))
		} else {
			v.push(sh.fields(element.Value)...)
		}
		if keyed && element.Index == nil || old.integer || len(v.entries) > mostFields {
			return variable{unknown: true}
		}
	}
	return v
}

// declare follows local, declare, typeset, readonly and export.
func (sh *shell) declare(d *syntax.DeclClause) int {
	command := d.Variant.Value
	flags := map[string]string{"readonly": "r", "export": "x"}[command]
	var declarations []func()
	for _, a := range d.Args {
		if a.Name == nil {
			word := sh.literal(a.Value)
			name, value, hasValue := strings.Cut(word, "=")
			switch {
			case strings.HasPrefix(word, "-") && strings.Trim(word[1:], "aAfginrx") == "":
				flags += word
				continue
			case !known(name):
				return sh.unread(command + " " + quote(word))
			case !hasValue || !syntax.ValidName(name) || strings.HasPrefix(value, "("):
				return sh.cannotFollow(command + " " + quote(word))
			}
			a = &syntax.Assign{Name: &syntax.Lit{Value: name}, Value: &syntax.Word{Parts: []syntax.WordPart{&syntax.SglQuoted{Value: value}}}}
		}
		store := func() {}
		if !a.Naked {
			store = sh.assignment(a, strings.Contains(flags, "A"))
		}
		declarations = append(declarations, func() { sh.declareOne(command, flags, a, store) })
	}
	if command == "local" && len(sh.scopes) == 1 {
		sh.note(Remark, "local works only in a function, so this sets nothing")
		return 1
	}
	for _, declare := range declarations {
		declare()
	}
	return 0
}

func (sh *shell) declareOne(command, flags string, a *syntax.Assign, store func()) {
	has := func(letters string) bool { return strings.ContainsAny(flags, letters) }
	name := a.Name.Value
	found, declared := sh.find(name)
	depth := len(sh.scopes) - 1
	if command == "export" || command == "readonly" || has("g") {
		depth = found
	}
	switch {
	case has("f"), a.Naked && depth == 0 && !declared && !has("aAi"): // a function, or a variable that keeps what the environment gave it
		return
	case has("g") && found > 0, depth > found && (a.Append || sh.get(name).readOnly),
		has("n") && (a.Naked || command == "export"), sh.scopes[depth][name].target != "":
		sh.cannotFollow("this declaration of " + quote(name))
	}
	v := sh.scopes[depth][name]
	v.integer = v.integer || has("i")
	v.associative = v.associative || has("A")
	sh.scopes[depth][name] = v
	store()
	v = sh.scopes[depth][name]
	if has("n") {
		v.target = sh.resolve(strings.Join(v.element("0"), ""))
	}
	v.readOnly = v.readOnly || has("r")
	v.unknown = v.unknown || has("i") && a.Array != nil
	sh.scopes[depth][name] = v
}

// unset follows plain variables that are global, or local to the function that unsets them.
func (sh *shell) unset(words []string) int {
	for _, name := range words {
		depth, _ := sh.find(name)
		switch {
		case name == "-v":
		case !syntax.ValidName(name) || sh.functions[name] != nil || depth > 0 && depth < len(sh.scopes)-1:
			return sh.cannotFollow("this unset of " + quote(name))
		default:
			sh.set(name, variable{})
		}
	}
	return 0
}
