package cost

import (
	"slices"

	"ledtui/internal/engine"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// Flash is the bytes of a pattern's tables and drawings in exported C.
type Flash struct {
	// Own is its table for the one-pattern player, and Besides is what only the states need.
	Own, Besides int
	// AsState is all that the states need of it: Besides, and its own table if they play that.
	AsState int
}

func flashOf(f *table.Firmware, id int) Flash {
	own := engine.Encode(table.Steps(f.Program, f.Patterns[id])...)
	state := f.Design.States[id]
	tables := map[string]bool{}
	drawings := map[*engine.Drawing]bool{}
	for _, variant := range state.Variants {
		tables[string(variant.Table)] = true
		tables[string(variant.Trace)] = true
		if variant.Drawing != nil {
			drawings[variant.Drawing] = true
		}
	}
	flash := Flash{Own: len(own), AsState: len(state.Zone)}
	for each := range tables {
		flash.AsState += len(each)
	}
	for drawing := range drawings {
		flash.AsState += drawingSize(f, drawing)
	}
	flash.Besides = flash.AsState
	if tables[string(own)] {
		flash.Besides -= len(own)
	}
	return flash
}

// drawingSize is the bytes of a drawing's slots, cells and shades, as design.h lays them out.
func drawingSize(f *table.Firmware, d *engine.Drawing) int {
	const slotSize, levelSize = 8, 2
	channels := 3
	if slices.Contains(f.Program.Channels(), model.White) {
		channels = 4
	}
	shadeSize := levelSize * (channels + f.Design.Colors)
	return slotSize*len(d.Slots) + len(d.Cells) + shadeSize*len(d.Shades)
}
