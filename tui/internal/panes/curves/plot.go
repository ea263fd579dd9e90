package curves

import (
	"fmt"
	"math"
	"slices"

	"ledtui/internal/base/hidden"
	"ledtui/internal/base/units"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

const axisWidth = 8

func (e editor) drawPlot(area canvas.Area) scale {
	field := area.Sub(axisWidth, 0, area.W-axisWidth, area.H-2)
	sc := e.fitted(field.Plot())
	if e.held != nil {
		sc, e.held = *e.held, nil
	}
	drawAxes(area, sc, e.view.unit())
	level, has := map[view]float64{inDB: 0, inLight: 100}[e.view]
	if has {
		field.Row(sc.y(level)/4).Fill(canvas.Line, '┄')
	}
	field.Sub(sc.x(e.s.Celsius)/2, 0, 1, field.H).Fill(canvas.Dim, '│')
	e.drawLimits(area.From(axisWidth, 0), sc)
	area.Put(axisWidth+sc.x(e.s.Celsius)/2, field.H, canvas.Accent, '▲')

	e.drawLines(field, sc)
	if e.view == inDB {
		e.drawPoints(field, sc)
	}
	ui.OnPress(area.From(axisWidth, field.H), func(at ui.Pointer) ui.Intent { return ui.Heat(e.entry(sc.celsius(2*float64(at.X) + 0.5))) })
	ui.OnPress(field, func(at ui.Pointer) ui.Intent { return e.on(e.s).press(at, sc) })
	ui.OnScroll(field, func(by int) ui.Intent { return ui.Heat(e.entry(e.s.Celsius + float64(by)*e.step)) })
	return sc
}

// drawLimits marks the doubling on the axis, and the shutdown to its right, where no curve is.
func (e editor) drawLimits(area canvas.Area, sc scale) {
	axis := area.H - 2
	mark := func(celsius float64, ink canvas.Ink) (x int, within bool) {
		x, within = sc.x(celsius)/2, celsius >= e.coldest && celsius <= e.hottest
		if within {
			area.Sub(x, 0, 1, axis).Fill(ink, '┊')
		}
		return x, within
	}
	from := hidden.Of(&e.table).DoubleFrom
	if from != nil {
		x, within := mark(*from-e.table.Offset, canvas.Dim)
		if within {
			area.Text(min(x+1, area.W-2), axis, canvas.Dim, "×2")
		}
	}
	x, within := mark(e.response.Shutdown, canvas.Warn)
	if within {
		for _, label := range []string{"shutdown", "off"} {
			if x+len(label) < area.W {
				area.Text(x+1, 0, canvas.Warn, label)
				break
			}
		}
	}
}

func (e editor) drawPoints(field canvas.Area, sc scale) {
	for i, point := range e.curve {
		ink, mark := inkOf(e.table.Channel), '●'
		if i == e.point {
			ink, mark = canvas.Strong, '◆'
		}
		field.Put(sc.x(point.Celsius)/2, sc.y(point.Value)/4, ink, mark)
	}
}

func drawAxes(area canvas.Area, sc scale, unit string) {
	bottom := area.H - 2
	area.Sub(axisWidth-1, 0, 1, bottom).Fill(canvas.Line, '│')
	area.Sub(axisWidth, bottom, area.W, 1).Fill(canvas.Line, '─')
	area.Put(axisWidth-1, bottom, canvas.Line, '└')
	area.Right(axisWidth-2, bottom, canvas.Dim, unit)
	for n := math.Ceil(sc.low / sc.tick); n*sc.tick <= sc.high; n++ {
		value := n * sc.tick
		area.Right(axisWidth-2, sc.y(value)/4, canvas.Dim, units.Decimal(value, 2))
		area.Put(axisWidth-1, sc.y(value)/4, canvas.Line, '┤')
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
	to := model.Point{Celsius: e.entry(sc.celsius(2*float64(at.X) + 0.5)), Value: math.Round(sc.value(4*float64(at.Y)+1.5)*10) / 10}
	if e.view != inDB { // the points are in dB
		return ui.Heat(to.Celsius)
	} else if at.Drag {
		e.held = &sc
		if to.Celsius == model.Reference || e.taken(to.Celsius) {
			return nil // the point cannot be here, so it waits for the drag to go on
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
