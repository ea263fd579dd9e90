package convert

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// gains are the factors that a part's settings apply to the currents, for each pattern.
// An extra last entry is for a pattern with no settings of its own.
func gains(part chips.Part, design model.Design) []float64 {
	gain := func(settings model.Settings) float64 {
		probe := model.Pattern{Name: "probe", Settings: settings, Slots: []model.Slot{{LEDs: []string{model.Off}}}}
		program, err := chips.Compile(part, model.Design{Chip: part.Name, Settings: design.Settings, Patterns: []model.Pattern{probe}})
		if err != nil {
			return 1 // To reports what is wrong
		}
		return program.Patterns[0].Gain
	}
	all := slices.Repeat([]float64{gain(nil)}, len(design.Patterns)+1)
	for i, p := range design.Patterns {
		if len(p.Settings) > 0 {
			all[i] = gain(p.Settings)
		}
	}
	return all
}

// dim keeps the light when a setting that dims it is lost, such as night mode.
// It dims the palette for the whole design, and sets the brightness of single patterns.
func (c *converter) dim(old model.Design) {
	ratios, now := gains(c.from.Part, old), gains(c.part, c.Design)
	for i := range ratios {
		ratios[i] /= now[i]
	}
	shared := min(slices.Max(ratios), 1)
	if shared < 1 {
		c.note("to keep the light, every current is %s%% of what it was", units.Decimal(100*shared, 2))
		c.Palette = slices.Clone(c.Palette)
		for i := range c.Palette {
			c.Palette[i].MA = scaled(c.Palette[i].MA, shared)
		}
		fullScale := scaled(c.Board.WithDefaults().FullScale, shared)
		for _, channel := range c.from.Channels() {
			c.Board.FullScale[channel] = fullScale[channel]
		}
	}
	for i, p := range c.Patterns {
		if ratios[i] < shared && len(p.Writes) == 0 {
			percent := rounded(100 * p.Share() * ratios[i] / shared)
			c.note("%s: to keep its light, its brightness is now %g", model.Place{Pattern: p.Name}, percent)
			c.Patterns[i].Brightness = &percent
		}
	}
}

func rounded(n float64) float64 { return math.Round(n*1e4) / 1e4 }

func scaled(mA model.Currents, by float64) model.Currents {
	for channel := range mA {
		mA[channel] = rounded(mA[channel] * by)
	}
	return mA
}
