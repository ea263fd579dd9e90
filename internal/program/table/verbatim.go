package table

import (
	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
)

// Verbatim makes the data for one state that sends a pattern's writes and no others. No init
// goes round raw writes, and the chips are not put to sleep, even if the pattern is dark or has ended.
func Verbatim(program *chips.Program, pattern *chips.Pattern) *Firmware {
	written := *pattern
	hidden.Of(&written).Track = nil
	variant := &engine.Variant{UpTo: 100, LeastBrightness: 1, Table: engine.Encode(Steps(program, &written)...)}

	f := Build(program, nil, nil)
	f.parts = parts{}
	f.Board = nil
	f.Design.LEDs = 1
	f.Design.Colors = 0
	f.Design.States = []engine.State{{Variants: []*engine.Variant{variant}}}
	f.Patterns = []*chips.Pattern{&written}
	f.Origins = [][]Origin{{{Pattern: &written}}}
	return f
}
