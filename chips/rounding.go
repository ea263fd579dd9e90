package chips

import (
	"fmt"
	"slices"
	"time"

	"ledtui/internal/base/group"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

const roundedTiming Kind = "rounded time or fade"

// Round gives the currents that a colour asks of this board, and those that the
// chip sets for it.
func (p *Program) Round(color model.Color) (wanted, set model.Currents) {
	return p.round(color, nil, 1)
}

// roundIn is Round for one of a pattern's colours or shades, dimmed to a share of its currents.
func (p *Program) roundIn(pattern *Pattern, color model.Color, share float64) (wanted, set model.Currents) {
	return p.round(color, pattern.score, share)
}

func (p *Program) round(color model.Color, score *Score, share float64) (wanted, set model.Currents) {
	resolved := p.job.resolve(color)
	p.eachChannel(func(led *LED, _ int, channel model.Channel) {
		wanted[channel] = resolved.on(led)[channel] * share
	})
	if p.isMatched(color, score) {
		return wanted, p.match(color, wanted)
	}
	return wanted, p.roundEach(wanted)
}

// roundEach takes the nearest code of each channel by itself.
func (p *Program) roundEach(wanted model.Currents) (set model.Currents) {
	p.eachChannel(func(_ *LED, pin int, channel model.Channel) {
		set[channel] = p.compiler.Round(pin, wanted[channel])
	})
	return set
}

// eachChannel visits each of the board's channels once, on the first LED that has it.
func (p *Program) eachChannel(visit func(led *LED, pin int, channel model.Channel)) {
	var done [4]bool
	for i := range p.LEDs {
		led := &p.LEDs[i]
		for k, channel := range led.Channels {
			if !done[channel] {
				done[channel] = true
				visit(led, led.Pin+k, channel)
			}
		}
	}
}

// Channels are the colours that the board's LEDs have, in the order red, green, blue, white.
func (p *Program) Channels() []model.Channel { return p.job.channels() }

func (j *Job) channels() []model.Channel {
	return slices.DeleteFunc(slices.Clone(allChannels), func(channel model.Channel) bool {
		return !slices.ContainsFunc(j.LEDs, func(led LED) bool { return slices.Contains(led.Channels, channel) })
	})
}

func isUsed(name string, scores []*Score) bool {
	return slices.ContainsFunc(scores, func(s *Score) bool { return s.used[name] })
}

func (j *Job) checkPalette(scores []*Score) {
	fitted := j.channels()
	for _, color := range j.Design.Palette {
		at := model.Place{Color: color.Name}
		currents := new(j.resolve(color)).on(&j.LEDs[0])
		for _, channel := range allChannels {
			switch mA := currents[channel]; {
			case !slices.Contains(fitted, channel):
				if mA > 0 && color.Hex == "" && isUsed(color.Name, scores) {
					j.Report(Error, at, "no LED here has a %s channel; remove %s from the colour", channel, channel.Letter())
				}
			case mA > j.MaxMA+1e-9:
				j.Report(Error, at, "%s is %s, above %s; %s", channel, units.MA(mA), j.limit(), lowerAdvice(color, channel))
			}
		}
	}
}

func (j *Job) limit() string {
	if j.MaxMA < j.Spec.MaxMA {
		return "board.max_ma, " + units.MA(j.MaxMA)
	}
	return "the chip's " + units.MA(j.MaxMA)
}

func lowerAdvice(color model.Color, channel model.Channel) string {
	if color.Hex == "" {
		return "lower it"
	}
	return "darken the colour, or lower board.full_scale." + channel.Letter()
}

// reportTimings reports each rounded time and fade, once for all the slots that share it.
func reportTimings(score *Score, played []Timing) {
	type rounding struct {
		what       string
		asked, got time.Duration
	}
	var slots group.By[rounding, int]
	for i, got := range played {
		asked := score.Slots[i]
		for _, r := range [...]rounding{{"time", asked.Time, got.Time}, {"fade", asked.Fade, got.Fade}} {
			if r.asked != 0 && r.asked != r.got {
				slots.Add(r, i+1)
			}
		}
	}
	for _, r := range slots.Keys {
		message := fmt.Sprintf("in %s, a %s of %s plays as %s", text.Numbered("slot", slots.Values[r]), r.what, units.Duration(r.asked), units.Duration(r.got))
		const unnoticed = 40 * time.Millisecond
		long, short := max(r.asked, r.got), min(r.asked, r.got)
		if long > short*3/2 && long-short > unnoticed {
			score.Report(Warning, score.Place(0), "%s, the nearest that the chip can make in this pattern; write that, or spread the change over more slots", message)
		} else {
			score.ReportAs(roundedTiming, Note, score.Place(0), "%s", message)
		}
	}
}
