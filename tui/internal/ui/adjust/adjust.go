// Package adjust has the changes to the whole of the chosen pattern, be it slots or an effect.
package adjust

import (
	"cmp"
	"strconv"
	"strings"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Actions work in every pane.
func Actions(s *ui.Scene) []ui.Action {
	drawn, _ := s.Pattern.Source()
	do := func(ask func(*ui.Scene) ui.Intent) func() ui.Intent {
		return func() ui.Intent { return ask(new(*s)) } // a copy stays as it is while a picker tries values
	}
	return ui.Disable(cmp.Or(s.NoPattern(), ui.If(s.Pattern.Raw, "raw writes are sent as they are")), []ui.Action{
		ZoneAction(s),
		{Keys: "H", Name: "Recolour this pattern alone", Do: do(recolor)},
		{Keys: "D", Name: "Dim the pattern: its brightness", Do: do(Dim)},
		{Keys: "*", Name: "Change the pattern's speed", Disabled: ui.If(len(drawn.Slots) == 1 && drawn.Slots[0].Time == 0, "a steady light has no length"), Do: do(stretch)},
		{Keys: "E", Name: "Fill the pattern's dark cells", Do: do(fillDark)},
	})
}

// ColorPicker asks for a colour, starting at one in the palette, and plays the design that paint makes of each.
func ColorPicker(s *ui.Scene, title, what, start string, paint func(model.Color) model.Design) dialog.Picker {
	return dialog.ColorPicker(s, title, start,
		func(c model.Color) ui.Intent { return ui.Edit{What: what, Design: paint(c)} },
		func(c model.Color) ui.Intent { return ui.Try{Design: paint(c), Index: s.Index} })
}

func recolor(s *ui.Scene) ui.Intent {
	drawn, _ := s.Pattern.Source()
	replace := func(from model.Color) ui.Intent {
		return ColorPicker(s, "In "+drawn.Name+" alone, "+from.Name+" becomes", "recolour", from.Name, func(to model.Color) model.Design {
			return edit.Recolor(s.Design, s.Index, s.Pattern, from.Name, to)
		}).Open()
	}
	picker := dialog.Picker{Title: "Which colour of " + drawn.Name + "?"}
	for _, name := range edit.ColorsOf(drawn) {
		color, _ := s.SlotColor(name)
		picker.Items = append(picker.Items, dialog.ColorItem(s, color, "", replace, nil))
	}
	switch len(picker.Items) {
	case 0:
		return ui.Failf("%s has no colour yet; E fills its dark cells", drawn.Name)
	case 1:
		return picker.Items[0].Choose()
	}
	return picker.Open()
}

func fillDark(s *ui.Scene) ui.Intent {
	if !edit.HasDark(s.Pattern) {
		return ui.Failf("%s has no dark cell; H changes one of its colours", s.Pattern.Name)
	}
	return ColorPicker(s, "Fill the dark cells with", "fill", s.Brush, func(c model.Color) model.Design { return edit.FillDark(s.Design, s.Index, c) }).Open()
}

// Brightness is the chosen pattern's, in percent.
func Brightness(s *ui.Scene) float64 { return *cmp.Or(s.Source().Brightness, new(100.0)) }

// Dim asks for the chosen pattern's brightness.
func Dim(s *ui.Scene) ui.Intent {
	help := "Percent of its colours' currents, from 0 to 100. The palette and the other patterns stay as they are."
	return dialog.Prompt("Brightness of "+s.Pattern.Name, help, units.Decimal(Brightness(s), 3), func(typed string) ui.Intent { return SetBrightness(s, typed) })
}

// SetBrightness takes a typed percentage. Empty is 100.
func SetBrightness(s *ui.Scene, typed string) ui.Intent {
	percent, err := units.Range{Most: 100, Unit: "%"}.Parse(cmp.Or(typed, "100"))
	if err != nil {
		return ui.Fail(err)
	}
	return ui.Edit{What: "brightness", Design: edit.Dim(s.Design, s.Index, percent)}
}

// Repeat takes a typed count. Empty is for ever.
func Repeat(s *ui.Scene, typed string) ui.Intent {
	count, err := strconv.Atoi(typed)
	if (err != nil || count < 1) && typed != "" && !strings.EqualFold(typed, "forever") {
		return ui.Failf(`type a whole number from 1, or "forever"`)
	}
	return ui.Edit{What: "repeat", Design: s.WithSource(func(p *model.Pattern) { p.Repeat = count })}
}

// Priorities are those that a pattern may have.
var Priorities = units.Range{Most: limits.Priority}

// AskPriority asks for the chosen pattern's priority.
func AskPriority(s *ui.Scene) ui.Intent {
	help := "From " + Priorities.String() + ". The highest that is true shows; among equals, the later in the file."
	return dialog.Prompt("Priority of "+s.Pattern.Name, help, strconv.Itoa(s.Pattern.Priority), func(typed string) ui.Intent { return SetPriority(s, typed) })
}

// SetPriority takes a typed priority. Empty is 0.
func SetPriority(s *ui.Scene, typed string) ui.Intent {
	priority, err := strconv.Atoi(cmp.Or(typed, "0"))
	if err != nil || Priorities.Excludes(float64(priority)) {
		return ui.Failf("type a whole number from %s", Priorities)
	}
	return Regrouped(s, ui.Edit{What: "priority", Design: s.WithSource(func(p *model.Pattern) { p.Priority = priority })})
}

func stretch(s *ui.Scene) ui.Intent {
	length := edit.Length(s.Pattern)
	help := "A new length such as 2s, or a factor for its length: 2 is twice as slow, and 50% twice as fast. It is " + units.Duration(length) + " now."
	return dialog.Prompt("Stretch every time and fade", help, "", func(typed string) ui.Intent {
		factor, err := units.ParseNumber(strings.Trim(typed, "x×*"), "")
		percent, percentErr := units.ParseNumber(typed, "%")
		wanted, timeErr := units.ParseDuration(typed)
		if err != nil && percentErr == nil {
			factor = percent / 100
		} else if err != nil && timeErr == nil {
			factor = float64(wanted) / float64(length)
		}
		if factor <= 0 {
			return ui.Failf("type a length such as 2s, or a factor above 0 such as 1.5")
		}
		return ui.Edit{What: "stretch", Design: edit.Stretch(s.Design, s.Index, s.Pattern, factor)}
	})
}
