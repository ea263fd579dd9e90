package stage

import (
	"image/color"
	"slices"

	"ledtui/internal/design/colors"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/currents"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/lamps"
)

// compares reports whether the design knows how its LEDs dim with heat.
func compares(s *ui.Scene) bool {
	return slices.ContainsFunc(s.Design.LUT.Luminosity[:], func(c model.Curve) bool { return len(c) > 0 })
}

// glowing is the currents that would give, at 25 °C, the light that these give at the scene's temperature.
func glowing(s *ui.Scene, mA model.Currents) model.Currents {
	return currents.Times(mA, thermal.Luminosity(s.Design.LUT, s.Celsius))
}

func comparisonOf(area canvas.Area, leds int) (all []lamps.Lamp) {
	for i, label := range []string{"corrected", "uncorrected"} {
		half := area.Sub(i*area.W/2, 0, area.W/2-1, area.H)
		all = append(all, lamps.Bar(half.Sub(0, 0, half.W, half.H-1), leds, false)...)
		half.Sub(0, half.H-1, half.W, 1).Centered(len(label), 1).Text(0, 0, canvas.Dim, label)
	}
	return all
}

// comparison is the LEDs with the correction, and then without it, which is the currents at 25 °C.
func comparison(s *ui.Scene) (shown []color.RGBA) {
	uncorrected := s.LightAt(model.Reference)
	exposure := 1.0 // lowered if need be, since light over full scale would hide the dimming
	for _, c := range s.Design.Palette {
		exposure = min(exposure, colors.Brightest(s.Program.Board, s.Currents(c)))
	}
	for _, mA := range slices.Concat(s.Light, uncorrected) {
		shown = append(shown, preview.Color(s.Program.Board, glowing(s, mA), exposure*s.Exposure))
	}
	return shown
}
