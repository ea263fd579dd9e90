package curves

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/lutfit"
	"ledtui/internal/program/feature"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Extensions are those of luminosity files.
var Extensions = []string{".csv", ".tsv"}

// fitForm previews each fit on the design as it was when the form opened.
type fitForm struct {
	design     model.Design
	program    *chips.Program
	index      int
	luminosity lutfit.Luminosity
}

// Fit reads a luminosity file, and opens the form that fits the curves to it.
func Fit(s *ui.Scene, path string) ui.Intent {
	luminosity, err := lutfit.Load(path)
	if err != nil {
		return ui.Fail(err)
	}
	form := fitForm{design: s.Design, program: s.Program, index: s.Index, luminosity: luminosity}
	sensing := lutfit.SensingOf(s.Design, s.Program.Channels())
	return ui.Steps{ui.Focus(ui.Curves), dialog.Form{Title: "Fit", Work: form.work, Entries: []dialog.Entry{
		shutdownEntry(s.Design),
		{Label: "Tempco", Value: sensing.Tempco, Placeholder: "mV/°C", Help: "How each colour's forward voltage falls with heat, such as 2 1.5 1.3."},
		{Label: "Vf cold", Placeholder: "°C: V", Help: "Or forward voltages at 1 mA, such as 25: 1.85 2.7 2.75."},
		{Label: "Vf hot", Placeholder: "°C: V", Help: "The same when hot, such as 85: 1.73 2.61 2.67."},
		{Label: "Rs", Value: sensing.Ohms, Placeholder: "ohm", Help: "Each colour's series resistance, such as 10 15 15."},
	}}.Open()}
}

func (f fitForm) work(values []string) (dialog.Outcome, error) {
	design, err := withShutdown(f.design, values[0])
	if err != nil {
		return dialog.Outcome{}, err
	}
	volts := slices.DeleteFunc([]string{values[2], values[3]}, func(typed string) bool { return typed == "" })
	design, err = lutfit.Sensing{Tempco: values[1], Volts: volts, Ohms: values[4]}.Apply(design, f.program)
	if err != nil {
		return dialog.Outcome{}, err
	}
	result, err := lutfit.Fit(f.program.Part, design, f.luminosity, nil)
	if err != nil {
		return dialog.Outcome{}, err
	}
	program, err := chips.Compile(f.program.Part, result.Design)
	if err != nil {
		return dialog.Outcome{}, err
	}
	notes := []string{result.Replaces}
	if len(volts) > 0 {
		notes = append(notes, "the coefficients are "+lutfit.SensingOf(design, program.Channels()).Tempco+" mV/°C")
	}
	if slices.ContainsFunc(program.Findings, func(finding chips.Finding) bool { return finding.Kind == feature.NoTempco }) {
		notes = append(notes, "the chip cannot sense the temperature yet: give Tempco, or both Vf")
	}
	return dialog.Outcome{
		Notes:  sentences(slices.Concat(notes, []string{result.String()}, result.Notes, f.luminosity.Notes)),
		Show:   ui.Try{Design: result.Design, Index: f.index},
		Accept: ui.Steps{ui.Edit{What: "fit the curves", Design: result.Design}, ui.Sayf("Fitted: %s.", result)},
	}, nil
}

// sentences leaves out the notes that are empty.
func sentences(notes []string) (worded []string) {
	for _, note := range notes {
		if note != "" {
			worded = append(worded, text.Sentence(note)+".")
		}
	}
	return worded
}

func shutdownEntry(design model.Design) dialog.Entry {
	entry := dialog.Entry{Label: "Shutdown", Placeholder: "°C", Help: "The LEDs are dark above this."}
	if design.LUT.Shutdown != nil {
		entry.Value = fmt.Sprintf("%g °C", *design.LUT.Shutdown)
	}
	return entry
}

// withShutdown takes the chip's own shutdown if nothing is typed.
func withShutdown(design model.Design, typed string) (model.Design, error) {
	design.LUT.Shutdown = nil
	if typed == "" {
		return design, nil
	}
	celsius, err := units.ParseNumber(typed, "°C")
	design.LUT.Shutdown = &celsius
	return design, err
}
