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
	// Alias is another key that the text may have it under.
	Alias string
	// Literal is a scalar as TOML spells it. It is empty for tables and arrays.
	Literal string
	// Words are the same value as a list of strings, in case the text has it as a list.
	Words    []string
	IsArray  bool
	Children []*Value
	// Origin is the Offset of the Node that this value was read from, or 0.
	// It lets a value keep its comments when it is renamed or moved.
	Origin int
	// Default marks a value that is spelled only where the text already has it.
	Default bool
	// Spread gives a new table a header, and a new array a line for each element.
	Spread bool
	// Ordered marks a table or array of separate things, such as colours.
	// Their order matters, and each one's comments are moved or removed with it.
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

// listed is the Words as an array, in which a comment stays at its position.
func (v *Value) listed() *Value {
	if v == nil {
		return nil
	}
	list := &Value{Key: v.Key, IsArray: true, Words: v.Words}
	for _, word := range v.Words {
		list.Children = append(list.Children, &Value{Literal: Quote(word)})
	}
	return list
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

const indent = "  "

func (v *Value) inline() string {
	if v.Literal != "" {
		return v.Literal
	}
	var members []string
	for _, child := range v.Children {
		if child.Default {
			continue
		}
		member, comment := child.member(v.IsArray)
		if v.IsArray && v.Spread {
			member = indent + member + "," + comment + "\n"
		}
		members = append(members, member)
	}
	switch {
	case !v.IsArray:
		return "{ " + strings.Join(members, ", ") + " }"
	case v.Spread:
		return "[\n" + strings.Join(members, "") + "]"
	}
	return "[" + strings.Join(members, ", ") + "]"
}

// member spells a value inside brackets, and the comment that follows its comma.
func (v *Value) member(ofArray bool) (spelled, comment string) {
	if !ofArray {
		return v.entry(), ""
	} else if v.Comment != "" {
		comment = " # " + text.Printable(v.Comment)
	}
	return v.inline(), comment
}
