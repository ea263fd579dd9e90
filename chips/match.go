package chips

import (
	"math"
	"slices"

	"ledtui/internal/base/cie"
	"ledtui/internal/base/text"
	"ledtui/model"
)

// How far the codes of a hex colour may move to match its chromaticity.
const (
	// nearLuminance is the share by which its brightness may change.
	nearLuminance = 0.1
	// nearSteps is how many steps a channel may be from its exact current.
	// That keeps it within one code of the firmware's rounding, which is a little less exact.
	nearSteps = 1.4
)

// checkPrimaries refuses [board.led] where no LED mixes colours, and tells which of its figures are estimates.
func (j *Job) checkPrimaries(part Part) {
	at := model.Place{Key: "board.led"}
	if !j.Design.Board.LED.IsZero() && len(j.Spec.Outputs[0]) == 1 {
		j.Report(Error, at, "it describes RGB LEDs, and with these settings the %s drives LEDs of one colour; remove it", part)
	}
	var estimated []string
	for channel, primary := range j.Design.Board.LED {
		if primary.NM != 0 {
			estimated = append(estimated, model.Channel(channel).String())
		}
	}
	if len(estimated) > 0 {
		j.Report(Note, at, "the xy of %s is an estimate from the wavelength; for true colours, give xy in place of nm", text.List(estimated, "and"))
	}
}

// isMatched reports whether a colour stands for a chromaticity, and not for exact currents. That needs [board.led],
// and either a hex colour or a shade that the score's effect mixed from hex colours alone. The score may be nil.
func (p *Program) isMatched(color model.Color, score *Score) bool {
	design := &p.job.Design
	switch {
	case design.Board.LED.IsZero():
		return false
	case color.Hex != "":
		return true
	case score == nil || design.ColorIndex(color.Name) >= 0:
		return false
	}
	effect := score.Pattern.Effect
	return !slices.ContainsFunc(design.Palette, func(c model.Color) bool {
		return c.Hex == "" && (c.Name == effect.Background || slices.Contains(effect.Colors, c.Name))
	})
}

// matchColors moves the score's hex colours to the codes that show them best, where plain rounding would not.
func (p *Program) matchColors(score *Score) {
	moves := map[model.Currents]model.Currents{}
	for _, color := range score.palette {
		if !score.used[color.Name] || !p.isMatched(color, score) {
			continue
		}
		wanted, set := p.round(color, score, score.Pattern.Share())
		if set != p.roundEach(wanted) {
			moves[wanted] = set
		}
	}
	if len(moves) == 0 {
		return
	}
	for _, slot := range score.Slots {
		for _, led := range p.LEDs {
			moveLED(slot.MA[led.Pin:], led.Channels, moves)
		}
	}
}

func moveLED(pins []float64, channels []model.Channel, moves map[model.Currents]model.Currents) {
	var mA model.Currents
	for k, channel := range channels {
		mA[channel] = pins[k]
	}
	moved, ok := moves[mA]
	if !ok {
		return
	}
	for k, channel := range channels {
		pins[k] = moved[channel]
	}
}

// aim is the light whose chromaticity a colour should have.
// It is the hex colour if the LEDs can come near that, and otherwise the light of the wanted currents.
func (p *Program) aim(color model.Color, wanted model.Currents) cie.Vector {
	light := p.Board.Light(wanted)
	if color.Hex != "" && cie.Shift(light, cie.FromHex(color.Hex)) <= cie.Tolerance {
		return cie.FromHex(color.Hex)
	}
	return light
}

// match chooses the codes for a colour's currents. It keeps plain rounding if that is within cie.Tolerance.
// Otherwise it looks at the neighbouring codes. Of those within the tolerance, it takes the nearest in brightness.
// If none is within the tolerance, it takes the nearest in chromaticity.
func (p *Program) match(color model.Color, wanted model.Currents) model.Currents {
	candidates := p.neighbours(wanted)
	best := candidates[0]
	if best == (model.Currents{}) {
		return best
	}
	aim := p.aim(color, wanted)
	luminance := cie.Luminance(p.Board.Light(wanted))
	judge := func(mA model.Currents) (shift, brightnessError float64) {
		light := p.Board.Light(mA)
		return max(cie.Shift(light, aim), cie.Tolerance), math.Abs(cie.Luminance(light)/luminance - 1)
	}
	bestShift, bestError := judge(best)
	if bestShift == cie.Tolerance {
		return best
	}
	allowedError := max(nearLuminance, bestError)
	for _, mA := range candidates[1:] {
		if mA == (model.Currents{}) {
			continue
		}
		shift, brightnessError := judge(mA)
		better := shift < bestShift-1e-9 || (shift <= bestShift && brightnessError < bestError)
		if better && brightnessError <= allowedError {
			best = mA
			bestShift, bestError = shift, brightnessError
		}
	}
	return best
}

// neighbours are all combinations of the channels' near levels. The first has the nearest level of each.
func (p *Program) neighbours(wanted model.Currents) []model.Currents {
	combinations := []model.Currents{{}}
	p.eachChannel(func(_ *LED, pin int, channel model.Channel) {
		var extended []model.Currents
		for _, level := range p.nearLevels(pin, channel, wanted[channel]) {
			for _, mA := range combinations {
				mA[channel] = level
				extended = append(extended, mA)
			}
		}
		combinations = extended
	})
	return combinations
}

// nearLevels are the currents around mA that a pin can give, the nearest first. None is above the full scale.
func (p *Program) nearLevels(pin int, channel model.Channel, mA float64) []float64 {
	const slack = 1e-9
	if mA < slack {
		return []float64{0}
	}
	fullScale := p.Board.FullScale[channel]
	most := min(fullScale, p.job.MaxMA)
	if p.Spec.Corrects {
		most = min(most, p.byChannel(p.job.Peak)[channel]) // such a chip's codes are relative to the peaks
	}
	nearest := p.compiler.Round(pin, mA)
	levels := []float64{nearest}
	for _, end := range []float64{0, max(most, mA)} {
		level := p.nextLevel(pin, mA, end)
		if level != nearest && math.Abs(level-mA) <= nearSteps*math.Abs(level-nearest) {
			levels = append(levels, level)
		}
	}
	levels = slices.DeleteFunc(levels, func(level float64) bool { return level > fullScale+slack })
	if len(levels) == 0 {
		return []float64{nearest}
	}
	return levels
}

// nextLevel is the first different current that a pin can give, going from a starting mA towards an end.
// If there is none, it is the pin's current at the start. It has to search, since the steps of some chips are not even.
func (p *Program) nextLevel(pin int, from, end float64) float64 {
	const finestMA = 0.0001
	own := p.compiler.Round(pin, from)
	for distance := finestMA; distance < math.Abs(end-from); distance *= 2 {
		level := p.compiler.Round(pin, from+math.Copysign(distance, end-from))
		if level != own {
			return level
		}
	}
	return p.compiler.Round(pin, end)
}
