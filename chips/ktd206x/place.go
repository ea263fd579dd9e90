package ktd206x

import (
	"math"
	"math/bits"

	"ledtui/internal/program/burst"
)

// Where the registers lie in a frame, which starts at CONTROL.
const (
	atColor0 = regColor0 - regControl
	atColor1 = regColor1 - regControl
	atSelect = regSelect - regControl

	colorBytes = 1<<atSelect - 1<<atColor0
)

// outputSet has a bit for each output, and byteSet one for each byte of a frame.
type (
	outputSet uint16
	byteSet   = uint16
)

// slotColors is what one chip shows in one slot.
type slotColors struct {
	outputs  int
	lit      outputSet
	channels [3]levels
}

type levels struct {
	low, high byte
	isHigh    outputSet
}

// placement is one way to put a channel's levels into the two colours.
type placement struct {
	color0, color1 byte
	takes1         outputSet
	changes        byteSet
}

// place fills in the frame that is cheapest to reach from the previous frame.
// Among equally cheap frames it takes the one that changes the fewest colour registers.
func (s *slotColors) place(frame, previous []byte) {
	selected := func(bit byte) (set outputSet) {
		for output := range s.outputs {
			if nibble(previous[atSelect:], output)&bit != 0 {
				set |= 1 << output
			}
		}
		return set
	}
	certain := s.bytesOf(selected(enableBit)^s.lit) | differs(0, frame[0], previous[0])
	var options [3][]placement
	var room [3][3]placement
	for k := range options {
		options[k] = s.placements(room[k][:0], k, previous, selected(redBit>>k))
	}
	var best [3]placement
	least := math.MaxInt
	for _, red := range options[0] {
		for _, green := range options[1] {
			for _, blue := range options[2] {
				changes := certain | red.changes | green.changes | blue.changes
				cost := 8*burst.Cost(changes) + bits.OnesCount16(changes&colorBytes)
				if cost < least {
					best, least = [3]placement{red, green, blue}, cost
				}
			}
		}
	}
	s.write(frame, best)
}

func (s *slotColors) placements(options []placement, k int, previous []byte, took1 outputSet) []placement {
	old0, old1, c := previous[atColor0+k], previous[atColor1+k], s.channels[k]
	add := func(color0, color1 byte, takes1 outputSet) {
		changes := s.bytesOf((takes1^took1)&s.lit) | differs(atColor0+k, color0, old0) | differs(atColor1+k, color1, old1)
		options = append(options, placement{color0, color1, takes1, changes})
	}
	switch {
	case s.lit == 0:
		add(old0, old1, 0)
	case c.low == c.high:
		add(c.low, old1, 0)
		add(old0, c.low, s.lit)
		add(c.low, c.low, took1)
	default:
		add(c.low, c.high, c.isHigh)
		add(c.high, c.low, ^c.isHigh)
	}
	return options
}

func (s *slotColors) write(frame []byte, channels [3]placement) {
	for k, p := range channels {
		frame[atColor0+k], frame[atColor1+k] = p.color0, p.color1
	}
	clear(frame[atSelect:])
	for output := range s.outputs {
		selection := byte(enableBit)
		for k, p := range channels {
			selection |= byte(p.takes1>>output&1) * (redBit >> k)
		}
		frame[atSelect+output/2] |= byte(s.lit>>output&1) * selection << shift(output)
	}
}

// bytesOf is the selection registers of some outputs.
func (s *slotColors) bytesOf(outputs outputSet) (set byteSet) {
	for pair := range s.outputs / 2 {
		if outputs>>(2*pair)&3 != 0 {
			set |= 1 << (atSelect + pair)
		}
	}
	return set
}

func differs(at int, a, b byte) byteSet {
	if a == b {
		return 0
	}
	return 1 << at
}
