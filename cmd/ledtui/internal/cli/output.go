package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// say tells the user something that is not the command's result.
func say(cmd *cobra.Command, format string, args ...any) {
	cmd.PrintErrln(text.Printable(fmt.Sprintf(format, args...)))
}

func complain(cmd *cobra.Command, err error) {
	l := lookOf(cmd.ErrOrStderr())
	problems, ok := errors.AsType[model.Problems](err)
	if !ok {
		cmd.PrintErrln(l.paint(toneError, "ledtui:"), l.paint(tonePlain, err.Error()))
	}
	for _, problem := range problems {
		cmd.PrintErrln(l.position(toneError, problem.Position()) + l.paint(tonePlain, problem.Text()))
	}
}

// tell is say for a finding.
func tell(cmd *cobra.Command, f chips.Finding) { cmd.PrintErrln(lookOf(cmd.ErrOrStderr()).finding(f)) }

// warn tells of the warnings about a whole design and about some patterns; none means all.
func warn(cmd *cobra.Command, findings []chips.Finding, patterns ...string) {
	for _, f := range findings {
		about := f.Place.Pattern == "" || table.Chosen(patterns, f.Place.Pattern)
		if about && f.Severity == chips.Warning {
			tell(cmd, f)
		}
	}
}
