package tomldoc

import (
	"strings"
)

// pair joins a wanted value to the node that spells it now. Base is what that
// node was read as. Node and base are nil for a new value.
type pair struct {
	node       *Node
	base, want *Value
}

// match pairs the children of want with those of node, in the wanted order, and
// returns the nodes whose values are gone.
func match(node *Node, base, want *Value) (pairs []pair, gone []*Node) {
	m := matcher{node: node, bases: basesOf(node, base), taken: map[*Node]bool{}}
	m.pairs = make([]pair, len(want.Children))
	for i, child := range want.Children {
		m.pairs[i].want = child
	}
	byOffset := map[int]*Node{}
	for _, child := range node.Children {
		byOffset[child.Offset] = child
	}
	byOrigin := func(_ int, v *Value) *Node {
		if v.Origin == 0 {
			return nil
		}
		return byOffset[v.Origin]
	}
	// A copy shares its origin, so the one that kept its name has first claim.
	m.claim(func(i int, v *Value) *Node {
		if n := byOrigin(i, v); n != nil && n.Key == v.Key {
			return n
		}
		return nil
	})
	m.claim(byOrigin)
	if node.Kind == Table {
		m.claim(func(_ int, v *Value) *Node { return node.Child(v.Key) })
	} else if len(want.Children) > 0 && want.Children[0].Origin == 0 {
		m.claimElements()
	}
	for _, child := range node.Children {
		if !m.taken[child] && m.bases[child] != nil {
			gone = append(gone, child)
		}
	}
	for _, p := range m.pairs {
		if p.node != nil || !p.want.Default {
			pairs = append(pairs, p)
		}
	}
	return pairs, gone
}

type matcher struct {
	node  *Node
	bases map[*Node]*Value
	taken map[*Node]bool
	pairs []pair
}

func basesOf(node *Node, base *Value) map[*Node]*Value {
	bases := map[*Node]*Value{}
	if base == nil {
		return bases
	}
	for i, value := range base.Children {
		if node.Kind == Table {
			bases[node.Child(value.Key)] = value
		} else if i < len(node.Children) {
			bases[node.Children[i]] = value
		}
	}
	return bases
}

// claim gives each unpaired value the node that find names, if that is free.
func (m *matcher) claim(find func(index int, want *Value) *Node) {
	for i := range m.pairs {
		p := &m.pairs[i]
		if p.node != nil {
			continue
		}
		if n := find(i, p.want); n != nil && !m.taken[n] {
			p.node, p.base, m.taken[n] = n, m.bases[n], true
		}
	}
}

// claimElements pairs elements that have no origin: by place while the array
// keeps its length, and otherwise by value.
func (m *matcher) claimElements() {
	elements := m.node.Children
	if len(elements) == len(m.pairs) {
		m.claim(func(i int, _ *Value) *Node { return elements[i] })
		return
	}
	byText := map[string][]*Node{}
	for _, n := range elements {
		if base := m.bases[n]; base != nil {
			spelled := base.inline()
			byText[spelled] = append(byText[spelled], n)
		}
	}
	m.claim(func(_ int, v *Value) *Node {
		spelled := v.inline()
		same := byText[spelled]
		if len(same) == 0 {
			return nil
		}
		byText[spelled] = same[1:]
		return same[0]
	})
}

// renamed reports whether the key must be respelled. Names count their letter
// case, and the format's own keys do not.
func (p pair) renamed() bool {
	if p.base != nil {
		return p.base.Key != p.want.Key
	}
	return !strings.EqualFold(p.node.Key, p.want.Key)
}

func (p pair) sameShape() bool {
	return p.node.Kind == Table && p.want.isTable() || p.node.Kind == Array && p.want.IsArray
}

// inOrder reports whether the paired nodes are already in the wanted order.
func inOrder(pairs []pair) bool {
	last := -1
	for _, p := range pairs {
		if p.node != nil {
			if p.node.Offset < last {
				return false
			}
			last = p.node.Offset
		}
	}
	return true
}
