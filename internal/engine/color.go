package engine

// Gamut converts the sRGB colours that firmware gives into the levels of a board's LEDs.
type Gamut struct {
	// Primaries are the levels that make sRGB's red, green and blue.
	Primaries [3]Levels
}

// linearSteps is sRGB's transfer curve, in 1/32768, at every eighth of its 256 values and at the 256th.
var linearSteps = [33]uint16{
	0, 80, 170, 299, 473, 695, 969, 1296, 1680, 2123, 2629,
	3198, 3833, 4536, 5309, 6155, 7073, 8068, 9139, 10289, 11519, 12831,
	14226, 15706, 17273, 18926, 20669, 22501, 24425, 26442, 28553, 30759, 33061,
}

// linearOf is the light of an sRGB value, in 1/32768.
func linearOf(value byte) uint32 {
	if value == 0xff {
		return WholeColor
	}
	low := uint32(linearSteps[value/8])
	high := uint32(linearSteps[value/8+1])
	return low + (high-low)*uint32(value%8)/8
}

// Convert is the light of an sRGB colour.
func (g *Gamut) Convert(red, green, blue byte) (light Levels) {
	linear := [3]uint32{linearOf(red), linearOf(green), linearOf(blue)}
	for channel := range light {
		var sum uint32
		for primary, share := range linear {
			sum += uint32(g.Primaries[primary][channel]) * share
		}
		light[channel] = uint16(sum / WholeColor)
	}
	return light
}
