package edit

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/effect"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Effects lists the effects that look as described on a program's board.
func Effects(program *chips.Program) []effect.Effect {
	return slices.DeleteFunc(effect.All(), func(e effect.Effect) bool {
		return e.FewestLEDs > len(program.LEDs) || e.Hued() && OneColor(program)
	})
}

// OneColor reports whether each LED of a program's board has a single colour.
func OneColor(program *chips.Program) bool { return len(program.LEDs[0].Channels) == 1 }

// NewDesign makes a design for a part, with the named effects. With no names, it has a breath and a blink.
func NewDesign(part chips.Part, names ...string) (model.Design, error) {
	design := model.Design{Chip: part.Name}
	program, err := chips.Compile(part, design)
	if err != nil {
		return design, err
	}
	if len(names) == 0 {
		names = []string{"breathe", "blink"}
	}
	var offered []string
	for _, e := range Effects(program) {
		offered = append(offered, e.Name)
	}
	for _, name := range names {
		e, err := effect.Find(name)
		if err != nil {
			return design, err
		}
		if !slices.Contains(offered, e.Name) {
			return design, fmt.Errorf("%s needs more LEDs than the %s has; use %s", text.Quote(name), part, text.List(offered, "or"))
		}
		design = AddEffect(design, program, e)
	}
	return design, nil
}

// AddEffect adds an effect at the end of a design. The program describes the board.
// The given colours replace the effect's first default colours.
func AddEffect(d model.Design, program *chips.Program, e effect.Effect, colors ...model.Color) model.Design {
	own := e.Defaults(program.Board, program.Channels(), OneColor(program))
	p := model.Pattern{Name: e.Name, Repeat: e.Repeat, Finish: e.Finish, Effect: model.Effect{Name: e.Name}}
	for _, color := range slices.Concat(colors, own[min(len(colors), len(own)):]) {
		var name string
		d, name = UseColor(d, color)
		p.Effect.Colors = append(p.Effect.Colors, name)
	}
	level, takes := e.Param(effect.Level)
	if takes && !level.Optional { // so that the file shows where to change it
		p.Effect.Params = model.Settings{level.Name: level.Default}
	}
	if e.Smooth && Values(program.Part, d.Settings)[feature.Blend] == "false" {
		p.Settings = model.Settings{feature.Blend: "true"}
	}
	return AddPattern(d, len(d.Patterns), p)
}

// SetParam sets a parameter of a pattern's effect. An empty value restores the default.
// Setting a value also removes any parameter that conflicts with it, as a blink code's count conflicts with its level.
func SetParam(d model.Design, i int, name, value string) model.Design {
	p := d.Patterns[i]
	p.Effect.Params = Set(p.Effect.Params, name, value)
	e, _ := effect.Find(p.Effect.Name) // an unknown effect has no parameters
	for _, param := range e.Params {
		if value != "" && param.Name == name {
			p.Effect.Params = Set(p.Effect.Params, param.Replaces, "")
		} else if value != "" && param.Replaces == name {
			p.Effect.Params = Set(p.Effect.Params, param.Name, "")
		}
	}
	return SetPattern(d, i, p)
}

// SetEffect changes a pattern's effect.
// It keeps the colours that the new effect can take, and the parameters that mean the same in both.
func SetEffect(d model.Design, i int, e effect.Effect) model.Design {
	p := d.Patterns[i]
	if p.Effect.Name == e.Name {
		return d
	}
	old := p.Effect
	p.Effect = model.Effect{Name: e.Name, Colors: old.Colors}
	if !e.Several() {
		p.Effect.Colors = old.Colors[:min(len(old.Colors), 1)]
	} else if e.Hued() && len(old.Colors) < 2 {
		p.Effect.Colors = nil
	}
	if e.HasBackground() {
		p.Effect.Background = old.Background
	}
	if e.IsBar {
		p.Effect.Thresholds = old.Thresholds
		p.Effect.Empty = old.Empty
	}
	was, _ := effect.Find(old.Name) // an unknown effect has no parameters
	for _, name := range []string{effect.Level, effect.Reverse, effect.Start, effect.Partial} {
		before, _ := was.Param(name)
		now, takes := e.Param(name)
		if takes && now.Limits == before.Limits {
			p.Effect.Params = Set(p.Effect.Params, name, old.Params[name])
		}
	}
	return SetPattern(d, i, p)
}

// SetColors gives an effect other colours. It removes the thresholds if their number does not suit the new colours.
func SetColors(p model.Pattern, colors []string) model.Pattern {
	p.Effect.Colors = colors
	if len(p.Effect.Thresholds) != len(colors)-1 {
		p.Effect.Thresholds = nil
	}
	return p
}

// NameColors writes out the default colours of pattern i's effect, if it uses them, and adds them to the palette.
func NameColors(d model.Design, i int, compiled *chips.Pattern) model.Design {
	drawn, palette := compiled.Source()
	p := d.Patterns[i]
	p.Effect.Colors = drawn.Effect.Colors
	return SetPattern(adopt(d, palette, p), i, p)
}

// SetSlots gives pattern i slots, which replace its effect if it has one. The slots name only the LEDs of its zone.
// They may use the colours that the effect mixed.
func SetSlots(d model.Design, i int, compiled *chips.Pattern, slots []model.Slot) model.Design {
	p := d.Patterns[i]
	p.Slots = slots
	if p.Effect.Name != "" {
		_, palette := compiled.Source()
		p.Effect = model.Effect{}
		d = adopt(d, palette, p)
	}
	return SetPattern(d, i, p)
}

// UseColorBeside is UseColor, but it also avoids the names of the colours that a pattern's effect mixed.
func UseColorBeside(d model.Design, compiled *chips.Pattern, color model.Color) (model.Design, string) {
	_, palette := compiled.Source()
	all, name := UseColor(model.Design{Palette: palette, FirmwareColors: d.FirmwareColors}, color)
	if d.ColorIndex(name) < 0 {
		d.Palette = append(slices.Clip(d.Palette), all.Palette[all.ColorIndex(name)])
	}
	return d, name
}

// adopt adds to the design's palette each mixed colour that a pattern names.
func adopt(d model.Design, palette []model.Color, p model.Pattern) model.Design {
	named := ColorsOf(p)
	for _, color := range palette {
		if slices.Contains(named, color.Name) && d.ColorIndex(color.Name) < 0 {
			d.Palette = append(slices.Clip(d.Palette), color)
		}
	}
	return d
}
