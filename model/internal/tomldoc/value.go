package tomldoc

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ledtui/internal/base/text"
)

// Value is what a document should say.
type Value struct {
	Key string
	// Literal is a scalar as TOML spells it. It is empty for tables and arrays.
	Literal  string
	IsArray  bool
	Children []*Value
	// Origin is the Offset of the Node that this value was read from, or 0.
	// It lets a value keep its comments when it is renamed or moved.
	Origin int
	// Default marks a value that is spelled only where the text already has it.
	Default bool
	// Spread gives a new table a header, and a new array a line for each element.
	Spread bool
	// Ordered marks a table whose order of entries means something.
	Ordered bool
	// Comment follows a new element of a spread array.
	Comment string
}

// Equal reports whether v and other say the same.
func (v *Value) Equal(other *Value) bool {
	if v == nil || other == nil {
		return v == other
	}
	return v.Literal == other.Literal && v.IsArray == other.IsArray &&
		slices.EqualFunc(v.Children, other.Children, func(a, b *Value) bool { return a.Key == b.Key && a.Equal(b) })
}

func (v *Value) isTable() bool { return v.Literal == "" && !v.IsArray }

func (v *Value) isSection() bool { return v.isTable() && v.Spread }

// Quote spells s as a TOML string.
func Quote(s string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			out.WriteByte('\\')
			out.WriteRune(r)
		case text.Unprintable(r):
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	out.WriteByte('"')
	return out.String()
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

func spellKey(key string) string {
	if bareKey.MatchString(key) {
		return key
	}
	return Quote(key)
}

func childPath(path, key string) string {
	return strings.TrimPrefix(path+"."+spellKey(key), ".")
}

// Render spells a whole document.
func Render(root *Value) string { return root.body("") }

// body spells a table's statements, and then its sections.
func (v *Value) body(path string) string {
	var statements, sections strings.Builder
	for _, child := range v.Children {
		switch {
		case child.Default:
		case child.isSection():
			sections.WriteString(child.section(childPath(path, child.Key)))
		default:
			statements.WriteString(child.entry() + "\n")
		}
	}
	return statements.String() + sections.String()
}

// section spells a table under its header, after a blank line.
func (v *Value) section(path string) string {
	body := v.body(path)
	if strings.HasPrefix(body, "\n[") { // only sections, whose headers imply this one
		return body
	}
	return "\n[" + path + "]\n" + body
}

func (v *Value) entry() string { return spellKey(v.Key) + " = " + v.inline() }

func (v *Value) inline() string {
	if v.Literal != "" {
		return v.Literal
	}
	var items []item
	for _, child := range v.Children {
		if !child.Default {
			items = append(items, child.item(v.IsArray))
		}
	}
	return layout{array: v.IsArray, spread: v.IsArray && v.Spread, indent: "  "}.join(items)
}

// item is one member of an array or inline table, with its comments.
type item struct {
	above, text, after string
}

func (v *Value) item(inArray bool) item {
	if !inArray {
		return item{text: v.entry()}
	}
	if v.Comment == "" {
		return item{text: v.inline()}
	}
	return item{text: v.inline(), after: " # " + text.Printable(v.Comment)}
}

// layout is how the members of an array or inline table are set out.
type layout struct {
	array, spread bool
	indent        string
	afterOpen     string // a comment on the line of the opening bracket
	beforeClose   string // comment lines and indentation
}

func (l layout) join(items []item) string {
	opening, closing, pad := "{", "}", " "
	if l.array {
		opening, closing, pad = "[", "]", ""
	}
	if !l.spread {
		texts := make([]string, len(items))
		for i, item := range items {
			texts[i] = item.text
		}
		return opening + pad + strings.Join(texts, ", ") + pad + closing
	}
	var out strings.Builder
	out.WriteString(opening + l.afterOpen + "\n")
	for _, item := range items {
		out.WriteString(item.above + l.indent + item.text + "," + item.after + "\n")
	}
	return out.String() + l.beforeClose + closing
}
