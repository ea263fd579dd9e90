package export

import (
	"bytes"
	"fmt"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/internal/program/table"
)

// firmware is the engine's data, with the names and the comments that C and Go give it.
type firmware struct {
	*table.Firmware
	Tables []*tableListing
	States []state
	Colors []firmwareColor
	// SleepTable darkens the chips. WakeTable is nil unless the mixer needs one.
	SleepTable, WakeTable *tableListing
}

// dataName is an identifier after its prefix, in C and in Go.
type dataName struct{ Name, Camel string }

// tableListing is one table.
type tableListing struct {
	dataName
	About string
	// Public tables are for the one-pattern player.
	Public bool

	steps []engine.Step
	of    routine
	// slotOf finds a ramp's slot by the address of its levels, since the two share one slice.
	slotOf map[*uint16]int
}

type state struct {
	routine
	Rules    engine.State
	Variants []variant
	// Drawings are those of its variants, each once.
	Drawings []*drawing
}

type variant struct {
	*engine.Variant
	// These are nil if it has none.
	Table, Trace *tableListing
	Drawing      *drawing
}

type drawing struct {
	*engine.Drawing
	// From is the lowest level that it is for.
	From   int
	Origin table.Origin
}

// firmwareColor is a colour that firmware may change.
type firmwareColor struct{ Name, Snake, Camel string }

func newFirmware(l *listing) *firmware {
	program := l.program
	var patterns []*chips.Pattern
	for _, r := range l.Routines[:len(l.Routines)-1] {
		patterns = append(patterns, r.Pattern)
	}
	f := &firmware{Firmware: table.Build(program, patterns, nil)}
	about := "Play this to its end once after power-on. Any pattern can then start in the middle of any other"
	f.addTable(dataName{"init", "Init"}, about, l.Init, table.Init(program)).Public = true
	for id, r := range l.Routines[:len(patterns)] {
		f.addState(id, r)
	}
	f.SleepTable = f.addPattern(l.Off)
	if !bytes.Equal(engine.Encode(f.SleepTable.steps...), f.Design.Sleep) {
		f.SleepTable = f.addTable(dataName{"sleep", "Sleep"}, "Dark, and in the lowest-power mode", l.Off, table.Sleep(program))
	}
	if f.Board == nil {
		return f
	}
	if f.Board.Wake != nil {
		f.WakeTable = f.addTable(dataName{"wake", "Wake"}, "Prepares the chip for the mixer, from any state", l.Off, table.Wake(program))
	}
	names := hidden.Of(program).Design.FirmwareColors
	for i, id := range identifiers(names) {
		f.Colors = append(f.Colors, firmwareColor{names[i], id.snake, id.camel})
	}
	return f
}

func (f *firmware) addTable(name dataName, about string, of routine, steps []engine.Step) *tableListing {
	t := &tableListing{dataName: name, About: about, steps: steps, of: of}
	f.Tables = append(f.Tables, t)
	return t
}

// addPattern adds a pattern's table for the one-pattern player.
func (f *firmware) addPattern(r routine) *tableListing {
	name := dataName{"pattern_" + r.Snake, "Pattern" + r.Camel}
	t := f.addTable(name, r.title()+": "+r.About, r, table.Steps(f.Program, r.Pattern))
	t.Public = true
	return t
}

func (r routine) title() string { return `"` + r.Name + `"` }

// nameOf names one kind of a state's data, for the levels from some on. The "of" keeps a level apart from a name that starts with a digit.
func (r routine) nameOf(kind string, from int) dataName {
	if from > 0 {
		kind += fmt.Sprint(from)
	}
	return dataName{kind + "_of_" + r.Snake, strings.ToUpper(kind[:1]) + kind[1:] + "Of" + r.Camel}
}

func (f *firmware) addState(id int, r routine) {
	own := f.addPattern(r)
	known := map[string]*tableListing{string(engine.Encode(own.steps...)): own}
	s := state{routine: r, Rules: f.Design.States[id]}
	for i, played := range s.Rules.Variants {
		origin := f.Origins[id][i]
		at := r
		at.Pattern = origin.Pattern
		title := r.title()
		if len(s.Rules.Variants) > 1 {
			title += fmt.Sprint(" from level ", origin.From)
		}
		if played.Table != nil && known[string(played.Table)] == nil {
			steps := table.StateSteps(f.Program, origin.Pattern)
			known[string(played.Table)] = f.addTable(r.nameOf("table", origin.From), title+" as a state: "+whyOwnTable(played, origin), at, steps)
		}
		if played.Trace != nil && known[string(played.Trace)] == nil {
			about := "The light that the chip's timers make of " + title + ", for a fade from it or into it"
			known[string(played.Trace)] = f.addTable(r.nameOf("trace", origin.From), about, at, table.Trace(origin.Pattern))
		}
		s.Variants = append(s.Variants, variant{played, known[string(played.Table)], known[string(played.Trace)], s.drawingFor(played, origin)})
	}
	f.States = append(f.States, s)
}

// whyOwnTable says how a state's table differs from the one-pattern player's.
func whyOwnTable(v *engine.Variant, origin table.Origin) string {
	switch {
	case v.Raw:
		return "it starts from the power-on currents"
	case v.TimingOnly:
		return "the chip keeps the time, and the mixer sets the currents"
	case v.Ramped:
		return "it is in levels, which brightness can scale and another state can fade from"
	}
	return about(origin.Pattern)
}

// drawingFor is a variant's drawing, which the variant before it may have too.
func (s *state) drawingFor(v *engine.Variant, origin table.Origin) *drawing {
	if v.Drawing == nil {
		return nil
	}
	if len(s.Drawings) == 0 || s.Drawings[len(s.Drawings)-1].Drawing != v.Drawing {
		s.Drawings = append(s.Drawings, &drawing{v.Drawing, origin.From, origin})
	}
	return s.Drawings[len(s.Drawings)-1]
}

// Summary is what a comment says of a state beside its name.
func (s state) Summary() string {
	words := fmt.Sprint("priority ", s.Priority)
	if len(s.Levels) > 0 {
		words += ", with a level"
	}
	source, _ := s.Source()
	if source.Description != "" {
		words += ". " + source.Description
	}
	return words
}
