package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/check"
	"ledtui/internal/output/checkjson"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/explain"
	"ledtui/model"
)

// checking is the flags of check.
type checking struct{ strict, costs, json, allNotes bool }

func checkCommand() *cobra.Command {
	var c checking
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Show errors, warnings, roundings, and how each pattern will run",
		Example: `  ledtui check status.toml
  ledtui check status.toml --costs      # what it takes of a battery, a bus and flash
  ledtui check status.toml --strict     # for a build: warnings fail too
  ledtui check status.toml --json | jq '.patterns[] | {name, mean_ma}'`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE:              action(c.run),
	}
	cmd.Flags().BoolVar(&c.strict, "strict", false, "fail on warnings")
	cmd.Flags().BoolVar(&c.costs, "costs", false, "add each pattern's mean current, mAh a day, wake-ups, share of the bus and flash")
	cmd.Flags().BoolVar(&c.allNotes, "all-notes", false, "give every note a line, however many are alike")
	cmd.Flags().BoolVar(&c.json, "json", false, "print all of it as JSON, costs and errors included")
	return cmd
}

func (c *checking) run(cmd *cobra.Command, args []string) error {
	path := args[0]
	design, program, err := catalog.Load(path)
	if err != nil && c.json {
		problems, ok := errors.AsType[model.Problems](err)
		if !ok {
			problems = model.Problems{{Message: err.Error()}}
		}
		return cmp.Or(checkjson.WriteErrors(cmd.OutOrStdout(), path, problems), err)
	} else if err != nil {
		return err
	}
	reviewOf := check.Review
	if c.costs || c.json {
		reviewOf = check.Costed
	}
	review := reviewOf(design, program)
	if c.json {
		err = checkjson.Write(cmd.OutOrStdout(), path, program, review)
	} else {
		err = c.reportOf(path, program, review).print(cmd)
	}
	if err != nil || !c.strict || review.Warnings() == 0 {
		return err
	}
	return fmt.Errorf("%s has %s, and --strict allows none", path, text.Count(review.Warnings(), "warning"))
}

func (c *checking) reportOf(path string, program *chips.Program, review check.Report) *report {
	var r report
	for _, warning := range review.Findings[:review.Warnings()] {
		r.finding(warning)
	}
	notes := groupNotes(review.Findings[review.Warnings():], c.allNotes)
	r.linef("%s: %s, %s", path, explain.Target(program), text.Count(len(program.LEDs), "LED"))
	for i, p := range program.Patterns {
		r.row("  "+p.Name, explain.Length(p), "peak "+units.Decimal(review.PeakMA[i], 1)+" mA", explain.Engine(p))
	}
	if len(review.Costs) > 0 {
		r.row()
		r.costs(program, review.Costs)
		if len(notes) > 0 {
			r.row()
		}
	}
	for _, note := range notes {
		r.finding(note)
	}
	return &r
}

func (r *report) costs(program *chips.Program, costs []cost.Cost) {
	table := cost.Table(costs)
	r.heading(append([]string{"Costs"}, table[0]...)...)
	for i, c := range costs {
		cells := append([]string{"  " + program.Patterns[i].Name}, table[i+1]...)
		remark := c.Remark()
		if remark != "" {
			cells = append(cells, remark)
		}
		r.row(cells...)
	}
}
