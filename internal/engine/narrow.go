package engine

// NarrowGamut is the Gamut of LEDs on which some sRGB colour needs a negative current, or more than the full scale.
// It counts each channel's current in parts, of which Whole make that channel's Full level.
type NarrowGamut struct {
	// Weights are the half parts that each channel needs for sRGB's red, green and blue.
	Weights [3][3]int16
	// Substitutes are the parts of the other channels, in 1/65536, that look most like one part of each channel.
	Substitutes [3][3]int32
	Whole       uint16
	Full        [3]uint16
	// Most is a little under Full where that would round to a step above the full scale.
	Most [3]uint16
}

// partsOf is the whole parts in a sum of 1/65536 parts. It is 0 for a negative sum.
func partsOf(sum int32) uint16 {
	if sum < 0 {
		return 0
	}
	return uint16(sum >> 16)
}

// Mix takes the nearest colour in u′v′ that the LEDs can make, and dims it until no channel is above its Full level.
func (g NarrowGamut) Mix(linear [3]uint16) (light Levels) {
	var sums [3]int32
	for channel := range sums {
		for primary, share := range linear {
			sums[channel] += int32(g.Weights[channel][primary]) * int32(share)
		}
	}
	g.replaceNegatives(&sums)

	peak := g.Whole
	for _, sum := range sums {
		peak = max(peak, partsOf(sum))
	}
	reciprocal := 0xffffffff / uint32(peak)
	for channel, sum := range sums {
		share := (uint32(partsOf(sum)) * reciprocal) >> 16
		level := uint16((share * uint32(g.Full[channel])) >> 16)
		light[channel] = min(level, g.Most[channel])
	}
	return light
}

// replaceNegatives moves a colour onto the edge of the gamut. What a channel lacks is taken from its substitutes.
func (g *NarrowGamut) replaceNegatives(sums *[3]int32) {
	for channel := range sums {
		lack := partsOf(-sums[channel])
		if lack == 0 {
			continue
		}
		for other := range sums {
			sums[other] -= int32(lack) * g.Substitutes[channel][other]
		}
		sums[channel] = 0
	}
}
