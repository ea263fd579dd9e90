package check

import (
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/span"
	"ledtui/model"
)

// forwardVolts are typical LEDs', as in the LDS8160's datasheet.
var forwardVolts = model.Currents{2.1, 3.2, 3.2, 3.2}

// played is the extremes of a pattern on the simulator.
type played struct {
	total float64 // mA
	heat  float64 // mW in one chip
	// least and most are each LED's currents, once the pattern has settled.
	least, most []model.Currents
}

func measure(program *chips.Program, pattern *chips.Pattern) (p played) {
	player, peaks := chips.NewPlayer(program, pattern), brightestAt(program)
	var light []model.Currents
	for _, t := range turningPoints(program, pattern) {
		player.Seek(t)
		player.Celsius = model.Reference
		if light = player.Light(light[:0]); p.most == nil {
			p.least, p.most = slices.Clone(light), slices.Clone(light)
		}
		p.take(program, light)
		for i, led := range light {
			for channel, mA := range led {
				p.least[i][channel], p.most[i][channel] = min(p.least[i][channel], mA), max(p.most[i][channel], mA)
			}
		}
		for _, player.Celsius = range peaks {
			p.take(program, player.Light(light[:0]))
		}
	}
	return p
}

func (p *played) take(program *chips.Program, light []model.Currents) {
	total, heat := 0.0, [4]float64{}
	for i, led := range light {
		for channel, mA := range led {
			total += mA
			heat[program.LEDs[i].Chip] += mA * max(program.Board.SupplyV-forwardVolts[channel], 0)
		}
	}
	p.total, p.heat = max(p.total, total), max(p.heat, slices.Max(heat[:]))
}

// brightestAt are the temperatures at which a correction raises some current.
func brightestAt(program *chips.Program) (celsius []float64) {
	for _, table := range program.Tables {
		for _, point := range table.Achieved {
			if point.Value > 0 && !slices.Contains(celsius, point.Celsius) {
				celsius = append(celsius, point.Celsius)
			}
		}
	}
	return celsius
}

// turningPoints are the times at which a fade has gone furthest: just before the next change.
func turningPoints(program *chips.Program, pattern *chips.Pattern) (times []time.Duration) {
	const before = time.Microsecond
	s := span.Of(program, pattern)
	for _, w := range pattern.Start.Writes {
		if pattern.Raw && w.At > 0 {
			times = append(times, w.At-before)
		}
	}
	switch {
	case s.Cycle == 0:
		times = append(times, s.End)
	case pattern.Raw:
		const samples = 256
		for i := range time.Duration(samples) {
			times = append(times, s.Settled(pattern)+s.Cycle*(i+1)/samples-before)
		}
	default:
		t := s.Settled(pattern)
		if pattern.Duration != chips.Endless {
			times = append(times, 0)
		}
		for _, slot := range pattern.Slots {
			t += slot.Time
			times = append(times, t-before)
		}
	}
	return slices.Compact(times)
}

func (r *reviewer) electrical(source model.Pattern, p played) {
	at, board := model.Place{Pattern: source.Name}, r.program.Board
	spec := r.program.Spec
	if len(source.Settings) > 0 {
		spec = r.program.Part.Family.Spec(edit.Values(r.program.Part, r.design.Settings, source.Settings))
	}
	pulses := 1.0
	if spec.Multiplexed {
		pulses = 4
	}
	for led, most := range p.most {
		if mA := slices.Max(most[:]); mA*pulses > board.PulseMA+1e-6 {
			r.warn(at, "LED %d's %s gets pulses of %s, over board.pulse_ma, %s; keep each channel to %s", led+1,
				model.Channel(slices.Index(most[:], mA)), units.MA(mA*pulses), units.MA(board.PulseMA), units.MA(board.PulseMA/pulses))
			break
		}
	}
	if board.SupplyMA > 0 && p.total > board.SupplyMA+1e-6 {
		r.warn(at, "the LEDs draw up to %s, over board.supply_ma, %s; dim the colours to %.0f %%, or light fewer at once",
			units.MA(p.total), units.MA(board.SupplyMA), math.Floor(100*board.SupplyMA/p.total))
	}
	if die := *board.Ambient + spec.ThetaJA*p.heat/1000; spec.HotAt > 0 && die > spec.HotAt {
		protection := "thermal shutdown"
		if spec.Multiplexed {
			protection = "CoolExtend"
		}
		r.warn(at, "%.0f mW could heat the die to %.0f °C, and %s starts at %g °C; dim the colours, or lower the supply from %g V",
			p.heat, die, protection, spec.HotAt, board.SupplyV)
	}
}

// slowFade warns if no channel that should change gets a tenth of the way.
func (r *reviewer) slowFade(source model.Pattern, pattern *chips.Pattern, p played) {
	slow := slices.IndexFunc(pattern.Slots, func(t chips.Timing) bool { return t.Time > 0 && t.Fade > t.Time })
	if slow < 0 {
		return
	}
	for i, led := range r.program.LEDs {
		least, most := r.set[source.Slots[0].ColorOf(i)], model.Currents{}
		if source.Repeat > 0 {
			least = model.Currents{}
		}
		for k, slot := range source.Slots {
			if name := slot.ColorOf(i); k == 0 || name != source.Slots[k-1].ColorOf(i) {
				for channel, mA := range r.set[name] {
					least[channel], most[channel] = min(least[channel], mA), max(most[channel], mA)
				}
			}
		}
		asked, made := 0.0, 0.0
		for _, channel := range led.Channels {
			asked, made = asked+(most[channel]-least[channel])*pattern.Gain, made+p.most[i][channel]-p.least[i][channel]
		}
		if made < asked/10 && !source.Hold {
			r.warn(model.Place{Pattern: source.Name, Slot: slow + 1}, "a fade of %s is too slow to show: LED %d makes only %.0f %% of its change; shorten the fade, or lengthen the slots",
				units.Duration(pattern.Slots[slow].Fade), i+1, 100*made/asked)
			return
		}
	}
}

// busLoad warns if the writes of one instant are not out before the next ones are due.
func (r *reviewer) busLoad(pattern *chips.Pattern) {
	if pattern.Raw {
		return // its waits count from the end of each write
	}
	for _, s := range []chips.Sequence{pattern.Loop, pattern.Start} {
		bits := 0
		for i, w := range s.Writes {
			bits += 2 + 9*(2+len(w.Data))
			next := s.Length
			if i+1 < len(s.Writes) {
				next = s.Writes[i+1].At
			}
			if next == w.At {
				continue
			}
			kHz := float64(bits) / (next - w.At).Seconds() / 1000
			if bits = 0; kHz > r.program.Board.BusKHz && w.Settle == 0 {
				r.warn(model.Place{Pattern: pattern.Name}, "one change needs a %.0f kHz bus to be sent within its %s, and board.bus_khz is %g; lengthen the slots, or use a faster clock",
					math.Ceil(kHz), units.Duration(next-w.At), r.program.Board.BusKHz)
				return
			}
		}
	}
}
