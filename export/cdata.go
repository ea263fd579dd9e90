package export

import (
	"fmt"
	"strings"
	"time"

	"ledtui/internal/base/units"
	"ledtui/internal/engine"
	"ledtui/model"
)

// cArray is one constant array of the design's data.
type cArray struct {
	About, Type, Name string
	// Columns names the fields of a row, if they are structs.
	Columns string
	Rows    []line
}

// field is one value of a C struct, which the struct has only if some feature is used.
type field struct {
	name    string
	value   string
	present bool
}

// addStruct appends a row of fields, in the order that design.h declares them.
func (a *cArray) addStruct(words string, fields ...field) {
	var names, values []string
	for _, f := range fields {
		if f.present {
			names = append(names, f.name)
			values = append(values, f.value)
		}
	}
	a.Columns = strings.Join(names, ", ")
	a.Rows = append(a.Rows, line{"{ " + strings.Join(values, ", ") + " },", words})
}

func unsigned(n any) string { return fmt.Sprint(n, "U") }

func long(n any) string { return fmt.Sprint(n, "UL") }

func micros(d time.Duration) string { return long(d.Microseconds()) }

func unsignedList[T any](values []T) string {
	var words []string
	for _, value := range values {
		words = append(words, unsigned(value))
	}
	return strings.Join(words, ", ")
}

func (c *cExport) newArray(about, elementType string, name dataName) *cArray {
	return &cArray{About: about, Type: c.prefixed(elementType), Name: c.symbol(name)}
}

// Arrays is the design's data but for its tables, each after what it points to.
func (c *cExport) Arrays() (arrays []*cArray) {
	for _, s := range c.States {
		for _, d := range s.Drawings {
			arrays = append(arrays, c.drawingArrays(s, d)...)
		}
		if s.Rules.Zone != nil {
			zone := c.newArray("The LEDs of "+s.title()+", from 0, in the order that it draws them", "uint8_t", s.nameOf("zone", 0))
			zone.Rows = []line{{code: unsignedList(s.Rules.Zone)}}
			arrays = append(arrays, zone)
		}
		arrays = append(arrays, c.variantArray(s))
	}
	arrays = append(arrays, c.stateArray())
	if c.Board != nil {
		arrays = append(arrays, c.boardArrays()...)
	}
	return arrays
}

func (c *cExport) light(levels engine.Levels) string {
	return "{ { " + unsignedList(levels[:c.Uses.Channels]) + " } }"
}

func (c *cExport) drawingArrays(s state, d *drawing) []*cArray {
	title := s.title()
	if len(s.Drawings) > 1 {
		title += fmt.Sprint(" from level ", d.From)
	}
	slots := c.newArray("The slots of "+title, "ledtui_slot", s.nameOf("slots", d.From))
	cells := c.newArray("The shade of each LED in each of those slots", "uint8_t", s.nameOf("cells", d.From))
	if d.Bar != engine.NoBar {
		cells.About = "The shades behind the bar's tip, at it and beyond it, in each of those slots"
	}
	for i, slot := range d.Slots {
		slots.addStruct(c.slotWords(d.Drawing, i), field{"end_us", micros(slot.End), true}, field{"fade", long(slot.Fade), true})
		cells.Rows = append(cells.Rows, line{code: unsignedList(d.Cells[i*int(d.Columns):][:d.Columns]) + ","})
	}
	shades := c.newArray("Its shades", "ledtui_shade", s.nameOf("shades", d.From))
	for i, shade := range d.Shades {
		shades.addStruct(fmt.Sprint(i, ": ", d.Origin.Shades[i]),
			field{"fixed", c.light(shade.Fixed), true}, field{"shares", "{ " + unsignedList(shade.Shares) + " }", len(c.Colors) > 0})
	}
	whole := c.newArray("The drawing of "+title, "ledtui_drawing", s.nameOf("drawing", d.From))
	whole.addStruct("",
		field{"slots", slots.Name, true}, field{"shades", shades.Name, true}, field{"cells", cells.Name, true},
		field{"slot_count", unsigned(len(d.Slots)), true}, field{"shade_count", unsigned(len(d.Shades)), true},
		field{"columns", unsigned(d.Columns), true}, field{"bar", c.Flags([]string{barNames[d.Bar]}), true},
		field{"control", fmt.Sprintf("0x%02xU", d.Control), true}, field{"smooth", unsigned(bit(d.Smooth)), true})
	return []*cArray{slots, cells, shades, whole}
}

var barNames = map[engine.BarKind]string{engine.NoBar: "NO_BAR", engine.WholeBar: "WHOLE_BAR", engine.PartialBar: "PARTIAL_BAR"}

// slotWords is the time and the fade of a drawing's slot.
func (l *listing) slotWords(d *engine.Drawing, i int) string {
	length := d.Slots[i].End
	if i > 0 {
		length -= d.Slots[i-1].End
	}
	fade := time.Duration(d.Slots[i].Fade) * time.Microsecond
	if l.program.Spec.Exponential {
		fade = l.program.Spec.Fades[d.Slots[i].Fade]
	}
	return units.Duration(length) + ", fade " + units.Duration(fade)
}

func (c *cExport) variantArray(s state) *cArray {
	used := c.Uses
	array := c.newArray("How "+s.title()+" plays", "ledtui_variant", s.nameOf("variants", 0))
	for _, v := range s.Variants {
		drawn := "NULL"
		if v.Drawing != nil {
			drawn = c.symbol(s.nameOf("drawing", v.Drawing.From))
		}
		array.addStruct("",
			field{"table", c.tableOrNull(v.Table), true},
			field{"flags", c.Flags(variantFlags(v.Variant)), true},
			field{"up_to", unsigned(v.UpTo), true},
			field{"least_brightness", unsigned(v.LeastBrightness), true},
			field{"once_ms", long(v.OnceMS), true},
			field{"cycle_us", micros(v.Cycle), used.Cycles},
			field{"drawing", drawn, used.Mixer},
			field{"flash_us", micros(v.Flash), used.Mixer},
			field{"tail_us", micros(v.Tail), !used.Mixer},
			field{"trace", c.tableOrNull(v.Trace), used.Traces},
			field{"dark_at_us", micros(v.DarkAt), used.Traces || used.Mixer})
	}
	return array
}

func (c *cExport) stateArray() *cArray {
	array := c.newArray("The states, in the order of their ids", "ledtui_state", dataName{Name: "states"})
	for _, s := range c.States {
		zone := "NULL"
		places := c.Design.LEDs
		if s.Rules.Zone != nil {
			zone = c.symbol(s.nameOf("zone", 0))
			places = len(s.Rules.Zone)
		}
		array.addStruct(s.title(), c.stateFields(s.Rules, c.symbol(s.nameOf("variants", 0)), c.Flags(stateFlags(s.Rules)), zone, places)...)
	}
	if len(c.States) == 0 {
		array.addStruct("never read, but C has no empty arrays", c.stateFields(engine.State{}, "NULL", "0U", "NULL", 0)...)
	}
	return array
}

func (c *cExport) stateFields(s engine.State, variants, flags, zone string, places int) []field {
	used := c.Uses
	return []field{
		{"variants", variants, true},
		{"rank", unsigned(s.Rank), true},
		{"flags", flags, true},
		{"min_brightness", unsigned(s.MinBrightness), true},
		{"level", unsigned(s.Level), used.Levels},
		{"repeat", unsigned(s.Repeat), used.Cycles},
		{"next_turn", unsigned(s.NextTurn), used.Turns},
		{"places", unsigned(places), used.Mixer},
		{"zone", zone, used.Mixer},
	}
}

// wireWords says what a pin drives.
func wireWords(wire engine.Wire) string {
	if wire.LED == engine.NoLED {
		return "not connected"
	}
	return fmt.Sprintf("LED %d %s", wire.LED+1, model.Channel(wire.Channel))
}

func (c *cExport) boardArrays() []*cArray {
	board := c.Board
	wiring := c.newArray("What each pin drives", "ledtui_wire", dataName{Name: "wiring"})
	for _, wire := range board.Wiring {
		wiring.addStruct(wireWords(wire), field{"led", unsigned(wire.LED), true}, field{"channel", unsigned(wire.Channel), true})
	}
	arrays := []*cArray{wiring}
	if board.FullDuty != nil {
		full := c.newArray("The steps of current that each code register gives at full duty", "uint8_t", dataName{Name: "full_duty"})
		full.Rows = []line{{code: unsignedList(board.FullDuty)}}
		arrays = append(arrays, full)
	}
	if len(c.Colors) == 0 {
		return arrays
	}
	first := c.newArray("The first values of the firmware's colours", "ledtui_light", dataName{Name: "first_colors"})
	for i, levels := range board.Colors {
		first.Rows = append(first.Rows, line{c.light(levels) + ",", c.Colors[i].Name})
	}
	return append(append(arrays, first), c.gamutArrays()...)
}
