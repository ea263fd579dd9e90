package registers

import (
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/design/adopt"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/tweak"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// keep puts the tweaks, and any write of someone else's, into the design as settings and colours. What those
// cannot say becomes a new pattern of raw writes. With no tweak, that pattern has the registers as they are.
func (p *Pane) keep(s *ui.Scene) ui.Intent {
	const what = "keep the registers"
	tweaks := slices.Concat(s.Tweaks, p.foreign(s))
	kept := adopt.Tweaks(s.Design, s.Program, s.Index, tweaks, s.Now)
	if len(tweaks) > 0 && len(kept.Rest) == 0 {
		if len(kept.Changes) == 0 {
			return ui.Steps{ui.Tweak(nil), ui.Sayf("The design has these values already.")}
		}
		return ui.Steps{ui.Edit{What: what, Design: kept.Design}, ui.Tweak(nil), ui.Sayf("Kept as %s.", text.List(kept.Changes, "and"))}
	}
	pattern := s.Pattern
	if len(kept.Changes) > 0 {
		pattern = kept.Program.Patterns[s.Index]
	}
	played := tweak.Apply(kept.Program, pattern, kept.Rest)
	raw := model.Pattern{Name: pattern.Name + "_tweaked", Writes: tweak.Keep(kept.Program, played, s.Now)}
	last := len(kept.Design.Patterns)
	design := edit.AddPattern(kept.Design, last, raw)
	kept.Changes = append(kept.Changes, "the raw writes of "+design.Patterns[last].Name)
	said := ui.Sayf("Kept as %s.%s", text.List(kept.Changes, "and"),
		ui.If(played.Engine == model.OnHost && !played.Raw, " The host was playing the pattern, so they hold this moment of it."))
	return ui.Steps{ui.Edit{What: what, Design: design}, ui.Select(last), ui.Tweak(nil), said}
}
