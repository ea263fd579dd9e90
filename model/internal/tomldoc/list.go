package tomldoc

import (
	"cmp"
	"strings"
)

// list is the layout of an array or inline table: what stands between its members.
type list struct {
	// gaps has the gap before each member, and then the one before the closing bracket.
	gaps  []gap
	index map[*Node]int
}

// gap is the text between two members. If it has a line break, it is also kept in parts, without the comma.
type gap struct {
	text          string
	broken, comma bool
	rest          string // of the line of the member before
	lines, indent string // of the member after
}

// member is one of the new members.
type member struct {
	was           int // its index among the old
	text, comment string
}

// The opening bracket counts as a member before the first, and the closing bracket as a member after the last.
const (
	opening = -1
	fresh   = -2
)

func (d *Document) readList(node *Node) *list {
	l := &list{index: map[*Node]int{}}
	at := node.value.start + 1
	for i, child := range node.Children {
		l.gaps, l.index[child] = append(l.gaps, readGap(d.text[at:child.Offset])), i
		at = child.value.end
	}
	l.gaps = append(l.gaps, readGap(d.text[at:node.value.end-1]))
	return l
}

func readGap(text string) gap {
	g := gap{text: text, broken: strings.Contains(text, "\n")}
	if !g.broken {
		g.comma = strings.Contains(text, ",")
		return g
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		code, _, _ := strings.Cut(line, "#")
		if strings.Contains(code, ",") {
			g.comma, lines[i] = true, strings.Replace(line, ",", "", 1)
		}
	}
	g.rest, g.indent = lines[0], lines[len(lines)-1]
	for _, line := range lines[1 : len(lines)-1] {
		g.lines += line + "\n"
	}
	return g
}

// spread puts a lone member on a line of its own, before more members are added.
func (l *list) spread() {
	if len(l.gaps) == 2 && !l.gaps[0].broken && !l.gaps[1].broken {
		l.gaps = []gap{readGap("\n" + indent), readGap(",\n")}
	}
}

// join spells what goes between the brackets.
func (l *list) join(members []member) string {
	var out strings.Builder
	before := member{was: opening}
	for _, m := range append(members, member{was: len(l.gaps) - 1}) {
		out.WriteString(l.between(before, m) + m.text)
		before = m
	}
	return out.String()
}

// between is the gap between two members. Old neighbours keep their old gap.
// Other members get a similar gap, with the comments of both.
func (l *list) between(a, b member) string {
	if a.was != fresh && b.was == a.was+1 {
		return l.gaps[b.was].text
	}
	rest, lines := a.comment, ""
	if a.was != fresh {
		rest = l.gaps[a.was+1].rest
	}
	if b.was != fresh {
		lines = l.gaps[b.was].lines
	}
	like, closes := l.example(a, b), b.was == len(l.gaps)-1
	if !like.broken && !strings.Contains(rest+lines, "#") {
		return like.text
	}
	if a.was != opening && (like.comma || !closes) {
		rest = "," + rest
	}
	if !like.broken && !closes {
		like.indent = cmp.Or(l.gaps[0].indent, indent)
	}
	return rest + "\n" + lines + like.indent
}

// example is the old gap that a new one should look like.
func (l *list) example(a, b member) gap {
	count := len(l.gaps) - 1
	switch {
	case a.was == opening:
		return l.gaps[0]
	case b.was > 0:
		return l.gaps[b.was]
	case a.was != fresh && a.was+1 < count:
		return l.gaps[a.was+1]
	case count > 1 || l.gaps[0].broken:
		return l.gaps[count-1]
	}
	return readGap(", ")
}
