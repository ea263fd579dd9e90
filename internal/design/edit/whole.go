package edit

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/effect"
	"ledtui/model"
)

// The edits here change the whole of pattern i. Some also take its compiled form. None turns an effect into slots.

// Recolor puts another colour in the place of one, in this pattern alone.
func Recolor(d model.Design, i int, compiled *chips.Pattern, from string, to model.Color) model.Design {
	had := d.ColorIndex(from) >= 0
	d, name := UseColor(NameColors(d, i, compiled), to)
	d = SetPattern(d, i, swapColor(d.Patterns[i], from, name))
	if !had {
		d, _ = DeleteColor(d, d.ColorIndex(from)) // the old colour was an effect's default, so it stays only if it was chosen again
	}
	return d
}

// FillDark gives the dark cells a colour.
func FillDark(d model.Design, i int, color model.Color) model.Design {
	d, name := UseColor(d, color)
	p := d.Patterns[i]
	e, err := effect.Find(p.Effect.Name)
	if err == nil && e.HasBackground() && p.Effect.Background == "" {
		p.Effect.Background = model.Off
	}
	return SetPattern(d, i, swapColor(p, model.Off, name))
}

// HasDark reports whether FillDark would change a pattern.
func HasDark(compiled *chips.Pattern) bool {
	p, _ := compiled.Source()
	if e, err := effect.Find(p.Effect.Name); err == nil {
		return e.HasBackground() && p.Effect.Background == model.Off || slices.Contains(p.Effect.Colors, model.Off)
	}
	return slices.ContainsFunc(p.Slots, func(s model.Slot) bool { return slices.Contains(s.LEDs, model.Off) })
}

// Dim sets the percentage of its colours' currents that a pattern shows.
func Dim(d model.Design, i int, percent float64) model.Design {
	p := d.Patterns[i]
	p.Brightness = &percent
	if percent == 100 {
		p.Brightness = nil
	}
	return SetPattern(d, i, p)
}

// Length is one cycle of a pattern as it is asked for, before the chip rounds it.
func Length(compiled *chips.Pattern) (length time.Duration) {
	p, _ := compiled.Source()
	for _, slot := range p.Slots {
		length += slot.Time
	}
	return length
}

// Stretch multiplies every time and fade, or an effect's period.
func Stretch(d model.Design, i int, compiled *chips.Pattern, factor float64) model.Design {
	p := d.Patterns[i]
	if e, err := effect.Find(p.Effect.Name); err == nil {
		period, _ := e.Param(effect.Period)
		// The length is capped at twice the limit, which avoids overflow and is still refused later.
		length := time.Duration(min(float64(Length(compiled))*factor, float64(2*limits.SlotTime)))
		return SetParam(d, i, period.Name, period.Spell(float64(length.Round(time.Microsecond))))
	}
	p.Slots = Grid{Slots: p.Slots}.Stretch(factor)
	return SetPattern(d, i, p)
}
