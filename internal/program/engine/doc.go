// Package engine is what runs in a product: a player of byte tables, host ramps
// in whole numbers, brightness, and the rules that say which state shows.
//
// The compiler expands ramps into writes with it, the preview and the bus play states
// with it, and the Go export is its own text. The exported C follows it step for step.
// So the files that Source embeds build with Go 1.18, but for min and max, import
// only time and math/bits, and use no floating point.
package engine
