package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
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
	r.row()
	r.row("Like any pattern, it also takes brightness, repeat, end, engine, priority and settings.")
	if e.Repeat > 0 {
		r.row(fmt.Sprintf("A new pattern of it is given repeat = %d.", e.Repeat))
	}
}

func levelFlag(cmd *cobra.Command) {
	parsedFlag(cmd, "level", "N", "", "the percentage that a gauge, a charging bar or a pointer shows (default: the file's)", func(typed string) error {
		_, err := effect.AnyLevel.Parse(typed)
		return err
	})
}

// atLevel gives the command's --level to every pattern that takes one, as if the file said so.
// The chosen pattern must be one of them.
func (l loaded) atLevel(cmd *cobra.Command) (_ loaded, err error) {
	if !cmd.Flags().Changed("level") {
		return l, nil
	}
	level := cmd.Flag("level").Value.String()
	var takers []string
	for i, pattern := range l.program.Patterns {
		if pattern.Levels != nil {
			l.design, takers = edit.SetParam(l.design, i, effect.Level, level), append(takers, pattern.Name)
		}
	}
	if l.pattern.Levels == nil {
		advice := `make it one with effect = "gauge"`
		if takers != nil {
			advice = "use --pattern with " + text.List(takers, "or")
		}
		return l, fmt.Errorf("pattern %s takes no level; leave --level out, or %s", text.Quote(l.pattern.Name), advice)
	}
	if l.program, err = l.program.Recompile(l.design); err == nil {
		l.pattern, err = l.program.Pattern(l.pattern.Name)
	}
	return l, err
}
