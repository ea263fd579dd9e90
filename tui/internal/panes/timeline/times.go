package timeline

import (
	"math"
	"strconv"
	"time"

	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// A slot's columns include one on each side for the cursor's brackets, shared with its neighbours.
// From roomy on, each slot has room for its own time.
const narrowest, roomy, widest = 3, 6, 40

func timeOf(slot model.Slot, row int) time.Duration {
	if row == fadeRow {
		return slot.Fade
	}
	return slot.Time
}

// alike counts the slots from one on that have its time, or on the fade row its fade.
func alike(slots []model.Slot, first, row int) (count int) {
	for first+count < len(slots) && timeOf(slots[first+count], row) == timeOf(slots[first], row) {
		count++
	}
	return count
}

// pitchFor is the columns of a slot. Slots are drawn narrow if that shows them all, and each run of like times has room for its figure.
func pitchFor(slots []model.Slot, width int) int {
	const fewRoomy = 6 // where fewer would fit, as beside an effect's knobs, narrow slots are better even if some are out of view
	pitch, least := min(width/len(slots), widest), max(narrowest, len(strconv.Itoa(len(slots)))+1)
	if width < fewRoomy*roomy {
		pitch = max(pitch, least)
	}
	if pitch >= roomy || pitch < least {
		return max(pitch, roomy)
	}
	for _, row := range []int{timeRow, fadeRow} {
		for i := 0; i < len(slots); i += alike(slots, i, row) {
			if len(millis(timeOf(slots[i], row), roomy-1)) >= alike(slots, i, row)*pitch {
				return roomy
			}
		}
	}
	return pitch
}

// drawTimes draws the time row or the fade row. Narrow slots share one figure for each run.
func (e editor) drawTimes(row int, none string) {
	v := &e.view
	for i, run := v.first.Slot, 1; i < v.first.Slot+v.slots; i += run {
		if v.pitch < roomy {
			run = alike(e.grid.Slots, i, row)
		}
		asked, timing := timeOf(e.grid.Slots[i], row), e.s.Pattern.Slots[i]
		cells := v.canvas.Sub(1+(i-v.first.Slot)*v.pitch, headerRows+row, run*v.pitch-1, 1)
		ink, words := canvas.Plain, millis(asked, min(cells.W, max(v.pitch, roomy)-1))
		if asked == 0 {
			ink, words = canvas.Dim, none
		} else if isRounded(asked, timeOf(model.Slot{Time: timing.Time, Fade: timing.Fade}, row)) {
			ink, words = canvas.Warn, words+ui.If(len(words) < cells.W, "~")
		}
		end := cells.Text(0, 0, ink, words)
		for k := end/v.pitch + 1; k < run; k++ {
			v.cell(edit.Cell{Slot: i + k, LED: row}).Put(0, 0, canvas.Line, '"')
		}
	}
}

// millis is a time in ms, with as many decimals as fit. Only one whose whole ms do not fit has a unit of its own.
func millis(d time.Duration, width int) string {
	for places := 3; places >= 0; places-- {
		words := units.Decimal(float64(d)/float64(time.Millisecond), places)
		if len(words) <= width {
			return words
		}
	}
	words := units.Decimal(math.Round(d.Seconds()), 0) + "s"
	if len(words) <= width {
		return words
	}
	return units.Decimal(d.Hours(), 1) + "h"
}

// isRounded is true of a value that the chip makes more than a hundredth off.
func isRounded(asked, played time.Duration) bool {
	return asked > 0 && (asked-played).Abs() > asked/100
}
