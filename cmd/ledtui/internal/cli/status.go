package cli

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
)

// statusFlags are the flags of the status command.
type statusFlags struct {
	choice              chipChoice
	busName             string
	force, json, strict bool
}

// boardStatus is what the status command finds, in the form of its JSON.
type boardStatus struct {
	// OK says that every chip was read and tested, and has no fault.
	OK   bool   `json:"ok"`
	Chip string `json:"chip,omitempty"`
	Bus  string `json:"bus"`
	// Error is why the design could not be read, or the bus could not be opened.
	Error string       `json:"error,omitempty"`
	Chips []chipStatus `json:"chips"`
}

type chipStatus struct {
	Address  uint8    `json:"address"`
	OK       bool     `json:"ok"`
	Identity string   `json:"identity,omitempty"`
	Modes    []string `json:"modes"`
	// Faults is nil if they could not be read.
	Faults   []string `json:"faults"`
	Untested string   `json:"untested,omitempty"`
	Error    string   `json:"error,omitempty"`
}

func statusCommand() *cobra.Command {
	var s statusFlags
	cmd := &cobra.Command{
		Use:   "status {FILE | --chip PART} --bus BUS",
		Short: "Read the chips' identity and faults",
		Long: `Read the chips' identity and faults, after a self-test if the chip has one.

It fails if a chip cannot be read. With --strict it also fails on any fault, and
if the self-test could not be run.`,
		Example: `  ledtui status status.toml --bus 1
  ledtui status --chip ktd2061 --address 0x68,0x69 --bus 1
  ledtui status status.toml --bus 1 --strict --json     # for a factory's test`,
		RunE: action(s.run),
	}
	s.choice.attach(cmd)
	busFlags(cmd, &s.busName, &s.force)
	require(cmd, "bus")
	cmd.Flags().BoolVar(&s.json, "json", false, "print the result as JSON, errors included")
	cmd.Flags().BoolVar(&s.strict, "strict", false, "fail on any fault")
	return cmd
}

func (s *statusFlags) run(cmd *cobra.Command, args []string) error {
	status := boardStatus{Bus: s.busName, Chips: []chipStatus{}}
	program, _, err := s.choice.load(args)
	if err == nil {
		status.Chip = program.Part.Name
		err = onBus(s.busName, program, func(bus link.Bus) error {
			status.inspect(bus, program, s.force)
			return nil
		})
	}
	if err != nil {
		status.Error = err.Error()
	}
	if s.json {
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetIndent("", "  ")
		err = errors.Join(err, encoder.Encode(status))
	} else {
		err = errors.Join(err, status.report(program).print(cmd))
	}
	if err != nil {
		return err
	}
	return status.failure(cmd, s.strict)
}

// inspect reads each chip, even after one has failed.
func (b *boardStatus) inspect(bus link.Bus, program *chips.Program, force bool) {
	b.Bus = bus.String()
	b.OK = true
	for _, address := range program.Addresses {
		health, err := link.Inspect(bus, program, address, force)
		chip := chipStatus{Address: address, Identity: health.Identity, Untested: health.Untested}
		chip.Modes = append([]string{}, health.Modes...)
		if err != nil {
			chip.Error = err.Error()
		} else if !program.Spec.WriteOnly {
			chip.Faults = append([]string{}, health.Faults...)
		}
		chip.OK = err == nil && len(chip.Faults) == 0 && chip.Untested == ""
		b.OK = b.OK && chip.OK
		b.Chips = append(b.Chips, chip)
	}
}

func (b *boardStatus) report(program *chips.Program) *report {
	var r report
	for _, chip := range b.Chips {
		if chip.Error != "" {
			continue
		}
		r.linef("%s at 0x%02x on %s: %s", program.Part, chip.Address, b.Bus, chip.Identity)
		for _, mode := range chip.Modes {
			r.row("  " + mode)
		}
		for _, fault := range chip.Faults {
			r.toned(toneError, "  fault: "+fault)
		}
		if len(chip.Faults) == 0 && !program.Spec.WriteOnly {
			r.toned(toneGood, "  no faults")
		}
		if chip.Untested != "" {
			r.toned(toneAside, "  "+chip.Untested)
		}
	}
	return &r
}

// failure tells of each chip that fails the command. The last is returned, for the exit status.
func (b *boardStatus) failure(cmd *cobra.Command, strict bool) (last error) {
	for _, chip := range b.Chips {
		err := chip.failure(strict)
		if err == nil {
			continue
		}
		if last != nil {
			complain(cmd, last)
		}
		last = err
	}
	return last
}

func (c *chipStatus) failure(strict bool) error {
	switch {
	case c.Error != "":
		return errors.New(c.Error)
	case strict && len(c.Faults) > 0:
		return fmt.Errorf("the chip at 0x%02x has %s, and --strict allows none", c.Address, text.Count(len(c.Faults), "fault"))
	case strict && c.Untested != "":
		return fmt.Errorf("--strict needs the self-test of the chip at 0x%02x, but %s", c.Address, c.Untested)
	}
	return nil
}
