package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/internal/base/text"
	"ledtui/internal/effect"
)

func effectsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "effects [NAME]",
		Short: "List the effects, or one effect's parameters",
		Example: `  ledtui effects
  ledtui effects comet`,
		Args:      operands("[NAME]"),
		ValidArgs: effect.Names(),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			var r report
			if len(args) == 0 {
				r.heading("EFFECT", "SHOWS", "TAKES")
				for _, e := range effect.All() {
					r.row(e.Name, e.About, strings.Join(e.Keys(), " "))
				}
				return r.print(cmd)
			}
			e, err := effect.Find(args[0])
			if err != nil {
				return err
			}
			r.effect(e)
			return r.print(cmd)
		}),
	}
}

func (r *report) effect(e effect.Effect) {
	key := func(name, help, takes, byDefault string) {
		r.row("  "+name, help)
		r.toned(toneAside, "", "  "+takes+"; default "+byDefault)
	}
	r.linef("%s: %s", e.Name, e.About)
	if e.Several() {
		key("colors", e.ColorsHelp, "a list of names in the palette", strings.Join(e.Colors, ", "))
	} else {
		key("color", "The light's colour", "a name in the palette", e.Colors[0])
	}
	if e.HasBackground() {
		key("background", "The colour of what is not lit", "a name in the palette", "off")
	}
	for _, p := range e.Params {
		key(p.Name, p.Help, p.Range(), p.Default)
	}
	if e.IsBar {
		key(effect.Thresholds, "The levels from which the second colour shows, the third, and so on", "a list such as [10, 97]", "an even split")
		key(effect.Empty, "What the first LED shows at level 0", "a name in the palette", "none")
	}
	r.row()
	r.row("It also takes the keys of any pattern, such as brightness, repeat, priority and zone.")
	if e.Finish {
		r.row("A new pattern of it is given finish = true.")
	}
	if e.Repeat > 0 {
		r.row(fmt.Sprintf("A new pattern of it is given repeat = %d.", e.Repeat))
	}
}

func levelFlag(cmd *cobra.Command) {
	parsedFlag(cmd, "level", "N", "", "the percentage that a bar or a pointer shows, or a blink code's flashes (default: the file's)", func(typed string) error {
		_, err := effect.AnyLevel.Parse(typed)
		return err
	})
}

// levelOf is the command's --level.
func levelOf(cmd *cobra.Command) (level int, given bool) {
	value, _ := effect.AnyLevel.Parse(cmd.Flag("level").Value.String()) // the flag has checked it
	return int(value), cmd.Flags().Changed("level")
}

// atLevel has the chosen pattern play as it does when firmware gives it the command's --level.
func (l loaded) atLevel(cmd *cobra.Command) (loaded, error) {
	level, given := levelOf(cmd)
	if !given {
		return l, nil
	}
	if l.pattern.Levels != nil {
		l.pattern = new(*l.pattern.AtLevel(level))
		l.pattern.Level = level
		return l, nil
	}
	var takers []string
	for _, pattern := range l.program.Patterns {
		if pattern.Levels != nil {
			takers = append(takers, pattern.Name)
		}
	}
	advice := `make it one with effect = "gauge"`
	if takers != nil {
		advice = "use --pattern with " + text.List(takers, "or")
	}
	return l, fmt.Errorf("pattern %s takes no level; leave --level out, or %s", text.Quote(l.pattern.Name), advice)
}
