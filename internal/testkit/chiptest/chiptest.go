// Package chiptest compiles and plays designs for tests.
package chiptest

import (
	"math"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/testkit"
	"ledtui/model"
)

// T is what testing.T and rapid.T have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
	Errorf(format string, args ...any)
}

// SamplePath is one of the frozen designs of format 1.
func SamplePath(name string) string { return testkit.Path("testdata/format1/" + name + ".toml") }

// Sample loads a frozen design.
func Sample(t T, name string) (model.Design, *chips.Program) {
	t.Helper()
	design, program, err := catalog.Load(SamplePath(name))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return design, program
}

// Design reads a design for a part from the rest of its file.
func Design(t T, part, body string) model.Design {
	t.Helper()
	design, err := model.Parse("test.toml", []byte("format = 1\nchip = \""+part+"\"\n"+body))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return design
}

// Compile compiles a design that has no errors.
func Compile(t T, design model.Design) *chips.Program {
	t.Helper()
	program, err := catalog.Compile(design)
	if err != nil {
		t.Fatalf("%v\n%s", err, design.Marshal())
	}
	return program
}

// Program is Design and Compile.
func Program(t T, part, body string) *chips.Program {
	t.Helper()
	return Compile(t, Design(t, part, body))
}

// Raw compiles a design with one pattern of raw writes.
func Raw(t T, part string, writes ...string) *chips.Program {
	t.Helper()
	return Program(t, part, "[pattern.raw]\nwrites = [\""+strings.Join(writes, `", "`)+"\"]")
}

// Pattern finds a pattern; no name means the first.
func Pattern(t T, program *chips.Program, name string) *chips.Pattern {
	t.Helper()
	pattern, err := program.Pattern(name)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return pattern
}

// Ms is a time in milliseconds.
func Ms(ms float64) time.Duration { return time.Duration(ms * float64(time.Millisecond)) }

// At plays a pattern up to a time in milliseconds.
func At(t T, program *chips.Program, name string, ms float64) *chips.Player {
	t.Helper()
	player := chips.NewPlayer(program, Pattern(t, program, name))
	player.Seek(Ms(ms))
	return player
}

// WantLight checks an LED, counted from 1, to 0.02 mA.
func WantLight(t T, player *chips.Player, led int, want ...float64) {
	t.Helper()
	got := player.Light(nil)[led-1]
	for channel, mA := range want {
		if math.Abs(got[channel]-mA) > 0.02 {
			t.Errorf("LED %d is %.3f mA, want %v", led, got, want)
			return
		}
	}
}

// Spell gives each write as "03=40 00", without its address.
func Spell(writes []chips.Write) (spelled []string) {
	for _, w := range writes {
		spelled = append(spelled, w.String()[len("74:"):])
	}
	return spelled
}

// WantWrites checks a sequence's bytes.
func WantWrites(t T, s chips.Sequence, want ...string) {
	t.Helper()
	got := Spell(s.Writes)
	if !slices.Equal(got, want) {
		t.Errorf("writes are\n%q, want\n%q", got, want)
	}
}

// Said is every finding, a line each.
func Said(findings []chips.Finding) string {
	var lines []string
	for _, f := range findings {
		lines = append(lines, f.Severity.String()+": "+f.Text())
	}
	return strings.Join(lines, "\n")
}

// WantText checks that a text holds each of some parts.
func WantText(t T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("want %q in:\n%s", part, got)
		}
	}
}

// WantError checks that there is an error, and what it says.
func WantError(t T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	WantText(t, err.Error(), parts...)
}
