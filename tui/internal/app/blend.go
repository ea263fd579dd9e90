package app

import (
	"cmp"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/feature"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// blendAction turns blending on for the chosen pattern if that has too many shades, or else for the first pattern that has.
func blendAction(s *ui.Scene) ui.Action {
	offer := slices.IndexFunc(s.Program.Findings, feature.OffersBlend)
	return ui.Action{
		Keys: ui.BlendKey, Name: "Blend, to show more shades than the chip holds",
		Lacks:    ui.If(!s.Blends(), "this chip does not blend"),
		Disabled: cmp.Or(s.NoPattern(), ui.If(offer < 0, "no pattern has too many shades that it could blend")),
		Do: func() ui.Intent {
			if s.NeedsBlend() {
				return blend(s)
			}
			other := s.Design.PatternIndex(s.Program.Findings[offer].Place.Pattern)
			return ui.Steps{ui.Select(other), ui.Then(func() ui.Intent { return blend(s) })}
		},
	}
}

// blend turns the setting on for the chosen pattern, and tells what that costs, or how it flickers.
func blend(s *ui.Scene) ui.Intent {
	design := s.WithSource(func(p *model.Pattern) { p.Settings = edit.Set(p.Settings, feature.Blend, "true") })
	return ui.Steps{ui.Edit{What: "blend", Design: design}, ui.Then(func() ui.Intent {
		var told chips.Finding
		for _, f := range s.Program.Findings {
			if f.Place.Pattern == s.Pattern.Name && f.Kind == feature.BlendRipple && f.Severity >= told.Severity {
				told = f
			}
		}
		if told.Message == "" {
			return nil
		}
		return ui.Say(text.Sentence(told.Message) + ".")
	})}
}
