package tomldoc

import (
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

func isComment(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "#") }

// commentsAbove is the start of the comment lines directly above the line at start.
func (d *Document) commentsAbove(start, floor int) int {
	for start > floor && isComment(d.text[d.lineStart(start-1):start]) {
		start = d.lineStart(start - 1)
	}
	return start
}

// commentsBelow is the end of the comment lines that start at end.
func (d *Document) commentsBelow(end, ceiling int) int {
	for end < ceiling && isComment(d.text[end:d.lineEnd(end)]) {
		end = d.lineEnd(end)
	}
	return end
}

// findComments returns where each comment starts, in order.
func (d *Document) findComments() (starts []int) {
	var collect func(*unstable.Node)
	collect = func(node *unstable.Node) {
		for ; node != nil; node = node.Next() {
			if node.Kind == unstable.Comment {
				starts = append(starts, int(node.Raw.Offset))
			}
			collect(node.Child())
		}
	}
	toml := unstable.Parser{KeepComments: true}
	for toml.Reset(masked(d.text)); toml.NextExpression(); {
		collect(toml.Expression())
	}
	slices.Sort(starts)
	return starts
}

// commentsIn returns the comments within a span, each as a line of its own.
func (d *patcher) commentsIn(within span) string {
	if !strings.Contains(d.text[within.start:within.end], "#") {
		return ""
	}
	var lines strings.Builder
	starts := d.comments()
	first, _ := slices.BinarySearch(starts, within.start)
	for _, start := range starts[first:] {
		if start >= within.end {
			break
		}
		end := d.lineEnd(start)
		whole := d.lineStart(start)
		if strings.TrimSpace(d.text[whole:start]) == "" {
			start = whole
		}
		lines.WriteString(d.text[start:end])
	}
	return lines.String()
}

// Rewrite writes want as new text, with all the document's comments above it. Use it when Patch fails.
func (d *Document) Rewrite(want *Value) string {
	return newPatcher(d).commentsIn(span{0, len(d.text)}) + d.spell(Render(want))
}
