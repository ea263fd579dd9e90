package chips_test

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// asked is the light that a pattern's slots ask for, worked out without any register.
type asked struct {
	design  model.Design
	program *chips.Program
	slots   model.Pattern
	played  *chips.Pattern
	start   []model.Currents
	targets [][]model.Currents // of each slot
	// clock is how fast the chip's own runs.
	clock float64
}

// clocks are a chip's own at its nominal speed, and at the limits that are assumed.
var clocks = []float64{1, 0.9, 1.1}

// newAsked is a design's first pattern, from the light on a bench.
func newAsked(design model.Design, program *chips.Program, b *bench) asked {
	a := asked{design: design, program: program, slots: design.Patterns[0], played: program.Patterns[0], start: b.Light(nil), clock: b.clock}
	for _, slot := range a.slots.Slots {
		targets := make([]model.Currents, len(program.LEDs))
		for led := range targets {
			i := design.ColorIndex(slot.ColorOf(led))
			if i < 0 {
				continue
			}
			if targets[led] = design.Palette[i].MA; program.Spec.Exponential { // a ramp is rounded step by step, not at its ends
				_, targets[led] = program.Round(design.Palette[i])
				for channel := range targets[led] {
					targets[led][channel] *= a.played.Gain
				}
			}
		}
		a.targets = append(a.targets, targets)
	}
	return a
}

func (a asked) at(t time.Duration, led int, channel model.Channel) float64 {
	mA := a.start[led][channel]
	move := func(to float64, elapsed, fade time.Duration) float64 {
		if a.program.Spec.Exponential {
			return to + (mA-to)*math.Exp(-elapsed.Seconds()*a.clock/fade.Seconds())
		}
		if elapsed >= fade {
			return to
		}
		return mA + (to-mA)*elapsed.Seconds()/fade.Seconds()
	}
	n := len(a.slots.Slots)
	for i := 0; a.slots.Repeat == 0 || i < a.slots.Repeat*n; i++ {
		timing, to := a.played.Slots[i%n], a.targets[i%n][led][channel]
		if t < timing.Time || a.slots.Hold && i == a.slots.Repeat*n-1 {
			return move(to, t, timing.Fade)
		}
		mA, t = move(to, timing.Time, timing.Fade), t-timing.Time
	}
	return move(0, t, a.played.Slots[n-1].Fade)
}

// allows is the range that rounding leaves: a host ramp is up to a step of 20 ms behind.
func (a asked) allows(t time.Duration, led int, channel model.Channel) (low, high float64) {
	if a.program.Spec.Exponential {
		mA := a.at(t, led, channel)
		return mA - 0.01, mA + 0.01
	}
	low = math.Inf(1)
	for back := -Ms(4); back <= Ms(20); back += Ms(1) {
		mA := a.at(max(t-back, 0), led, channel)
		low, high = min(low, mA), max(high, mA)
	}
	if t < Ms(20) {
		low = 0
	}
	return low*0.985 - 0.07, high*1.015 + 0.07
}

// bench plays writes on a simulator that is in some earlier state.
type bench struct {
	*chips.Simulator
	pattern  *chips.Pattern
	now, due time.Duration
	clock    float64
}

// Advance lets the host's time pass.
func (b *bench) Advance(d time.Duration) {
	b.Simulator.Advance(time.Duration(float64(d) * cmp.Or(b.clock, 1)))
}

func (b *bench) start(pattern *chips.Pattern) { b.pattern, b.now, b.due = pattern, 0, 0 }

func (b *bench) until(t time.Duration) {
	for w := range b.pattern.From(b.due) {
		if w.At > t {
			break
		}
		b.Advance(w.At - b.now)
		b.now = w.At
		b.Apply(w)
	}
	b.Advance(t - b.now)
	b.now, b.due = t, t+1
}

func (b *bench) scramble(t *rapid.T, program *chips.Program) {
	for range rapid.IntRange(0, 30).Draw(t, "earlier writes") {
		r := rapid.SampledFrom(program.Spec.Registers).Draw(t, "register")
		w := chips.Write{Address: rapid.SampledFrom(program.Addresses).Draw(t, "chip"), Register: r.Address, Data: []byte{rapid.Byte().Draw(t, "value")}}
		b.Apply(w)
		b.Apply(w)
		b.Advance(Ms(float64(rapid.IntRange(0, 700).Draw(t, "wait"))))
	}
}

func TestWritesMakeTheLightThatSlotsAskFor(t *testing.T) {
	for _, part := range Families {
		t.Run(part, func(t *testing.T) {
			paths := map[string]int{}
			testkit.Property(t, func(t *rapid.T) { paths[wantAskedLight(t, RandomDesign(t, part))]++ })
			if hasEngine := strings.HasPrefix(part, "ktd202") || strings.HasPrefix(part, "ktd2052"); hasEngine && paths[alone] < 15 {
				t.Errorf("only %d cases ran on the chip", paths[alone])
			}
		})
	}
}

// The ways in which a pattern of several slots is played.
const (
	alone     = "by the chip"
	late      = "by timers that the host starts"
	restarted = "by timers that the host starts for each flash"
	hosted    = "by the host"
)

func pathOf(pattern *chips.Pattern) string {
	switch {
	case pattern.Engine == model.OnChip:
		return alone
	case strings.Contains(pattern.Why, "only starts the chip's timers"):
		return late
	case strings.Contains(pattern.Why, "only starts each flash"):
		return restarted
	}
	return hosted
}

// wantAskedLight plays a design's first pattern after its second, on a chip whose clock may be off.
func wantAskedLight(t *rapid.T, design model.Design) (path string) {
	program := Compile(t, design)
	b := &bench{Simulator: chips.NewSimulator(program), clock: rapid.SampledFrom(clocks).Draw(t, "clock")}
	b.scramble(t, program)
	b.start(&chips.Pattern{Start: program.Init})
	b.until(program.Init.Length)
	b.start(rapid.SampledFrom([]*chips.Pattern{program.Patterns[1], program.Off}).Draw(t, "before"))
	b.until(Ms(float64(rapid.IntRange(0, 3000).Draw(t, "for"))))

	want := newAsked(design, program, b)
	if !program.Spec.Exponential {
		clear(want.start)
	}
	if path = pathOf(want.played); path != hosted {
		want.clock = 1 // it bends all of time, and not the fades alone
	}
	b.start(want.played)
	compareTimes(t, want)
	compareLight(t, b, want, path)
	if len(want.slots.Slots) == 1 {
		return ""
	}
	return path
}

// compareTimes holds each stretch of one light to 10 %.
func compareTimes(t *rapid.T, want asked) {
	var wanted, got time.Duration
	for i, slot := range want.slots.Slots {
		wanted, got = wanted+slot.Time, got+want.played.Slots[i].Time
		if i+1 < len(want.slots.Slots) && reflect.DeepEqual(want.targets[i], want.targets[i+1]) {
			continue
		}
		if math.Abs(float64(got-wanted)) > 0.1001*float64(wanted) && (want.slots.Repeat != 1 || i+1 < len(want.slots.Slots)) {
			t.Fatalf("up to slot %d, %v plays for %v\n%s", i+1, wanted, got, want.design.Marshal())
		}
		wanted, got = 0, 0
	}
}

func compareLight(t *rapid.T, b *bench, want asked, path string) {
	fail := func(format string, args ...any) {
		t.Fatalf("%s\n%s\n%s", fmt.Sprintf(format, args...), want.design.Marshal(), Said(want.program.Findings))
	}
	// A steady LED beside the chip's own engine comes on by itself: at once, or at the first fade alone.
	settled, channels := want.played.Cycle, want.program.Channels()
	if want.program.Spec.Exponential {
		settled = 10 * max(slices.MaxFunc(want.slots.Slots, func(a, b model.Slot) int { return cmp.Compare(a.Fade, b.Fade) }).Fade, Ms(31.25))
	}
	if path == hosted || path == restarted || want.program.Spec.Exponential && len(want.program.Addresses) == 1 {
		settled = 0
	}
	steady := func(led int, channel model.Channel) bool {
		return !slices.ContainsFunc(want.targets, func(mA []model.Currents) bool { return mA[led][channel] != want.targets[0][led][channel] })
	}
	written, next := time.Duration(0), want.played.Next(1)
	for now := time.Duration(0); now < 7*want.played.Cycle+Ms(2000); now += want.played.Cycle/11 + Ms(17) {
		for ; path != hosted && next <= now; written, next = next, want.played.Next(next+1) {
			if path == restarted && next > b.now {
				if b.until(next - 1); slices.ContainsFunc(b.Light(nil), func(mA model.Currents) bool { return slices.Max(mA[:]) > 0.01 }) {
					fail("the host writes at %v, in the light %v", next, b.Light(nil))
				}
			}
		}
		b.until(now)
		own := now // the time by the clock that plays
		if path != hosted {
			own = min(written+time.Duration(float64(now-written)*b.clock), next-Ms(5))
		}
		for led, currents := range b.Light(nil) {
			for _, channel := range channels {
				if own < settled+Ms(30) && settled > 0 && steady(led, channel) {
					continue
				}
				if low, high := want.allows(own, led, channel); currents[channel] < low || currents[channel] > high {
					fail("at %v LED %d %s is %.3f mA, want %.3f to %.3f", now, led+1, channel, currents[channel], low, high)
				}
			}
		}
	}
}

func TestSeekingGivesTheSameLightAsPlaying(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		program := Compile(t, RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part")))
		b := &bench{Simulator: chips.NewSimulator(program)}
		b.start(&chips.Pattern{Start: program.Init})
		b.until(program.Init.Length)
		b.start(program.Patterns[0])
		player := chips.NewPlayer(program, program.Patterns[0])
		end := Ms(float64(rapid.IntRange(0, 100_000).Draw(t, "end")))
		player.Seek(Ms(float64(rapid.IntRange(0, 200_000).Draw(t, "detour"))))
		player.Seek(end)
		b.until(end)
		for led, want := range b.Light(nil) {
			WantLight(t, player, led+1, want[:]...)
		}
	})
}

func TestOffDarkensFromAnyState(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		program := Compile(t, model.Design{Chip: rapid.SampledFrom(Families).Draw(t, "part")})
		b := &bench{Simulator: chips.NewSimulator(program)}
		b.scramble(t, program)
		b.start(program.Off)
		b.until(time.Second)
		for led, currents := range b.Light(nil) {
			if currents != (model.Currents{}) {
				t.Fatalf("LED %d is %v", led+1, currents)
			}
		}
	})
}
