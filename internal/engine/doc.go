// Package engine is what runs in a product. docs/engine.md describes its parts and the table format.
//
// The compiler expands ramps into writes with it, and the preview and the bus play states with it.
// The Go export is its own text, so the files that source.go embeds build with Go 1.18 (but for
// min and max), import only time and math/bits, and use no floating point.
//
// The folder c has the same engine in C, split into more files. A property test gives both
// the same random events, and requires the same bytes and waits.
package engine
