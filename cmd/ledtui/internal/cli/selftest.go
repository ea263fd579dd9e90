package cli

import (
	"errors"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/selftest"
	"ledtui/internal/program/feature"
)

func selftestCommand() *cobra.Command {
	var (
		part      chips.Part
		addresses []uint8
		busName   string
		options   selftest.Options
	)
	cmd := &cobra.Command{
		Use:   "selftest --chip PART --bus BUS",
		Short: "Test ledtui's assumptions on a real chip",
		Long: `Test ledtui's assumptions on a real chip.

It plays short experiments at a low current. Where it cannot read the chip, it
asks what you saw: one line of standard input answers each question. It ends
with the LEDs off and a report, which says what to set for each assumption
that fails. That is a result, not a failure: only a test that stops early fails.`,
		Example: `  ledtui selftest --chip ktd2026 --bus 1
  ledtui selftest --chip lds8160 --address 0x15 --bus ssh://pi@board/1 > report.txt`,
		Args: operands(),
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			if len(addresses) > 1 {
				return usagef("selftest tests one chip, not %s; give --address one", text.Addresses(addresses))
			}
			program, err := selftest.Compile(part, addresses)
			if err != nil {
				return err
			}
			warn(cmd, program.Findings)
			options.Answers = cmd.InOrStdin()
			options.Questions = cmd.ErrOrStderr()
			options.Interactive = isTerminal(options.Answers)
			signal.Ignore(syscall.SIGPIPE) // a closed pipe must not leave the LEDs lit
			ctx, stop := untilSignal(cmd.Context())
			defer stop()
			return onBus(busName, program, func(bus link.Bus) error {
				results, err := selftest.Run(ctx, bus, program, options)
				if results == nil {
					return err
				}
				say(cmd, "")
				var r report
				r.linef("ledtui %s: self-test of the %s at 0x%02x on %s", cmd.Root().Version, part, program.Addresses[0], bus)
				r.selftestResults(results)
				return errors.Join(r.print(cmd), err)
			})
		}),
	}
	chipFlag(cmd, &part, "the part on the board")
	addressFlag(cmd, &addresses)
	busFlags(cmd, &busName, &options.Force)
	require(cmd, "chip")
	require(cmd, "bus")
	return cmd
}

var verdicts = [...]struct {
	word string
	tone tone
}{
	feature.Unsettled: {"not settled", toneWarning},
	feature.Holds:     {"as assumed", toneGood},
	feature.Fails:     {"DIFFERS", toneError},
}

func (r *report) selftestResults(results []selftest.Result) {
	var counts [len(verdicts)]int
	for _, result := range results {
		verdict := verdicts[result.Verdict]
		r.cells(verdict.tone, tonePlain, []string{"  " + verdict.word, result.Name, result.Found})
		if result.Remedy != "" {
			r.cells(tonePlain, toneName, []string{"", "", "what to do: " + result.Remedy})
		}
		counts[result.Verdict]++
	}
	r.linef("%d as assumed, %d different, %d not settled", counts[feature.Holds], counts[feature.Fails], counts[feature.Unsettled])
}
