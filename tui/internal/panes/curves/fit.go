package curves

import (
	"errors"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/lutfit"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Extensions are those of luminosity files.
var Extensions = []string{".csv", ".tsv"}

// Fit reads a luminosity file, asks about derating, and replaces the curves.
func Fit(s *ui.Scene, path string) ui.Intent {
	luminosity, err := lutfit.Load(path)
	if err != nil {
		return ui.Fail(err)
	}
	const help = `From a temperature to a power or a share at shutdown: "50 45mW" or "50 35%". Empty keeps the light level all the way.`
	return dialog.Prompt("Derate?", help, "", func(typed string) ui.Intent {
		derating, err := parseDerating(typed)
		if err != nil {
			return ui.Fail(err)
		} else if derating != nil {
			derating.MA = lutfit.Brightest(s.Design, s.Program)
		}
		result, err := lutfit.Fit(s.Program.Part, s.Design, luminosity, derating)
		if err != nil {
			return ui.Fail(err)
		}
		lines := append([]string{text.Sentence(result.String()) + "."}, luminosity.Notes...)
		return ui.Steps{ui.Edit{What: "fit the curves", Design: result.Design}, ui.Focus(ui.Curves), ui.Report{Title: "Fitted", Lines: lines}}
	})
}

func parseDerating(typed string) (d *lutfit.Derating, err error) {
	if typed == "" {
		return nil, nil
	}
	from, target, ok := strings.Cut(strings.NewReplacer("°C", " ", ", ", " ").Replace(typed), " ")
	if !ok {
		return nil, errors.New(`type a temperature and a target, such as "50 45mW"`)
	}
	d = &lutfit.Derating{}
	if d.From, err = units.ParseNumber(from, "°C"); err != nil {
		return nil, err
	}
	return d, d.ParseTarget(strings.TrimSpace(target))
}
