// Package knobs is the parameters of an effect and the keys of a state, to turn while the pattern plays.
package knobs

import (
	"cmp"
	"image/color"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
)

// Width is the columns that the pane needs, frame included.
const Width = 24

// Pane is the list of knobs.
type Pane struct {
	list ui.List
	// of is the pattern that the cursor was placed in.
	of string
	// wanted is the name of the knob that the user last moved to. The cursor goes to it in every pattern that has it.
	wanted string
	// passing is a colour that turning a knob added to the palette. The next turn takes it out again.
	passing model.Color
}

// State is the same pane for a pattern that is no effect, and so has only the knobs of a state.
type State struct{ *Pane }

// Name is the pane's title.
func (State) Name() string { return ui.State }

// knob is one row.
type knob struct {
	name, value, help string
	// isProse says that a value which is too long loses its end, and not its middle.
	isProse bool
	// color is the name of the colour that the knob is about, and swatch how it looks. Both are zero for most knobs.
	color  string
	swatch color.RGBA
	// turn goes to the next value, or the one before, and ask lets one be typed.
	turn func(by int) ui.Intent
	ask  func() ui.Intent
	// reset is nil while the knob is at its default.
	reset func() ui.Intent
}

// panel is the pane with the effect that its knobs turn.
type panel struct {
	*Pane
	// s is a copy, which stays as it is while a picker tries other values.
	s ui.Scene
	// live is the scene itself.
	live   *ui.Scene
	effect effect.Effect
	// given is the effect as the file has it, and drawn with its defaults filled in.
	given, drawn model.Effect
}

func (p *Pane) on(s *ui.Scene) *panel {
	source, _ := s.Pattern.Source()
	var e effect.Effect
	if source.Effect.Name != "" {
		e, _ = effect.Find(source.Effect.Name) // it has compiled
	}
	return &panel{Pane: p, s: *s, live: s, effect: e, given: s.Source().Effect, drawn: source.Effect}
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Knobs }

// Rows has a line for each knob.
func (p *Pane) Rows(s *ui.Scene) int { return 2 + len(p.on(s).knobs()) }

func (p *panel) isEffect() bool { return p.effect.Name != "" }

// knobs also places the cursor, if another pattern has been chosen.
func (p *panel) knobs() []knob {
	var all []knob
	if p.isEffect() {
		all = slices.Concat([]knob{p.shape()}, p.colors(), p.barKnobs(), p.params())
	}
	if !p.s.Pattern.Raw {
		all = append(all, p.brightness(), p.repeat())
	}
	all = slices.Concat(all, p.stateKnobs(), p.firmwareKnobs())
	name := p.s.Source().Name
	if name != p.of {
		p.of = name
		p.list.Cursor = p.startingKnob(all)
	}
	p.list.Cursor = ui.Clamp(p.list.Cursor, len(all))
	return all
}

// startingKnob is the knob that the user wants, or else the level, or else an effect's first colour.
func (p *panel) startingKnob(all []knob) int {
	for _, name := range []string{p.wanted, effect.Level} {
		i := slices.IndexFunc(all, func(k knob) bool { return k.name == name })
		if i >= 0 {
			return i
		}
	}
	if p.isEffect() {
		return 1
	}
	return 0
}

func (p *Pane) moveTo(all []knob, i int) ui.Intent {
	p.list.Cursor = ui.Clamp(i, len(all))
	p.wanted = all[p.list.Cursor].name
	return nil
}

// turned is the edit that a knob makes. Turning one knob on and on is one step to undo.
func (p *panel) turned(name string, design model.Design) ui.Edit {
	return ui.Edit{What: name, Design: design, Merge: "knob " + name + " of " + p.of}
}

// Actions turn and type the chosen knob.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	on := p.on(s)
	all := on.knobs()
	k := all[p.list.Cursor]
	actions := []ui.Action{
		ui.Horizontal("Turn the knob", "turn", k.turn),
		{Keys: "enter", Name: "Type the knob's value", Hint: "type", Do: k.ask},
		{Keys: "x backspace delete", Label: "x", Name: "Turn the knob back to its default", Disabled: ui.If(k.reset == nil, "it is there already"), Do: func() ui.Intent { return k.reset() }},
		ui.Vertical("Choose a knob", func(by int) ui.Intent { return p.moveTo(all, p.list.Cursor+by) }),
		adjust.FirmwareColorAction(s, cmp.Or(k.color, on.firstColor())),
	}
	if !on.isEffect() {
		return actions
	}
	return slices.Concat(actions, on.colorActions(), []ui.Action{
		{Keys: "s", Name: "Snap the period to the chip", Do: func() ui.Intent { return adjust.SnapEffect(&on.s) }},
		{Name: "Turn the effect into slots", Do: func() ui.Intent { return s.EditSlots("turn into slots", s.Design, s.Slots()) }},
	})
}

func (p *panel) shape() knob {
	offered := edit.Effects(p.s.Program)
	at := slices.IndexFunc(offered, func(e effect.Effect) bool { return e.Name == p.effect.Name })
	return knob{
		name: "effect", value: p.effect.Name, help: text.Sentence(p.effect.About),
		turn: func(by int) ui.Intent {
			return p.turned("effect", edit.SetEffect(p.s.Design, p.s.Index, offered[(max(at, 0)+by+len(offered))%len(offered)]))
		},
		ask: func() ui.Intent { return p.pickEffect(offered, at) },
	}
}
