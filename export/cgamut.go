package export

import (
	"fmt"

	"ledtui/internal/engine"
	"ledtui/model"
)

// gamutArrays is what converts the colours that firmware gives.
func (c *cExport) gamutArrays() []*cArray {
	switch gamut := c.Board.Gamut.(type) {
	case engine.WideGamut:
		return c.wideArrays(gamut)
	case engine.NarrowGamut:
		return c.narrowArrays(gamut)
	}
	return nil
}

func (c *cExport) wideArrays(gamut engine.WideGamut) []*cArray {
	primaries := c.newArray("The light of sRGB's primaries on these LEDs", "ledtui_light", dataName{Name: "primaries"})
	for i, levels := range gamut.Primaries {
		primaries.Rows = append(primaries.Rows, line{c.light(levels) + ",", model.Channel(i).String()})
	}
	return []*cArray{primaries}
}

func (c *cExport) narrowArrays(gamut engine.NarrowGamut) []*cArray {
	words := func(about, name string, values ...uint16) *cArray {
		array := c.newArray(about, "uint16_t", dataName{Name: name})
		array.Rows = []line{{code: unsignedList(values)}}
		return array
	}
	weights := c.newArray("The half parts that each channel needs for sRGB's red, green and blue", "int16_t", dataName{Name: "weights"})
	substitutes := c.newArray("The parts of red, green and blue, in 1/65536, that look most like one part of each channel", "int32_t", dataName{Name: "substitutes"})
	for channel, w := range gamut.Weights {
		name, s := model.Channel(channel).String(), gamut.Substitutes[channel]
		weights.Rows = append(weights.Rows, line{fmt.Sprintf("%d, %d, %d,", w[0], w[1], w[2]), name})
		substitutes.Rows = append(substitutes.Rows, line{fmt.Sprintf("%d, %d, %d,", s[0], s[1], s[2]), name})
	}
	return []*cArray{
		weights, substitutes,
		words("The parts that make a channel's full level", "whole_parts", gamut.Whole),
		words("The full level of red, green and blue", "full_levels", gamut.Full[:]...),
		words("The most of each that rounds to a step within the full scale", "most_levels", gamut.Most[:]...),
	}
}
