package tomldoc

import (
	"slices"
	"strings"
)

// patchInline returns the new text of a value that is spelled after "=".
func (d *patcher) patchInline(parent pair) string {
	node := parent.node
	if node.Kind == Array && parent.want.Words != nil {
		parent.base, parent.want = parent.base.listed(), parent.want.listed()
	}
	dottedKeys := slices.ContainsFunc(node.Children, func(n *Node) bool { return n.form != inline })
	if !parent.sameShape() || len(node.Children) == 0 || dottedKeys {
		d.respelled = d.respelled || dottedKeys && parent.sameShape()
		d.displaced += d.commentsIn(node.value)
		return d.spell(parent.want.inline())
	}

	pairs, gone := match(parent)
	if !parent.want.Ordered && !parent.want.IsArray {
		pairs = inTextOrder(pairs, node, gone)
	}
	list := d.readList(node)
	if parent.want.IsArray && parent.want.Spread && len(pairs) > 1 {
		list.spread()
	}
	for _, p := range gone {
		d.dropMember(list, p.node, parent.want)
	}
	members := make([]member, len(pairs))
	for i, p := range pairs {
		if p.node != nil {
			members[i] = member{was: list.index[p.node], text: d.apply(span{p.node.Offset, p.node.value.end}, d.patch(p, ""))}
		} else {
			text, comment := p.want.member(node.Kind == Array)
			members[i] = member{was: fresh, text: d.spell(text), comment: d.spell(comment)}
		}
	}
	return d.text[node.value.start:][:1] + list.join(members) + d.text[node.value.end-1:][:1]
}

// dropMember keeps the comments that should stay when a member is removed.
// The lines above an array's element always stay, since they often head a group.
func (d *patcher) dropMember(l *list, node *Node, parent *Value) {
	before, after := &l.gaps[l.index[node]], &l.gaps[l.index[node]+1]
	var lines string
	if strings.Contains(before.lines, "#") && (parent.IsArray || !parent.Ordered) {
		lines = before.lines
	}
	if !parent.Ordered {
		lines += d.commentsIn(span{node.Offset, node.value.end})
		if strings.Contains(after.rest, "#") {
			lines += before.indent + strings.TrimLeft(after.rest, " \t") + "\n"
		}
	}
	after.lines = lines + after.lines
}

// inTextOrder sorts a table's entries into the text's order. A new entry goes after the entry that it follows in pairs.
// Entries that are in the text but add nothing to the value are kept.
func inTextOrder(pairs []pair, table *Node, gone []pair) []pair {
	var last *Node
	runs := map[*Node][]pair{}
	for _, p := range pairs {
		if p.node != nil {
			last = p.node
		}
		runs[last] = append(runs[last], p)
	}
	ordered := runs[nil]
	for _, n := range table.Children {
		if runs[n] == nil && !slices.ContainsFunc(gone, func(p pair) bool { return p.node == n }) {
			same := &Value{}
			runs[n] = []pair{{node: n, base: same, want: same}}
		}
		ordered = append(ordered, runs[n]...)
	}
	return ordered
}
