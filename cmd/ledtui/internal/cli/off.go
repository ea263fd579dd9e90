package cli

import (
	"github.com/spf13/cobra"

	"ledtui/internal/link"
)

func offCommand() *cobra.Command {
	var (
		choice  chipChoice
		busName string
		force   bool
	)
	cmd := &cobra.Command{
		Use:   "off {FILE | --chip PART} --bus BUS",
		Short: "Turn the real LEDs off",
		Example: `  ledtui off status.toml --bus 1
  ledtui off --chip ktd2052b --bus 1`,
		RunE: action(func(_ *cobra.Command, args []string) error {
			program, _, err := choice.load(args)
			if err != nil {
				return err
			}
			return onBus(busName, program, func(bus link.Bus) error { return link.Off(bus, program, force) })
		}),
	}
	choice.attach(cmd)
	busFlags(cmd, &busName, &force)
	require(cmd, "bus")
	return cmd
}
