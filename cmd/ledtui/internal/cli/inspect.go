package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips/catalog"
	"ledtui/internal/base/text"
	"ledtui/internal/ingest/capture"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/link/shell"
)

func scanCommand() *cobra.Command {
	var busName string
	cmd := &cobra.Command{
		Use:   "scan [--bus BUS]",
		Short: "List the buses and serial ports, or the chips on one",
		Long: `List the buses and serial ports, or the chips on one. Listing opens no port.
Given ssh://HOST or adb://[SERIAL] with no bus number, it lists that board's buses.

It looks only at the addresses that these parts can have, and writes no register.`,
		Example: `  ledtui scan
  ledtui scan --bus 1
  ledtui scan --bus ssh://pi@raspberrypi.local`,
		Args: operands(),
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			if busName == "" {
				return listBuses(cmd)
			}
			board, isBoard := shell.ParseWithoutBus(busName)
			if isBoard {
				return listBoardsBuses(cmd, board)
			}
			parts := catalog.Parts()
			simulated, err := emptyProgram(parts[0], nil)
			if err != nil {
				return err
			}
			return onBus(busName, simulated, func(bus link.Bus) error {
				var r report
				sightings, err := link.Scan(bus, parts)
				for _, found := range sightings {
					r.row(fmt.Sprintf("0x%02x", found.Address), found.Names(), found.Note)
				}
				if r.empty() && err == nil {
					say(cmd, "No LED driver answers on %s. Check its power, SDA and SCL.", bus)
				}
				unconfirmed := link.Unconfirmed(bus)
				if len(unconfirmed) > 0 {
					say(cmd, "A write-only chip may still be at %s: this board's adapter may be refusing the probe. ledtui off --chip PART finds out, by a write.",
						text.Addresses(unconfirmed))
				}
				return errors.Join(r.print(cmd), err)
			})
		}),
	}
	busFlag(cmd, &busName)
	return cmd
}

func listBuses(cmd *cobra.Command) error {
	adapters, err := buses.List()
	if len(adapters) == 0 {
		return err
	} else if err != nil {
		say(cmd, "%s", text.Sentence(err.Error()))
	}
	return printAdapters(cmd, adapters)
}

func listBoardsBuses(cmd *cobra.Command, board shell.Board) error {
	ctx, stop := untilSignal(cmd.Context())
	defer stop()
	adapters, err := board.Buses(ctx)
	if err != nil {
		return err
	}
	return printAdapters(cmd, adapters)
}

func printAdapters(cmd *cobra.Command, adapters []link.Adapter) error {
	var r report
	for _, adapter := range adapters {
		_, device, _ := strings.Cut(adapter.Path, ":")
		if adapter.Number == link.NoNumber {
			r.row(adapter.Path, device, adapter.Name)
		} else {
			r.row(strconv.Itoa(adapter.Number), adapter.Path, adapter.Name)
		}
	}
	return r.print(cmd)
}

func pullCommand() *cobra.Command {
	var (
		to      importer
		busName string
		force   bool
	)
	cmd := &cobra.Command{
		Use:     "pull --chip PART --bus BUS",
		Short:   "Read a chip's registers into a design",
		Example: "  ledtui pull --chip ktd2052a --bus 1 -o found.toml",
		Args:    operands(),
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			if len(to.addresses) > 1 {
				return usagef("pull reads one chip, not %s; give --address one", text.Addresses(to.addresses))
			}
			program, err := emptyProgram(to.part, to.addresses)
			if err != nil {
				return err
			}
			return onBus(busName, program, func(bus link.Bus) error {
				image, err := link.Pull(bus, program, force)
				if err != nil {
					return err
				}
				return to.deliver(cmd, bus.String(), &capture.Capture{Dump: &image})
			})
		}),
	}
	to.flags(cmd)
	busFlags(cmd, &busName, &force)
	require(cmd, "bus")
	return cmd
}
