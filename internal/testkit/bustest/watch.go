package bustest

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/model"
)

// Eventually waits for something that takes real time. Its limit is only there to end a test that has failed.
func Eventually(t testing.TB, what string, done func() bool) {
	t.Helper()
	for began := time.Now(); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatalf("still waiting for %s", what)
		}
	}
}

// Dark reports whether no LED gives light.
func (b *Bus) Dark() bool {
	return !slices.ContainsFunc(b.Light(), func(led model.Currents) bool { return slices.Max(led[:]) > 0.02 })
}

// Noise damages one line in every few: it changes, drops or adds a character, or drops or repeats the line.
func Noise(every int) func(line string) string {
	const characters = "0123456789abcdefx \n;$*"
	var mu sync.Mutex
	random := rand.New(rand.NewPCG(20, 52))
	return func(line string) string {
		mu.Lock()
		defer mu.Unlock()
		if random.IntN(every) != 0 {
			return line
		}
		at, other := random.IntN(len(line)), string(characters[random.IntN(len(characters))])
		return []string{line[:at] + other + line[at+1:], line[:at] + line[at+1:], line[:at] + other + line[at:], "", line + line}[random.IntN(5)]
	}
}

// WantNoStrayWrite checks that every byte since the last Take is one that the init, a pattern or "off" puts in that register.
func (b *Bus) WantNoStrayWrite(t testing.TB, p *chips.Pattern) {
	t.Helper()
	spec, known := &b.program.Spec, map[[2]byte]bool{}
	for _, w := range slices.Concat(b.program.Init.Writes, p.Start.Writes, p.Loop.Writes, p.End.Writes, b.program.Off.Start.Writes) {
		for i, value := range w.Data {
			known[[2]byte{spec.Target(w.Register, i), value}] = true
		}
	}
	log := b.Take()
	for _, sent := range log {
		for i, value := range sent.Bytes[1:] {
			if !known[[2]byte{spec.Target(sent.Bytes[0], i), value}] {
				t.Errorf("a stray write: % x", sent.Bytes)
			}
		}
	}
	if len(log) == 0 {
		t.Error("nothing was written")
	}
}
