package export

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/engine"
	"ledtui/internal/program/table"
)

// line is some of a table's bytes as code, and what they mean.
type line struct{ code, words string }

// lines gives a burst's data a line for each byte. Head is the code of a step without its data.
func (t *tableListing) lines(head func(engine.Step) string) iter.Seq[line] {
	return func(yield func(line) bool) {
		narrator := t.of.narrator()
		for _, step := range t.steps {
			lines := []line{{head(step), meaning(step)}}
			if step.Op == engine.OpRamp {
				lines[0].words = t.target(step) + " " + lines[0].words
			} else if step.Op < engine.OpEnd {
				data := step.Bytes[1:]
				for i, words := range narrator.Next(chips.Write{Address: step.Address, Register: step.Bytes[0], Data: data}) {
					if len(data) == 1 {
						lines[0] = line{lines[0].code + " " + hexList(data), words}
					} else {
						lines = append(lines, line{"    " + hexList(data[i:i+1]), words})
					}
				}
			}
			for _, l := range lines {
				if l.code != "" && !yield(l) {
					return
				}
			}
		}
	}
}

// target says where a ramp leads: to a slot, and its colour if the user named one for all LEDs.
func (t *tableListing) target(ramp engine.Step) string {
	if t.slotOf == nil {
		t.slotOf = map[*uint16]int{}
		for i, slot := range table.Track(t.of.Pattern).Slots {
			t.slotOf[&slot.Levels[0]] = i
		}
	}
	i, isSlot := t.slotOf[&ramp.Levels[0]]
	if !isSlot {
		return "to dark,"
	}
	source, _ := t.of.Source()
	if source.Effect.Name == "" && i < len(source.Slots) {
		names := slices.Compact(slices.Clone(source.Slots[i].LEDs))
		if len(names) == 1 {
			return fmt.Sprintf("to slot %d, %s,", i+1, names[0])
		}
	}
	return fmt.Sprintf("to slot %d,", i+1)
}

func hexList(values []byte) string {
	return strings.ReplaceAll(fmt.Sprintf("% #x,", values), " ", ", ")
}

func meaning(step engine.Step) string {
	switch length := units.Duration(step.Time()); {
	case step.Op == engine.OpWait || step.Op == engine.OpSettle || step.Op == engine.OpLap:
		return length
	case step.Op == engine.OpLoop && step.Value == 0:
		return "for ever"
	case step.Op == engine.OpLoop:
		return text.Count(int(step.Value), "time")
	case step.Op != engine.OpRamp:
		return ""
	case step.Fade == 0:
		return "at once"
	case step.Fade == step.Time():
		return "over " + length
	default:
		return "for " + length + " of a fade of " + units.Duration(step.Fade)
	}
}

// Size is the table's bytes.
func (t *tableListing) Size() int { return len(engine.Encode(t.steps...)) }

// InC is the line with its meaning as a comment.
func (l line) InC() string {
	if l.words == "" {
		return l.code
	}
	return l.code + " /* " + cComment(l.words) + " */"
}

// CLines is the table's steps in C.
func (t *tableListing) CLines(prefix string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for l := range t.lines(func(step engine.Step) string { return cStep(strings.ToUpper(prefix)+"_", step) }) {
			if !yield(l.InC()) {
				return
			}
		}
	}
}

var cMacros = map[byte]string{
	engine.OpWrite: "WRITE", engine.OpSet: "SET", engine.OpTwice: "TWICE",
	engine.OpLoop: "LOOP", engine.OpSettle: "SETTLE", engine.OpWait: "WAIT", engine.OpLap: "LAP",
}

func cStep(prefix string, step engine.Step) string {
	switch macro := cMacros[step.Op]; {
	case step.Op < engine.OpEnd:
		if step.MayNACK {
			macro = "TRY"
		}
		return fmt.Sprintf("%s%s(0x%02xU, 0x%02xU, %dU),", prefix, macro, step.Address, step.Bytes[0], len(step.Bytes)-1)
	case step.Op == engine.OpYield:
		return "" // SETTLE has it
	case step.Op == engine.OpAgain:
		return prefix + "AGAIN,"
	case step.Op == engine.OpRamps:
		return fmt.Sprintf("%sRAMPS(%dU, %dU),", prefix, step.Value>>8, byte(step.Value))
	case step.Op == engine.OpRamp:
		code := fmt.Sprintf("%sRAMP(%dUL, %dUL),", prefix, step.Value, step.Fade.Microseconds())
		for _, level := range step.Levels {
			code += fmt.Sprintf(" %sTO(%dU),", prefix, level)
		}
		return code
	default:
		return fmt.Sprintf("%s%s(%dUL),", prefix, macro, step.Value)
	}
}

// GoLines is the table's steps in Go.
func (t *tableListing) GoLines() iter.Seq[string] {
	return func(yield func(string) bool) {
		for l := range t.lines(goStep) {
			if l.words != "" {
				l.code += " // " + text.Printable(l.words)
			}
			if !yield(l.code) {
				return
			}
		}
	}
}

var goOps = map[byte]string{
	engine.OpSet: "Set", engine.OpTwice: "Twice", engine.OpAgain: "Again", engine.OpYield: "Yield", engine.OpLoop: "Loop",
	engine.OpSettle: "Settle", engine.OpWait: "Wait", engine.OpLap: "Lap", engine.OpRamps: "Ramps", engine.OpRamp: "Ramp",
}

func goStep(step engine.Step) string {
	op := goPrefix + "Op" + goOps[step.Op]
	bytes := step.Append(nil)
	if step.Op >= engine.OpLoop {
		return op + ", " + hexList(bytes[1:])
	} else if step.Op >= engine.OpEnd {
		return op + ","
	}
	length, address := fmt.Sprint(len(step.Bytes)), fmt.Sprintf("0x%02x", step.Address)
	if step.Op != engine.OpWrite {
		length = op + " + " + length
	}
	if step.MayNACK {
		address += " + " + goPrefix + "MayRefuse"
	}
	return fmt.Sprintf("%s, %s, 0x%02x,", length, address, step.Bytes[0])
}
