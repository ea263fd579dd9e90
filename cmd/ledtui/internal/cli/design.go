package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
)

// loaded is a design file and the one of its patterns that a command is about.
type loaded struct {
	design  model.Design
	program *chips.Program
	pattern *chips.Pattern
}

func load(path, pattern string) (l loaded, err error) {
	if l.design, l.program, err = catalog.Load(path); err != nil {
		return l, err
	}
	if l.pattern, err = l.program.Pattern(pattern); err != nil {
		return l, fmt.Errorf("%s: %w", path, err)
	}
	return l, nil
}

func newCommand() *cobra.Command {
	var (
		part  chips.Part
		from  []string
		force bool
	)
	cmd := &cobra.Command{
		Use:   "new FILE --chip PART",
		Short: "Write a starter design",
		Long:  "Write a starter design. These effects adapt to any chip's LEDs, and\n'ledtui effects' describes them:\n\n" + wrapped(effect.Names()),
		Example: `  ledtui new status.toml --chip ktd2052a
  ledtui new ring.toml --chip ktd2061 --from comet,rainbow`,
		Args: operands("FILE"),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			if _, err := os.Lstat(args[0]); err == nil && !force {
				return fmt.Errorf("%s is there already; choose another name, or replace it with --force", args[0])
			}
			design, err := edit.NewDesign(part, from...)
			if err != nil {
				return err
			}
			if err := deliver(cmd, args[0], design.Marshal()); err != nil || toStdout(args[0]) {
				return err
			}
			say(cmd, "Wrote %s for the %s. Edit it with: ledtui %s", args[0], part, text.ShellWord(args[0]))
			return nil
		}),
	}
	chipFlag(cmd, &part, "the part")
	require(cmd, "chip")
	cmd.Flags().StringSliceVar(&from, "from", nil, "the effects' `NAMES` (default: breathe,blink)")
	complete(cmd, "from", effect.Names()...)
	cmd.Flags().BoolVar(&force, "force", false, "replace FILE if it is there")
	return cmd
}

func wrapped(words []string) string {
	const perLine = 7
	var lines []string
	for i := 0; i < len(words); i += perLine {
		lines = append(lines, "  "+strings.Join(words[i:min(i+perLine, len(words))], ", "))
	}
	return strings.Join(lines, ",\n")
}
