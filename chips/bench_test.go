package chips_test

import (
	"fmt"
	"io"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/output/lightcsv"
	. "ledtui/internal/testkit/chiptest"
)

func BenchmarkSeek(b *testing.B) {
	for _, sample := range []string{"speaker", "phone", "ring-chase"} {
		_, program := Sample(b, sample)
		for _, to := range []time.Duration{10 * time.Second, 10 * time.Hour} {
			b.Run(fmt.Sprint(sample, "/", to), func(b *testing.B) {
				for b.Loop() {
					chips.NewPlayer(program, program.Patterns[0]).Seek(to)
				}
			})
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, slots := range []int{1000, 10_000} {
		file := []byte(Large(slots))
		b.Run(fmt.Sprint("48x", slots), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := catalog.Parse("large", file); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkSim(b *testing.B) {
	_, program := Sample(b, "ring-chase")
	for _, length := range []time.Duration{time.Minute, 10 * time.Minute} {
		b.Run(length.String(), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := lightcsv.Write(io.Discard, program, chips.NewPlayer(program, program.Patterns[0]), length, 10*time.Millisecond); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
