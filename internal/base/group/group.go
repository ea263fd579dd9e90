// Package group gathers values under keys, so that a message can mention each key once.
package group

// By keeps its keys in the order in which they first came. The zero value is empty.
type By[K comparable, V any] struct {
	Keys   []K
	Values map[K][]V
}

// Add puts a value under a key.
func (g *By[K, V]) Add(key K, value V) {
	if g.Values == nil {
		g.Values = map[K][]V{}
	}
	if g.Values[key] == nil {
		g.Keys = append(g.Keys, key)
	}
	g.Values[key] = append(g.Values[key], value)
}
