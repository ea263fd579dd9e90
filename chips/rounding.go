package chips

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"ledtui/internal/base/group"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// Round gives the currents that a colour asks of this board, and those that the
// chip sets for it.
func (p *Program) Round(color model.Color) (wanted, set model.Currents) {
	resolved := p.job.resolve(color)
	var done [4]bool
	for i := range p.LEDs {
		led := &p.LEDs[i]
		for k, channel := range led.Channels {
			if !done[channel] {
				done[channel], wanted[channel] = true, resolved.on(led)[channel]
				set[channel] = p.compiler.Round(led.Pin+k, wanted[channel])
			}
		}
	}
	return wanted, set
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

func (p *Program) reportColors(scores []*Score) {
	for _, color := range p.job.Design.Palette {
		if !isUsed(color.Name, scores) {
			continue
		}
		changes := roundings(p.Round(color))
		if changes != "" {
			p.job.Report(Note, model.Place{Color: color.Name}, "%s", changes)
		}
	}
}

// reportDimmed tells how the chip's steps round the user's colours at a pattern's brightness.
func (p *Program) reportDimmed(score *Score) {
	share := score.Pattern.Share()
	if share == 1 || share == 0 {
		return
	}
	at := model.Place{Pattern: score.Pattern.Name, Key: "brightness"}
	for _, color := range score.palette {
		mixed := p.job.Design.ColorIndex(color.Name) < 0 && color.Hex == ""
		if mixed || !score.used[color.Name] {
			continue
		}
		dimmed, _ := p.Round(color)
		for channel := range dimmed {
			dimmed[channel] *= share
		}
		wanted, set := p.Round(model.Color{MA: dimmed})
		switch changes := roundings(wanted, set); {
		case changes == "":
		case set == model.Currents{}:
			score.Report(Warning, at, "%s is under the chip's smallest step, and so dark; raise the brightness", text.Quote(color.Name))
		default:
			score.Report(Note, at, "in %s, %s", text.Quote(color.Name), changes)
		}
	}
}

// roundings words each channel that is not set as wanted. It is empty if all are.
func roundings(wanted, set model.Currents) string {
	var changes []string
	for _, channel := range allChannels {
		if math.Abs(wanted[channel]-set[channel]) >= 0.0005 {
			changes = append(changes, fmt.Sprintf("%s %s is set as %s", channel, units.MA(wanted[channel]), units.MA(set[channel])))
		}
	}
	return strings.Join(changes, ", ")
}

// reportTimings tells of each rounded time and fade, once for all the slots that share it.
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
			score.Report(Note, score.Place(0), "%s", message)
		}
	}
}
