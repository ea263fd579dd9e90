package curves

import (
	"fmt"
	"math"
	"strings"

	"ledtui/internal/base/units"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/currents"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// view is what the plot shows.
type view int

const (
	inDB view = iota
	inMA
	inMW
	inLight
	views
)

func (v view) String() string { return [...]string{"dB", "mA", "mW", "light"}[v] }

func (v view) unit() string { return [...]string{"dB", "mA", "mW", "%"}[v] }

// legend explains what is not a channel's line.
func (e editor) legend() string {
	switch e.view {
	case inDB:
		return "● points  ··· wanted"
	case inMA:
		return "··· wanted"
	case inMW:
		return strings.TrimSpace(ui.If(len(e.lines()) > 1, "T total") + ui.If(e.limit != nil, "  ··· wanted"))
	}
	if len(e.s.Design.LUT.Luminosity[e.table.Channel]) == 0 {
		return "f loads a luminosity file"
	}
	return "··· " + letterOf(e.table.Channel) + " uncorrected"
}

// values are the simulator's, for each channel.
func (e editor) values(celsius float64) model.Currents {
	switch e.view {
	case inMA:
		return e.response.MA(celsius)
	case inMW:
		return e.response.MW(celsius)
	case inLight:
		return currents.Scaled(e.light(celsius), 100)
	}
	return e.response.DB(celsius)
}

// light is each channel's, as a multiple of its uncorrected light at 25 °C.
func (e editor) light(celsius float64) model.Currents {
	return currents.Times(e.uncorrected(celsius), e.response.Gain(celsius))
}

// line is one curve of the plot.
type line struct {
	letter rune
	ink    canvas.Ink
	chosen bool
	at     func(celsius float64) float64
}

func letterOf(channel model.Channel) string { return strings.ToUpper(channel.Letter()) }

func (e editor) lines() (lines []line) {
	for _, table := range tables(e.s) {
		lines = append(lines, line{rune(letterOf(table.Channel)[0]), inkOf(table.Channel), table.Channel == e.table.Channel, func(celsius float64) float64 { return e.values(celsius)[table.Channel] }})
	}
	if e.view == inMW && len(lines) > 1 {
		lines = append(lines, line{'T', canvas.Plain, false, func(celsius float64) float64 { return currents.Sum(e.values(celsius)) }})
	}
	return lines
}

// guide is what the chosen curve is to be compared with, if anything.
func (e editor) guide() func(celsius float64) float64 {
	channel := e.table.Channel
	wanted := e.s.Design.LUT.Wanted(channel)
	switch e.view {
	case inMA:
		return func(celsius float64) float64 { return e.wantedMA(celsius)[channel] }
	case inMW:
		if e.limit == nil {
			return nil
		}
		led := thermal.LEDOf(e.s.Program)
		return func(celsius float64) float64 { return currents.Sum(led.Power(e.wantedMA(celsius), celsius)) }
	case inLight:
		return func(celsius float64) float64 { return 100 * thermal.Luminosity(e.s.Design.LUT, celsius)[channel] }
	}
	return wanted.At
}

// wantedMA is the currents that the user's curves ask for.
func (e editor) wantedMA(celsius float64) model.Currents {
	mA := e.response.Asked
	for i := range mA {
		channel := model.Channel(i)
		mA[channel] *= e.response.Dimming(channel) * units.Ratio(e.s.Design.LUT.Wanted(channel).At(celsius))
	}
	return mA
}

// drawValues words the view at the cursor.
func (e editor) drawValues(row canvas.Area) {
	celsius, channel := e.s.Celsius, e.table.Channel
	x := row.Textf(0, 0, canvas.Strong, "%g °C", celsius)
	if e.table.Offset != 0 {
		x = row.Textf(x, 0, canvas.Dim, ", sensed as %g", celsius+e.table.Offset)
	}
	x += 2
	switch {
	case celsius > e.response.Shutdown:
		x = row.Text(x, 0, canvas.Warn, "shut down")
	case e.view == inDB:
		got := e.response.DB(celsius)[channel]
		x = row.Textf(x, 0, canvas.Plain, "wanted %+.2f, chip %+.2f dB", e.wanted(), got)
		off := got - e.wanted()
		if off < -thermal.RoundingDB && e.isLimited(celsius) {
			x = row.Text(x, 0, canvas.Warn, ", derated")
		} else if math.Abs(off) > thermal.RoundingDB {
			x = row.Textf(x, 0, canvas.Warn, ", %.2f dB %s", math.Abs(off), map[bool]string{true: "short", false: "over"}[off < 0])
		}
		mA := fmt.Sprintf(", %.2f mA", e.response.MA(celsius)[channel])
		if e.response.Asked[channel] > 0 && x+len(mA) <= row.W {
			x = row.Text(x, 0, canvas.Dim, mA)
		}
	default:
		for _, line := range e.lines() {
			x = row.Text(x, 0, line.ink, string(line.letter)+" ")
			x = row.Textf(x, 0, canvas.Plain, "%.*f  ", [...]int{inMA: 2, inMW: 1, inLight: 0}[e.view], line.at(celsius))
		}
		x = row.Text(x-1, 0, canvas.Plain, e.view.unit())
		if e.view == inMW && e.limit != nil && celsius >= e.limit.From {
			x = row.Textf(x, 0, canvas.Warn, ", limit %.1f", e.limit.MW(celsius))
		}
	}
	e.drawLegend(row.From(x+2, 0))
}

// drawLegend puts as much of the legend as fits at the right end of a row.
func (e editor) drawLegend(row canvas.Area) {
	const limitLegend = "⠒⠒ limit"
	right := row.W
	if e.limitLine() != nil && row.Width(limitLegend) <= right {
		row.Right(right, 0, canvas.Warn, limitLegend)
		right -= row.Width(limitLegend) + 2
	}
	legend := e.legend()
	if row.Width(legend) <= right {
		row.Right(right, 0, canvas.Dim, legend)
	}
}
