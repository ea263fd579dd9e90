package timeline

import (
	"image/color"
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/design/colors"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// trace is the simulator's light under each column in view.
type trace struct {
	of      traceKey
	columns [][]model.Currents
	// exposure makes the brightest of it full scale.
	exposure float64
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
	board := s.Program.Board
	for _, slot := range s.Slots()[v.first.Slot:][:v.slots] {
		for _, name := range slices.Compact(slices.Clone(slot.LEDs)) {
			if painted, number := s.SlotColor(name); number > 0 {
				t.exposure = min(t.exposure, colors.Brightest(board, s.Currents(painted))/max(s.Pattern.Gain, 1e-3))
			}
		}
	}
	if math.IsInf(t.exposure, 1) {
		t.exposure = 1
	}
}

// draw gives brightness as height, where the top is the brightest colour in view, and hue as colour.
func (t *trace) draw(area canvas.Area, s *ui.Scene, v *view) {
	t.sample(s, v)
	bars := []rune("▁▂▃▄▅▆") // not up to the top, where it would touch its cell
	// A hue is kept until it is well out, so that runs of columns share one escape sequence.
	const level, outBy = 150, 12
	for row := range v.leds {
		var pen color.RGBA
		for x, light := range t.columns {
			shade := preview.Color(s.Program.Board, light[v.first.LED+row], t.exposure)
			height := (int(canvas.Brightness(shade))*len(bars) + 0x80) >> 8
			if height == 0 {
				continue
			} else if hue := canvas.Scaled(shade, level); canvas.Distance(hue, pen) > outBy {
				pen = hue
			}
			area.Sub(x, 2*row, 1, 1).Tint(bars[height-1], pen)
		}
	}
}
