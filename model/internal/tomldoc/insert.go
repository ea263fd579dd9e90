package tomldoc

import "slices"

// place is where the next new entry goes, in a table that is made of lines.
type place struct {
	parent    pair
	path      string
	previous  *block  // the last lines of the entry before it, if any stays
	following []*Node // the entries after it that stay

	statementAdded bool
}

func insertion(offset int, text string, r rank) edit { return edit{span{offset, offset}, text, r} }

// insert adds a value after the lines of the entry before it, or else before
// the entries that follow.
func (d *patcher) insert(at *place, p pair) edit {
	switch {
	case at.parent.want.IsArray:
		return d.insertSection(at, p.comments+d.spell("[["+at.path+"]]\n"+p.want.body(at.path)))
	case at.takesSection(p.want):
		return d.insertSection(at, p.comments+d.spell(p.want.section(childPath(at.path, p.want.Key))[1:]))
	}
	table, first := at.parent.node.table, !at.statementAdded
	statement := d.spell(p.want.entry()) + "\n"
	if table.prefix != (span{}) {
		statement = d.apply(table.prefix, d.renamesIn(table.prefix)) + "." + statement
	}
	statement = p.comments + statement
	at.statementAdded = true
	switch {
	case at.parent.node.form == implied:
		if first {
			statement = "\n[" + d.spell(at.path) + "]\n" + statement
		}
		return insertion(table.blocks[len(table.blocks)-1].end, statement, newHeader)
	case at.previous != nil && !at.previous.isSection():
		return insertion(at.previous.end, statement, newStatement)
	case at.previous == nil && len(at.following) > 0 && !at.following[0].table.blocks[0].isSection():
		return insertion(at.following[0].table.blocks[0].start, statement, newStatement)
	}
	return insertion(table.home.end, statement, newStatement)
}

// takesSection reports whether a new value gets a header. Where order matters, it takes the same form as its neighbours.
func (at *place) takesSection(want *Value) bool {
	afterSection := at.previous != nil && at.previous.isSection()
	switch {
	case !at.parent.want.Ordered:
		return want.isSection() && at.parent.node.form != dotted
	case !want.isTable() || anyHas(at.following, statements):
		return false
	}
	return afterSection || want.Spread && (at.parent.node.form != dotted || len(at.following) > 0)
}

func (d *patcher) insertSection(at *place, lines string) edit {
	next := slices.IndexFunc(at.following, func(n *Node) bool { return n.table.blocks[0].isSection() })
	end := len(d.text)
	blocks := at.parent.node.table.blocks
	if next >= 0 {
		end = at.following[next].table.blocks[0].start
	} else if len(blocks) > 0 && blocks[len(blocks)-1].isSection() {
		end = blocks[len(blocks)-1].end
	}
	switch {
	case at.previous != nil && at.previous.isSection() && (at.previous.end <= end || !at.parent.want.Ordered):
		return insertion(at.previous.end, "\n"+lines, newSection)
	case next >= 0:
		return insertion(end, lines+"\n", newSection)
	}
	return insertion(end, "\n"+lines, newSection)
}
