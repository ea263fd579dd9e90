package chips

import (
	"slices"

	"ledtui/internal/base/hidden"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// brightestValue is the highest current that a firmware colour can ask of each
// channel, over its first value and every value that firmware could give it.
func (j *Job) brightestValue(color model.Color) model.Color {
	most := j.ceiling()
	for channel, mA := range j.fitted(color) {
		most[channel] = max(most[channel], mA)
	}
	return model.Color{Name: color.Name, MA: most}
}

// atBrightest is the job with each firmware colour at its brightest value, and that job's resolved palette.
func (j *Job) atBrightest() (*Job, map[string]*ledColor) {
	brightest := *j
	brightest.Design.Palette = slices.Clone(j.Design.Palette)
	for i, color := range j.Design.Palette {
		if slices.Contains(j.Design.FirmwareColors, color.Name) {
			brightest.Design.Palette[i] = j.brightestValue(color)
		}
	}
	return &brightest, brightest.resolvePalette()
}

// followsFirmware reports whether a score has a firmware colour, or a shade of one, at any level.
func (j *Job) followsFirmware(s *Score) bool {
	shaded := slices.ContainsFunc(s.levels, func(at levelScore) bool { return len(at.score.shades) > 0 })
	named := slices.ContainsFunc(j.Design.FirmwareColors, func(name string) bool { return s.used[name] })
	return named || shaded || len(s.shades) > 0
}

// scoreBrightest adds to a score a second score, with the firmware colours at their brightest. The peaks then cover both.
func (j *Job) scoreBrightest(part Part, s *Score) {
	if !j.followsFirmware(s) || s.failed() {
		return
	}
	hidden.Of(s).FollowsFirmware = true
	for _, at := range s.levels {
		hidden.Of(at.score).FollowsFirmware = true
	}
	brightest, palette := j.atBrightest()
	s.brightest = brightest.score(part, s.asked, palette)
	for pin, mA := range s.brightest.peak {
		s.peak[pin] = max(s.peak[pin], mA)
	}
}

// checkFirmwareColors refuses a design in which some colour that firmware could give would pass the limit.
func (j *Job) checkFirmwareColors() {
	if len(j.Design.FirmwareColors) == 0 {
		return
	}
	ceiling := j.ceiling()
	for _, channel := range j.channels() {
		if ceiling[channel] > j.MaxMA+1e-9 {
			j.Report(Error, model.Place{Key: "firmware.colors"}, "firmware may make %s any colour, and then %s is up to %s, above %s; lower board.full_scale",
				text.Quote(j.Design.FirmwareColors[0]), channel, units.MA(ceiling[channel]), j.limit())
			return
		}
	}
}

// recipe splits a colour of a pattern's slots into fixed currents, plus a share of each firmware colour.
func (p *Program) recipe(pattern *Pattern, name string) (fixed model.Currents, shares []float64) {
	j, s := p.job, pattern.score
	shares = make([]float64, len(j.Design.FirmwareColors))
	var add func(name string, weight float64)
	add = func(name string, weight float64) {
		shade, isShade := s.shades[name]
		firmware := slices.Index(j.Design.FirmwareColors, name)
		index := slices.IndexFunc(s.palette, func(c model.Color) bool { return c.Name == name })
		switch {
		case isShade:
			add(shade.From, weight*(1-shade.Share))
			add(shade.To, weight*shade.Share)
		case firmware >= 0:
			shares[firmware] += weight
		case index >= 0:
			wanted, set := p.round(s.palette[index], s, weight)
			if set != p.roundEach(wanted) {
				wanted = set // its codes were moved to match its chromaticity
			}
			for channel, mA := range wanted {
				fixed[channel] += mA
			}
		}
	}
	add(name, s.Pattern.Share())
	return fixed, shares
}
