package chips

import (
	"fmt"
	"math"
	"strings"

	"ledtui/internal/base/cie"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// The kinds of finding about colours.
const (
	roundedColor Kind = "rounded colour"
	missedColor  Kind = "colour between the steps"
	outOfGamut   Kind = "colour out of gamut"
)

// reportColors reports how each palette colour that a pattern uses differs from what was asked.
func (p *Program) reportColors(scores []*Score) {
	for _, color := range p.job.Design.Palette {
		if !isUsed(color.Name, scores) {
			continue
		}
		at := model.Place{Color: color.Name}
		p.reportGamut(&p.job.Reporter, at, color)
		wanted, set := p.Round(color)
		changes := roundings(wanted, set)
		if changes != "" {
			p.job.ReportAs(roundedColor, Note, at, "%s", changes)
		}
		if p.isMatched(color, nil) {
			reportMiss(&p.job.Reporter, at, "it", p.miss(color, wanted, set))
		}
	}
}

func reportMiss(to *Reporter, at model.Place, what string, shift float64) {
	if shift > cie.Tolerance {
		to.ReportAs(missedColor, Note, at, "%s is %.4f off in u′v′, the nearest that the chip's steps allow at this brightness", what, shift)
	}
}

// reportGamut reports a hex colour that the LEDs cannot make.
func (p *Program) reportGamut(to *Reporter, at model.Place, color model.Color) {
	light := cie.FromHex(color.Hex)
	if p.Board.LED.IsZero() || light == (cie.Vector{}) {
		return
	}
	shift := cie.Shift(light, p.Board.Light(p.Board.Mix(light)))
	if shift > cie.Tolerance {
		to.ReportAs(outOfGamut, Note, at, "%s is outside these LEDs' gamut; they show their nearest colour, which is %.4f off in u′v′", color.Hex, shift)
	}
}

// miss is how far the rounded colour is from its aim, in u′v′. It is 0 for a dark colour.
func (p *Program) miss(color model.Color, wanted, set model.Currents) float64 {
	if set == (model.Currents{}) {
		return 0
	}
	return cie.Shift(p.Board.Light(set), p.aim(color, wanted))
}

// reportPatternColors reports what reportColors leaves out: an effect's own colours
// and shades, and colours that the pattern dims.
func (p *Program) reportPatternColors(score *Score) {
	share := score.Pattern.Share()
	if share == 0 {
		return
	}
	worstShade := 0.0
	for i, color := range score.palette {
		ofEffect := i >= len(p.job.Design.Palette)
		if !score.used[color.Name] || (share == 1 && !ofEffect) {
			continue
		}
		wanted, set := p.round(color, score, share)
		shift := 0.0
		if p.isMatched(color, score) {
			shift = p.miss(color, wanted, set)
		}
		if ofEffect && color.Hex == "" {
			worstShade = max(worstShade, shift)
			continue
		}
		if ofEffect {
			p.reportGamut(&score.Reporter, score.Place(0), color)
		}
		if share < 1 {
			reportDimmed(score, color.Name, wanted, set)
		}
		reportMiss(&score.Reporter, score.Place(0), text.Quote(color.Name), shift)
	}
	reportMiss(&score.Reporter, score.Place(0), "the worst of its shades", worstShade)
}

// reportDimmed tells how the chip's steps round a colour at a pattern's brightness.
func reportDimmed(score *Score, name string, wanted, set model.Currents) {
	at := model.Place{Pattern: score.Pattern.Name, Key: "brightness"}
	changes := roundings(wanted, set)
	switch {
	case changes == "":
	case set == model.Currents{}:
		score.Report(Warning, at, "%s is under the chip's smallest step, and so dark; raise the brightness", text.Quote(name))
	default:
		score.ReportAs(roundedColor, Note, at, "in %s, %s", text.Quote(name), changes)
	}
}

// roundings describes each channel whose current is not set as wanted. It is empty if every channel is exact.
func roundings(wanted, set model.Currents) string {
	var changes []string
	for _, channel := range allChannels {
		if math.Abs(wanted[channel]-set[channel]) >= 0.0005 && units.MA(wanted[channel]) != units.MA(set[channel]) {
			changes = append(changes, fmt.Sprintf("%s %s is set as %s", channel, units.MA(wanted[channel]), units.MA(set[channel])))
		}
	}
	return strings.Join(changes, ", ")
}
