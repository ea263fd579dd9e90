package effect_test

import (
	"testing"

	. "ledtui/internal/testkit/chiptest"
)

// BenchmarkKnob compiles one effect, as each turn of a knob does, on a ring and on the longest row.
func BenchmarkKnob(b *testing.B) {
	for _, board := range [][2]string{{"12", ""}, {"48", "address = [0x68, 0x69, 0x6a, 0x6b]"}} {
		for _, name := range []string{"comet", "gauge", "charging"} {
			design := Design(b, "ktd2061", board[1]+"\n[pattern.p]\neffect = '"+name+"'")
			b.Run(name+"-"+board[0], func(b *testing.B) {
				for b.Loop() {
					Compile(b, design)
				}
			})
		}
	}
}
