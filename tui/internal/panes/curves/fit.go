package curves

import (
	"errors"
	"fmt"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/lutfit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Extensions are those of luminosity files.
var Extensions = []string{".csv", ".tsv"}

// Fit reads a luminosity file, and opens the form that fits the curves to it.
func Fit(s *ui.Scene, path string) ui.Intent {
	luminosity, err := lutfit.Load(path)
	if err != nil {
		return ui.Fail(err)
	}
	part := s.Program.Part
	return form(s, "Fit", "", "", luminosity.Notes, func(design model.Design, d *lutfit.Derating) (lutfit.Result, error) {
		return lutfit.Fit(part, design, luminosity, d)
	})
}

// derate opens the same form on the curves that the design has.
func derate(s *ui.Scene) ui.Intent {
	program := s.Program
	from, percent := deratingOf(s)
	return form(s, "Derate", fmt.Sprintf("%g °C", from), units.Decimal(percent, 1)+" %", nil, func(design model.Design, d *lutfit.Derating) (lutfit.Result, error) {
		return lutfit.Derate(program, design, d)
	})
}

// deratingOf reads a derating off the first curve: from its highest point to the shutdown. If the curve does not fall, it suggests one.
func deratingOf(s *ui.Scene) (from, percent float64) {
	table := s.Program.Tables[0]
	curve := s.Design.LUT.Wanted(table.Channel)
	from = model.Reference
	for _, point := range curve {
		if point.Celsius > from && point.Celsius <= table.Shutdown && point.Value >= curve.At(from) {
			from = point.Celsius
		}
	}
	fall := curve.At(table.Shutdown) - curve.At(from)
	if fall < 0 {
		return from, 100 * units.Ratio(fall)
	}
	return max(min(50, table.Shutdown-5), model.Reference), 50
}

const onTheLine, underTheLine = "on line", "under"

// form previews each fit on the design as it was when the form opened.
func form(s *ui.Scene, title, start, target string, notes []string, fit func(model.Design, *lutfit.Derating) (lutfit.Result, error)) ui.Intent {
	design, program, index := s.Design, s.Program, s.Index
	work := func(values []string) (o dialog.Outcome, err error) {
		design := design
		design.LUT.Shutdown = nil
		if values[1] != "" {
			shutdown, err := units.ParseNumber(values[1], "°C")
			design.LUT.Shutdown = &shutdown
			if err != nil {
				return o, err
			}
		}
		derating, err := parseDerating(values[0], values[2])
		if err != nil {
			return o, err
		} else if derating != nil {
			derating.MA, derating.Under = lutfit.Brightest(design, program), values[3] == underTheLine
		}
		result, err := fit(design, derating)
		if err != nil {
			return o, err
		}
		for _, note := range slices.Concat([]string{result.String()}, result.Notes, notes) {
			o.Notes = append(o.Notes, text.Sentence(note)+".")
		}
		o.Show = ui.Try{Design: result.Design, Index: index}
		o.Accept = ui.Steps{ui.Edit{What: "fit the curves", Design: result.Design}, ui.Sayf("Fitted: %s.", result)}
		return o, nil
	}
	shutdown := ""
	if design.LUT.Shutdown != nil {
		shutdown = fmt.Sprintf("%g °C", *design.LUT.Shutdown)
	}
	return ui.Steps{ui.Focus(ui.Curves), dialog.Form{Title: title, Work: work, Entries: []dialog.Entry{
		{Label: "Start", Value: start, Placeholder: "°C", Help: "The currents fall from here on."},
		{Label: "Shutdown", Value: shutdown, Placeholder: "°C", Help: "The LEDs are dark above this."},
		{Label: "Target", Value: target, Placeholder: "mW or %", Help: "At shutdown: one LED's mW, or % of its currents at the start."},
		{Label: "Steps", Value: onTheLine, Choices: []string{onTheLine, underTheLine}, Help: "Whether each step starts on the line or stays under it. Space changes."},
	}}.Open()}
}

// parseDerating is nil if neither a start nor a target is given.
func parseDerating(start, target string) (d *lutfit.Derating, err error) {
	switch {
	case start == "" && target == "":
		return nil, nil
	case start == "":
		return nil, errors.New("type the °C at which derating starts")
	case target == "":
		return nil, errors.New("type the target at shutdown: one LED's power, such as 45 mW, or a share of its currents, such as 35 %")
	}
	d = &lutfit.Derating{}
	if d.From, err = units.ParseNumber(start, "°C"); err != nil {
		return nil, err
	}
	return d, d.ParseTarget(target)
}
