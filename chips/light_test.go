package chips_test

import (
	"math"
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
}

func (a asked) target(slot model.Slot, led int, channel model.Channel) float64 {
	i := a.design.ColorIndex(slot.ColorOf(led))
	if i < 0 {
		return 0
	}
	if !a.program.Spec.Exponential { // a ramp is rounded step by step, not at its ends
		return a.design.Palette[i].MA[channel]
	}
	_, set := a.program.Round(a.design.Palette[i])
	return set[channel] * a.played.Gain
}

func (a asked) at(t time.Duration, led int, channel model.Channel) float64 {
	mA := a.start[led][channel]
	move := func(to float64, elapsed, fade time.Duration) float64 {
		if a.program.Spec.Exponential {
			return to + (mA-to)*math.Exp(-elapsed.Seconds()/fade.Seconds())
		}
		if elapsed >= fade {
			return to
		}
		return mA + (to-mA)*elapsed.Seconds()/fade.Seconds()
	}
	n := len(a.slots.Slots)
	for i := 0; a.slots.Repeat == 0 || i < a.slots.Repeat*n; i++ {
		timing, to := a.played.Slots[i%n], a.target(a.slots.Slots[i%n], led, channel)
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
		w := chips.Write{Address: program.Addresses[0], Register: r.Address, Data: []byte{rapid.Byte().Draw(t, "value")}}
		b.Apply(w)
		b.Apply(w)
		b.Advance(Ms(float64(rapid.IntRange(0, 700).Draw(t, "wait"))))
	}
}

func TestWritesMakeTheLightThatSlotsAskFor(t *testing.T) {
	for _, part := range Families {
		t.Run(part, func(t *testing.T) {
			onChip := 0
			testkit.Property(t, func(t *rapid.T) {
				design := RandomDesign(t, part)
				program := Compile(t, design)
				b := &bench{Simulator: chips.NewSimulator(program)}
				b.scramble(t, program)
				b.start(&chips.Pattern{Start: program.Init})
				b.until(program.Init.Length)
				b.start(rapid.SampledFrom([]*chips.Pattern{program.Patterns[1], program.Off}).Draw(t, "before"))
				b.until(Ms(float64(rapid.IntRange(0, 3000).Draw(t, "for"))))

				want := asked{design, program, design.Patterns[0], program.Patterns[0], b.Light(nil)}
				if !program.Spec.Exponential {
					clear(want.start)
				}
				if want.played.Engine == model.OnChip && len(want.slots.Slots) > 1 {
					onChip++
				}
				b.start(want.played)
				compare(t, b, want)
			})
			if hasEngine := strings.HasPrefix(part, "ktd202") || strings.HasPrefix(part, "ktd2052"); hasEngine && onChip < 15 {
				t.Errorf("only %d cases ran on the chip", onChip)
			}
		})
	}
}

func compare(t *rapid.T, b *bench, want asked) {
	for i, slot := range want.slots.Slots {
		if got := want.played.Slots[i].Time; math.Abs(float64(got-slot.Time)) > 0.1001*float64(slot.Time) {
			t.Fatalf("slot %d of %v plays for %v", i+1, slot.Time, got)
		}
	}
	from := time.Duration(0)
	if strings.Contains(Said(want.program.Findings), `"first", slot 1: the steady channel comes on at once`) {
		from = want.played.Cycle
	}
	for now := from; now < 7*want.played.Cycle+Ms(2000); now += want.played.Cycle/11 + Ms(17) {
		b.until(now)
		for led, currents := range b.Light(nil) {
			for _, channel := range want.program.Channels() {
				if low, high := want.allows(now, led, channel); currents[channel] < low || currents[channel] > high {
					t.Fatalf("at %v LED %d %s is %.3f mA, want %.3f to %.3f\n%s\n%s",
						now, led+1, channel, currents[channel], low, high, want.design.Marshal(), Said(want.program.Findings))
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
