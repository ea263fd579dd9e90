package page

import "math"

// layout is where the LEDs are in a picture of the product.
type layout struct {
	// Shape is the picture's width over its height, and Lens an LED's diameter in percent of that width.
	Shape, Lens float64
	Places      []place
	Ring        bool
}

// place is where an LED is, in percent of the picture. Its number is written at LabelX and LabelY.
type place struct {
	Number         int
	X, Y           float64
	LabelX, LabelY float64
}

func layOut(leds int, ring bool) layout {
	if ring && leds > 2 {
		return ringOf(leds)
	}
	return rowsOf(leds)
}

func ringOf(leds int) layout {
	const radius, largestLens, labelInset = 35, 13, 6
	lens := min(1.1*radius*math.Sin(math.Pi/float64(leds)), largestLens)
	labelRadius := radius - lens/2 - labelInset
	l := layout{Shape: 1, Lens: tenths(lens), Ring: true}
	for led := range leds {
		sin, cos := math.Sincos(2 * math.Pi * float64(led) / float64(leds))
		l.add(50+radius*sin, 50-radius*cos, 50+labelRadius*sin, 50-labelRadius*cos)
	}
	return l
}

func rowsOf(leds int) layout {
	const perRow, width, widestPitch, leastHeight, labelDrop = 12, 84, 36, 56, 4
	across := float64(min(leds, perRow))
	rows := math.Ceil(float64(leds) / perRow)
	pitch := min(width/across, widestPitch)
	lens := 0.55 * pitch
	height := max(leastHeight, 2*pitch*(rows-1))
	l := layout{Shape: math.Round(100*100/height) / 100, Lens: tenths(lens)}
	for led := range leds {
		x := 50 + (float64(led%perRow)-(across-1)/2)*pitch
		y := 100 * float64(led/perRow+1) / (rows + 1)
		l.add(x, y, x, y+(lens/2+labelDrop)*l.Shape)
	}
	return l
}

func (l *layout) add(x, y, labelX, labelY float64) {
	l.Places = append(l.Places, place{len(l.Places) + 1, tenths(x), tenths(y), tenths(labelX), tenths(labelY)})
}

func tenths(value float64) float64 { return math.Round(10*value) / 10 }
