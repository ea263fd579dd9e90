package curves

import (
	"math"
	"slices"

	"ledtui/internal/design/thermal"
	"ledtui/tui/internal/term/canvas"
)

// scale maps °C and the view's unit to a plot's dots.
type scale struct {
	coldest, hottest float64
	low, high, tick  float64
	width, height    int
}

func (sc scale) x(celsius float64) int {
	return int(math.Round((celsius - sc.coldest) / (sc.hottest - sc.coldest) * float64(sc.width-1)))
}

func (sc scale) y(value float64) int {
	return int(math.Round((sc.high - value) / (sc.high - sc.low) * float64(sc.height-1)))
}

// dot is y, held within the plot.
func (sc scale) dot(value float64) int { return min(max(sc.y(value), 0), sc.height-1) }

func (sc scale) celsius(x float64) float64 {
	return sc.coldest + x/float64(sc.width-1)*(sc.hottest-sc.coldest)
}

func (sc scale) value(y float64) float64 { return sc.high - y/float64(sc.height-1)*(sc.high-sc.low) }

// fitted is a scale that holds every line, and the points of every curve.
func (e editor) fitted(plot canvas.Plot) scale {
	least := [views][2]float64{inDB: {-2, 2}, inMA: {0, 0.5}, inMW: {0, 1}, inLight: {90, 110}}[e.view]
	low, high := least[0], least[1]
	hold := func(value float64) {
		if value > thermal.DarkDB {
			low, high = min(low, value), max(high, value)
		}
	}
	lines, guide, limit := e.lines(), e.guide(), e.limitLine()
	for celsius := e.coldest; celsius <= min(e.hottest, e.response.Shutdown); celsius += e.step {
		for _, line := range lines {
			hold(line.at(celsius))
		}
		if guide != nil {
			hold(guide(celsius))
		}
		if limit != nil && celsius >= e.limit.From {
			hold(limit(celsius))
		}
	}
	if e.view == inDB {
		for _, point := range slices.Concat(e.s.Design.LUT.Correction[:]...) {
			hold(point.Value)
		}
	}
	sc := scale{coldest: e.coldest, hottest: e.hottest, width: max(plot.W, 2), height: max(plot.H, 12)}
	sc.span(low, high)
	return sc
}

// span takes the finest scale that holds two values, with round ticks a whole number of rows apart.
func (sc *scale) span(low, high float64) {
	rows, finest := float64(sc.height/4), math.Inf(1)
	fewest := max(2, math.Floor(rows/6))
	for decade := 0.1; math.IsInf(finest, 1) || decade < high-low; decade *= 10 {
		for _, round := range []float64{1, 2, 2.5, 5} {
			for apart := fewest; apart < fewest+4; apart++ {
				// A row's value is that of the third of its four dots.
				perRow := round * decade / apart
				bottom := (math.Floor(low/perRow+0.25) - 0.25) * perRow
				top := bottom + (rows-0.25)*perRow
				if top >= high && perRow < 0.999*finest {
					finest, sc.low, sc.high, sc.tick = perRow, bottom, top, round*decade
				}
			}
		}
	}
}
