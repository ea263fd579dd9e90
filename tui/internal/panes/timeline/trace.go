package timeline

import (
	"cmp"
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/design/colors"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/lamps"
)

// trace is the simulator's light under each column in view.
type trace struct {
	of      traceKey
	columns [][]model.Currents
	// exposure makes the brightest of it full scale.
	exposure float64
	palest   uint8
}

type traceKey struct {
	probe               *chips.Player
	first, slots, pitch int
	celsius             float64
}

func (t *trace) sample(s *ui.Scene, v *view) {
	key := traceKey{s.Probe, v.first.Slot, v.slots, v.pitch, s.Celsius}
	if key == t.of {
		return
	}
	t.of, t.columns, t.exposure = key, t.columns[:0], math.Inf(1)
	s.Probe.Celsius = s.Celsius
	for x := range v.slots * v.pitch {
		s.Probe.Seek(s.Settled() + columnTime(s, v.first.Slot+x/v.pitch, x%v.pitch, v.pitch))
		t.columns = append(t.columns, s.Probe.Light(nil))
	}
	for _, c := range colors.Used(s.Pattern) {
		t.exposure = min(t.exposure, colors.Brightest(s.Program.Board, s.Currents(c))/max(ui.Dimming(s.Pattern), 1e-3))
	}
	if math.IsInf(t.exposure, 1) {
		t.exposure = 1
	}
	t.palest = cmp.Or(lamps.Palest(s, s.Pattern, t.exposure), 0xff)
}

const (
	// A board of up to fewLEDs has a graph for each, and a larger board only for the cursor's, unless there is much room.
	fewLEDs = 6
	// The graphs ask for usualGraph rows, and each grows to tallestGraph if there are more.
	usualGraph, tallestGraph = 3, 12
)

// lightRows is the height that the graphs of a board's light want, with their heading.
func lightRows(leds int) int {
	if leds > fewLEDs {
		return 1 + usualGraph
	}
	return 1 + max(leds, usualGraph/leds*leds)
}

// drawLight graphs, under the cells that ask for it, the light that the chip makes in the pattern's zone.
func (e editor) drawLight(area canvas.Area) {
	headed := area.H > 1
	if area.H == 0 {
		return
	} else if headed {
		heading := area.Row(0).Inset(1, 0)
		heading.Fill(canvas.Line, '┄')
		heading.Text(0, 0, canvas.Dim, "light ")
		area = area.From(0, 1)
	}
	leds := slices.Sorted(slices.Values(e.s.ZoneOf(e.s.Index)))
	if len(leds) > min(fewLEDs, area.H) && len(leds)*usualGraph > area.H {
		leds = []int{max(e.cursor.LED, 0) + 1}
	}
	e.trace.sample(e.s, &e.view)
	rows := min(area.H/len(leds), tallestGraph)
	for i, number := range leds {
		graph := area.Sub(0, i*rows, area.W, rows)
		if headed {
			e.label(graph.Row(rows-1), number-1)
		} else {
			graph.Text(1, 0, canvas.Dim, "light")
		}
		e.trace.draw(graph.From(labelWidth+1, 0), e.s, number-1)
	}
	ui.OnPress(area.From(labelWidth, 0), func(at ui.Pointer) ui.Intent { return e.on(e.s).scrub(at.X - 1) })
}

// draw gives an LED's brightness as height, where the top is the pattern's brightest colour, and its hue as colour.
func (t *trace) draw(area canvas.Area, s *ui.Scene, led int) {
	graph := area.Graph()
	for x, light := range t.columns {
		shade := preview.Color(s.Program.Board, light[led], t.exposure)
		brightness := int(canvas.Brightness(shade))
		if area.Look().Depth == canvas.Mono { // height alone has to tell cyan from blue
			brightness = min(int(lamps.Luma(shade))*0xff/int(t.palest), 0xff)
		}
		graph.Bar(x, brightness, shade)
	}
}
