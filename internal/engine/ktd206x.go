package engine

const (
	ktd206xMostOutputs = 12
	ktd206xColor1      = 0x06
	// From ktd206xSelections on, each LED has a nibble, the high one first.
	ktd206xSelections = 0x09
	// A nibble switches its LED on. Its other bits take red, green and blue from colour 1 in place of colour 0.
	ktd206xOn  = 0x8
	ktd206xRed = 0x4
)

// KTD206xEncoder is for a chip whose LEDs take each channel from one of two colours.
type KTD206xEncoder struct{ kineticEncoder }

// wantedColor is the codes that one LED asks for. Its weight is 0 if it is dark, and
// otherwise says how much it matters: by the rank of its state, and then by its light.
type wantedColor struct {
	codes  [3]byte
	weight uint32
}

// drawBeside has nothing to do, since this chip plays no pattern by itself.
func (KTD206xEncoder) drawBeside(*Engine, *Mixer) {}

func (k KTD206xEncoder) draw(e *Engine, m *Mixer) {
	registers := &e.player.registers
	outputs := len(m.board.Wiring) / len(registers.chips) / 3
	var room [ktd206xMostOutputs]wantedColor
	wanted := room[:outputs]
	for chip := range registers.chips {
		for output := range wanted {
			wanted[output] = wantedAt(e, m, 3*(chip*outputs+output))
		}
		colors := chooseTwoColors(wanted)
		for channel := byte(0); channel < 3; channel++ {
			registers.put(chip, kineticColors+channel, colors[0][channel])
			registers.put(chip, ktd206xColor1+channel, colors[1][channel])
		}
		for output := 0; output < outputs; output += 2 {
			high := selectionFor(&wanted[output], &colors)
			low := selectionFor(&wanted[output+1], &colors)
			registers.put(chip, ktd206xSelections+byte(output/2), high<<4|low)
		}
		k.putControl(e, m, chip)
	}
}

func wantedAt(e *Engine, m *Mixer, firstPin int) (wanted wantedColor) {
	for channel := range wanted.codes {
		wanted.codes[channel] = m.kineticCode(firstPin + channel)
		wanted.weight += uint32(wanted.codes[channel])
	}
	if wanted.weight > 0 {
		wanted.weight += uint32(m.pinRank(&e.rules, firstPin)) << 16
	}
	return wanted
}

// chooseTwoColors makes colour 0 that of the LED that matters most. Each channel of
// colour 1 is that of the LED that matters most among those that differ in this channel.
func chooseTwoColors(wanted []wantedColor) (colors [2][3]byte) {
	first := &wanted[0]
	for i := range wanted {
		if wanted[i].weight > first.weight {
			first = &wanted[i]
		}
	}
	colors[0] = first.codes
	colors[1] = first.codes
	for channel, code := range first.codes {
		var heaviest uint32
		for i := range wanted {
			if wanted[i].codes[channel] != code && wanted[i].weight > heaviest {
				heaviest = wanted[i].weight
				colors[1][channel] = wanted[i].codes[channel]
			}
		}
	}
	return colors
}

func codeDistance(a, b byte) int { return int(max(a, b) - min(a, b)) }

// selectionFor is the nibble that comes nearest to a colour. The LED stays off if darkness is nearer.
func selectionFor(wanted *wantedColor, colors *[2][3]byte) byte {
	nibble := byte(ktd206xOn)
	errorLit, errorDark := 0, 0
	for channel, code := range wanted.codes {
		from0 := codeDistance(code, colors[0][channel])
		from1 := codeDistance(code, colors[1][channel])
		if from1 < from0 {
			nibble |= ktd206xRed >> channel
		}
		errorLit += min(from0, from1)
		errorDark += int(code)
	}
	if errorDark <= errorLit {
		return 0
	}
	return nibble
}
