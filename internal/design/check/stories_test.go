package check_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/design/check"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/states"
	"ledtui/internal/story"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// bench runs the engine on the simulator in the plainest way: every update, and a sample every few milliseconds.
type bench struct {
	program  *chips.Program
	machine  *states.Machine
	sim      *chips.Simulator
	now, due time.Duration
	light    []model.Currents

	// These add up from the last reset. The charge is in mA·s, and mostPin is the highest current or target of any pin.
	charge, updates, clocks, peak, mostPin float64
}

func newBench(program *chips.Program) *bench {
	b := &bench{program: program, machine: states.New(program), sim: chips.NewSimulator(program)}
	for b.due != chips.Endless {
		b.play(b.due - b.now)
	}
	b.reset()
	return b
}

func (b *bench) reset() { b.charge, b.updates, b.clocks, b.peak, b.mostPin = 0, 0, 0, 0, 0 }

// look is the total current of the LEDs.
func (b *bench) look() float64 {
	b.light = b.sim.Light(b.light[:0])
	for _, mA := range currents.Highest(b.light) {
		b.mostPin = max(b.mostPin, mA)
	}
	return currents.Total(b.light)
}

func (b *bench) send(w chips.Write) bool {
	b.clocks += float64(2 + 9*(2+len(w.Data)))
	chip := b.sim.Chip(w.Address)
	acked, _ := chip.Write(w.Register, w.Data)
	b.look()
	if fader, fades := chip.(feature.Fader); fades {
		targets := make([]float64, b.program.Spec.Pins())
		fader.Targets(targets)
		for _, mA := range targets {
			b.mostPin = max(b.mostPin, mA)
		}
	}
	return acked
}

func (b *bench) play(d time.Duration) {
	end := b.now + d
	for {
		for b.due == b.now {
			b.updates++
			b.due = b.machine.Update(b.now, b.send)
		}
		b.peak = max(b.peak, b.look())
		if b.now == end {
			return
		}
		step := min(8*time.Millisecond, min(b.due, end)-b.now)
		b.sim.Advance(step / 2)
		mA := b.look()
		for _, address := range b.program.Addresses {
			mA += b.sim.Chip(address).(feature.Forecaster).Forecast().OwnMA
		}
		b.sim.Advance(step - step/2)
		b.charge += mA * step.Seconds()
		b.now += step
	}
}

func (b *bench) tell(events []story.Event, length time.Duration) {
	start := b.now
	for i, e := range events {
		if i == 0 || e.At != events[i-1].At {
			b.play(start + e.At - b.now)
		}
		b.machine.Apply(e)
		b.due = b.now
	}
	b.play(start + length - b.now)
}

// wantUsage holds the figures that check tells to what the bench has added up.
func (b *bench) wantUsage(t *rapid.T, told cost.Usage, seconds float64) {
	near := func(got, want, spare float64) bool { return math.Abs(got-want) <= 0.02*want+spare }
	clocks := told.Bus * seconds * 1000 * b.program.Board.BusKHz
	if !near(told.MeanMA, b.charge/seconds, b.peak/200+1e-4) || !near(told.Wakeups*seconds, b.updates, 1e-6) ||
		!near(clocks, b.clocks, 1e-6) {
		t.Fatalf("check tells %g mA, %g updates and %g clocks in %g s; the engine takes %g mA, %g and %g",
			told.MeanMA, told.Wakeups*seconds, clocks, seconds, b.charge/seconds, b.updates, b.clocks)
	}
}

// narrowLEDs cannot make sRGB's blue, so firmware's colours have to be brought into their gamut.
const narrowLEDs = `board.led.red = { xy = [0.68, 0.31], mcd = 110 }
board.led.green = { xy = [0.21, 0.70], mcd = 280 }
board.led.blue = { xy = [0.125, 0.08], mcd = 70 }
`

// withProducts runs a property on random products of every board.
func withProducts(t *testing.T, property func(t *rapid.T, design model.Design, program *chips.Program)) {
	testkit.Property(t, func(t *rapid.T) {
		design := RandomProduct(t, rapid.SampledFrom(Boards).Draw(t, "board"), rapid.IntRange(0, 2).Draw(t, "mixes") < 2)
		design.Board.MaxMA = 10
		hasWhite := slices.Contains(Compile(t, design).Channels(), model.White)
		if !hasWhite && rapid.Bool().Draw(t, "real LEDs") {
			design.Board.LED = Design(t, "ktd2026", narrowLEDs).Board.LED
		}
		t.Logf("%s", design.Marshal())
		property(t, design, Compile(t, design))
	})
}

// demandingStory is a random story, which may start in the brightest colours with many states on.
func demandingStory(t *rapid.T, design model.Design, program *chips.Program) (events []story.Event) {
	for _, color := range design.FirmwareColors {
		rgb := rapid.SliceOfN(rapid.SampledFrom([]uint8{255, 255, 188, 0}), 3, 3).Draw(t, "rgb")
		events = append(events, story.Event{Verb: story.Color, Color: color, RGB: [3]uint8(rgb)})
	}
	for _, pattern := range program.Patterns {
		if rapid.Bool().Draw(t, "on") {
			events = append(events, story.Event{Verb: story.On, Pattern: pattern.Name})
		}
	}
	events = append(events, RandomStory(t, program)...)
	t.Log(story.Format(events))
	return events
}

func TestNoStoryPassesThePeakOrMaxMA(t *testing.T) {
	withProducts(t, func(t *rapid.T, design model.Design, program *chips.Program) {
		events := demandingStory(t, design, program)
		b := newBench(program)
		b.tell(events, events[len(events)-1].At+3*time.Second)

		peak := check.Review(design, program).Peak.MA
		rounding := peak/100 + program.Spec.StepMA*float64(len(program.LEDs)) // a fade rounds each pin by itself
		if b.peak > peak+rounding {
			t.Fatalf("check tells a peak of %g mA, and the story draws %g", peak, b.peak)
		}
		if b.mostPin > program.Board.MaxMA+1e-9 {
			t.Fatalf("after some transfer a pin has %g mA, over max_ma", b.mostPin)
		}
	})
}

func TestAStoryCostsWhatEveryUpdateAddsUpTo(t *testing.T) {
	withProducts(t, func(t *rapid.T, design model.Design, program *chips.Program) {
		events := demandingStory(t, design, program)
		length := events[len(events)-1].At + 40*time.Second
		b := newBench(program)
		b.tell(events, length)
		b.wantUsage(t, cost.OfStory(program, events, length), length.Seconds())
	})
}

func TestAStateCostsWhatEveryUpdateAddsUpTo(t *testing.T) {
	withProducts(t, func(t *rapid.T, design model.Design, program *chips.Program) {
		report := check.Costed(design, program)
		id := rapid.IntRange(0, len(program.Patterns)-1).Draw(t, "state")
		state, told := report.States[id], report.Costs[id]
		b := newBench(program)
		b.tell([]story.Event{{Verb: story.On, Pattern: state.Name}}, 0)
		length := time.Duration(told.Seconds * float64(time.Second))
		if length == 0 {
			b.play(15 * time.Second)
			length = 4 * max(state.Cycle, time.Second/4)
		}
		b.reset()
		b.play(length)
		charge, peak := b.charge, b.peak
		if told.Seconds > 0 { // its fade out and its sleep count, but not their current
			b.play(15 * time.Second)
			after := b.charge
			b.play(time.Second)
			if after = b.charge - after; math.Abs(after-told.AfterMA) > 1e-4+after/100 {
				t.Fatalf("check tells %g mA afterwards, and the engine takes %g", told.AfterMA, after)
			}
		}
		b.charge = charge
		if !state.Raw {
			b.wantUsage(t, told.Usage, length.Seconds())
		}
		if peak > report.PeakMA[id]*1.01+program.Spec.StepMA {
			t.Fatalf("check tells a peak of %g mA, and the state draws %g", report.PeakMA[id], peak)
		}
		if state.Engine == model.OnChip && told.Seconds == 0 && b.updates > 0 {
			t.Fatalf("check tells that the chip plays it, and the host wakes %g times", b.updates)
		}
	})
}

func TestAStateIsDarkJustBelowTheBrightnessThatCheckTells(t *testing.T) {
	withProducts(t, func(t *rapid.T, design model.Design, program *chips.Program) {
		id := rapid.IntRange(0, len(program.Patterns)-1).Draw(t, "state")
		state := check.Review(design, program).States[id]
		lights := func(brightness int) bool {
			events := []story.Event{{Verb: story.Brightness, Percent: brightness}, {Verb: story.On, Pattern: state.Name}}
			for _, color := range design.FirmwareColors {
				events = append(events, story.Event{Verb: story.Color, Color: color, RGB: [3]uint8{255, 255, 255}})
			}
			b := newBench(program)
			b.tell(events, 4*time.Second)
			return b.mostPin > 0
		}
		cutShort := slices.ContainsFunc(state.Slots, func(t chips.Timing) bool { return t.Time > 0 && t.Fade > t.Time })
		if state.Levels != nil || state.Raw || cutShort || !lights(100) {
			return
		}
		if !lights(state.DarkBelow) || (state.DarkBelow > 0 && lights(state.DarkBelow-1)) {
			t.Fatalf("check tells that %s is dark below %d", state.Name, state.DarkBelow)
		}
	})
}
