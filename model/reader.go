package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model/internal/tomldoc"
)

// reader turns a document into a Design, and collects what it cannot read.
type reader struct {
	name     string
	doc      *tomldoc.Document
	problems Problems
	colors   map[string]string // palette names by lower case
}

// field is a value and where it is. Its node is nil if the file lacks it.
type field struct {
	*tomldoc.Node
	place Place
}

func (f field) child(key string) field { return field{f.Child(key), f.place.under(key)} }

func (r *reader) fail(f field, format string, args ...any) {
	problem := Problem{File: r.name, Line: 1, Place: f.place, Message: fmt.Sprintf(format, args...)}
	if f.Node != nil {
		problem.Line = r.doc.Line(f.Offset)
	}
	r.problems = append(r.problems, problem)
}

// is reports whether a field is present and of one of the kinds. For any other kind, it reports a problem with the example.
func (r *reader) is(f field, example string, kinds ...tomldoc.Kind) bool {
	if f.Node == nil {
		return false
	}
	if !slices.Contains(kinds, f.Kind) {
		found := map[tomldoc.Kind]string{tomldoc.Table: "a table", tomldoc.Array: "a list", tomldoc.String: text.Quote(f.Text)}[f.Kind]
		if found == "" {
			found = f.Text
		}
		r.fail(f, "%s does not belong here; write %s", found, example)
		return false
	}
	return true
}

// table reports whether a field is a table, and refuses keys other than the known.
func (r *reader) table(f field, example string, known ...string) bool {
	if !r.is(f, example, tomldoc.Table) {
		return false
	}
	seen := map[string]bool{}
	for _, child := range f.Children {
		key := strings.ToLower(child.Key)
		switch {
		case known != nil && !slices.Contains(known, key):
			r.fail(field{child, f.place}, "unknown key %s; %s", text.Quote(child.Key), text.Suggest(key, known))
		case seen[key]:
			r.fail(field{child, f.place}, "%s is given twice, in different letter case; remove one", text.Quote(child.Key))
		}
		seen[key] = true
	}
	return true
}

// elements is the members of an array, or the value itself if it is not one.
func (f field) elements() []field {
	if f.Node == nil {
		return nil
	}
	if f.Kind != tomldoc.Array {
		return []field{f}
	}
	fields := make([]field, len(f.Children))
	for i, child := range f.Children {
		fields[i] = field{child, f.place}
	}
	return fields
}

// list is the elements of a field, which must have some if it is there.
func (r *reader) list(f field) []field {
	elements := f.elements()
	if f.Node != nil && len(elements) == 0 {
		r.fail(f, "the list is empty; fill it, or leave the key out")
	}
	return elements
}

// number reads 8, 8.5 or "8,5 mA".
func (r *reader) number(f field, unit string) (value float64, ok bool) {
	if !r.is(f, "a number", tomldoc.Integer, tomldoc.Float, tomldoc.String) {
		return 0, false
	}
	var err error
	digits := strings.ReplaceAll(f.Text, "_", "")
	switch f.Kind {
	case tomldoc.String:
		if value, err = units.ParseNumber(f.Text, unit); err != nil {
			r.fail(f, "%v", err)
			return 0, false
		}
	case tomldoc.Integer:
		var whole int64
		whole, err = strconv.ParseInt(digits, 0, 64)
		value = float64(whole)
	default:
		value, err = strconv.ParseFloat(digits, 64)
	}
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		r.fail(f, "%s is out of range; write an ordinary number", f.Text)
		return 0, false
	}
	return value, true
}

func (r *reader) optional(f field, unit string) *float64 {
	value, ok := r.number(f, unit)
	if ok {
		return &value
	}
	return nil
}

// positive reads a number above 0. It refuses 0, which in a Design means the default.
func (r *reader) positive(f field, unit string) float64 {
	value, ok := r.number(f, unit)
	if ok && value <= 0 {
		r.fail(f, "%s must be above 0; raise it, or leave the key out", f.Text)
		return 0
	}
	return value
}

func (r *reader) whole(f field) (value int, ok bool) {
	number, ok := r.number(f, "")
	if ok && (number != math.Trunc(number) || math.Abs(number) > math.MaxInt32) {
		r.fail(f, "%s is not a usable whole number; write one such as 3", f.Text)
		return 0, false
	}
	return int(number), ok
}

// wholes reads a list of whole numbers, or a lone one.
func (r *reader) wholes(f field) (values []int) {
	for _, element := range r.list(f) {
		if element.Kind == tomldoc.String {
			if _, err := units.ParseNumber(element.Text, ""); err != nil {
				r.fail(element, "%s is not a whole number; list each one, as in [1, 2, 3]", text.Quote(element.Text))
				continue
			}
		}
		value, ok := r.whole(element)
		if ok {
			values = append(values, value)
		}
	}
	return values
}

// percent reads 30 or "30 %".
func (r *reader) percent(f field) int {
	number, ok := r.number(f, "%")
	if ok && (number != math.Trunc(number) || number < 0 || number > 100) {
		r.fail(f, "%g %% does not belong here; use a whole percentage from 0 to 100", number)
		return 0
	}
	return int(number)
}

// flag reads true or false, with or without quotes.
func (r *reader) flag(f field) bool {
	if !r.is(f, "true or false", tomldoc.Bool, tomldoc.String) {
		return false
	}
	word := strings.ToLower(strings.TrimSpace(f.Text))
	if word != "true" && word != "false" {
		r.fail(f, "%s is neither true nor false; write one of them", text.Quote(f.Text))
	}
	return word == "true"
}

func (r *reader) duration(f field) (value time.Duration, ok bool) {
	if !r.is(f, `a time such as "250ms"`, tomldoc.String, tomldoc.Integer, tomldoc.Float) {
		return 0, false
	}
	value, err := units.ParseDuration(f.Text)
	if err != nil {
		r.fail(f, "%v", err)
	}
	return value, err == nil
}

// choice reads one of some words. The first is the default.
func (r *reader) choice(f field, choices ...string) string {
	if !r.is(f, text.Quote(choices[0]), tomldoc.String) {
		return choices[0]
	}
	word := strings.ToLower(strings.TrimSpace(f.Text))
	if !slices.Contains(choices, word) {
		r.fail(f, "unknown value %s; %s", text.Quote(f.Text), text.Suggest(word, choices))
		return choices[0]
	}
	return word
}
