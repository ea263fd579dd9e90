package curves

import (
	"ledtui/internal/base/cie"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/currents"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
)

// driftRows are a strip with the correction and one without. A line of figures goes with them.
const driftRows = 2

func (e editor) showsDrift() bool { return e.view == inLight && len(tables(e.s)) > 1 }

// white is the board's white, as bright as the screen goes, once each channel's light is multiplied.
func (e editor) white(light model.Currents) model.Currents {
	board := e.s.Program.Board
	return colors.Fullest(board, currents.Times(board.Mix(cie.White), light))
}

func (e editor) uncorrected(celsius float64) model.Currents {
	return thermal.Luminosity(e.s.Design.LUT, celsius)
}

// drift is how far white is from itself once each channel's light is multiplied, in CIEDE2000 units.
func (e editor) drift(light model.Currents) float64 {
	return colors.Distance(e.s.Program.Board, e.white(model.Currents{1, 1, 1}), e.white(light), 1)
}

// drawDrift paints white at each temperature of the plot above it. A terminal
// with too few colours to show a tint gets bars as high as the drift.
func (e editor) drawDrift(area canvas.Area, sc scale) {
	const perBar = 2 // the least drift that can be seen
	bars := []rune("▁▂▃▄▅▆▇")
	area = area.Stage() // white needs a dark background
	for y, lightAt := range []func(float64) model.Currents{e.light, e.uncorrected} {
		area.Right(axisWidth-1, y, canvas.Dim, [...]string{"white", "uncor."}[y])
		for x := range sc.width / 2 {
			light := lightAt(sc.celsius(2*float64(x) + 0.5))
			if area.Look().Depth < canvas.Colors256 && max(light[0], light[1], light[2]) > 0 {
				area.Put(axisWidth+x, y, canvas.Plain, bars[min(int(e.drift(light)/perBar), len(bars)-1)])
			} else {
				area.Sub(axisWidth+x, y, 1, 1).Tile(preview.Color(e.s.Program.Board, e.white(light), 1))
			}
		}
	}
}

func (e editor) drawDriftFigures(row canvas.Area) {
	celsius := e.s.Celsius
	if celsius <= e.response.Shutdown {
		x := row.Textf(0, 0, canvas.Plain, "White is off by ΔE %.1f (%.1f uncorrected).", e.drift(e.light(celsius)), e.drift(e.uncorrected(celsius)))
		row.Text(x, 0, canvas.Dim, " Over 2 is visible.")
	}
}
