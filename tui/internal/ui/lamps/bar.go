package lamps

import (
	"slices"
	"strconv"

	"ledtui/tui/internal/term/canvas"
)

// at is the lamp whose top left corner is at a cell of an area.
func at(area canvas.Area, x, y, width int) Lamp {
	return Lamp{Area: area.Sub(x, y, width, rowsOf(width)), Label: area.Sub(0, 0, 0, 0), Width: width}
}

// labelRows are a row of numbers, and the empty row that keeps them clear of the lamps.
const labelRows = 2

// Bar puts LEDs in a row, as large as fit, or in several rows if they are many.
// They get labels if those are wanted and there is room. A lone LED needs none.
func Bar(area canvas.Area, leds int, labelled bool) (lamps []Lamp) {
	labelled = labelled && leds > 1 && area.H > labelRows && 2*leds-1 <= area.W
	height := area.H
	if labelled {
		height -= labelRows
	}
	width := widths[slices.IndexFunc(widths, func(width int) bool {
		return width == Dot || rowsOf(width) <= height && leds*(width+1)-1 <= area.W
	})]
	rows, across := 1, leds
	for rows < area.H && 2*across-1 > area.W {
		rows++
		across = (leds + rows - 1) / rows
	}
	tall := rowsOf(width)
	pitch := min(max((area.W-width)/max(across-1, 1), 1), width+1+width/3)
	left := max(area.W-(across-1)*pitch-width, 0) / 2
	top := max(height-rows*tall, 0) / 2
	for led := range leds {
		x, y := left+led%across*pitch, top+led/across*tall
		lamp := at(area, x, y, width)
		digits := len(strconv.Itoa(led + 1))
		if labelled && (pitch > 2 || led%4 == 0) {
			lamp.Label = area.Sub(x+(width-digits)/2, y+tall+labelRows-1, digits, 1)
		}
		lamps = append(lamps, lamp)
	}
	return lamps
}
