package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/check"
	"ledtui/internal/output/checkjson"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/explain"
	"ledtui/internal/story"
	"ledtui/model"
)

// checking is the flags of check.
type checking struct {
	strict, costs, json, allNotes bool

	// The rest is for the costs of a story.
	events, story string
	length        time.Duration
	batteryMAh    float64
}

func checkCommand() *cobra.Command {
	var c checking
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Show errors, warnings, roundings, and how each pattern will run",
		Example: `  ledtui check status.toml
  ledtui check status.toml --costs      # what it takes of a battery, a bus and flash
  ledtui check status.toml --costs --story "a day" --battery 60mAh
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
	cmd.Flags().StringVar(&c.events, "events", "", "add the costs of a `STORY`, such as \"0s on idle; 8h on charging; 24h stop\"")
	cmd.Flags().StringVar(&c.story, "story", "", "add the costs of the story of this `NAME` in the file")
	completeNames(cmd, "story", storyNames)
	timeFlag(cmd, &c.length, "for", "", "how long that story lasts (default: until its last event has played out)")
	parsedFlag(cmd, "battery", "MAH", "", "say how long a battery of this capacity lasts in that story", c.setBattery)
	return cmd
}

func (c *checking) setBattery(typed string) (err error) {
	c.batteryMAh, err = units.ParseNumber(typed, "mAh")
	if err == nil && (c.batteryMAh < 0.001 || c.batteryMAh > 1e9) {
		return errors.New("use a capacity from 0.001 to 1000000000 mAh, such as 60mAh")
	}
	return err
}

// hasStory reports whether the flags give a story, and refuses those that make no sense together.
func (c *checking) hasStory(cmd *cobra.Command) (bool, error) {
	storyFlag, err := storyFlagOf(cmd)
	if err != nil {
		return false, err
	}
	has := storyFlag != ""
	for _, flag := range []string{"for", "battery"} {
		if cmd.Flags().Changed(flag) && !has {
			return false, usagef(`--%s needs a story; add --story NAME, or --events "0s on NAME"`, flag)
		}
	}
	return has, nil
}

func (c *checking) storyCost(cmd *cobra.Command, design model.Design, program *chips.Program) (*cost.Story, error) {
	flag := "--events"
	parse := story.Parse
	typed := c.events
	if cmd.Flags().Changed("story") {
		flag = "--story"
		parse = story.Named
		typed = c.story
	}
	events, err := parse(typed, design)
	if err != nil {
		return nil, usagef("%s: %v", flag, err)
	}
	return &cost.Story{Name: c.story, Usage: cost.OfStory(program, events, c.length), BatteryMAh: c.batteryMAh}, nil
}

func (c *checking) run(cmd *cobra.Command, args []string) error {
	hasStory, err := c.hasStory(cmd)
	if err != nil {
		return err
	}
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
	var storyCost *cost.Story
	if hasStory {
		if storyCost, err = c.storyCost(cmd, design, program); err != nil {
			return err
		}
	}
	reviewOf := check.Review
	if c.costs || c.json {
		reviewOf = check.Costed
	}
	review := reviewOf(design, program)
	if c.json {
		err = checkjson.Write(cmd.OutOrStdout(), path, program, review, storyCost)
	} else {
		err = c.reportOf(path, program, review, storyCost).print(cmd)
	}
	if err != nil || !c.strict || review.Warnings() == 0 {
		return err
	}
	return fmt.Errorf("%s has %s, and --strict allows none", path, text.Count(review.Warnings(), "warning"))
}

func (c *checking) reportOf(path string, program *chips.Program, review check.Report, storyCost *cost.Story) *report {
	var r report
	for _, warning := range review.Findings[:review.Warnings()] {
		r.finding(warning)
	}
	notes := groupNotes(review.Findings[review.Warnings():], c.allNotes)
	r.linef("%s: %s, %s", path, explain.Target(program), text.Count(len(program.LEDs), "LED"))
	for i, state := range review.States {
		r.row("  "+state.Name, explain.Length(state.Pattern), peakWords(review.PeakMA[i]), explain.Engine(state.Pattern))
	}
	if review.Peak.With != "" {
		r.row("  " + peakWords(review.Peak.MA) + " at most, " + review.Peak.With)
	}
	if len(review.Costs) > 0 {
		r.row()
		r.costs(program, review.Costs)
	}
	if storyCost != nil {
		r.row()
		r.storyCost(storyCost)
	}
	if len(notes) > 0 && (len(review.Costs) > 0 || storyCost != nil) {
		r.row()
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
	r.row("  " + cost.TotalFlash(costs))
}

func (r *report) storyCost(storyCost *cost.Story) {
	table := cost.StoryTable(storyCost.Usage)
	r.heading(append([]string{"Story"}, table[0]...)...)
	r.row(slices.Concat([]string{"  " + text.Printable(cmp.Or(storyCost.Name, "events"))}, table[1], []string{storyCost.Remark()})...)
}

func peakWords(mA float64) string { return "peak " + units.Decimal(mA, 1) + " mA" }
