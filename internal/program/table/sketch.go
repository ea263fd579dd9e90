package table

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
)

// sketch is a pattern on its way to an engine.Drawing.
type sketch struct {
	program *chips.Program
	pattern *chips.Pattern

	slots []sketchSlot
	bar   engine.BarKind
	// shades has an entry for each of the names.
	shades []engine.Shade
	names  []string
}

type sketchSlot struct {
	chips.Timing
	cells []byte
}

func newSketch(program *chips.Program, pattern *chips.Pattern) *sketch {
	return &sketch{program: program, pattern: pattern}
}

// shadeOf is a colour as the mixer has it: in the light that the LEDs get, after night mode or global dimming.
func (s *sketch) shadeOf(name string) engine.Shade {
	fixed, shares := hidden.Of(s.program).Recipe(s.pattern, name)
	for channel := range fixed {
		fixed[channel] *= s.pattern.Gain
	}
	shade := engine.Shade{Fixed: engine.LevelsOf(fixed, s.program.Spec.StepMA)}
	for _, share := range shares {
		shade.Shares = append(shade.Shares, uint16(math.Round(share*s.pattern.Gain*engine.WholeColor)))
	}
	return shade
}

// cellOf is a colour's index among the shades, to which it is added if it is new.
func (s *sketch) cellOf(name string) byte {
	index := slices.Index(s.names, name)
	if index < 0 {
		index = len(s.names)
		s.names = append(s.names, name)
		s.shades = append(s.shades, s.shadeOf(name))
	}
	return byte(index)
}

// add appends a slot, with one colour for all places or one for each.
func (s *sketch) add(timing chips.Timing, names []string) {
	slot := sketchSlot{Timing: timing}
	for _, name := range names {
		slot.cells = append(slot.cells, s.cellOf(name))
	}
	s.slots = append(s.slots, slot)
}

// addSlots appends all the pattern's slots. A slot that changes nothing joins the one before it, so that it does not wake the host.
func (s *sketch) addSlots(order []int, counted bool) {
	source, _ := s.pattern.Source()
	bar := hidden.Of(s.pattern).Bar
	if bar != nil {
		s.bar = engine.WholeBar
	}
	if bar != nil && bar.Partial {
		s.bar = engine.PartialBar
	}
	for i, slot := range source.Slots {
		names := slot.LEDs
		switch {
		case bar != nil:
			names = bar.Cells[i][:]
		case len(names) > 1:
			names = make([]string, len(order))
			for place, index := range order {
				names[place] = slot.ColorOf(index)
			}
		}
		s.add(s.pattern.Slots[i], names)
		givesLastFade := counted && i == len(source.Slots)-1
		s.joinLast(givesLastFade)
	}
}

// joinLast joins the last slot to the one before it, if the light is the same either way.
func (s *sketch) joinLast(fadeMatters bool) {
	if len(s.slots) < 2 {
		return
	}
	last := s.slots[len(s.slots)-1]
	before := &s.slots[len(s.slots)-2]
	if s.continues(*before, last, fadeMatters) {
		before.Time += last.Time
		s.slots = s.slots[:len(s.slots)-1]
	}
}

// continues reports whether a slot only goes on with the light of the one before it.
func (s *sketch) continues(before, slot sketchSlot, fadeMatters bool) bool {
	if !slices.Equal(before.cells, slot.cells) {
		return false
	}
	sameFade := before.Fade == slot.Fade
	if s.program.Spec.Exponential {
		return sameFade
	}
	return before.Fade <= before.Time && (sameFade || !fadeMatters)
}

// wraps reports whether the first slot only goes on with the light of the last.
func (s *sketch) wraps() bool {
	return len(s.slots) > 1 && s.continues(s.slots[len(s.slots)-1], s.slots[0], false)
}

// fadeOf is a fade as the engine has it: the code of a rate, or the microseconds of a ramp.
func (s *sketch) fadeOf(fade time.Duration) uint32 {
	if s.program.Spec.Exponential {
		code, _ := slices.BinarySearch(s.program.Spec.Fades, fade)
		return uint32(code)
	}
	if fade < engine.RampStep {
		return 0
	}
	return uint32(fade.Microseconds())
}

func (s *sketch) drawing() *engine.Drawing {
	d := &engine.Drawing{Shades: s.shades, Bar: s.bar, Control: hidden.Of(s.pattern).Control}
	d.Smooth = Track(s.pattern) != nil && Track(s.pattern).Smooth
	for _, slot := range s.slots {
		d.Columns = max(d.Columns, byte(len(slot.cells)))
	}
	var end time.Duration
	for _, slot := range s.slots {
		end += slot.Time
		if end == 0 {
			end = DefaultOnce
		}
		d.Slots = append(d.Slots, engine.DrawnSlot{End: end.Truncate(time.Microsecond), Fade: s.fadeOf(slot.Fade)})
		d.Cells = append(d.Cells, slices.Repeat(slot.cells, int(d.Columns)/len(slot.cells))...)
	}
	return d
}

// onlySwitches reports whether each pin is either dark or at one level, whatever the firmware's colours are.
func (s *sketch) onlySwitches() bool {
	source, _ := s.pattern.Source()
	shades := map[string]engine.Shade{}
	for _, slot := range source.Slots {
		for _, name := range slot.LEDs {
			shades[name] = s.shadeOf(name)
		}
	}
	for led := range s.program.LEDs {
		for channel := range len(engine.Levels{}) {
			var lit []uint16
			for _, slot := range source.Slots {
				shade := shades[slot.ColorOf(led)]
				terms := append([]uint16{shade.Fixed[channel]}, shade.Shares...)
				if slices.Max(terms) == 0 {
					continue
				}
				if lit != nil && !slices.Equal(lit, terms) {
					return false
				}
				lit = terms
			}
		}
	}
	return true
}

// leastBrightness is the brightness below which the brightest shade is dark, in the firmware's brightest colours.
func (s *sketch) leastBrightness() byte {
	least := s.leastLevels()
	var margin float64
	for _, shade := range s.shades {
		for channel := range least {
			margin = max(margin, s.mostLevel(shade, channel)/least[channel])
		}
	}
	if margin < 1 {
		return 1
	}
	return byte(math.Ceil(100/margin - 1e-9))
}

// leastLevels is the least level that lights each channel of the pattern's LEDs. It is infinite for a channel that they lack.
func (s *sketch) leastLevels() (least [len(engine.Levels{})]float64) {
	for channel := range least {
		least[channel] = math.Inf(1)
	}
	source, _ := s.pattern.Source()
	for pin, wire := range wiringOf(s.program) {
		inZone := len(source.Zone) == 0 || slices.Contains(source.Zone, int(wire.LED)+1)
		if wire.LED != engine.NoLED && inZone {
			least[wire.Channel] = min(least[wire.Channel], s.leastLevel(pin))
		}
	}
	return least
}

// leastLevel is half a step, which night mode makes finer. On a chip that ramps by PWM, it is where the first code starts.
func (s *sketch) leastLevel(pin int) float64 {
	const halfStep, fullDutyCode = 128, 255
	fullDuty := hidden.Of(s.program).Driving.FullDuty
	if fullDuty == nil {
		return halfStep * s.pattern.Gain
	}
	drive := Drive(s.program)
	full := float64(fullDuty[pin/int(drive.Share)%int(drive.Codes)])
	firstCode := float64(drive.Curve.First >> 16)
	return max(math.Ceil(firstCode*full/fullDutyCode), 1)
}

func (s *sketch) mostLevel(shade engine.Shade, channel int) float64 {
	level := float64(shade.Fixed[channel])
	for index, share := range shade.Shares {
		_, mA := hidden.Of(s.program).FirmwareColor(index)
		level += float64(engine.LevelsOf(mA, s.program.Spec.StepMA)[channel]) * float64(share) / engine.WholeColor
	}
	return level
}
