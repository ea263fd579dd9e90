package curves

import (
	"fmt"
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

const axisWidth = 6

// scale maps °C and dB to a plot's dots.
type scale struct {
	coldest, hottest float64
	low, high, tick  float64
	width, height    int
}

func (sc scale) x(celsius float64) int {
	return int(math.Round((celsius - sc.coldest) / (sc.hottest - sc.coldest) * float64(sc.width-1)))
}

func (sc scale) y(dB float64) int {
	return int(math.Round((sc.high - dB) / (sc.high - sc.low) * float64(sc.height-1)))
}

func (sc scale) celsius(x float64) float64 {
	return sc.coldest + x/float64(sc.width-1)*(sc.hottest-sc.coldest)
}

func (sc scale) dB(y float64) float64 { return sc.high - y/float64(sc.height-1)*(sc.high-sc.low) }

// fitted is a scale of whole ticks that holds every curve.
func (e editor) fitted(plot canvas.Plot) scale {
	sc := scale{coldest: e.coldest, hottest: e.hottest, low: -2, high: 2, width: max(plot.W, 2), height: max(plot.H, 8)}
	for _, table := range e.s.Program.Tables {
		for _, point := range slices.Concat(table.Achieved, e.s.Design.LUT.Correction[table.Channel]) {
			sc.low, sc.high = min(sc.low, point.Value), max(sc.high, point.Value)
		}
	}
	for _, sc.tick = range []float64{0.5, 1, 2, 3, 5, 10, 20, 50} {
		if (sc.high-sc.low)/sc.tick <= float64(sc.height)/8 {
			break
		}
	}
	sc.low, sc.high = math.Floor(sc.low), math.Ceil(sc.high)
	return sc
}

func (e editor) drawPlot(area canvas.Area) {
	field := area.Sub(axisWidth, 0, area.W-axisWidth, area.H-2)
	plot := field.Plot()
	sc := e.fitted(plot)
	if e.held != nil {
		sc, e.held = *e.held, nil
	}
	drawAxes(area, sc)
	field.Row(sc.y(0)/4).Fill(canvas.Line, '┄')
	field.Sub(sc.x(e.s.Celsius)/2, 0, 1, field.H).Fill(canvas.Accent, '│')
	mark := func(celsius float64, ink canvas.Ink, label string, y int) {
		x := sc.x(celsius) / 2
		field.Sub(x, 0, 1, field.H).Fill(ink, '┊')
		if x+len(label) < field.W && y == 0 {
			field.Text(x+1, y, ink, label)
		} else {
			field.Right(x, y, ink, label)
		}
	}
	if from := e.s.Design.LUT.DoubleFrom; from != nil {
		mark(*from, canvas.Dim, "×2", field.H-1)
	}
	mark(e.table.Shutdown, canvas.Warn, "shutdown", 0)
	area.Put(axisWidth+sc.x(e.s.Celsius)/2, field.H, canvas.Accent, '▲')

	all := append(tables(e.s), e.table) // the chosen one again, on top
	for _, table := range all {
		wanted := e.s.Design.LUT.Wanted(table.Channel)
		for x := 0; x < plot.W; x += 2 {
			plot.Dot(x, sc.y(wanted.At(sc.celsius(float64(x)))), canvas.Dim)
		}
	}
	for _, table := range all {
		drawSteps(plot, sc, table)
	}
	for i, point := range e.curve {
		if i == e.point {
			field.Put(sc.x(point.Celsius)/2, sc.y(point.Value)/4, canvas.Strong, '◆')
		} else {
			field.Put(sc.x(point.Celsius)/2, sc.y(point.Value)/4, inkOf(e.table.Channel), '●')
		}
	}
	ui.OnPress(area.From(axisWidth, field.H), func(at ui.Pointer) ui.Intent { return ui.Heat(e.entry(sc.celsius(2*float64(at.X) + 0.5))) })
	ui.OnPress(field, func(at ui.Pointer) ui.Intent { return e.on(e.s).press(at, sc) })
	ui.OnScroll(field, func(by int) ui.Intent { return ui.Heat(e.entry(e.s.Celsius + float64(by)*e.step)) })
}

func drawSteps(plot canvas.Plot, sc scale, table chips.Table) {
	last := sc.y(table.Achieved[0].Value)
	for x := 0; x <= min(sc.x(table.Shutdown)+1, plot.W-1); x++ {
		y := sc.y(achieved(table, sc.celsius(float64(x)+0.5)))
		plot.Column(x, last, y, inkOf(table.Channel))
		last = y
	}
}

func drawAxes(area canvas.Area, sc scale) {
	bottom := area.H - 2
	area.Sub(axisWidth-1, 0, 1, bottom).Fill(canvas.Line, '│')
	area.Sub(axisWidth, bottom, area.W, 1).Fill(canvas.Line, '─')
	area.Put(axisWidth-1, bottom, canvas.Line, '└')
	area.Text(1, bottom, canvas.Dim, "dB")
	for dB := math.Ceil(sc.low/sc.tick) * sc.tick; dB <= sc.high; dB += sc.tick {
		area.Right(axisWidth-1, sc.y(dB)/4, canvas.Dim, fmt.Sprint(dB+0))
		area.Put(axisWidth-1, sc.y(dB)/4, canvas.Line, '┤')
	}
	const every = 20 // °C, which from -35 passes through 25
	for celsius := sc.coldest; celsius <= sc.hottest; celsius += every {
		x, label := axisWidth+sc.x(celsius)/2, fmt.Sprint(celsius)
		area.Put(x, bottom, canvas.Line, '┬')
		area.Text(x-len(label)/2, bottom+1, canvas.Dim, label)
	}
	area.Right(area.W, bottom+1, canvas.Dim, "°C")
}

// press takes hold of a point nearby, or moves the cursor. A drag moves the point, or makes one.
func (e editor) press(at ui.Pointer, sc scale) ui.Intent {
	to := model.Point{Celsius: e.entry(sc.celsius(2*float64(at.X) + 0.5)), Value: math.Round(sc.dB(4*float64(at.Y)+1.5)*10) / 10}
	if at.Drag {
		e.held = &sc
		if to.Celsius == model.Reference || e.taken(to.Celsius) {
			return nil // it passes over
		}
		return e.put(to, "drag")
	}
	e.point = slices.IndexFunc(e.curve, func(p model.Point) bool {
		dx, dy := sc.x(p.Celsius)/2-at.X, sc.y(p.Value)/4-at.Y
		return dx*dx+dy*dy <= 2
	})
	switch {
	case e.point >= 0 && at.Right:
		return e.remove()
	case e.point >= 0:
		return ui.Heat(e.curve[e.point].Celsius)
	case at.Right:
		return ui.Steps{e.change(e.curve.With(to), ""), ui.Heat(to.Celsius)}
	}
	return ui.Heat(to.Celsius)
}
