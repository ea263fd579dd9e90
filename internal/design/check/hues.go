package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/model"
	"ledtui/preview"
)

// hueShift is one of a pattern's colours, whose hue the chip's steps change visibly.
type hueShift struct {
	color       model.Color
	isShade     bool
	wanted, set model.Currents
	size        float64
}

// shiftedHues warns of the worst hue that the chip's steps change at a pattern's brightness, or in its effect's shades.
func (r *reviewer) shiftedHues(pattern *chips.Pattern) {
	source, _ := pattern.Source()
	share := source.Share()
	shifts := r.hueShifts(pattern, share)
	if share == 1 { // the palette's own colours have their warning from rounding
		shifts = slices.DeleteFunc(shifts, func(s hueShift) bool { return r.design.ColorIndex(s.color.Name) >= 0 })
	}
	bar := hidden.Of(pattern).Bar
	if bar != nil && bar.Partial { // its last LED passes through the dimmest steps, however bright the colours are
		shifts = slices.DeleteFunc(shifts, func(s hueShift) bool { return s.isShade })
	}
	if len(shifts) == 0 {
		return
	}
	worst := slices.MaxFunc(shifts, func(a, b hueShift) int { return cmp.Compare(a.size, b.size) })
	at := model.Place{Pattern: source.Name}
	if share < 1 {
		at.Key = "brightness"
	}
	what := text.Quote(worst.color.Name)
	if worst.isShade {
		what = "one of its shades"
	}
	others := ""
	if len(shifts) > 1 {
		others = ", and shift " + text.Count(len(shifts)-1, "other colour")
	}
	r.warn(at, "the chip's steps turn %s from %s into %s%s; %s", what, r.hue(worst.wanted), r.hue(worst.set), others, r.keepHues(pattern, share))
}

// hueShifts lists the colours that shift visibly at a share of their currents. The eye adapts to a
// colour that was chosen, but sees an effect's shades beside the brightest of them.
func (r *reviewer) hueShifts(pattern *chips.Pattern, share float64) []hueShift {
	board, chosen := r.program.Board, colors.Chosen(pattern)
	var all []hueShift
	shadeExposure := math.Inf(1)
	for _, color := range colors.Used(pattern) {
		wanted, set := hidden.Of(r.program).RoundIn(pattern, color, share)
		all = append(all, hueShift{color: color, isShade: !slices.Contains(chosen, color), wanted: wanted, set: set})
		shadeExposure = min(shadeExposure, colors.Brightest(board, wanted))
	}
	var shifts []hueShift
	for _, shift := range all {
		exposure := shadeExposure
		if !shift.isShade {
			exposure = colors.Brightest(board, shift.wanted)
		}
		shift.size = colors.HueShift(board, shift.wanted, shift.set, exposure)
		if shift.size > visible {
			shifts = append(shifts, shift)
		}
	}
	return shifts
}

// hue words the colour of some currents, however dim they are.
func (r *reviewer) hue(mA model.Currents) string {
	lit := slices.DeleteFunc(r.program.Channels(), func(channel model.Channel) bool { return mA[channel] == 0 })
	if len(lit) == 1 {
		return "pure " + lit[0].String()
	}
	board := r.program.Board
	return colors.Hex(preview.Color(board, mA, colors.Brightest(board, mA)))
}

// keepHues words the remedies for a pattern whose hues shift.
func (r *reviewer) keepHues(pattern *chips.Pattern, share float64) string {
	remedy := "use brighter colours, or raise board.full_scale"
	for percent := math.Floor(100*share) + 1; percent <= 100; percent++ {
		if r.keepsHues(pattern, percent/100) {
			remedy = fmt.Sprintf("raise the brightness to %g", percent)
			break
		}
	}
	_, hasNightMode := r.program.Part.Defaults()[nightMode]
	if !hasNightMode || pattern.Gain != 1 || share == 1 {
		return remedy
	}
	percent := min(100*share*nightDivisor, 100)
	return fmt.Sprintf("%s; or set %s = true for this pattern, with brightness = %s, which gives %s %% in finer steps",
		remedy, nightMode, units.Decimal(percent, 2), units.Decimal(percent/nightDivisor, 2))
}

// keepsHues reports whether at some share no hue shifts, and no chosen colour is dark.
func (r *reviewer) keepsHues(pattern *chips.Pattern, share float64) bool {
	turnsDark := func(color model.Color) bool {
		wanted, set := hidden.Of(r.program).RoundIn(pattern, color, share)
		return set == model.Currents{} && wanted != set
	}
	return !slices.ContainsFunc(colors.Chosen(pattern), turnsDark) && len(r.hueShifts(pattern, share)) == 0
}
