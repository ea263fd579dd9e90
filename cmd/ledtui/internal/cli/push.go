package cli

import (
	"bufio"
	"fmt"
	"os/signal"
	"sync"
	"syscall"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/check"
	"ledtui/internal/link"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/states"
)

func pushCommand() *cobra.Command {
	var (
		busName string
		what    playFlags
		dryRun  bool
		options link.PushOptions
	)
	cmd := &cobra.Command{
		Use:   "push FILE --bus BUS",
		Short: "Play a pattern on the real LEDs",
		Long: `Play a pattern on the real LEDs.

It returns at once if the chip plays by itself. Otherwise it plays to the end or
to a signal; stopped early, it turns the LEDs off.

With --events - it reads events from standard input, one a line and with no
time, and acts on each as it comes.`,
		Example: `  ledtui push status.toml --bus 1 --pattern breathe
  ledtui push status.toml --bus 1 --for 10s --verify
  ledtui push status.toml --bus 1 --events "0s on charging; 2s trigger volume"
  ledtui push status.toml --bus 1 --events - < fifo
  ledtui push status.toml --dry-run`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			if busName == "" && !dryRun {
				return usagef("say which bus with --bus, such as --bus 1; 'ledtui scan' lists them")
			}
			what.takesInput = !dryRun
			l, err := what.load(cmd, args[0])
			if err != nil {
				return err
			}
			warn(cmd, check.Review(l.design, l.program).Findings, l.names()...)
			options.Story = l.story
			options.Brightness = &what.brightness
			if dryRun {
				return printTraffic(cmd, l, options)
			}
			signal.Ignore(syscall.SIGPIPE) // a closed pipe must not leave the LEDs lit
			ctx, stop := untilSignal(cmd.Context())
			defer stop()
			var saying sync.Mutex // standard input is read on another goroutine
			options.Say = func(message string) {
				saying.Lock()
				defer saying.Unlock()
				say(cmd, "%s", message)
			}
			return onBus(busName, l.program, func(bus link.Bus) error {
				if l.fromInput {
					options.Events = readEvents(ctx, cmd.InOrStdin(), l.design, options.Say)
				}
				options.Started = func() {
					name, how := l.described()
					options.Say(fmt.Sprintf("%s on the %s, %s: %s", name, explain.Target(l.program), bus, how))
				}
				return link.Push(ctx, bus, l.program, l.state, options)
			})
		}),
	}
	busFlags(cmd, &busName, &options.Force)
	what.addTo(cmd)
	timeFlag(cmd, &options.For, "for", "", "wait this long, and then turn the LEDs off")
	cmd.Flags().BoolVar(&options.Verify, "verify", false, "read back what can be read")
	cmd.Flags().BoolVar(&options.NoInit, "no-init", false, "leave out the init, for a chip that an earlier push has set up")
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "print the traffic, and touch no bus")
	return cmd
}

// described says what is being pushed, and how it plays.
func (p playing) described() (name, how string) {
	const stops = "; Ctrl+C stops it"
	switch {
	case p.fromInput:
		return "states", "events come from standard input, one a line" + stops
	case p.story != nil:
		return states.Title(p.story), "the host plays the story" + stops
	case p.pattern.Length() == chips.Endless:
		return p.pattern.Name, explain.Engine(p.pattern) + stops
	}
	return p.pattern.Name, explain.Engine(p.pattern)
}

func printTraffic(cmd *cobra.Command, p playing, options link.PushOptions) error {
	l, _, err := p.recorded(options.For)
	if err != nil {
		return err
	}
	if p.story == nil {
		l.pattern, err = states.Traffic(l.program, p.state, *options.Brightness)
		if err != nil {
			return err
		}
	}
	out, shown := bufio.NewWriter(cmd.OutOrStdout()), lookOf(cmd.OutOrStdout())
	for step := range explain.Script(l.program, l.pattern, options.For) {
		if options.NoInit && (step.Init || step.Heading == "init") {
			continue
		}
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
