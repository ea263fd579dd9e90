package check

import (
	"fmt"
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// A temperature table adds to PWM codes. The lowest codes are not equal steps in dB,
// so a dim channel moves further than the table means it to, and the hue drifts.

// drift is what temperature does to one colour.
type drift struct {
	color, words string
	// strays marks the channels that do not follow their table.
	strays [len(model.Currents{})]bool
	// pattern is the one in which the colour was judged.
	pattern *chips.Pattern
}

// sample is a light at one temperature, with the tables' intended correction taken out.
type sample struct {
	celsius float64
	mA      model.Currents
}

// findDrifts collects the colours of a pattern that lose a channel or change hue at some temperature.
func (r *reviewer) findDrifts(pattern *chips.Pattern, shown map[string]bool) {
	if r.design.LUT.IsZero() || len(r.program.Tables) < 2 {
		return
	}
	source, _ := pattern.Source()
	for _, color := range colors.Chosen(pattern) {
		if !shown[color.Name] {
			continue
		}
		reference, samples := r.sweep(pattern, currents.Scaled(r.set[color.Name], pattern.Gain))
		change := r.driftInWords(reference, samples)
		if change == "" {
			continue
		}
		name := text.Quote(color.Name)
		if source.Share() < 1 || pattern.Gain != 1 {
			name += " as dimmed in " + text.Quote(source.Name)
		}
		found := drift{color: name, words: name + " " + change, pattern: pattern}
		for channel := range reference {
			found.strays[channel] = strays(reference, samples, channel)
		}
		if !slices.ContainsFunc(r.drifts, func(d drift) bool { return d.color == name }) {
			r.drifts = append(r.drifts, found)
		}
	}
}

// sweep shows some currents uncorrected, and then at each working temperature. Those nearest to 25 °C come first.
func (r *reviewer) sweep(pattern *chips.Pattern, mA model.Currents) (reference model.Currents, samples []sample) {
	player, first := r.steadyPlayer(pattern, mA), r.program.Tables[0]
	reference = currents.Highest(player.Light(nil))
	for entry, point := range first.Achieved {
		if point.Celsius > first.Shutdown {
			break
		}
		player.Celsius = point.Celsius - first.Offset
		light := currents.Highest(player.Light(nil))
		for _, table := range r.program.Tables {
			channel, dB := table.Channel, table.Achieved[entry].Value
			light[channel] /= units.Ratio(dB)
			// A channel that moves less than its table has another cause, such as a lack of headroom.
			if (light[channel]-reference[channel])*dB < 0 {
				light[channel] = reference[channel]
			}
		}
		samples = append(samples, sample{player.Celsius, light})
	}
	slices.SortStableFunc(samples, func(a, b sample) int {
		return int(math.Abs(a.celsius-model.Reference) - math.Abs(b.celsius-model.Reference))
	})
	return reference, samples
}

// driftInWords tells of the first lost channel, or else of the first visible change of hue. It is empty if there is neither.
func (r *reviewer) driftInWords(reference model.Currents, samples []sample) string {
	for _, s := range samples {
		var lost []string
		for channel := range reference {
			if s.mA[channel] == 0 && isMissed(reference, channel) {
				lost = append(lost, model.Channel(channel).String())
			}
		}
		if lost != nil {
			return fmt.Sprintf("loses its %s at %g °C", text.List(lost, "and"), s.celsius)
		}
	}
	board := r.program.Board
	for _, s := range samples {
		if colors.HueShift(board, reference, s.mA, colors.Brightest(board, reference)) > visible {
			return fmt.Sprintf("changes hue at %g °C", s.celsius)
		}
	}
	return ""
}

// strays reports whether a channel is over 1 % off its table at some temperature.
func strays(reference model.Currents, samples []sample, channel int) bool {
	return slices.ContainsFunc(samples, func(s sample) bool {
		return math.Abs(s.mA[channel]-reference[channel]) > reference[channel]/100
	})
}

// leastSteadyMA is the lowest current, in whole steps of the chip, at which a channel follows its table.
func (r *reviewer) leastSteadyMA(pattern *chips.Pattern, channel int) float64 {
	var mA model.Currents
	for mA[channel] < r.program.Board.MaxMA {
		mA[channel] += r.program.Spec.StepMA
		reference, samples := r.sweep(pattern, mA)
		if reference[channel] > 0 && !strays(reference, samples, channel) {
			break
		}
	}
	return mA[channel]
}

// warnOfDrifts gives one warning for all the colours that drift.
func (r *reviewer) warnOfDrifts() {
	if r.drifts == nil {
		return
	}
	const mostNamed = 5
	var changes, floors []string
	for _, d := range r.drifts[:min(len(r.drifts), mostNamed)] {
		changes = append(changes, d.words)
	}
	if len(r.drifts) > mostNamed {
		changes = append(changes, "it spoils "+text.Count(len(r.drifts)-mostNamed, "other colour"))
	}
	for channel := range len(model.Currents{}) {
		i := slices.IndexFunc(r.drifts, func(d drift) bool { return d.strays[channel] })
		if i >= 0 {
			floors = append(floors, units.MA(r.leastSteadyMA(r.drifts[i].pattern, channel))+" of "+model.Channel(channel).String())
		}
	}
	r.warn(model.Place{Key: "lut"}, "temperature correction moves dim channels too far, so %s; use at least %s after any dimming, or leave out a channel that is only a trace",
		text.List(changes, "and"), text.List(floors, "and"))
}
