package adjust

import (
	"cmp"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// ZoneAction asks for the chosen pattern's zone.
func ZoneAction(s *ui.Scene) ui.Action {
	return ui.Action{
		Keys: "Z", Name: "Choose the pattern's zone: the LEDs that it shows on",
		Lacks:    ui.If(len(s.Program.LEDs) == 1, "there is only one LED"),
		Disabled: cmp.Or(s.NoPattern(), ui.If(s.Pattern.Raw, "raw writes are sent as they are")),
		Do:       func() ui.Intent { return AskZone(s) },
	}
}

// AskZone lets the user select the chosen pattern's LEDs, and plays it on them meanwhile. It needs the scene itself, not a copy.
func AskZone(s *ui.Scene) ui.Intent {
	before := *s
	show := func(zone []int) ui.Intent {
		design, _ := withZone(&before, zone)
		return ui.Try{Design: design, Index: before.Index}
	}
	return dialog.SelectLEDs(s, s.Source().Zone, show, func(zone []int) ui.Intent { return SetZone(&before, zone) })
}

func withZone(s *ui.Scene, zone []int) (design model.Design, lost bool) {
	pattern, lost := edit.SetZone(s.Source(), zone, len(s.Program.LEDs))
	return edit.SetPattern(s.Design, s.Index, pattern), lost
}

// SetZone gives the chosen pattern some LEDs, counted from 1. With none, it has all.
func SetZone(s *ui.Scene, zone []int) ui.Intent {
	design, lost := withZone(s, zone)
	steps := ui.Steps{ui.Edit{What: "zone", Design: design}}
	if lost {
		steps = append(steps, ui.Say("The cells outside the zone are cleared; u undoes it."))
	}
	return steps
}

// FirmwareColorAction lets firmware change a colour of the palette or of the chosen effect, or fixes the colour again.
func FirmwareColorAction(s *ui.Scene, color string) ui.Action {
	return ui.Action{
		Keys: "Y", Name: "Let firmware set the colour at run time, or fix it",
		Disabled: ui.If(color == "" || color == model.Off, "there is no colour to set"),
		Do:       func() ui.Intent { return FlipFirmwareColor(s, color) },
	}
}

// FlipFirmwareColor is what FirmwareColorAction does.
func FlipFirmwareColor(s *ui.Scene, color string) ui.Intent {
	design := s.Design
	if design.ColorIndex(color) < 0 { // it is an effect's default
		design = edit.NameColors(design, s.Index, s.Pattern)
	}
	wasFixed := !slices.Contains(design.FirmwareColors, color)
	design, err := edit.SetFirmwareColor(design, color, wasFixed)
	if err != nil {
		return ui.Fail(err)
	}
	change := ui.Edit{What: "run-time colour", Design: design}
	if !wasFixed {
		return ui.Steps{change, ui.Sayf("The colour %s is fixed.", color)}
	}
	users := text.Count(len(edit.Users(design, color)), "pattern")
	return ui.Steps{change, ui.Sayf("Firmware may set %s, in %s. To try it, press V and then v.", color, users)}
}
