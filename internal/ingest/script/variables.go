package script

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// variable is a value: a change makes a new one, so that states can share it.
// As in bash, a plain variable is an array whose only key is "0".
type variable struct {
	// entries are in the order in which bash lists them. There are none if the variable is unset.
	entries []entry
	attributes
	// unknown says that not even the keys are known.
	unknown bool
}

type entry struct{ key, value string }

// attributes are what declare gives a variable. They outlast its values.
type attributes struct {
	associative, integer, readOnly bool
	// target is the variable that this one stands for, after local -n.
	target string
}

func scalar(text string) variable { return variable{entries: []entry{{"0", text}}} }

func array(words []string, isUnknown bool) variable {
	v := variable{unknown: isUnknown}
	v.push(words...)
	return v
}

// mergedWith is a variable that may be either of two different ones.
func (v variable) mergedWith(o variable) variable {
	if v.end() <= 1 && o.end() <= 1 && v.attributes == o.attributes && !v.associative && !v.unknown && !o.unknown {
		return variable{entries: []entry{{"0", unknownWords}}, attributes: v.attributes}
	}
	if v.target != "" || o.target != "" {
		return variable{attributes: attributes{target: unknown}}
	}
	return variable{unknown: true, attributes: attributes{associative: v.associative, readOnly: v.readOnly || o.readOnly}}
}

func (sh *shell) equal(v, o variable) bool {
	sh.spend(1 + len(v.entries)/16)
	return v.attributes == o.attributes && v.unknown == o.unknown && slices.Equal(v.entries, o.entries)
}

// bucket is the place of a key in bash's hash table, which gives an associative array its order.
func bucket(key string) uint32 {
	hash := fnv.New32()
	_, _ = hash.Write([]byte(key))
	return hash.Sum32() % 1024
}

// search finds the place of a key. A negative index counts from the end.
func (v variable) search(key string) (fullKey string, at int, found bool) {
	if !v.associative && strings.HasPrefix(key, "-") {
		key = strconv.FormatInt(v.end()+decimal(key).value, 10)
	}
	at, found = slices.BinarySearchFunc(v.entries, key, func(e entry, key string) int {
		if v.associative {
			return cmp.Or(cmp.Compare(bucket(e.key), bucket(key)), strings.Compare(e.key, key))
		}
		return cmp.Or(len(e.key)-len(key), strings.Compare(e.key, key))
	})
	return key, at, found
}

// end is one past the highest index.
func (v variable) end() int64 {
	if len(v.entries) == 0 {
		return 0
	}
	return decimal(v.entries[len(v.entries)-1].key).value + 1
}

// element is the value under a key, and nil if there is none.
func (v variable) element(key string) []string {
	if v.unknown || !known(key) {
		return []string{unknown}
	}
	_, at, found := v.search(key)
	if !found {
		return nil
	}
	return []string{v.entries[at].value}
}

// put sets an entry in place, so the entries must not be shared.
func (v *variable) put(key, value string) {
	key, at, found := v.search(key)
	switch {
	case v.unknown || !known(key) || !v.associative && strings.HasPrefix(key, "-"):
		*v = variable{attributes: v.attributes, unknown: true}
	case found:
		v.entries[at].value = value
	default:
		v.entries = slices.Insert(v.entries, at, entry{key, value})
	}
}

// push adds words after the highest index, in place.
func (v *variable) push(words ...string) {
	for _, word := range words {
		v.unknown = v.unknown || isUncounted(word) || v.associative
		v.put(strconv.FormatInt(v.end(), 10), word)
	}
}

// listOf is an array's values, or its keys.
func (sh *shell) listOf(v variable, keys, inOrder bool) (list []string) {
	if v.unknown {
		return []string{unknownWords}
	}
	if inOrder && v.associative && len(v.entries) > 1 {
		sh.note(Assumed, "the order of an associative array depends on the version of bash, and is taken as that of bash 5.2")
	}
	sh.spend(len(v.entries) / 8)
	for _, e := range v.entries {
		if keys {
			list = append(list, e.key)
		} else {
			list = append(list, e.value)
		}
	}
	return list
}

// find gives the depth of the scope that has a variable, or should get it.
func (sh *shell) find(name string) (depth int, declared bool) {
	sh.spend(len(sh.scopes) / 8)
	for depth, scope := range slices.Backward(sh.scopes) {
		_, declared = scope[name]
		if declared {
			return depth, true
		}
	}
	return 0, false
}

func (sh *shell) get(name string) variable {
	name = sh.resolve(name)
	depth, _ := sh.find(name)
	return sh.scopes[depth][name]
}

func (sh *shell) resolve(name string) string {
	depth, _ := sh.find(name)
	return cmp.Or(sh.scopes[depth][name].target, name)
}

// visible is a variable as a word sees it. With hasDefault, one from outside the script is taken to be unset.
func (sh *shell) visible(name string, hasDefault bool) variable {
	name = sh.resolve(name)
	depth, declared := sh.find(name)
	switch {
	case name == "RANDOM" || name == "SECONDS" || name == "_" || !known(name):
		return variable{unknown: true}
	case declared:
		return sh.scopes[depth][name]
	case hasDefault:
		sh.note(Assumed, "$%s is taken to be unset, as the script does not set it first", name)
	case name == "PATH" || name == "HOME" || name == "PWD":
		return variable{unknown: true}
	case !sh.assigned[name] || sh.sourced:
		if sh.nounset {
			sh.note(Assumed, "$%s is taken to be set, or the script would stop here", name)
		}
		return variable{unknown: true}
	}
	return variable{}
}

func (sh *shell) set(name string, v variable) {
	name = sh.resolve(name)
	depth, _ := sh.find(name)
	old := sh.scopes[depth][name]
	if old.readOnly || old.target != "" || !syntax.ValidName(name) {
		sh.giveUp("it is not clear what bash does when %s is set here", quote(name))
		return
	}
	sh.spend(len(v.entries) / 4)
	sh.scopes[depth][name] = v
}

func (sh *shell) setText(name, value string) { sh.setElement(name, "0", value) }

func (sh *shell) setElement(name, key, value string) {
	if key == "" {
		sh.giveUp("bash refuses an empty key for %s", quote(name))
	}
	if sh.get(name).integer {
		value = sh.evaluate(value).String()
	}
	v := sh.get(name)
	v.entries = slices.Clone(v.entries)
	v.put(key, value)
	sh.set(name, v)
}
