// Package stage shows the LEDs as the simulator lights them.
package stage

import (
	"fmt"
	"image/color"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// readoutEvery is as often as changing figures can be read.
const readoutEvery = 100 * time.Millisecond

// Stage is the preview.
type Stage struct {
	lamps   []canvas.Area
	painter painter

	readout      [2]canvas.Area
	shownAt      time.Duration
	clock, total string
}

// Draw lays the LEDs out in a framed area.
func (st *Stage) Draw(area canvas.Area, s *ui.Scene, ring bool) {
	title := "Preview"
	if s.Exposure != 1 {
		title += " ×" + units.Decimal(s.Exposure, 2)
	}
	if s.Program.Spec.Corrects {
		title += fmt.Sprintf(" at %g °C", s.Celsius)
	}
	area = area.Stage()
	inside := area.Box(title, false)
	st.painter, st.clock = painter{solid: ring}, ""
	switch {
	case ring:
		st.lamps = ringOf(inside.Sub(0, 0, inside.W, inside.H-1), len(s.Program.LEDs))
		st.readout = [2]canvas.Area{inside.From(1, inside.H-1), area.From(1, area.H-1).Sub(0, 0, area.W-2, 1)}
	default:
		const readoutWidth = 20
		bar, beside := inside.Sub(1, 0, inside.W-readoutWidth-2, inside.H), inside.From(inside.W-readoutWidth, (inside.H-2)/2)
		place := barOf
		if compares(s) {
			place = comparisonOf
		}
		st.lamps, st.readout = place(bar, len(s.Program.LEDs)), [2]canvas.Area{beside.Row(0), beside.Row(1)}
	}
}

// Animate draws the light of this frame.
func (st *Stage) Animate(s *ui.Scene) {
	var wanted []color.RGBA
	if len(st.lamps) > len(s.Light) {
		wanted = comparison(s)
	} else {
		for _, mA := range s.Light {
			wanted = append(wanted, preview.Color(s.Program.Board, glowing(s, mA), s.Exposure))
		}
	}
	st.painter.paint(st.lamps, wanted, !s.Moving)
	if st.clock == "" || !s.Moving || s.Now/readoutEvery != st.shownAt/readoutEvery {
		st.shownAt, st.clock, st.total = s.Now, clock(s), total(s)
	}
	ink, state := canvas.Good, "▶ "
	if !s.Playing {
		ink, state = canvas.Warn, "■ "
	}
	st.readout[0].Text(st.readout[0].Text(0, 0, ink, state), 0, canvas.Plain, st.clock)
	st.readout[1].Text(0, 0, canvas.Dim, st.total)
}

func clock(s *ui.Scene) string {
	length, places := s.Pattern.Cycle, 1
	if !s.Playing || s.Speed < 1 {
		places = 2
	}
	words := fmt.Sprintf("%.*f", places, s.Phase().Seconds())
	switch {
	case !s.Playing && length == 0:
		return "paused at " + words + " s"
	case s.Pattern.Raw:
		words += " s"
	case length == 0:
		return "steady"
	default:
		words += " / " + units.Decimal(length.Seconds(), 2) + " s"
	}
	if s.Speed != 1 {
		return words + " ×" + units.Decimal(s.Speed, 2)
	} else if !s.Pattern.Raw && s.Pattern.Duration != chips.Endless {
		return fmt.Sprintf("%s %d/%d", words, min(s.Now/length+1, s.Pattern.Duration/length), s.Pattern.Duration/length)
	}
	return words
}

func total(s *ui.Scene) string {
	sum := 0.0
	for _, mA := range s.Light {
		sum += mA[0] + mA[1] + mA[2] + mA[3]
	}
	figure := func(mA float64) string {
		if mA >= 100 {
			return fmt.Sprintf("%.0f", mA)
		}
		return fmt.Sprintf("%.1f", mA)
	}
	if s.Index >= len(s.Review.PeakMA) {
		return " " + figure(sum) + " mA "
	}
	return fmt.Sprintf(" %4s mA, peak %s ", figure(sum), figure(s.Review.PeakMA[s.Index]))
}
