package cli

import (
	"bufio"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/units"
	"ledtui/internal/design/check"
	"ledtui/internal/link"
	"ledtui/internal/program/explain"
	"ledtui/model"
)

// onBus opens a bus for as long as a function takes.
func onBus(name string, program *chips.Program, use func(link.Bus) error) error {
	bus, err := link.Open(name, program)
	if err != nil {
		return err
	}
	defer bus.Close()
	return use(bus)
}

func pushCommand() *cobra.Command {
	var (
		busName, pattern string
		dryRun           bool
		options          link.PushOptions
	)
	cmd := &cobra.Command{
		Use:   "push FILE --bus BUS",
		Short: "Play a pattern on the real LEDs",
		Long: `Play a pattern on the real LEDs.

It returns at once if the chip plays by itself. Otherwise it plays to the end or
to a signal; stopped early, it turns the LEDs off.`,
		Example: `  ledtui push status.toml --bus 1 --pattern breathe
  ledtui push status.toml --bus 1 --for 10s --verify
  ledtui push status.toml --dry-run`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			if busName == "" && !dryRun {
				return usagef("say which bus with --bus, such as --bus 1; 'ledtui scan' lists them")
			}
			l, err := load(args[0], pattern)
			if err != nil {
				return err
			}
			warn(cmd, check.Review(l.design, l.program).Findings, l.pattern.Name)
			if dryRun {
				return printTraffic(cmd, l, options.For)
			}
			signal.Ignore(syscall.SIGPIPE) // a closed pipe must not leave the LEDs lit
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
			defer stop()
			options.Say = func(message string) { say(cmd, "%s", message) }
			return onBus(busName, l.program, func(bus link.Bus) error {
				options.Started = func() {
					stays := ""
					if l.pattern.Engine != model.OnChip && l.pattern.Length() == chips.Endless {
						stays = "; Ctrl+C stops it"
					}
					say(cmd, "%s on the %s, %s: %s%s", l.pattern.Name, explain.Target(l.program), bus, explain.Engine(l.pattern), stays)
				}
				return link.Push(ctx, bus, l.program, l.pattern, options)
			})
		}),
	}
	busFlags(cmd, &busName, &options.Force)
	patternFlag(cmd, &pattern)
	timeFlag(cmd, &options.For, "for", "", "wait this long, and then turn the LEDs off")
	cmd.Flags().BoolVar(&options.Verify, "verify", false, "read back what can be read")
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "print the traffic, and touch no bus")
	return cmd
}

func printTraffic(cmd *cobra.Command, l loaded, length time.Duration) error {
	out, shown := bufio.NewWriter(cmd.OutOrStdout()), lookOf(cmd.OutOrStdout())
	for step := range explain.Script(l.program, l.pattern, length) {
		line := shown.paint(toneHeading, "# "+step.Heading)
		if step.Heading == "" {
			line = fmt.Sprintf("%9s ms  %-20s  %s", units.Millis(step.Write.At), step.Write, shown.paint(toneAside, "# "+step.Words))
		}
		if _, err := fmt.Fprintln(out, line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func offCommand() *cobra.Command {
	var (
		busName string
		force   bool
	)
	cmd := &cobra.Command{
		Use:               "off FILE --bus BUS",
		Short:             "Turn the real LEDs off",
		Example:           "  ledtui off status.toml --bus 1",
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(_ *cobra.Command, args []string) error {
			_, program, err := catalog.Load(args[0])
			if err != nil {
				return err
			}
			return onBus(busName, program, func(bus link.Bus) error { return link.Off(bus, program, force) })
		}),
	}
	busFlags(cmd, &busName, &force)
	require(cmd, "bus")
	return cmd
}
