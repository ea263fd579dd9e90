package tomldoc

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

type edit struct {
	span
	text string
	rank rank
}

// rank orders insertions at the same offset, so that a new statement does not land under a new header.
type rank uint8

const (
	newStatement rank = iota
	newHeader
	newSection
)

// patcher is one run of Patch.
type patcher struct {
	*Document
	comments  func() []int
	displaced string // comment lines that have lost their place in the statement being patched
	renames   []edit // which also hold for lines that are copied
	respelled bool
}

func newPatcher(d *Document) *patcher {
	return &patcher{Document: d, comments: sync.OnceValue(d.findComments)}
}

// Patch edits the text, which was read as base, so that it says want. What is the same in both stays as it was typed,
// unless respelled is true. The only comments that are lost are those of an entry removed from an Ordered value.
//
// A few mixtures of TOML's table forms cannot hold every order, so the caller should read the result back.
func (d *Document) Patch(base, want *Value) (patched string, respelled bool) {
	p := newPatcher(d)
	patched = d.apply(span{0, len(d.text)}, p.patchLines(pair{node: d.Root, base: base, want: want}, ""))
	if d.unended && !strings.HasSuffix(patched, "\r\n") {
		patched = strings.TrimSuffix(patched, "\n")
	}
	return patched, p.respelled
}

// apply returns the text of within, with the edits made.
func (d *Document) apply(within span, edits []edit) string {
	slices.SortStableFunc(edits, func(a, b edit) int {
		return cmp.Or(a.start-b.start, a.end-b.end, cmp.Compare(a.rank, b.rank))
	})
	var out strings.Builder
	at := within.start
	for _, e := range edits {
		if e.start < at && e.end <= at && e.start < e.end {
			continue // a key in lines that are gone
		}
		out.WriteString(d.text[at:max(at, e.start)])
		out.WriteString(e.text)
		at = max(at, e.end)
	}
	out.WriteString(d.text[at:within.end])
	return out.String()
}

// patch edits one entry that stays: its key, and its value.
func (d *patcher) patch(p pair, path string) (edits []edit) {
	if p.want.Key != "" && p.renamed() {
		for _, key := range p.node.table.keys {
			edits = append(edits, edit{span: key, text: d.spell(spellKey(p.want.Key))})
		}
		d.renames = append(d.renames, edits...)
	}
	if p.want.Equal(p.base) {
		return edits
	} else if p.node.form != inline {
		return append(edits, d.patchLines(p, path)...)
	}
	edits = append(edits, edit{span: p.node.value, text: d.patchInline(p)})
	if d.displaced != "" && p.node.has(statements) {
		above := d.lineStart(p.node.Offset)
		edits, d.displaced = append(edits, edit{span: span{above, above}, text: d.displaced}), ""
	}
	return edits
}

// patchLines edits a table, or an array of tables, that is made of lines.
func (d *patcher) patchLines(parent pair, path string) (edits []edit) {
	pairs, gone := match(parent)
	for _, p := range gone {
		for _, b := range p.node.table.blocks {
			edits = append(edits, d.remove(b, !parent.want.Ordered && !p.base.Ordered))
		}
	}
	moves := parent.moves(pairs)
	edits = append(edits, d.respell(pairs, moves)...)

	at := place{parent: parent, path: path}
	for _, p := range pairs {
		if p.node != nil {
			at.following = append(at.following, p.node)
		}
	}
	if moves {
		slices.SortFunc(at.following, func(a, b *Node) int { return a.Offset - b.Offset })
	}
	for _, p := range pairs {
		own := path
		if !parent.want.IsArray {
			own = childPath(path, p.key())
		}
		switch {
		case p.node == nil:
			edits = append(edits, d.insert(&at, p))
			continue
		case moves:
			blocks := at.following[0].table.blocks
			edits = append(edits, edit{span: blocks[0].span, text: d.lift(p, own)})
			for _, b := range blocks[1:] {
				edits = append(edits, d.remove(b, false))
			}
			at.previous = blocks[0]
		default:
			edits = append(edits, d.patch(p, own)...)
			at.previous = p.node.table.blocks[len(p.node.table.blocks)-1]
		}
		at.following = at.following[1:]
	}
	if !at.statementAdded && parent.onlyLeadsSections(gone) {
		edits = append(edits, d.remove(&block{span: parent.node.table.home.header}, true))
	}
	return edits
}

// key is the key as the patched text has it. Its letter case may differ from the wanted key's.
func (p pair) key() string {
	if p.node == nil || p.renamed() {
		return p.want.Key
	}
	return p.node.Key
}

// onlyLeadsSections reports whether a header can be removed: it has lost its last statement, and longer headers imply it.
func (p pair) onlyLeadsSections(gone []pair) bool {
	if p.node.form != headed || !p.node.table.home.isSection() || len(gone) == 0 {
		return false
	}
	left := slices.DeleteFunc(slices.Clone(p.node.Children), func(n *Node) bool {
		return slices.ContainsFunc(gone, func(g pair) bool { return g.node == n })
	})
	return len(left) > 0 && anyHas(p.node.Children, statements) && !anyHas(left, statements) && p.node.Key != ""
}

// respell replaces the entries whose lines cannot be edited with new entries, and keeps their comments.
// That is needed if an entry has changed its shape.
// It is also needed if an entry blocks a move, since a statement cannot follow a section of the same table.
func (d *patcher) respell(pairs []pair, moves bool) (edits []edit) {
	var hasStatement, hasSection bool
	for _, p := range pairs {
		hasStatement = hasStatement || p.node.has(statements) || p.want.Literal != ""
		hasSection = hasSection || p.node.has(sections)
	}
	for i, p := range pairs {
		reshaped := p.node != nil && p.node.form != inline && !p.sameShape()
		inTheWay := moves && hasStatement && hasSection && p.node.has(kindOfLines(!p.want.isSection()))
		if !reshaped && !inTheWay {
			continue
		}
		d.respelled = d.respelled || !reshaped
		pairs[i] = pair{want: p.want}
		for _, b := range p.node.table.blocks {
			pairs[i].comments += d.commentsIn(b.span)
			edits = append(edits, d.remove(b, false))
		}
	}
	return edits
}

// remove deletes lines, and the blank line above a section.
func (d *patcher) remove(b *block, keepComments bool) edit {
	removal := edit{span: b.span}
	if keepComments {
		removal.text = d.commentsIn(b.span)
	}
	blank := func(offset int) bool {
		return offset >= 0 && offset < len(d.text) && strings.TrimSpace(d.text[d.lineStart(offset):d.lineEnd(offset)]) == ""
	}
	switch {
	case !b.isSection():
	case removal.text == "" && blank(b.start-1):
		removal.start = d.lineStart(b.start - 1)
	case removal.text != "" && b.end < len(d.text) && !blank(b.end):
		removal.text += "\n" // or they would seem to be about the next section
	}
	return removal
}

// lift returns the edited lines of an entry that is about to move.
func (d *patcher) lift(p pair, path string) string {
	edits := d.patch(p, path)
	var out strings.Builder
	for i, b := range p.node.table.blocks {
		var inside, rest []edit
		for _, e := range edits {
			if e.end >= b.start && e.end <= b.end {
				inside = append(inside, e)
			} else {
				rest = append(rest, e)
			}
		}
		lines := d.apply(b.span, append(inside, d.renamesIn(b.span)...))
		if i > 0 && b.isSection() && lines != "" {
			out.WriteString("\n")
		}
		out.WriteString(lines)
		edits = rest
	}
	return out.String()
}

func (d *patcher) renamesIn(within span) (edits []edit) {
	for _, e := range d.renames {
		if e.start >= within.start && e.end <= within.end {
			edits = append(edits, e)
		}
	}
	return edits
}
