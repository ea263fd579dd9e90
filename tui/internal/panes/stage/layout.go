package stage

import (
	"image"
	"math"
	"slices"
	"strconv"

	"ledtui/tui/internal/term/canvas"
)

// barOf puts LEDs in a row with their numbers under them, or in several rows if they are many.
func barOf(area canvas.Area, leds int) (lamps []canvas.Area) {
	const widest, tallest = 9, 3
	rows := 1
	for rows < area.H && (leds+rows-1)/rows > (area.W-2*min(rows-1, 1))/2 {
		rows++
	}
	across, height := (leds+rows-1)/rows, min(max(area.H-1, 1), tallest)
	if rows > 1 {
		for row := range rows {
			area.Right(2, max(area.H-rows-1, 0)/2+row, canvas.Dim, strconv.Itoa(row*across+1))
		}
		area, height = area.From(2, 0), 1
	}
	pitch := min(max(area.W/across, 1), widest)
	width := max(pitch-1-pitch/5, 1)
	numbered := rows == 1 && area.H > height
	area = area.From(max(area.W-across*pitch+pitch-width, 0)/2, max(area.H-rows*height-1, 0)/2)
	for led := range leds {
		x, y := led%across*pitch, led/across*height
		lamps = append(lamps, area.Sub(x, y, width, height))
		if number := strconv.Itoa(led + 1); numbered && (pitch > 2 || led%4 == 0) {
			area.Text(x+max(width-len(number), 0)/2, height, canvas.Dim, number)
		}
	}
	return lamps
}

// RingFits reports whether a stage of some size, frame included, can show LEDs in a ring.
func RingFits(width, height, leds int) bool { return leds > 2 && ring(width-2, height-3, leds) != nil }

func ringOf(area canvas.Area, leds int) (lamps []canvas.Area) {
	for _, r := range ring(area.W, area.H, leds) {
		lamps = append(lamps, area.Sub(r.Min.X, r.Min.Y, r.Dx(), r.Dy()))
	}
	return lamps
}

// ring goes clockwise from the top, with the largest LEDs that do not touch. A cell is twice as high as wide.
func ring(width, height, leds int) []image.Rectangle {
	for _, size := range []image.Point{{4, 2}, {3, 1}, {2, 1}, {1, 1}} {
		down := min(float64(height-size.Y)/2, float64(width-size.X)/4)
		across := min(down*2.2, float64(width-size.X)/2)
		var placed []image.Rectangle
		for led := range leds {
			sin, cos := math.Sincos(2 * math.Pi * float64(led) / float64(leds))
			// Rounding about the centre keeps the ring symmetrical.
			corner := image.Pt((width-size.X)/2+int(math.Round(math.Floor(across)*sin*0.9999)), (height-size.Y)/2-int(math.Round(math.Floor(down)*cos*0.9999)))
			r := image.Rectangle{corner, corner.Add(size)}
			grown := func(by image.Point) image.Rectangle { return image.Rectangle{r.Min.Sub(by), r.Max.Add(by)} }
			if slices.ContainsFunc(placed, grown(image.Pt(min(size.X-1, 1), 0)).Overlaps) || slices.ContainsFunc(placed, grown(image.Pt(-1, size.Y-1)).Overlaps) {
				break
			}
			placed = append(placed, r)
		}
		if len(placed) == leds {
			return placed
		}
	}
	return nil
}
