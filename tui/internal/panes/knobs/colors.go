package knobs

import (
	"cmp"
	"slices"
	"strconv"

	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
)

var dark = model.Color{Name: model.Off}

// painter is the design with one of the effect's colours changed.
type painter func(model.Color) model.Design

func (p *panel) colors() (knobs []knob) {
	for i, name := range p.drawn.Colors {
		k := p.color("colour"+ui.If(len(p.drawn.Colors) > 1, " "+strconv.Itoa(i+1)), name, nil, func(c model.Color) model.Design {
			return p.withColors(c, func(names []string, name string) []string { return slices.Replace(names, i, i+1, name) })
		})
		k.help = cmp.Or(p.effect.ColorsHelp, "The light's colour")
		if p.given.Colors != nil {
			k.reset = func() ui.Intent {
				return ui.Edit{What: "colour", Design: p.s.WithSource(func(p *model.Pattern) { *p = edit.SetColors(*p, nil) })}
			}
		}
		knobs = append(knobs, k)
	}
	if !p.effect.HasBackground() {
		return knobs
	}
	background := p.optionalColor("background", p.drawn.Background, func(e *model.Effect, color string) { e.Background = color })
	background.help = "The colour of what is not lit"
	return append(knobs, background)
}

// firstColor is the effect's first colour, or else the brush.
func (p *panel) firstColor() string {
	if len(p.drawn.Colors) > 0 {
		return p.drawn.Colors[0]
	}
	return p.s.Brush
}

// optionalColor is the knob of a colour that is dark by default. Set gets an empty name for that.
func (p *panel) optionalColor(name, value string, set func(e *model.Effect, color string)) knob {
	paint := func(c model.Color) model.Design {
		design, color := edit.UseColor(p.s.Design, c)
		pattern := p.s.Source()
		set(&pattern.Effect, ui.If(color != model.Off, color))
		return edit.SetPattern(design, p.s.Index, pattern)
	}
	k := p.color(name, cmp.Or(value, model.Off), []model.Color{dark}, paint)
	if k.value != model.Off {
		k.reset = func() ui.Intent { return ui.Edit{What: name, Design: paint(dark)} }
	}
	return k
}

// withColors is the design with the effect's list of colours changed. It puts c in the palette, and gives change its name there.
func (p *panel) withColors(c model.Color, change func(names []string, name string) []string) model.Design {
	design, name := edit.UseColor(edit.NameColors(p.s.Design, p.s.Index, p.s.Pattern), c)
	pattern := edit.SetColors(p.s.Source(), change(slices.Clone(p.drawn.Colors), name))
	design = edit.SetPattern(design, p.s.Index, pattern)
	for _, own := range p.drawn.Colors {
		if p.s.Design.ColorIndex(own) < 0 {
			design = withoutUnused(design, own)
		}
	}
	return design
}

func withoutUnused(design model.Design, color string) model.Design {
	i := design.ColorIndex(color)
	if i >= 0 {
		design, _ = edit.DeleteColor(design, i) // which keeps one that is in use
	}
	return design
}

// color is a knob that turns through some colours of its own, the palette, and the basic colours that the palette lacks.
func (p *panel) color(name, value string, first []model.Color, paint painter) knob {
	now, number := p.s.SlotColor(value)
	k := knob{name: name, value: value, color: ui.If(number > 0, value)}
	if number > 0 {
		k.swatch = p.s.Swatch(now)
	}
	k.turn = func(by int) ui.Intent {
		isPassing := func(c model.Color) bool { return c == p.passing && c.Name == value }
		choices := slices.Concat(first, slices.DeleteFunc(slices.Clone(p.s.Design.Palette), isPassing))
		for _, basic := range effect.Basic {
			if !slices.ContainsFunc(choices, func(c model.Color) bool { return edit.SameValue(c, basic) }) {
				choices = append(choices, basic)
			}
		}
		at := slices.Index(choices, now)
		if at < 0 {
			at = slices.IndexFunc(choices, func(c model.Color) bool { return edit.SameValue(c, now) })
		}
		next := choices[(at+by+2*len(choices))%len(choices)]
		design := paint(next)
		if isPassing(now) {
			design = withoutUnused(design, value)
		}
		return ui.Steps{p.turned(name, design), ui.Do(func() {
			p.passing = (model.Color{})
			if next != dark && !slices.Contains(p.s.Design.Palette, next) {
				p.passing = design.Palette[slices.IndexFunc(design.Palette, func(c model.Color) bool { return edit.SameValue(c, next) })]
			}
		})}
	}
	k.ask = func() ui.Intent {
		picker := adjust.ColorPicker(&p.s, name+" of "+p.of, name, value, paint)
		if first != nil {
			picker.Items = slices.Insert(picker.Items, 0, dialog.Item{
				Name: model.Off, Detail: "dark",
				Choose: func() ui.Intent { return ui.Edit{What: name, Design: paint(dark)} },
				Show:   func() ui.Intent { return ui.Try{Design: paint(dark), Index: p.s.Index} },
			})
			picker.Start++
		}
		return picker.Open()
	}
	return k
}

// colorActions lengthen and shorten the list of an effect that takes several colours.
func (p *panel) colorActions() []ui.Action {
	count, at := len(p.drawn.Colors), p.list.Cursor-1
	onColor := at >= 0 && at < count
	return ui.Disable(ui.If(!p.effect.Several(), p.effect.Name+" takes one colour"), []ui.Action{
		{Keys: "a", Name: "Give the effect one more colour", Hint: ui.If(p.effect.Several(), "add colour"), Do: func() ui.Intent {
			return adjust.ColorPicker(&p.s, "One more colour for "+p.of, "add a colour", "", func(c model.Color) model.Design {
				return p.withColors(c, func(names []string, name string) []string {
					if onColor {
						return slices.Insert(names, at+1, name)
					}
					return append(names, name)
				})
			}).Open()
		}},
		{Keys: "d", Name: "Take the colour out of the effect", Disabled: ui.If(!onColor || count == 1, "choose one of several colours"), Do: func() ui.Intent {
			return ui.Edit{What: "take out a colour", Design: p.withColors(dark, func(names []string, _ string) []string { return slices.Delete(names, at, at+1) })}
		}},
	})
}
