package ktd206x

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/chips/internal/words"
)

const (
	mostOutputs = 12
	id          = 0xa4
)

const (
	regControl = kinetic.RegControl
	regColor0  = 0x03 // IRED0, IGRN0, IBLU0
	regColor1  = 0x06
	regSelect  = 0x09 // ISELA12 on: a nibble for each LED, the high one first
	mapSize    = 0x0f
)

// The bits of a selection nibble. Red, green and blue follow the enable bit.
// If a channel's bit is set, that channel comes from colour 1.
const (
	enableBit = 0x8
	redBit    = 0x4
)

var powerOn = [mapSize]byte{id, 0x30, 0x00, 0x28, 0x28, 0x28, 0x60, 0x60, 0x60}

// end is the first address past the part's map.
func (f family) end() byte { return regSelect + byte(f.outputs/2) }

// shift is where an output's nibble lies in its register.
func shift(output int) int { return 4 * (1 - output%2) }

func nibble(selections []byte, output int) byte { return selections[output/2] >> shift(output) & 0xf }

func outputName(output int) string { return fmt.Sprintf("%c%d", 'A'+output/4, output%4+1) }

func (f family) registers() []chips.Register {
	table := slices.Concat(kinetic.Registers("FADE_RATE"), kinetic.CurrentRegisters(regColor0, 0), kinetic.CurrentRegisters(regColor1, 1))
	for output := 0; output < f.outputs; output += 2 {
		table = append(table, chips.Register{
			Address: regSelect + byte(output/2), Name: fmt.Sprint("ISEL", outputName(output), output%4+2),
			Fields: []chips.Field{selectionField(output), selectionField(output + 1)},
		})
	}
	return table
}

func selectionField(output int) chips.Field {
	name := outputName(output)
	return words.Field("EN"+name+", RGB"+name+"_SEL", 0xf<<shift(output), func(v byte) string {
		switch v {
		case enableBit:
			return name + " colour 0"
		case 0xf:
			return name + " colour 1"
		}
		if v&enableBit == 0 {
			return name + " off"
		}
		return fmt.Sprintf("%s mix R%d G%d B%d", name, v>>2&1, v>>1&1, v&1)
	})
}
