package script

import (
	"cmp"
	"hash/fnv"
	"maps"
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/expand"
)

// variable is a value: a change makes a new one, so that states can share it.
// An array with an element that is not known is not known as a whole.
type variable struct {
	expand.Variable
	attributes
	size int
}

// attributes are what declare gives a variable. They outlast its values.
type attributes struct {
	integer bool
	// letterCase converts what is assigned, after declare -l or -u. Otherwise it is nil.
	letterCase func(string) string
}

func scalar(s string) variable {
	return variable{Variable: expand.Variable{Set: true, Kind: expand.String, Str: s}, size: len(s)}
}

func array(list []string) variable {
	if list == nil { // the expander makes one empty word of "${a[@]}" if the list is nil
		list = []string{}
	}
	v := variable{Variable: expand.Variable{Set: true, Kind: expand.Indexed, List: list}}
	for _, s := range list {
		v.size += len(s) + 8
	}
	return v
}

func (v variable) equal(o variable) bool {
	return v.Set == o.Set && v.Kind == o.Kind && v.Str == o.Str && slices.Equal(v.List, o.List) && slices.Equal(v.Indexes, o.Indexes) && maps.Equal(v.Map, o.Map)
}

// find follows name references to a variable and the scope that has it, or should get it.
func (sh *shell) find(name string) (target string, scope map[string]variable, declared bool) {
	for range 8 {
		scope, declared = sh.scopes[0], false
		sh.spend(len(sh.scopes) / 8)
		for _, s := range slices.Backward(sh.scopes) {
			_, declared = s[name]
			if declared {
				scope = s
				break
			}
		}
		if scope[name].Kind != expand.NameRef {
			break
		}
		name = scope[name].Str
	}
	return name, scope, declared
}

func (sh *shell) get(name string) variable {
	name, scope, _ := sh.find(name)
	return scope[name]
}

// read is a parameter as a word sees it. With hasDefault, one from outside the script is taken to be unset.
func (sh *shell) read(name string, hasDefault bool) variable {
	switch name {
	case "@", "*":
		if sh.counted {
			return array(slices.DeleteFunc(append([]string{}, sh.parameters...), isArgument))
		}
		sh.usedArguments = sh.usedArguments || slices.ContainsFunc(sh.parameters, isArgument)
		return array(append([]string{}, sh.parameters...))
	case "#":
		return scalar(sh.count().String())
	case "?":
		return scalar(integer{int64(sh.status), sh.status != maybe}.String())
	case "RANDOM", "SECONDS", "0":
		return scalar(unknown)
	}
	if n, err := strconv.Atoi(name); name != "" && name[0] <= '9' && err == nil && n > 0 {
		return sh.parameter(n, hasDefault)
	}
	switch name, scope, declared := sh.find(name); {
	case declared && scope[name].Kind != expand.NameRef:
		return scope[name]
	case hasDefault:
		sh.note("$%s is taken to be unset, as the script does not set it first", name)
	case !sh.assigned[name] || sh.sourced || name == "PATH":
		return scalar(unknown)
	}
	return variable{}
}

func (sh *shell) parameter(n int, hasDefault bool) variable {
	var word string
	switch {
	case n <= len(sh.parameters):
		word = sh.parameters[n-1]
	case sh.open || len(sh.parameters) > 0 && isArgument(sh.parameters[len(sh.parameters)-1]):
		word = string(firstArgument + mostArguments - 1)
	default:
		return variable{}
	}
	sh.usedArguments = sh.usedArguments || isArgument(word)
	if hasDefault && sh.absent(word) {
		return variable{}
	}
	return scalar(word)
}

// count is $#.
func (sh *shell) count() integer {
	n := len(sh.parameters)
	for ; n > 0 && isArgument(sh.parameters[n-1]); n-- {
		sh.usedArguments = true
		if !sh.absent(sh.parameters[n-1]) {
			return integer{}
		}
	}
	return integer{int64(n), true}
}

const readOnly = "%s is read-only, so it keeps its value"

func (sh *shell) set(name string, v variable) {
	name, scope, _ := sh.find(name)
	old := scope[name]
	if old.ReadOnly {
		sh.note(readOnly, name)
		return
	}
	all := slices.AppendSeq(slices.AppendSeq(slices.Clip(v.List), maps.Keys(v.Map)), maps.Values(v.Map))
	v.size = len(v.Str) + array(all).size
	sh.spend(v.size / bytesPerWork)
	if v.size > mostValue || !known(all...) {
		v = scalar(unknown)
	}
	v.attributes = old.attributes
	scope[name] = v
}

// element is an array's entry, under a key that shell.key gave.
func (v variable) element(key string) string {
	i, err := strconv.Atoi(key)
	switch {
	case !known(v.Str, key):
		return cmp.Or(markIn(v.Str), unknown)
	case v.Kind == expand.Associative:
		return v.Map[key]
	case v.Kind != expand.Indexed && i == 0:
		return v.Str
	}
	at, found := v.place(i)
	if found && err == nil {
		return v.List[at]
	}
	return ""
}

func (v variable) indexes() []int {
	if v.Indexes != nil {
		return slices.Clone(v.Indexes)
	}
	all := make([]int, len(v.List))
	for i := range all {
		all[i] = i
	}
	return all
}

// end is one past the highest index.
func (v variable) end() int {
	n := len(v.Indexes)
	if n > 0 {
		return v.Indexes[n-1] + 1
	}
	return len(v.List)
}

func (v variable) place(index int) (at int, found bool) {
	if index < 0 {
		index += v.end()
	}
	if v.Indexes != nil {
		return slices.BinarySearch(v.Indexes, index)
	}
	return min(max(index, 0), len(v.List)), index >= 0 && index < len(v.List)
}

// with returns the array with an entry set. Given no values, it removes the entry.
func (v variable) with(key string, values ...string) variable {
	index, err := strconv.Atoi(key)
	if v.Kind == expand.Associative && known(key) {
		v.Map, v.Set = maps.Collect(maps.All(v.Map)), true
		delete(v.Map, key)
		if values != nil {
			v.Map[key] = values[0]
		}
		return v
	}
	if v.Kind == expand.String {
		v.List = []string{v.Str}
	}
	if index < 0 {
		index += v.end()
	}
	if err != nil || index < 0 || index > 1<<30 || !known(v.Str) {
		return scalar(unknown)
	}
	at, found := v.place(index)
	after := at + oneIf(found)
	added := make([]int, len(values))
	for i := range added {
		added[i] = index + i
	}
	changed := array(slices.Concat(v.List[:at], values, v.List[after:]))
	changed.Indexes = slices.Replace(v.indexes(), at, after, added...)
	if changed.end() == len(changed.List) {
		changed.Indexes = nil
	}
	return changed
}

// listed is an array's keys or values as a plain list.
func (sh *shell) listed(v variable, keys bool) expand.Variable {
	list := []string{}
	for _, index := range v.indexes() {
		list = append(list, strconv.Itoa(index))
	}
	bucket := func(key string) uint32 {
		hash := fnv.New32()
		_, _ = hash.Write([]byte(key))
		return hash.Sum32() % 1024
	}
	sh.spend(4 * len(v.Map))
	if len(v.Map) > 1 {
		sh.note("the order of an associative array depends on the version of bash, and is taken as that of bash 5.2")
	}
	for _, key := range slices.SortedFunc(maps.Keys(v.Map), func(a, b string) int { return cmp.Or(cmp.Compare(bucket(a), bucket(b)), strings.Compare(a, b)) }) {
		if !keys {
			key = v.Map[key]
		}
		list = append(list, key)
	}
	return array(list).Variable
}
