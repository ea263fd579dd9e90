package lds8160

import (
	"ledtui/chips"
	"ledtui/model"
)

// The datasheet can be read both ways on these two signs. The defaults are assumed, and the self-test finds which is true.
var (
	tableSignSetting = chips.Setting{
		Name: "table_sign", Choices: []string{"brighter", "dimmer"}, Default: "brighter",
		Help: "What a positive table entry does on this chip; ledtui selftest tells",
	}
	offsetSignSetting = chips.Setting{
		Name: "offset_sign", Choices: []string{"added", "subtracted"}, Default: "added",
		Help: "What this chip does with the code of an offset; ledtui selftest tells",
	}
)

// signs are 1 where the chip is as assumed, and -1 where it is the other way.
// A design means the same light with either: only the bytes differ.
type signs struct{ table, offset int }

func signsOf(settings chips.Values) signs {
	s := signs{table: 1, offset: 1}
	if settings[tableSignSetting.Name] == "dimmer" {
		s.table = -1
	}
	if settings[offsetSignSetting.Name] == "subtracted" {
		s.offset = -1
	}
	return s
}

// convert turns a table in which positive is brighter into the bytes that the chip holds, and back.
func (s signs) convert(t table) *table {
	var converted table
	for entry := range entries {
		nibble := byte(s.table*int(t.nibble(entry))) & 0xf
		converted[entry/2] |= nibble << (4 * (entry % 2))
	}
	return &converted
}

// checkOffsets refuses the one offset whose opposite has no code.
func (c *compiler) checkOffsets() {
	for _, name := range []string{"offset_led", "offset_diode"} {
		if c.job.Settings[name] == "-40" && signsOf(c.job.Settings).offset < 0 {
			c.job.Report(chips.Error, model.Place{Key: "settings." + name}, `with offset_sign = "subtracted" the chip has no code for -40 °C; use -35`)
		}
	}
}
