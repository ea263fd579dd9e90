package tomldoc

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"ledtui/internal/base/text"
)

// MaxDepth is the deepest nesting of keys, tables and arrays.
const MaxDepth = 16

// SyntaxError is text that is not TOML.
type SyntaxError struct {
	Line    int
	Message string
	Kind    ErrorKind
}

// ErrorKind is what a SyntaxError is about.
type ErrorKind uint8

// The kinds of SyntaxError.
const (
	Malformed ErrorKind = iota
	DuplicateKey
	TooDeep
)

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

type parser struct {
	*Document
	toml    unstable.Parser
	section *Node  // the table that statements go into
	depth   int    // of section
	lines   *block // of section

	foreignNames bool // a key or a string is not UTF-8
}

// Parse reads TOML text, which need not be valid UTF-8. An error is a *SyntaxError.
func Parse(source string) (*Document, error) {
	if utf8.ValidString(source) {
		return parse(source, allUTF8)
	}
	return parse(source, foreignComments)
}

func parse(source string, set charset) (*Document, error) {
	p := parser{Document: &Document{text: source, charset: set, unended: !strings.HasSuffix(source, "\n")}, lines: &block{}}
	if p.unended {
		p.text += "\n"
	}
	for i := range len(p.text) {
		if p.text[i] == '\n' {
			p.newlines = append(p.newlines, i)
		}
	}
	p.Root = &Node{form: headed, table: &table{home: p.lines}}
	p.section = p.Root
	p.toml.Reset(masked(p.text))
	for p.toml.NextExpression() {
		read := p.header
		if p.toml.Expression().Kind == unstable.KeyValue {
			read = p.statement
		}
		err := read(p.toml.Expression())
		if p.foreignNames {
			return parse(source, windows1252)
		}
		if err != nil {
			return nil, err
		}
	}
	fault, malformed := errors.AsType[*unstable.ParserError](p.toml.Error())
	if malformed {
		offset := cap(p.toml.Data()) - cap(fault.Highlight)
		return nil, p.fail(Malformed, min(offset, len(p.text)-1), "%s", fault.Message)
	}
	p.endSection(len(p.text))
	return p.Document, nil
}

// endSection gives the section the comments that touch its end, up to where the next one starts.
func (p *parser) endSection(next int) {
	if p.lines.isSection() {
		p.lines.end = p.commentsBelow(p.lines.end, next)
	}
}

func (p *parser) fail(kind ErrorKind, offset int, format string, args ...any) error {
	return &SyntaxError{Line: p.Line(offset), Message: fmt.Sprintf(format, args...), Kind: kind}
}

func (p *parser) tooDeep(offset int) error {
	return p.fail(TooDeep, offset, "values are nested more than %d deep", MaxDepth)
}

func (p *parser) twice(node *Node, key span) error {
	return p.fail(DuplicateKey, key.start, "%s is already given on line %d", text.Quote(node.Key), p.Line(node.Offset))
}

func spanOf(raw unstable.Range) span {
	return span{int(raw.Offset), int(raw.Offset + raw.Length)}
}

// entry finds or adds the child of parent that a key names.
func (p *parser) entry(parent *Node, key *unstable.Node, f form) (child *Node, added bool) {
	name := p.content(key)
	child, found := parent.table.byKey[name]
	if !found {
		child = &Node{Key: name, Offset: int(key.Raw.Offset), form: f, table: &table{}}
		if parent.table.byKey == nil {
			parent.table.byKey = map[string]*Node{}
		}
		parent.table.byKey[name] = child
		parent.Children = append(parent.Children, child)
	}
	child.table.keys = append(child.table.keys, spanOf(key.Raw))
	return child, !found
}

func (p *parser) header(expression *unstable.Node) error {
	lines := &block{}
	node, depth := p.Root, 0
	for keys := expression.Key(); keys.Next(); {
		key := spanOf(keys.Node().Raw)
		depth++
		if depth > MaxDepth {
			return p.tooDeep(key.start)
		}
		lines.header = span{p.lineStart(key.start), p.lineEnd(key.end)}
		child, added := p.entry(node, keys.Node(), implied)
		child.table.blocks = append(child.table.blocks, lines)
		appends := keys.IsLast() && expression.Kind == unstable.ArrayTable
		switch {
		case appends && (added || child.Kind == Array && child.form != inline):
			child.Kind = Array
			node = &Node{Offset: key.start, table: &table{blocks: []*block{lines}}}
			child.Children = append(child.Children, node)
		case child.form == inline, appends, keys.IsLast() && (child.form != implied || child.Kind == Array):
			return p.twice(child, key)
		case child.Kind == Array:
			node = child.Children[len(child.Children)-1]
			node.table.blocks = append(node.table.blocks, lines)
		default:
			node = child
		}
	}
	lines.span = span{p.commentsAbove(lines.header.start, p.lines.end), lines.header.end}
	p.endSection(lines.start)
	node.form, node.table.home = headed, lines
	p.section, p.depth, p.lines = node, depth, lines
	return nil
}

func (p *parser) statement(expression *unstable.Node) error {
	whole := spanOf(expression.Raw)
	lines := &block{span: span{p.lineStart(whole.start), p.lineEnd(whole.end)}}
	if p.lines.end > 0 { // the comments at the very top are about the file
		lines.start = p.commentsAbove(lines.start, p.lines.end)
	}
	p.lines.end = lines.end
	_, err := p.assign(p.section, expression, lines, p.depth)
	return err
}

// assign reads "key = value" into parent, and returns where the value ends.
// Lines is nil inside an inline table.
func (p *parser) assign(parent *Node, pair *unstable.Node, lines *block, depth int) (int, error) {
	var key span
	for keys := pair.Key(); keys.Next(); {
		key = spanOf(keys.Node().Raw)
		depth++
		if depth > MaxDepth {
			return 0, p.tooDeep(key.start)
		}
		child, added := p.entry(parent, keys.Node(), dotted)
		if !added && (keys.IsLast() || child.form != dotted) {
			return 0, p.twice(child, key)
		}
		if lines != nil {
			child.table.blocks = append(child.table.blocks, lines)
			child.table.home, child.table.prefix = lines, span{int(pair.Raw.Offset), key.end}
		}
		parent = child
	}
	err := p.value(parent, pair.Value(), p.skip(key.end, " \t="), depth)
	return parent.value.end, err
}

var scalarKinds = map[unstable.Kind]Kind{
	unstable.String: String, unstable.Integer: Integer, unstable.Float: Float, unstable.Bool: Bool,
}

// value fills node from the value that is spelled at start.
func (p *parser) value(node *Node, from *unstable.Node, start, depth int) (err error) {
	const between = " \t\r\n,"
	node.form = inline
	if from.Kind != unstable.Array && from.Kind != unstable.InlineTable {
		kind, known := scalarKinds[from.Kind]
		if !known {
			kind = Other
		}
		node.Kind, node.Text, node.value = kind, p.content(from), spanOf(from.Raw)
		return nil
	}
	if depth >= MaxDepth {
		return p.tooDeep(start)
	}
	if from.Kind == unstable.Array {
		node.Kind = Array
	} else if node.table == nil {
		node.table = &table{}
	}
	end := start + 1
	for items := from.Children(); items.Next() && err == nil; {
		if node.Kind == Table {
			end, err = p.assign(node, items.Node(), nil, depth)
			continue
		}
		element := &Node{Offset: p.skip(end, between)}
		node.Children = append(node.Children, element)
		err = p.value(element, items.Node(), element.Offset, depth+1)
		end = element.value.end
	}
	node.value = span{start, p.skip(end, between) + 1}
	return err
}
