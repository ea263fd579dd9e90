package check

import (
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// The datasheets' example of ghosting is 24 mA. Where "bright" begins is assumed.
const brightMA = 12

// ghosts reports whether a colour is bright, and lacks even half the tint of the datasheet's pastel.
func (r *reviewer) ghosts(mA model.Currents, gain float64) bool {
	return r.ratings.PerBus > 0 && max(mA[model.Green], mA[model.Blue])*gain >= brightMA &&
		max(mA[model.Red], min(mA[model.Green], mA[model.Blue])) < r.ratings.Pastel[model.Red]/2
}

// Pastel is a colour made pale enough not to ghost, as the datasheet of a program's chip advises.
func Pastel(color model.Color, program *chips.Program) model.Color {
	cure := feature.RatingsOf(program.Part).Pastel
	color.MA = color.Currents(program.Board, model.Channels("rgb"))
	color.Hex = ""
	for channel := range model.White {
		color.MA[channel] = min(max(color.MA[channel], cure[model.Red]), cure[model.Blue])
	}
	return color
}

// darkBeside finds a dark LED that shares its wires with a lit one, or returns -1.
func (r *reviewer) darkBeside(lit int, isDark func(led int) bool) int {
	leds := r.program.LEDs
	perBus := r.ratings.PerBus
	for i, led := range leds {
		if led.Chip == leds[lit].Chip && led.Output/perBus == leds[lit].Output/perBus && isDark(i) {
			return i
		}
	}
	return -1
}

// slotGhosts warns of each colour that shines beside a dark LED.
func (r *reviewer) slotGhosts(source model.Pattern, pattern *chips.Pattern) {
	risky := map[string]bool{}
	for name, mA := range r.set {
		if r.ghosts(mA, pattern.Gain) && !slices.Contains(r.Ghosts, name) {
			risky[name] = true
		}
	}
	for i := 0; i < len(source.Slots) && len(risky) > 0; i++ {
		slot := source.Slots[i]
		for k, name := range slot.LEDs {
			if !risky[name] || r.darkBeside(k, func(led int) bool { return r.set[slot.ColorOf(led)] == model.Currents{} }) < 0 {
				continue
			}
			delete(risky, name)
			r.Ghosts = append(r.Ghosts, name)
			cure := Pastel(model.Color{MA: r.set[name]}, r.program).MA
			r.warn(model.Place{Color: name}, "so bright and pure, it may make dark LEDs glow (ghosting), as in %s; use the pastel { r = %g, g = %g, b = %g }",
				model.Place{Pattern: source.Name, Slot: i + 1}, cure[0], cure[1], cure[2])
		}
	}
}

// firmwareGhosts warns if firmware could make a colour of a pattern so bright and pure that it ghosts.
func (r *reviewer) firmwareGhosts(pattern *chips.Pattern) {
	brightest := table.Brightest(pattern)
	if brightest == pattern || r.ratings.PerBus == 0 || r.firmwareGhosted {
		return
	}
	for _, picture := range r.picturesOf(brightest, map[string]bool{}) {
		isDark := func(led int) bool { return picture[led].most == model.Currents{} }
		for led, shade := range picture {
			pure := model.Currents{model.Blue: max(shade.most[model.Green], shade.most[model.Blue])}
			if shade.shares != "" && r.ghosts(pure, 1) && r.darkBeside(led, isDark) >= 0 {
				r.warn(model.Place{Key: "firmware.colors"}, "firmware may give a pure green or blue of %s, which may make dark LEDs glow (ghosting), as in %s; keep those under %s in board.full_scale",
					units.MA(pure[model.Blue]), model.Place{Pattern: pattern.Name}, units.MA(brightMA))
				r.firmwareGhosted = true
				return
			}
		}
	}
}

// ghostIn finds a bright LED with a dark one on its bus, both from 1, in the light of one instant.
func (r *reviewer) ghostIn(light []model.Currents) (bright, dark int) {
	for i, mA := range light {
		if !r.ghosts(mA, 1) {
			continue
		}
		k := r.darkBeside(i, func(led int) bool { return slices.Max(light[led][:]) < r.program.Spec.StepMA })
		if k >= 0 {
			return i + 1, k + 1
		}
	}
	return 0, 0
}

func (r *reviewer) rawGhosts(p played) {
	if p.ghost > 0 {
		r.warn(model.Place{Pattern: p.pattern.Name}, "LED %d is so bright and pure that it may make the dark LED %d glow (ghosting); keep it to %g mA, with %g mA of the other colours",
			p.ghost, p.dark, r.ratings.Pastel[model.Blue], r.ratings.Pastel[model.Red])
	}
}
