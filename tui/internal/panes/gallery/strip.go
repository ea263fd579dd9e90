package gallery

import (
	"image/color"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/program/span"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// loop plays a pattern over and over.
type loop struct {
	player       *chips.Player
	from, length time.Duration
	// zone is the LEDs that the pattern shows on, counted from 1.
	zone []int
	// strip is the pattern's light over time, a colour for each column. It is sampled once, and does not move.
	strip []color.RGBA
}

func newLoop(program *chips.Program, pattern *chips.Pattern, zone []int) *loop {
	from, length, _ := span.Clip(program, pattern, limits.GIFLength)
	return &loop{player: chips.NewPlayer(program, pattern), from: from, length: length, zone: zone}
}

// columnTime is what a column of a strip stands for. It is the same in all strips, so that
// rhythms can be compared. Only a pattern that is too long for its strip is squeezed into it.
const columnTime = 62500 * time.Microsecond

// sample takes the brightest light within each column, so that a short flash is never lost.
func (l *loop) sample(board model.Board, columns int) {
	const mostSamples = 32
	perColumn := max(columnTime, l.length/time.Duration(columns))
	samples := min((perColumn+columnTime-1)/columnTime, mostSamples)
	step := perColumn / samples
	l.strip = make([]color.RGBA, columns)
	var light []model.Currents
	for i := range time.Duration(columns) * samples {
		l.player.Seek(l.from + i*step + min(step, columnTime)/2)
		light = l.player.Light(light[:0])
		shade := preview.Color(board, mean(light, l.zone), 1)
		if canvas.Brightness(shade) > canvas.Brightness(l.strip[i/samples]) {
			l.strip[i/samples] = shade
		}
	}
}

// mean is the light of a zone's LEDs together, as if through one diffuser.
func mean(light []model.Currents, zone []int) (mixed model.Currents) {
	for _, led := range zone {
		for channel, mA := range light[led-1] {
			mixed[channel] += mA / float64(len(zone))
		}
	}
	return mixed
}

// drawStrip shows brightness as height, and hue as colour. The pattern's own peak is the top, so a dim pattern still looks lit.
func (l *loop) drawStrip(area canvas.Area, s *ui.Scene) {
	if area.W == 0 {
		return
	}
	if len(l.strip) != area.W {
		l.sample(s.Program.Board, area.W)
	}
	peak := 1
	for _, shade := range l.strip {
		peak = max(peak, int(canvas.Brightness(shade)))
	}
	area.Row(area.H-1).Fill(canvas.Line, '_')
	graph := area.Graph()
	for x, shade := range l.strip {
		graph.Bar(x, int(canvas.Brightness(shade))*0xff/peak, shade)
	}
}
