// Package tomldoc reads TOML into a tree that knows its place in the text, and
// edits that text in place, so that comments and layout survive a save.
package tomldoc

import (
	"slices"
	"strings"
)

// Kind is the type of a value.
type Kind uint8

// The kinds of value. Other covers dates and times.
const (
	Table Kind = iota
	Array
	String
	Integer
	Float
	Bool
	Other
)

// form is how a value is spelled.
type form uint8

const (
	inline  form = iota // after "=", or inside brackets
	headed              // under a [header] or [[header]] of its own, or the root
	dotted              // only as part of dotted keys
	implied             // only as part of longer headers
)

type span struct{ start, end int }

// block is a run of whole lines, with the comment lines next to it. It is one statement or one section.
// A section is a header and its statements.
type block struct {
	span
	header span // the header's line; empty for a statement
}

func (b *block) isSection() bool { return b.header != span{} }

// kindOfLines tells the two kinds of block apart.
type kindOfLines bool

const statements, sections kindOfLines = false, true

// has reports whether any of a node's lines are of a kind. A nil node has none.
func (n *Node) has(kind kindOfLines) bool {
	return n != nil && n.table != nil && slices.ContainsFunc(n.table.blocks, func(b *block) bool { return kindOfLines(b.isSection()) == kind })
}

func anyHas(nodes []*Node, kind kindOfLines) bool {
	return slices.ContainsFunc(nodes, func(n *Node) bool { return n.has(kind) })
}

// Node is one value of a document.
type Node struct {
	Kind     Kind
	form     form
	Key      string
	Text     string // of a scalar, with a string's quoting undone
	Children []*Node
	// Offset is where the node is first spelled. It tells a node from its siblings.
	Offset int

	value span   // of an inline value
	table *table // nil for the elements of arrays, which can be many
}

// table is the extra data of a node that has a key, or that is made of whole lines.
type table struct {
	keys   []span   // every spelling of the key
	blocks []*block // every line of the node and its descendants
	home   *block   // new statements go at its end
	prefix span     // and begin with these dotted keys
	byKey  map[string]*Node
}

// Child finds a table's entry in any letter case. It is nil if n or the entry is missing.
func (n *Node) Child(key string) *Node {
	if n == nil || n.table == nil {
		return nil
	}
	exact, found := n.table.byKey[key]
	if found {
		return exact
	}
	for _, child := range n.Children {
		if strings.EqualFold(child.Key, key) {
			return child
		}
	}
	return nil
}

// Document is parsed TOML text.
type Document struct {
	Root     *Node
	text     string
	newlines []int
	charset  charset
	unended  bool // the last line had no end
}

// Line is the line number of an offset, from 1.
func (d *Document) Line(offset int) int {
	line, _ := slices.BinarySearch(d.newlines, offset)
	return line + 1
}

func (d *Document) lineStart(offset int) int {
	return strings.LastIndexByte(d.text[:offset], '\n') + 1
}

// lineEnd is the offset after the newline that follows offset.
func (d *Document) lineEnd(offset int) int {
	return offset + strings.IndexByte(d.text[offset:], '\n') + 1
}

// skip passes over comments and the given filler characters.
func (d *Document) skip(offset int, filler string) int {
	for offset < len(d.text) {
		switch c := d.text[offset]; {
		case c == '#':
			offset = d.lineEnd(offset) - 1
			if !strings.Contains(filler, "\n") {
				return offset
			}
		case strings.IndexByte(filler, c) >= 0:
			offset++
		default:
			return offset
		}
	}
	return offset
}
