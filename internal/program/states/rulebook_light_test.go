package states_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/states"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// lightbook says what light the rulebook's states should make. It does not make the fades:
// it knows where each LED is heading, and how far from there a fade may still have left it.
type lightbook struct {
	*rulebook
	// design has the firmware's present colours, and program is compiled from it.
	design  model.Design
	program *chips.Program
	// drawings has the light of each slot and LED at full brightness, for the patterns that were asked for.
	drawings map[*chips.Pattern][][]model.Currents

	leds   []expectedLED
	looked time.Duration
	// timeConstant is the slowest that the chip may be using, if its fades are exponential.
	timeConstant time.Duration
	gain         float64
	// adrift has the states whose place the manual leaves open, with the count of starts at which that happened.
	adrift map[*ruleState]int
}

type expectedLED struct {
	target model.Currents
	// away is the most mA by which it may miss its target. A ramp ends that at rampEnd.
	away    float64
	rampEnd time.Duration

	owner *ruleState
	slot  slotPlace
}

// slotPlace is the slot that a state has reached.
type slotPlace struct {
	index, starts int
	fade          time.Duration
	// nearEdge says that the slot begins or ends within the engine's rounding of time.
	nearEdge bool
}

const (
	anyLight = 25 // mA
	rampStep = 20 * time.Millisecond
)

func newLightbook(book *rulebook, design model.Design, program *chips.Program) *lightbook {
	return &lightbook{
		rulebook: book, design: design, program: program, leds: make([]expectedLED, len(program.LEDs)),
		drawings: map[*chips.Pattern][][]model.Currents{}, adrift: map[*ruleState]int{},
	}
}

// hear takes an event, before the rulebook does.
func (b *lightbook) hear(t *rapid.T, e states.Event) {
	if b.looked < b.now {
		b.follow()
	}
	b.allowLateJoins()
	if e.Verb == states.Color {
		b.design.Palette = slices.Clone(b.design.Palette)
		index := slices.IndexFunc(b.design.Palette, func(c model.Color) bool { return c.Name == e.Color })
		b.design.Palette[index].Hex = fmt.Sprintf("#%x", e.RGB)
		b.program = Compile(t, b.design)
	}
	if e.Verb == states.Refresh {
		b.interrupt()
		b.loseTrack()
	}
	movesBothEndsOfARamp := e.Verb == states.Color || e.Verb == states.Brightness
	if movesBothEndsOfARamp && !b.program.Spec.Exponential {
		b.loseTrack()
	}
}

// loseTrack allows any light, from which each LED then fades to its target.
func (b *lightbook) loseTrack() {
	for led := range b.leds {
		b.leds[led].away = anyLight
		b.leds[led].rampEnd = max(b.leds[led].rampEnd, b.now+b.leds[led].slot.fade+rampStep)
	}
}

// interrupt is for a time in which the chip is off. A pattern of the chip's own engine may start again afterwards.
func (b *lightbook) interrupt() {
	for _, s := range b.shown() {
		if s.playsOnChip() && !hidden.Of(b.program).Mixes {
			b.adrift[s] = s.starts
		}
	}
}

// allowLateJoins is for a change that may let the chip's own engine take a pattern over, up to 50 ms into its cycle.
func (b *lightbook) allowLateJoins() {
	for _, s := range b.shown() {
		into := s.place % s.cycle()
		if s.playsOnChip() && into > 0 && into < 50*time.Millisecond {
			b.adrift[s] = s.starts
		}
	}
}

func (s *ruleState) playsOnChip() bool {
	pattern := s.playing()
	return len(pattern.Slots) > 1 && (pattern.Engine == model.OnChip || explain.HostStarted(pattern))
}

func (s *ruleState) slot() slotPlace {
	const rounding = 2 * time.Millisecond
	timings := s.playing().Slots
	if s.compiled.Raw {
		return slotPlace{}
	}
	last := slotPlace{index: len(timings) - 1, starts: s.starts, fade: timings[len(timings)-1].Fade}
	if s.playing().Cycle == 0 || s.isOver() {
		return last
	}
	into := s.place % s.cycle()
	for i, timing := range timings {
		if into < timing.Time {
			return slotPlace{i, s.starts, timing.Fade, into < rounding || timing.Time-into < rounding}
		}
		into -= timing.Time
	}
	return last
}

func (s *ruleState) isOver() bool { return s.counted() && s.place >= s.cycle()*time.Duration(s.Repeat) }

// drawing is the light of each of a state's slots on each LED, in the firmware's present colours.
func (b *lightbook) drawing(s *ruleState) [][]model.Currents {
	compiled := b.program.Patterns[slices.Index(b.states, s)].AtLevel(s.level)
	if b.drawings[compiled] != nil {
		return b.drawings[compiled]
	}
	pattern, palette := compiled.Source()
	for _, slot := range pattern.SlotsOn(len(b.leds)) {
		light := make([]model.Currents, len(b.leds))
		for led := range light {
			for _, color := range palette {
				if color.Name == slot.ColorOf(led) {
					light[led] = color.Currents(b.program.Board, b.program.LEDs[led].Channels)
				}
			}
		}
		b.drawings[compiled] = append(b.drawings[compiled], light)
	}
	return b.drawings[compiled]
}

// dimmed is a light in a state's mode, and at its brightness.
func (b *lightbook) dimmed(s *ruleState, mA model.Currents) model.Currents {
	for channel := range mA {
		mA[channel] *= s.compiled.Gain * float64(b.brightnessOf(s)) / 100
	}
	return mA
}

func (b *lightbook) outranks(s, other *ruleState) bool {
	if s.Priority != other.Priority {
		return s.Priority > other.Priority
	}
	return slices.Index(b.states, s) > slices.Index(b.states, other)
}

// shown are the states that have an LED, from the highest.
func (b *lightbook) shown() []*ruleState {
	shown := slices.DeleteFunc(slices.Clone(b.states), func(s *ruleState) bool { return !b.shows(s) })
	slices.Reverse(shown)
	slices.SortStableFunc(shown, func(x, y *ruleState) int { return y.Priority - x.Priority })
	return shown
}

// follow moves the expected light on to the rulebook's present.
func (b *lightbook) follow() {
	for led := range b.leds {
		b.fade(&b.leds[led], b.now-b.looked)
		b.aim(led)
	}
	b.looked = b.now
	shown := b.shown()
	b.chooseTimeConstant(shown)
	if b.handedOver == b.now {
		b.allowLateJoins()
	}
	if slices.ContainsFunc(shown, func(s *ruleState) bool { return s.compiled.Raw }) {
		b.loseTrack()
	}
	if len(shown) > 0 && !b.isSurelyLit(shown[0]) {
		b.interrupt()
	}
	if len(shown) > 0 && shown[0].compiled.Gain != b.gain {
		b.gain = shown[0].compiled.Gain
		b.loseTrack()
	}
	for led := range b.leds {
		if !b.canBeExact(led) {
			b.leds[led].away = anyLight
			b.leds[led].rampEnd = max(b.leds[led].rampEnd, b.now+time.Millisecond)
		}
	}
}

func (b *lightbook) fade(led *expectedLED, elapsed time.Duration) {
	switch {
	case b.program.Spec.Exponential && b.timeConstant > 0:
		led.away *= math.Exp(-float64(elapsed) / float64(b.timeConstant))
	case b.now >= led.rampEnd:
		led.away = 0
	}
}

// aim gives an LED the colour of its state's slot. With no state, it goes out at no slower than the fade that it had.
func (b *lightbook) aim(index int) {
	led := &b.leds[index]
	owner := b.owners[index]
	slot := slotPlace{fade: led.slot.fade}
	var target model.Currents
	if owner != nil {
		slot = owner.slot()
	}
	if owner != nil && !owner.compiled.Raw {
		target = b.dimmed(owner, b.drawing(owner)[slot.index][index])
	}
	var jump float64
	for channel := range target {
		jump = max(jump, math.Abs(target[channel]-led.target[channel]))
	}
	led.away += jump
	if !b.program.Spec.Exponential && b.mayJump(led.owner, owner) {
		led.away = anyLight
	}
	moved := owner != led.owner || slot.index != led.slot.index || slot.starts != led.slot.starts
	if jump > 0 || moved {
		led.rampEnd = b.now + slot.fade + rampStep
	}
	led.target = target
	led.owner = owner
	led.slot = slot
}

// mayJump says that a ramp need not start from the light that is there: the new state is already under way, or has a lower brightness.
func (b *lightbook) mayJump(from, to *ruleState) bool {
	if to == nil || to == from {
		return false
	}
	return to.place > 0 || (from != nil && b.brightnessOf(from) > b.brightnessOf(to))
}

func (b *lightbook) brightnessOf(s *ruleState) int { return max(b.brightness, s.MinBrightness) }

// chooseTimeConstant follows the highest state that moves. If none does, it allows for the slowest rate that may have been left.
func (b *lightbook) chooseTimeConstant(shown []*ruleState) {
	b.timeConstant = max(b.timeConstant, b.program.Spec.Fades[0])
	for _, s := range shown {
		b.timeConstant = max(b.timeConstant, s.slot().fade)
	}
	for _, s := range shown {
		if len(s.playing().Slots) > 1 && !s.isOver() {
			if b.isSurelyLit(s) && b.changes(s) {
				b.timeConstant = s.slot().fade
			}
			return
		}
	}
}

// changes says that a state's slots are not all alike.
func (b *lightbook) changes(s *ruleState) bool {
	drawing := b.drawing(s)
	return slices.ContainsFunc(drawing, func(light []model.Currents) bool { return !slices.Equal(light, drawing[0]) })
}

// isSurelyLit says that a state has light in some slot, well clear of rounding.
func (b *lightbook) isSurelyLit(s *ruleState) bool {
	for _, light := range b.drawing(s) {
		for _, mA := range light {
			mA = b.dimmed(s, mA)
			if slices.Max(mA[:]) > 0.2*s.compiled.Gain {
				return true
			}
		}
	}
	return false
}

// staysDark says that no active state has any light to make.
func (b *lightbook) staysDark() bool {
	for _, s := range b.states {
		if (!b.active(s) && s.said == "") || b.brightnessOf(s) == 0 {
			continue
		}
		// The mixer takes a colour for light even on an LED that lacks its channels.
		lacksChannels := len(b.program.LEDs[0].Channels) < 3
		lit := slices.ContainsFunc(slices.Concat(b.drawing(s)...), func(mA model.Currents) bool { return mA != model.Currents{} })
		if lit || s.compiled.Raw || lacksChannels {
			return false
		}
	}
	return true
}

// canBeExact follows the manual's table of what a chip cannot show together.
func (b *lightbook) canBeExact(led int) bool {
	owner := b.owners[led]
	if owner == nil {
		sharesPWM := strings.HasPrefix(b.program.Part.Name, "lds")
		return !sharesPWM || !b.isRamping(&b.leds[led])
	}
	starts, adrift := b.adrift[owner]
	if owner.compiled.Gain != b.gain || (adrift && starts == owner.starts) {
		return false
	}
	switch name := b.program.Part.Name; {
	case strings.HasPrefix(name, "ktd206"):
		return mostLevels(b.rivalsOf(led)) <= 2
	case strings.HasPrefix(name, "lds"):
		rivals := b.rivalsOf(led)
		return mostLevels(rivals) <= 1 && !slices.ContainsFunc(rivals, b.isRamping)
	}
	return true
}

// rivalsOf are the LEDs of the same chip whose states are no lower than this LED's.
func (b *lightbook) rivalsOf(led int) (rivals []*expectedLED) {
	for other, owner := range b.owners {
		sameChip := b.program.LEDs[other].Chip == b.program.LEDs[led].Chip
		if sameChip && owner != nil && (owner == b.owners[led] || b.outranks(owner, b.owners[led])) {
			rivals = append(rivals, &b.leds[other])
		}
	}
	return rivals
}

// mostLevels is the most levels that one channel has among those of some LEDs that are lit.
func mostLevels(leds []*expectedLED) (most int) {
	for channel := range len(model.Currents{}) {
		var levels []float64
		for _, led := range leds {
			if led.target != (model.Currents{}) && !slices.Contains(levels, led.target[channel]) {
				levels = append(levels, led.target[channel])
			}
		}
		most = max(most, len(levels))
	}
	return most
}

func (b *lightbook) isRamping(led *expectedLED) bool { return b.now < led.rampEnd-time.Millisecond }

// check compares the light, and returns how many lit LEDs it could hold to their colour.
func (b *lightbook) check(t *rapid.T, light []model.Currents) (exact int) {
	if slices.ContainsFunc(b.leds, func(led expectedLED) bool { return led.slot.nearEdge }) {
		return 0
	}
	for index, led := range b.leds {
		for channel, want := range led.target {
			// A colour is rounded twice, and logarithmic PWM has steps of 2 %.
			within := 0.2*b.gain + 0.03*want + led.away + 0.01
			if math.Abs(light[index][channel]-want) > within {
				t.Fatalf("at %v LED %d is %.3f mA, want %.3f within %.3f", b.now, index+1, light[index], led.target, within)
			}
		}
		if led.away < 0.1 && slices.Max(led.target[:]) > 0.5 {
			exact++
		}
	}
	return exact
}
