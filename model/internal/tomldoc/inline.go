package tomldoc

import (
	"slices"
	"strings"
)

// patchInline returns the new text of a value that is spelled after "=".
func (d *Document) patchInline(parent pair) string {
	node := parent.node
	if !parent.sameShape() || slices.ContainsFunc(node.Children, func(n *Node) bool { return n.form != inline }) {
		return parent.want.inline()
	}
	pairs, gone := match(node, parent.base, parent.want)
	added := slices.ContainsFunc(pairs, func(p pair) bool { return p.node == nil })
	moved := (parent.want.Ordered || parent.want.IsArray) && !inOrder(pairs)
	if !added && !moved && len(gone) == 0 {
		var edits []edit
		for _, p := range pairs {
			edits = append(edits, d.patch(p, "")...)
		}
		return d.apply(node.value, edits)
	}

	shape, old := d.dissect(node)
	shape.spread = shape.spread || parent.want.IsArray && parent.want.Spread && len(pairs) > 1
	orphans := rehome(node, gone, old)
	items := make([]item, len(pairs))
	for i, p := range pairs {
		if p.node == nil {
			items[i] = p.want.item(node.Kind == Array)
			continue
		}
		items[i] = old[p.node]
		items[i].text = d.apply(span{p.node.Offset, p.node.value.end}, d.patch(p, ""))
	}
	shape.beforeClose = orphans + shape.beforeClose
	return shape.join(items)
}

// rehome hands the comment lines above a removed member to the next one, since
// they often head a group. It returns those that no member follows.
func rehome(node *Node, gone []*Node, items map[*Node]item) (orphans string) {
	removed := map[*Node]bool{}
	for _, n := range gone {
		removed[n] = true
	}
	for _, n := range node.Children {
		member := items[n]
		member.above, orphans = orphans+member.above, ""
		if items[n] = member; removed[n] {
			orphans = member.above
		}
	}
	return orphans
}

// dissect reads the layout and comments of an array or inline table.
func (d *Document) dissect(node *Node) (layout, map[*Node]item) {
	shape := layout{array: node.Kind == Array, indent: "  "}
	items := map[*Node]item{}
	// between splits the gap after a member into its comment and the lines that follow.
	between := func(from, to int) (after, lines, indent string) {
		gap := d.text[from:to]
		first, last := strings.IndexByte(gap, '\n'), strings.LastIndexByte(gap, '\n')
		if first < 0 {
			return "", "", ""
		}
		shape.spread = true
		if hash := strings.IndexByte(gap[:first], '#'); hash >= 0 {
			after = strings.Replace(gap[:hash], ",", "", 1) + gap[hash:first]
		}
		for line := range strings.Lines(gap[first+1 : last+1]) {
			if rest, comma := strings.CutPrefix(strings.TrimLeft(line, " \t"), ","); comma {
				line = rest
			}
			lines += line
		}
		return after, lines, strings.ReplaceAll(gap[last+1:], ",", " ")
	}
	var previous *Node
	setAfter := func(comment string) {
		if previous == nil {
			shape.afterOpen = comment
		} else {
			items[previous] = item{above: items[previous].above, after: comment}
		}
	}
	at := node.value.start + 1
	for _, child := range node.Children {
		after, above, indent := between(at, child.Offset)
		setAfter(after)
		if previous == nil && shape.spread {
			shape.indent = indent
		}
		items[child], previous, at = item{above: above}, child, child.value.end
	}
	after, lines, indent := between(at, node.value.end-1)
	setAfter(after)
	shape.beforeClose = lines + indent
	return shape, items
}
