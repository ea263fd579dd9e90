// Package hidden lets a public struct carry a value that only this module can reach.
// An exported field would have to stay for ever, and its type with it.
package hidden

// Field is embedded in the public struct under an unexported alias, so that it adds no exported name.
type Field[T any] struct{ value T }

func (f *Field[T]) pointer() *T { return &f.value }

// Of is the value of the Field that a struct embeds.
func Of[T any](holder interface{ pointer() *T }) *T { return holder.pointer() }
