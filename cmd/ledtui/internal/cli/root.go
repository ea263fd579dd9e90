// Package cli is ledtui's commands and flags.
package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/internal/base/text"
	"ledtui/tui"
)

// The exit statuses.
const (
	exitFailure = 1
	exitUsage   = 2
)

// failure is an error that is not the fault of the command line.
type failure struct{ error }

// usageError is a fault of the command line that only the command itself can find.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Main runs a command line, and returns the exit status.
func Main(version string, args []string) int {
	root := Root(version)
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	failed, ok := errors.AsType[failure](err)
	if ok {
		complain(cmd, failed.error)
		return exitFailure
	}
	complain(cmd, err)
	say(cmd, "Run '%s --help' for usage.", cmd.CommandPath())
	return exitUsage
}

// action marks a command's own errors, so that they are told from cobra's.
func action(run func(cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := run(cmd, args)
		_, usage := errors.AsType[usageError](err)
		if err == nil || usage {
			return err
		}
		return failure{err}
	}
}

// Root is the whole tree of commands.
func Root(version string) *cobra.Command {
	info, ok := debug.ReadBuildInfo()
	if ok {
		version = cmp.Or(version, strings.Trim(info.Main.Version, "()"))
	}
	var options tui.Options
	root := &cobra.Command{
		Use:   "ledtui [FILE]",
		Short: "Design patterns for I²C LED drivers in the terminal",
		Long: `Design patterns for I²C LED drivers in the terminal.

With no command, ledtui opens the designer: on FILE, on a new design if FILE is
not there yet, or on a demo. No hardware is touched without --bus.`,
		Example: `  ledtui                         # a demo to play with
  ledtui status.toml             # edit a design, or start one
  ledtui status.toml --bus 1     # the LEDs on /dev/i2c-1 follow each key`,
		Version:           cmp.Or(version, "devel"),
		Args:              designerArgs,
		ValidArgsFunction: designFiles,
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
		RunE: action(func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				options.File = args[0]
			}
			return tui.Run(options)
		}),
	}
	root.SetVersionTemplate("ledtui {{.Version}}\n")
	busFlags(root, &options.Bus, &options.Force)
	terminalFlags(root, &options)
	root.Flags().BoolVar(&options.NoMouse, "no-mouse", false, "leave the mouse to the terminal, for selecting text")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Design:", []*cobra.Command{newCommand(), checkCommand(), previewCommand(), simCommand(), exportCommand(), effectsCommand(), chipsCommand()}},
		{"Hardware:", []*cobra.Command{pushCommand(), offCommand(), statusCommand(), selftestCommand(), regsCommand(), scanCommand(), pullCommand(), bridgeCommand()}},
		{"Bring in:", []*cobra.Command{importCommand(), convertCommand(), lutCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			root.AddCommand(cmd)
		}
	}
	offerYes(root)
	warnOfRepeats(root)
	return root
}

// designerArgs keeps a mistyped command from starting a new design of that name.
func designerArgs(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if _, err := os.Stat(args[0]); err != nil && filepath.Ext(args[0]) == "" {
		var names []string
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				names = append(names, sub.Name())
			}
		}
		return fmt.Errorf("no command or file %s (a new design's name ends in .toml); %s", text.Quote(args[0]), text.Suggest(args[0], names))
	}
	return operands()(cmd, args[1:])
}

// operands wants one argument for each name. Those in brackets may be left out.
func operands(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) > len(names) {
			return fmt.Errorf("unexpected argument %s", text.Quote(args[len(names)]))
		} else if len(args) < len(names) && !strings.HasPrefix(names[len(args)], "[") {
			return fmt.Errorf("%s is missing", names[len(args)])
		}
		return nil
	}
}
