// Package knobs is the parameters of an effect, to turn while it plays.
package knobs

import (
	"image/color"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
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

// knob is one row.
type knob struct {
	name, value, help string
	// swatch is transparent unless the value is a colour.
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
	s      ui.Scene
	effect effect.Effect
	// given is the effect as the file has it, and drawn with its defaults filled in.
	given, drawn model.Effect
}

func (p *Pane) on(s *ui.Scene) *panel {
	source, _ := s.Pattern.Source()
	e, _ := effect.Find(source.Effect.Name) // it has compiled
	return &panel{Pane: p, s: *s, effect: e, given: s.Source().Effect, drawn: source.Effect}
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Knobs }

// Rows has a line for each knob.
func (p *Pane) Rows(s *ui.Scene) int { return 2 + len(p.on(s).knobs()) }

// knobs also places the cursor, if another pattern has been chosen.
func (p *panel) knobs() []knob {
	all := slices.Concat([]knob{p.shape()}, p.colors(), p.params(), []knob{p.brightness(), p.repeat()})
	name := p.s.Source().Name
	if name != p.of {
		p.of = name
		p.list.Cursor = p.startingKnob(all)
	}
	p.list.Cursor = ui.Clamp(p.list.Cursor, len(all))
	return all
}

// startingKnob is the knob that the user wants, or else the level, or else the first colour.
func (p *Pane) startingKnob(all []knob) int {
	const firstColor = 1
	for _, name := range []string{p.wanted, effect.Level} {
		i := slices.IndexFunc(all, func(k knob) bool { return k.name == name })
		if i >= 0 {
			return i
		}
	}
	return firstColor
}

func (p *Pane) moveTo(all []knob, i int) ui.Intent {
	p.list.Cursor = ui.Clamp(i, len(all))
	p.wanted = all[p.list.Cursor].name
	return nil
}

// turned is the edit that a knob makes. Turning one knob on and on is one step to undo.
func (p *panel) turned(name string, design model.Design) ui.Intent {
	return ui.Edit{What: name, Design: design, Merge: "knob " + name + " of " + p.of}
}

// Actions turn and type the chosen knob.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	on := p.on(s)
	all := on.knobs()
	k := all[p.list.Cursor]
	return slices.Concat([]ui.Action{
		ui.Horizontal("Turn the knob", "turn", k.turn),
		{Keys: "enter", Name: "Type the knob's value", Hint: "type", Do: k.ask},
		{Keys: "x backspace delete", Label: "x", Name: "Turn the knob back to its default", Disabled: ui.If(k.reset == nil, "it is there already"), Do: func() ui.Intent { return k.reset() }},
		ui.Vertical("Choose a knob", func(by int) ui.Intent { return p.moveTo(all, p.list.Cursor+by) }),
	}, on.colorActions(), []ui.Action{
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

// A row has a knob's name, its value from valueAt, and in a wide pane its help from helpAt.
const valueAt, helpAt, narrowestHelp = 12, 28, 20

// Draw dims the values that are defaults. It explains every knob if there is room, or else the chosen one.
func (p *Pane) Draw(area canvas.Area, s *ui.Scene, focused bool) {
	all, inside := p.on(s).knobs(), area.Box(ui.Knobs, focused)
	beside := inside.Sub(helpAt, 0, inside.W-helpAt-1, inside.H)
	explainsAll := !slices.ContainsFunc(all, func(k knob) bool { return beside.Width(k.help) > beside.W })
	list := inside
	if !explainsAll && beside.W >= narrowestHelp {
		list = inside.Sub(0, 0, helpAt-1, inside.H)
	}
	p.list.Draw(list, ui.Rows{
		Total: len(all), Focused: focused,
		Go:   func(i int) ui.Intent { return p.moveTo(all, i) },
		Open: func() ui.Intent { return all[p.list.Cursor].ask() },
		Draw: func(row canvas.Area, i int) {
			if explainsAll {
				row.Text(helpAt, 0, canvas.Dim, all[i].help)
			}
			all[i].draw(row.Sub(0, 0, helpAt-1, 1), i > 0 && all[i].reset == nil)
		},
	})
	spare, help := inside.From(0, len(all)+1).Inset(1, 0), all[p.list.Cursor].help
	if beside.W >= narrowestHelp {
		spare = beside
	}
	if focused && !explainsAll && help != "" && len(spare.Wrap(help+".")) <= spare.H {
		spare.Paragraph(0, canvas.Dim, help+".")
	}
}

func (k knob) draw(row canvas.Area, isDefault bool) {
	const swatchWidth = 2
	ink := canvas.Key
	if isDefault {
		ink = canvas.Dim
	}
	end := row.Text(1, 0, canvas.Plain, k.name)
	x := max(min(valueAt, row.W-row.Width(k.value)), end+1)
	if k.swatch.A != 0 {
		x = max(min(valueAt, row.W-row.Width(k.value)-swatchWidth), end+1)
		row.Sub(x, 0, 1, 1).Tile(k.swatch)
		x += swatchWidth
	}
	row.Name(x, 0, ink, k.value)
}
