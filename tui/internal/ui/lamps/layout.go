package lamps

import (
	"image"
	"math"
	"slices"
	"strconv"

	"ledtui/tui/internal/term/canvas"
)

// at is the lamp whose top left corner is at a pixel of an area.
func at(area canvas.Area, corner image.Point, diameter int) Lamp {
	low := corner.Y % 2
	return Lamp{Area: area.Sub(corner.X, corner.Y/2, diameter, (low+diameter+1)/2), Label: area.Sub(0, 0, 0, 0), Diameter: diameter, low: low == 1}
}

// Bar puts LEDs in a row, as large as fit, or in several rows if they are many. The last row is kept for labels, if they are wanted.
func Bar(area canvas.Area, leds int, labelled bool) (lamps []Lamp) {
	height := area.H
	if labelled && height > 1 {
		height--
	}
	diameter := diameters[slices.IndexFunc(diameters, func(d int) bool { return d == Dot || d <= 2*height && leds*(d+1)-1 <= area.W })]
	rows := 1
	for rows < area.H && (leds+rows-1)/rows*2-1 > area.W && diameter == Dot {
		rows++
	}
	across, tall := (leds+rows-1)/rows, (diameter+1)/2
	pitch := min(max((area.W-diameter)/max(across-1, 1), 1), diameter+2+diameter/4)
	left, top := max(area.W-(across-1)*pitch-diameter, 0)/2, max(height-rows*tall, 0)/2
	for led := range leds {
		x, y := left+led%across*pitch, top+led/across*tall
		lamp := at(area, image.Pt(x, 2*y+diameter%2), diameter)
		width := len(strconv.Itoa(led + 1))
		if height < area.H && rows == 1 && (pitch > 2 || led%4 == 0) {
			lamp.Label = area.Sub(x+(diameter-width)/2, y+tall, width, 1)
		}
		lamps = append(lamps, lamp)
	}
	return lamps
}

// RingFits reports whether some columns and rows can show LEDs in a ring.
func RingFits(width, height, leds int) bool {
	return leds > 2 && fitRing(width, height, leds).corners != nil
}

// Ring puts LEDs clockwise from the top, as large as fit, with their labels inside as on a clock's face.
func Ring(area canvas.Area, leds int) (lamps []Lamp) {
	r := fitRing(area.W, area.H, leds)
	var taken []image.Rectangle
	for _, corner := range r.corners {
		taken = append(taken, image.Rect(corner.X, corner.Y/2, corner.X+r.diameter, (corner.Y+r.diameter+1)/2))
	}
	for led, corner := range r.corners {
		lamp := at(area, corner, r.diameter)
		for inward := float64(r.diameter)/2 + 1; inward < r.radius*2/3; inward += 0.5 {
			label := r.label(led, inward)
			if !slices.ContainsFunc(taken, label.Overlaps) {
				lamp.Label = area.Sub(label.Min.X, label.Min.Y, label.Dx(), 1)
				taken = append(taken, image.Rect(label.Min.X-1, label.Min.Y, label.Max.X+1, label.Max.Y))
				break
			}
		}
		lamps = append(lamps, lamp)
	}
	return lamps
}

// ring is where a ring's lamps are, in pixels.
type ring struct {
	diameter int
	// middle is the corner of a lamp at the centre.
	middle  image.Point
	radius  float64
	corners []image.Point
}

func fitRing(width, height, leds int) ring {
	for _, diameter := range diameters {
		radius := (min(width, 2*height) - diameter) / 2
		r := ring{diameter: diameter, radius: float64(radius), middle: image.Pt((width-diameter)/2, (2*height-diameter)/2)}
		if radius >= diameter && (r.place(leds, roundest) || diameter == Dot && r.place(leds, evenest)) {
			return r
		}
	}
	return ring{}
}

// toward is the direction of an LED from the centre.
func toward(led, leds int) (right, down float64) {
	sin, cos := math.Sincos(2 * math.Pi * float64(led) / float64(leds))
	const underHalf = 0.9999 // so that halves round alike on both sides
	return sin * underHalf, -cos * underHalf
}

// Rows are too coarse for dots to be on the circle and evenly spaced as well. These weigh
// the first against the second: the eye forgives uneven spacing sooner, but it needs more room.
const roundest, evenest = 8, 1

// place reports whether the lamps keep clear of each other.
func (r *ring) place(leds int, roundness float64) bool {
	r.corners = nil
	for led := range leds {
		right, down := toward(led, leds)
		corner := r.middle.Add(image.Pt(int(math.Round(r.radius*right)), int(math.Round(r.radius*down))))
		if r.diameter == Dot {
			corner = r.middle.Add(r.nearestCell(right, down, roundness))
		}
		if slices.ContainsFunc(r.corners, func(other image.Point) bool {
			apart := corner.Sub(other)
			return math.Hypot(float64(apart.X), float64(apart.Y)) < float64(r.diameter+1)
		}) {
			return false
		}
		r.corners = append(r.corners, corner)
	}
	return true
}

// nearestCell is where a dot goes, from the middle.
func (r *ring) nearestCell(right, down, roundness float64) (best image.Point) {
	radius, least := 2*math.Floor(r.radius/2), math.Inf(1)
	x, row := int(math.Round(radius*right)), int(math.Round(radius*down/2))
	for i := range 9 {
		p := image.Pt(x+i%3-1, 2*(row+i/3-1))
		off, along := math.Hypot(float64(p.X), float64(p.Y))-radius, float64(p.X)*down-float64(p.Y)*right
		miss := roundness*off*off + along*along
		if miss < least && max(p.X, -p.X, p.Y, -p.Y) <= int(radius) {
			best, least = p, miss
		}
	}
	return best
}

// label is the cells for a lamp's number, some pixels from its middle toward the ring's.
func (r *ring) label(led int, inward float64) image.Rectangle {
	right, down := toward(led, len(r.corners))
	width, half := float64(len(strconv.Itoa(led+1))), float64(r.diameter)/2
	inward += math.Abs(right) * width / 2
	x, y := float64(r.corners[led].X)+half-right*inward, float64(r.corners[led].Y)+half-down*inward
	corner := image.Pt(int(math.Round(x-width/2)), int(math.Floor(y/2)))
	return image.Rectangle{corner, corner.Add(image.Pt(int(width), 1))}
}
