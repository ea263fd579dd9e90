package lamps

import (
	"image"
	"math"
	"slices"
	"strconv"

	"ledtui/tui/internal/term/canvas"
)

// RingFits reports whether some columns and rows can show LEDs in a ring.
func RingFits(width, height, leds int) bool {
	return leds > 2 && fitRing(width, height, leds).lamps != nil
}

// Ring puts LEDs clockwise from the top, as large as fit, with their labels inside as on a clock's face.
func Ring(area canvas.Area, leds int) (lamps []Lamp) {
	r := fitRing(area.W, area.H, leds)
	labels := r.labels()
	for led, cells := range r.lamps {
		lamp := at(area, cells.Min.X, cells.Min.Y, r.width)
		lamp.Label = area.Sub(labels[led].Min.X, labels[led].Min.Y, labels[led].Dx(), labels[led].Dy())
		lamps = append(lamps, lamp)
	}
	return lamps
}

// ring is where a ring's lamps are, in cells.
type ring struct {
	// width is that of each lamp.
	width int
	// middle is the corner that a lamp at the centre would have. The radius is in columns and in rows.
	middle, radius image.Point
	lamps          []image.Rectangle
}

func fitRing(columns, rows, leds int) ring {
	for _, width := range widths {
		r := ring{width: width, middle: image.Pt((columns-width)/2, (rows-rowsOf(width))/2)}
		// A cell is a little more than twice as high as it is wide.
		r.radius.Y = min(r.middle.Y, r.middle.X/2)
		r.radius.X = min(r.middle.X, 2*r.radius.Y+r.radius.Y/4)
		// On few rows, many squares make a diamond. Dots can keep closer to the circle.
		isDiamond := width > Dot && r.radius.Y < 5 && leds > 8
		if r.radius.X < 2*width || isDiamond {
			continue
		}
		if width <= 2 && r.place(leds, r.roundestCell) || r.place(leds, r.nearestCell) {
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

// place puts each lamp where offset says, and reports whether the lamps keep clear of each other.
func (r *ring) place(leds int, offset func(right, down float64) image.Point) bool {
	r.lamps = nil
	for led := range leds {
		corner := r.middle.Add(offset(toward(led, leds)))
		lamp := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(r.width, rowsOf(r.width)))}
		clearance := lamp.Inset(-1)
		if r.width == Dot { // a dot does not fill its cell
			clearance = widened(lamp)
		}
		if slices.ContainsFunc(r.lamps, clearance.Overlaps) {
			return false
		}
		r.lamps = append(r.lamps, lamp)
	}
	return true
}

// widened is some cells and a column on each side.
func widened(cells image.Rectangle) image.Rectangle {
	return image.Rect(cells.Min.X-1, cells.Min.Y, cells.Max.X+1, cells.Max.Y)
}

// nearestCell spaces the lamps evenly.
func (r *ring) nearestCell(right, down float64) image.Point {
	return image.Pt(int(math.Round(float64(r.radius.X)*right)), int(math.Round(float64(r.radius.Y)*down)))
}

// roundestCell keeps a small lamp on the circle, at the cost of even spacing. Rows are too coarse
// for both, and the eye forgives uneven spacing sooner.
func (r *ring) roundestCell(right, down float64) (best image.Point) {
	const roundness = 8
	nearest := r.nearestCell(right, down)
	least := math.Inf(1)
	for i := range 9 {
		cell := nearest.Add(image.Pt(i%3-1, i/3-1))
		x, y := float64(cell.X)/float64(r.radius.X), float64(cell.Y)/float64(r.radius.Y)
		offCircle := math.Hypot(x, y) - 1
		alongCircle := x*down - y*right
		miss := roundness*offCircle*offCircle + alongCircle*alongCircle
		if miss < least && math.Abs(x) <= 1 && math.Abs(y) <= 1 {
			best, least = cell, miss
		}
	}
	return best
}

// labels are the cells of each lamp's number. Unless the ring has much room, only the lamps at its quarters get one.
func (r *ring) labels() []image.Rectangle {
	const columnsPerLabel = 1.25 // of the radius
	labels := make([]image.Rectangle, len(r.lamps))
	step := max(len(r.lamps)/4, 1)
	if float64(r.radius.X) >= columnsPerLabel*float64(len(r.lamps)) {
		step = 1
	}
	for led := 0; led < len(r.lamps); led += step {
		labels[led] = r.label(led, labels)
	}
	return labels
}

// label moves a number from its lamp toward the centre, until it touches no lamp and no other
// label. It gives up near the centre, where nobody could tell which lamp the number belongs to.
func (r *ring) label(led int, others []image.Rectangle) image.Rectangle {
	const innermost, stride = 0.3, 0.02
	right, down := toward(led, len(r.lamps))
	digits := len(strconv.Itoa(led + 1))
	for share := 1.0; share >= innermost; share -= stride {
		x := float64(r.middle.X) + float64(r.width-digits)/2 + share*float64(r.radius.X)*right
		y := float64(r.middle.Y) + float64(rowsOf(r.width)-1)/2 + share*float64(r.radius.Y)*down
		corner := image.Pt(int(math.Round(x)), int(math.Round(y-0.01))) // between two rows, both sides take the upper
		label := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(digits, 1))}
		if !slices.ContainsFunc(r.lamps, label.Inset(-1).Overlaps) && !slices.ContainsFunc(others, widened(label).Overlaps) {
			return label
		}
	}
	return image.Rectangle{}
}
