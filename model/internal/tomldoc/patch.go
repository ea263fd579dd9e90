package tomldoc

import (
	"cmp"
	"slices"
	"strings"
)

type edit struct {
	span
	text    string
	section bool // of two insertions at one place, a section goes last
}

// Patch returns the text changed from saying base, which is what it was read
// as, to saying want. Whatever the two agree on stays as it was typed.
//
// A few mixtures of TOML's table forms cannot be reordered in place, so the
// caller should read the result back.
func (d *Document) Patch(base, want *Value) string {
	return d.apply(span{0, len(d.text)}, d.patchLines(pair{d.Root, base, want}, ""))
}

// apply returns the text of within, with the edits made.
func (d *Document) apply(within span, edits []edit) string {
	rank := map[bool]int{true: 1}
	slices.SortStableFunc(edits, func(a, b edit) int {
		return cmp.Or(a.start-b.start, a.end-b.end, rank[a.section]-rank[b.section])
	})
	var out strings.Builder
	at := within.start
	for _, e := range edits {
		out.WriteString(d.text[at:max(at, e.start)])
		out.WriteString(e.text)
		at = max(at, e.end)
	}
	out.WriteString(d.text[at:within.end])
	return out.String()
}

// patch edits one entry that stays: its key, and its value.
func (d *Document) patch(p pair, path string) (edits []edit) {
	if p.want.Key != "" && p.renamed() {
		for _, key := range p.node.table.keys {
			edits = append(edits, edit{span: key, text: spellKey(p.want.Key)})
		}
	}
	switch {
	case p.want.Equal(p.base):
		return edits
	case p.node.form == inline:
		return append(edits, edit{span: p.node.value, text: d.patchInline(p)})
	}
	return append(edits, d.patchLines(p, path)...)
}

// patchLines edits a table, or an array of tables, that is made of lines.
func (d *Document) patchLines(parent pair, path string) (edits []edit) {
	pairs, gone := match(parent.node, parent.base, parent.want)
	var kept []*Node
	for i, p := range pairs {
		if p.node != nil && p.node.form != inline && !p.sameShape() {
			gone, pairs[i] = append(gone, p.node), pair{want: p.want}
		} else if p.node != nil {
			kept = append(kept, p.node)
		}
	}
	for _, node := range gone {
		edits = append(edits, d.remove(node.table.blocks)...)
	}
	moves := (parent.want.Ordered || parent.want.IsArray) && !inOrder(pairs)
	if moves {
		slices.SortFunc(kept, func(a, b *Node) int { return a.Offset - b.Offset })
	}

	var previous *block
	headerAdded := false
	for _, p := range pairs {
		own := path
		if !parent.want.IsArray {
			own = childPath(path, p.want.Key)
		}
		switch {
		case p.node == nil:
			edits = append(edits, d.insert(parent, p.want, path, previous, kept, &headerAdded))
			continue
		case moves:
			place := kept[0].table.blocks
			edits = append(edits, edit{span: place[0].span, text: d.lift(p, own)})
			edits = append(edits, d.remove(place[1:])...)
			previous = place[0]
		default:
			edits = append(edits, d.patch(p, own)...)
			previous = p.node.table.blocks[len(p.node.table.blocks)-1]
		}
		kept = kept[1:]
	}
	return edits
}

// remove deletes lines, and the blank line above each section.
func (d *Document) remove(blocks []*block) (edits []edit) {
	for _, b := range blocks {
		lines := b.span
		if b.section && strings.HasSuffix(d.text[:lines.start], "\n\n") {
			lines.start--
		}
		edits = append(edits, edit{span: lines})
	}
	return edits
}

// lift returns the edited lines of an entry that is about to move.
func (d *Document) lift(p pair, path string) string {
	edits := d.patch(p, path)
	var out strings.Builder
	for i, b := range p.node.table.blocks {
		var inside, rest []edit
		for _, e := range edits {
			if e.start <= b.end && e.end <= b.end && e.end >= b.start {
				inside = append(inside, e)
			} else {
				rest = append(rest, e)
			}
		}
		lines := d.apply(b.span, inside)
		if i > 0 && b.section && lines != "" {
			out.WriteString("\n")
		}
		out.WriteString(lines)
		edits = rest
	}
	return out.String()
}

// insert adds a value after the lines of the entry before it, or else before
// the entries that follow.
func (d *Document) insert(parent pair, want *Value, path string, previous *block, following []*Node, headerAdded *bool) edit {
	table := parent.node.table
	at := func(offset int, text string, section bool) edit { return edit{span{offset, offset}, text, section} }
	if parent.want.IsArray || want.isSection() && parent.node.form != dotted {
		spelled := want.section(childPath(path, want.Key))
		if parent.want.IsArray {
			spelled = "\n[[" + path + "]]\n" + want.body(path)
		}
		if previous != nil && previous.section {
			return at(previous.end, spelled, true)
		}
		for _, next := range following {
			if first := next.table.blocks[0]; first.section {
				return at(first.start, spelled[1:]+"\n", true)
			}
		}
		if len(table.blocks) == 0 {
			return at(len(d.text), spelled, true)
		}
		return at(table.blocks[len(table.blocks)-1].end, spelled, true)
	}

	statement := table.prefix + want.entry() + "\n"
	switch {
	case parent.node.form == implied:
		if !*headerAdded {
			statement, *headerAdded = "\n["+path+"]\n"+statement, true
		}
		return at(table.blocks[len(table.blocks)-1].end, statement, false)
	case previous != nil && !previous.section:
		return at(previous.end, statement, false)
	case previous == nil && len(following) > 0 && !following[0].table.blocks[0].section:
		return at(d.commentsAbove(following[0].table.blocks[0].start, 0), statement, false)
	}
	return at(table.home.end, statement, false)
}
