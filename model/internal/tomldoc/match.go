package tomldoc

import (
	"slices"
	"strings"
)

// pair joins a wanted value to the node that spells it in the text. Base is the value that the node was read as.
// Node and base are nil for a new value.
type pair struct {
	node       *Node
	base, want *Value
	comments   string // lines to go above a new value
}

// match pairs the children of want with the children of node, in the wanted order.
// Gone has the children that are not wanted, in the text's order.
func match(parent pair) (pairs, gone []pair) {
	node, want := parent.node, parent.want
	m := matcher{node: node, bases: basesOf(node, parent.base), taken: map[*Node]bool{}}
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
	// A copy has the same origin as its original, so the value that kept its name gets the node first.
	m.claim(func(i int, v *Value) *Node {
		n := byOrigin(i, v)
		if n != nil && n.Key == v.Key {
			return n
		}
		return nil
	})
	m.claim(byOrigin)
	if node.Kind == Table {
		m.claim(func(_ int, v *Value) *Node { return node.Child(v.Key) })
		m.claim(func(_ int, v *Value) *Node {
			if v.Alias == "" {
				return nil
			}
			return node.Child(v.Alias)
		})
	} else if !slices.ContainsFunc(want.Children, func(v *Value) bool { return v.Origin != 0 }) {
		m.claimElements(want)
	}
	for _, p := range m.pairs {
		if p.emptied() {
			m.taken[p.node] = false
		} else if p.node != nil || !p.want.Default {
			pairs = append(pairs, p)
		}
	}
	for _, child := range node.Children {
		if !m.taken[child] && m.bases[child] != nil {
			gone = append(gone, pair{node: child, base: m.bases[child]})
		}
	}
	return pairs, gone
}

// emptied reports whether a table loses all its entries, and so also its header or key.
func (p pair) emptied() bool {
	if p.node == nil || p.base == nil || !p.want.Default || p.node.Kind != Table || p.want.Equal(p.base) {
		return false
	}
	pairs, gone := match(p)
	return len(pairs) == 0 && len(gone) == len(p.node.Children)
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
		n := find(i, p.want)
		if n != nil && !m.taken[n] {
			p.node, p.base, m.taken[n] = n, m.bases[n], true
		}
	}
}

// claimElements pairs elements that have no origin. In a plain array that keeps its length, a comment stays at its position.
// Otherwise it moves with its value.
func (m *matcher) claimElements(want *Value) {
	elements := m.node.Children
	byPlace := func(i int, _ *Value) *Node {
		if i < len(elements) {
			return elements[i]
		}
		return nil
	}
	if want.Words == nil && (want.Ordered || len(elements) != len(m.pairs)) {
		m.claimEnds()
		m.claimByValue()
	}
	m.claim(byPlace)
}

// claimEnds pairs the unchanged elements at each end, so that equal elements are not confused.
func (m *matcher) claimEnds() {
	elements, pairs := m.node.Children, m.pairs
	take := func(n *Node, p *pair) bool {
		same := p.want.Equal(m.bases[n])
		if same {
			p.node, p.base, m.taken[n] = n, m.bases[n], true
		}
		return same
	}
	for len(elements) > 0 && len(pairs) > 0 && take(elements[0], &pairs[0]) {
		elements, pairs = elements[1:], pairs[1:]
	}
	for i, k := len(elements)-1, len(pairs)-1; i >= 0 && k >= 0 && take(elements[i], &pairs[k]); {
		i, k = i-1, k-1
	}
}

func (m *matcher) claimByValue() {
	byText := map[string][]*Node{}
	for _, n := range m.node.Children {
		base := m.bases[n]
		if base != nil && !m.taken[n] {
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

// renamed reports whether the key must be respelled. Letter case matters in the user's names, but not in the format's own keys.
func (p pair) renamed() bool {
	if p.base != nil {
		return p.base.Key != p.want.Key
	}
	return !strings.EqualFold(p.node.Key, p.want.Key)
}

func (p pair) sameShape() bool {
	return p.node.Kind == Table && p.want.isTable() || p.node.Kind == Array && p.want.IsArray
}

// moves reports whether p's children have to move: their order matters, and differs from the order of pairs.
func (p pair) moves(pairs []pair) bool {
	last := -1
	for _, child := range pairs {
		if child.node != nil {
			if child.node.Offset < last {
				return p.want.Ordered || p.want.IsArray
			}
			last = child.node.Offset
		}
	}
	return false
}
