// Package stage shows the LEDs as the simulator lights them.
package stage

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/explain"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/lamps"
)

// readoutEvery is as often as changing figures can be read.
const readoutEvery = 100 * time.Millisecond

// longestClock is the columns that the clock may need on the frame, as for " ▶ 10.25 / 12.5 s 10/12 ".
const longestClock = 26

// Stage is the preview.
type Stage struct {
	painter lamps.Painter
	places  []ui.LEDPlace

	clockAt, totalAt canvas.Area
	shownAt          time.Duration
	clock, total     string
	// backdrop is the words about it that follow the clock, if they have no other place.
	backdrop string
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
	leds := len(s.Program.LEDs)
	st.painter, st.clock = lamps.Painter{Palest: lamps.Palest(s, s.Showing(), s.Exposure)}, ""
	switch {
	case ring:
		st.painter.Lamps = lamps.Ring(inside.Inset(1, 0), leds)
	case compares(s):
		st.painter.Lamps = comparisonOf(inside.Inset(1, 0), leds)
	default:
		st.painter.Lamps = lamps.Bar(inside.Inset(1, 0), leds, true)
	}
	st.places = nil
	for i, lamp := range st.painter.Lamps {
		offer(lamp, s, i%leds)
		st.places = append(st.places, ui.LEDPlace{LED: i % leds, Area: lamp.Area, Marked: lamp.Area}, ui.LEDPlace{LED: i % leds, Area: lamp.Label})
	}
	// The figures are on the frame, which leaves the inside to the light.
	top, bottom := area.Row(0).Inset(1, 0), area.Row(area.H-1).Inset(1, 0)
	st.clockAt, st.totalAt = bottom, top.From(top.Width(title)+2, 0)
	st.backdrop = ""
	if len(s.Backdrop) > 0 {
		st.drawBackdrop(inside, s, ring)
	}
	peak := peak(s)
	if ring {
		st.drawInRing(inside, peak)
	} else if peak != "" && bottom.W >= longestClock+len(peak) {
		bottom.Right(bottom.W, 0, canvas.Dim, " "+peak+" ")
	}
}

// Places are where the LEDs were last drawn.
func (st *Stage) Places() []ui.LEDPlace { return slices.Clip(st.places) }

// drawBackdrop names the states that show outside the pattern's zone.
func (st *Stage) drawBackdrop(inside canvas.Area, s *ui.Scene, ring bool) {
	var names []string
	for _, index := range s.Backdrop {
		pattern := s.Program.Patterns[index]
		names = append(names, pattern.Name)
		st.painter.Palest = max(st.painter.Palest, lamps.Palest(s, pattern, s.Exposure))
	}
	words := "with " + strings.Join(names, ", ")
	if !ring || !st.drawInRing(inside, words) {
		st.backdrop = words
	}
}

// drawInRing puts words near the middle, where they do not run into an LED's number.
func (st *Stage) drawInRing(inside canvas.Area, words string) (fits bool) {
	const margin = 2
	rows := inside.Centered(inside.Width(words)+2*margin, 3)
	for _, y := range []int{1, 0, 2} {
		row := rows.Row(y)
		if !slices.ContainsFunc(st.painter.Lamps, func(l lamps.Lamp) bool { return row.Overlaps(l.Label) || row.Overlaps(l.Area) }) {
			row.Text(margin, 0, canvas.Dim, words)
			return true
		}
	}
	return false
}

// RingFits reports whether a stage of some size, frame included, can show LEDs in a ring.
func RingFits(width, height, leds int) bool { return lamps.RingFits(width-4, height-2, leds) }

// offer numbers a lamp, and lets a click on it choose its row of the timeline.
func offer(lamp lamps.Lamp, s *ui.Scene, led int) {
	ink := canvas.Dim
	if led == s.Cursor.LED && len(s.Program.LEDs) > 1 {
		ink = canvas.Accent
	}
	lamp.Label.Text(0, 0, ink, ui.If(lamp.Label.W > 0, strconv.Itoa(led+1)))
	choose := func() ui.Intent { return ui.Steps{ui.Cursor{Slot: s.Cursor.Slot, LED: led}, ui.Focus(ui.Timeline)} }
	ui.OnClick(lamp.Area, choose)
	ui.OnClick(lamp.Label, choose)
}

// Animate draws the light of this frame.
func (st *Stage) Animate(s *ui.Scene) {
	var wanted []color.RGBA
	if len(st.painter.Lamps) > len(s.Light) {
		wanted = comparison(s)
	} else {
		for _, mA := range s.Light {
			wanted = append(wanted, preview.Color(s.Program.Board, glowing(s, mA), s.Exposure))
		}
	}
	budget := 0
	if s.Moving {
		budget = lamps.FrameBytes
	}
	st.painter.Paint(wanted, budget)
	if st.clock == "" || !s.Moving || s.Now/readoutEvery != st.shownAt/readoutEvery {
		st.shownAt, st.clock, st.total = s.Now, clock(s), total(s)
	}
	ink, state := canvas.Good, "▶ "
	if !s.Playing {
		ink, state = canvas.Warn, "■ "
	}
	end := st.clockAt.Text(0, 0, ink, " "+state)
	end = st.clockAt.Text(end, 0, canvas.Plain, st.clock+" ")
	if st.backdrop != "" && st.clockAt.Width(st.backdrop) < st.clockAt.W-end {
		st.clockAt.Text(end, 0, canvas.Dim, st.backdrop+" ")
	}
	st.totalAt.Right(st.totalAt.W, 0, canvas.Dim, st.total)
}

func clock(s *ui.Scene) string {
	if s.Switchboard {
		name, owners := s.Showing().Name, len(s.Owned())
		if owners > 1 {
			name = fmt.Sprint(owners, " states")
		}
		return name + ui.If(s.Speed != 1, " ×"+units.Decimal(s.Speed, 2))
	}
	length, places := s.Pattern.Cycle, 1
	if !s.Playing || s.Speed < 1 {
		places = 2
	}
	words := fmt.Sprintf("%.*f", places, s.Phase().Seconds())
	switch {
	case !s.Playing && (length == 0 || explain.Steady(s.Pattern)):
		return "paused at " + words + " s"
	case s.Pattern.Raw:
		words += " s"
	case explain.Steady(s.Pattern):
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
	return fmt.Sprintf(" %4s mA ", figure(currents.Total(s.Light)))
}

func peak(s *ui.Scene) string {
	if s.Index >= len(s.Review.PeakMA) || s.Switchboard || len(s.Backdrop) > 0 {
		return ""
	}
	if len(s.Tweaks) > 0 {
		return "peak " + figure(s.TweakedPeakMA)
	}
	return "peak " + figure(s.Review.PeakMA[s.Index])
}

func figure(mA float64) string {
	if mA >= 100 {
		return fmt.Sprintf("%.0f", mA)
	}
	return fmt.Sprintf("%.1f", mA)
}
