package check

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// slack keeps a figure that is just at its limit from passing it by a rounding error.
const slack = 1e-6

func (r *reviewer) electrical(source model.Pattern, p played) {
	at := model.Place{Pattern: source.Name}
	board := r.program.Board
	settings := edit.Values(r.program.Part, r.design.Settings, source.Settings)
	spec := r.program.Spec
	if len(source.Settings) > 0 {
		spec = r.program.Part.Family.Spec(settings)
	}
	when := ""
	if table.Brightest(p.pattern) != p.pattern {
		when = "in the brightest colour that firmware can give, "
	}
	led, channel, mA := p.brightest()
	times := pulseFactor(&spec)
	if mA*times > board.PulseMA+slack {
		r.warn(at, "%sLED %d's %s gets pulses of %s, over board.pulse_ma, %s; keep each channel to %s",
			when, led+1, channel, units.MA(mA*times), units.MA(board.PulseMA), units.MA(board.PulseMA/times))
	}
	if p.pattern.Raw && mA > board.MaxMA+slack {
		r.warn(at, "LED %d's %s reaches %s, over board.max_ma, %s; set its current before switching it on", led+1, channel, units.MA(mA), units.MA(board.MaxMA))
	}
	r.supply(at, when, p.total)
	r.die(at, when, &spec, p.heat)
	r.dropout(at, settings, p)
}

// supply warns of a peak that is over the supply's. When, if it is not empty, says what makes that peak.
func (r *reviewer) supply(at model.Place, when string, mA float64) {
	most := r.program.Board.SupplyMA
	if most > 0 && mA > most+slack {
		r.warn(at, "%sthe LEDs draw up to %s, over board.supply_ma, %s; dim the colours to %.0f %%, or light fewer at once",
			when, units.MA(mA), units.MA(most), math.Floor(100*most/mA))
		r.overSupply = true
	}
}

// die warns of heat in one chip that could set its protection off.
func (r *reviewer) die(at model.Place, when string, spec *chips.Spec, mW float64) {
	board := r.program.Board
	celsius := *board.Ambient + spec.ThetaJA*mW/1000
	if spec.HotAt == 0 || celsius <= spec.HotAt {
		return
	}
	protection := "thermal shutdown"
	if spec.Multiplexed {
		protection = "CoolExtend"
	}
	r.warn(at, "%s%.0f mW could heat the die to %.0f °C, and %s starts at %g °C; dim the colours, or lower the supply from %g V",
		when, mW, celsius, protection, spec.HotAt, board.SupplyV)
	r.overheats = true
}

// brightest is the highest current of any one channel.
func (p played) brightest() (led int, channel model.Channel, mA float64) {
	for i, each := range p.highest {
		most := slices.Max(each[:])
		if most > mA {
			led = i
			channel = model.Channel(slices.Index(each[:], most))
			mA = most
		}
	}
	return led, channel, mA
}

// dropout warns of the channels whose LED and output need more volts than the supply has.
func (r *reviewer) dropout(at model.Place, settings chips.Values, p played) {
	var starved []string
	var mA float64
	for channel, volts := range p.needed {
		if volts > r.program.Board.SupplyV+slack {
			starved = append(starved, model.Channel(channel).String())
			mA = max(mA, currents.Highest(p.highest)[channel])
		}
	}
	if starved == nil {
		return
	}
	result := "the colours shift"
	remedy := "use LEDs of a lower board.forward_v"
	if settings.On("bright_extend") {
		result = "BrightExtend dims all LEDs, which the preview does not show"
	}
	if r.design.Board.ForwardV == (model.Currents{}) {
		remedy = "give board.forward_v if your LEDs need less than typical ones"
	}
	r.warn(at, "%s cannot reach %s from %g V (dropout), so %s; raise board.supply_v to %g V, or %s",
		text.List(starved, "and"), units.MA(mA), r.program.Board.SupplyV, result, math.Ceil(100*slices.Max(p.needed[:])-slack)/100, remedy)
}
