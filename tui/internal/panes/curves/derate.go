package curves

import (
	"errors"
	"fmt"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// derateForm edits [lut.derate] in the design as it was when the form opened.
type derateForm struct {
	design model.Design
	part   chips.Part
	index  int
}

// derate opens the form on the design's rule, or on a suggestion if it has none.
func derate(s *ui.Scene) ui.Intent {
	rule := model.Derating{From: min(50, s.Program.Tables[0].Shutdown-15), To: "50%"}
	if s.Design.LUT.Derate != nil {
		rule = *s.Design.LUT.Derate
	}
	form := derateForm{design: s.Design, part: s.Program.Part, index: s.Index}
	return ui.Steps{ui.Focus(ui.Curves), dialog.Form{Title: "Derate", Work: form.work, Entries: []dialog.Entry{
		{Label: "Start", Value: fmt.Sprintf("%g °C", rule.From), Placeholder: "°C", Help: "The limit falls from here on. Empty is no limit."},
		shutdownEntry(s.Design),
		{Label: "Target", Value: rule.To, Placeholder: "mW or %", Help: "At shutdown: one LED's mW, or % of its power at the start."},
	}}.Open()}
}

func (f derateForm) work(values []string) (dialog.Outcome, error) {
	design, err := withShutdown(f.design, values[1])
	if err != nil {
		return dialog.Outcome{}, err
	}
	design.LUT.Derate, err = parseRule(values[0], values[2])
	if err != nil {
		return dialog.Outcome{}, err
	}
	program, err := chips.Compile(f.part, design)
	var problems model.Problems
	if errors.As(err, &problems) {
		return dialog.Outcome{}, errors.New(problems[0].Message) // the form is the place
	}
	if err != nil {
		return dialog.Outcome{}, err
	}
	var notes []string
	if design.LUT.Derate == nil {
		notes = append(notes, "nothing limits the LEDs' power")
	}
	for _, finding := range program.Findings {
		if finding.Place.Key == "lut.derate" {
			notes = append(notes, finding.Message)
		}
	}
	return dialog.Outcome{
		Notes:  sentences(notes),
		Show:   ui.Try{Design: design, Index: f.index},
		Accept: ui.Edit{What: "edit the derating", Design: design},
	}, nil
}

// parseRule is nil if no start is given.
func parseRule(start, target string) (*model.Derating, error) {
	if start == "" {
		return nil, nil
	}
	from, err := units.ParseNumber(start, "°C")
	if err != nil {
		return nil, err
	}
	if target == "" {
		return nil, errors.New("type the target at shutdown: one LED's power, such as 45 mW, or a share of its power, such as 35 %")
	}
	return &model.Derating{From: from, To: target}, nil
}
