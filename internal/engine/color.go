package engine

// Gamut turns colours into the levels of a board's LEDs.
type Gamut interface {
	// Mix takes linear sRGB, in 1/32768.
	Mix(linear [3]uint16) Levels
}

// LevelsOfSRGB is the light of an sRGB colour that firmware gives.
func LevelsOfSRGB(gamut Gamut, red, green, blue byte) Levels {
	return gamut.Mix([3]uint16{linearOf(red), linearOf(green), linearOf(blue)})
}

// linearSteps is sRGB's transfer curve, in 1/32768, at every eighth of its 256 values and at the 256th.
var linearSteps = [33]uint16{
	0, 80, 170, 299, 473, 695, 969, 1296, 1680, 2123, 2629,
	3198, 3833, 4536, 5309, 6155, 7073, 8068, 9139, 10289, 11519, 12831,
	14226, 15706, 17273, 18926, 20669, 22501, 24425, 26442, 28553, 30759, 33061,
}

// linearOf is the light of an sRGB value, in 1/32768.
func linearOf(value byte) uint16 {
	if value == 0xff {
		return 0x8000
	}
	low := linearSteps[value/8]
	high := linearSteps[value/8+1]
	return low + (high-low)*uint16(value%8)/8
}

// WideGamut is the Gamut of LEDs that can make every sRGB colour within their full scale.
type WideGamut struct {
	// Primaries are the levels that make sRGB's red, green and blue.
	Primaries [3]Levels
}

// Mix adds up the primaries.
func (g WideGamut) Mix(linear [3]uint16) (light Levels) {
	for channel := range light {
		var sum uint32
		for primary, share := range linear {
			sum += uint32(g.Primaries[primary][channel]) * uint32(share)
		}
		light[channel] = uint16(sum / 0x8000)
	}
	return light
}
