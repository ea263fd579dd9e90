package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/regimage"
	"ledtui/internal/program/tweak"
)

// registers is one run of the regs command.
type registers struct {
	busName, patternName string
	force, watch, yes    bool
	every, length        time.Duration

	cmd     *cobra.Command
	program *chips.Program
	board   explain.Board
	bus     link.Bus
	// held is what each chip is known to hold, and expected what --pattern leaves in it.
	held, expected []regimage.Image
}

func regsCommand() *cobra.Command {
	var r registers
	choice := chipChoice{takesWrites: true}
	cmd := &cobra.Command{
		Use:   "regs {FILE | --chip PART} --bus BUS [REGISTER=VALUE...]",
		Short: "Read the chips' registers in words, or write them",
		Long: `Read the chips' registers in words, or write them.

A register is its name or its address in hex, and a value is hex. REGISTER.FIELD takes
a value's name or number, and REGISTER.7 one bit. With several chips, a prefix such as
75: chooses one by its address; without it, only the first is written. Nothing is
written if any value is wrong or exceeds max_ma, and a reset or a factory bit asks first.`,
		Example: `  ledtui regs status.toml --bus 1
  ledtui regs --chip ktd2052a --bus 1
  ledtui regs status.toml --bus 1 IRED1=0x40 02=83
  ledtui regs status.toml --bus 1 IGRN1=2.5mA CONTROL.EN_MODE=night CONTROL.5=1
  ledtui regs status.toml --bus 1 --watch`,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			program, assignments, err := choice.load(args)
			if err != nil {
				return err
			}
			r.cmd = cmd
			r.program = program
			r.board = explain.OnBoard(program)
			r.held = make([]regimage.Image, len(program.Addresses))
			if err := r.prepare(assignments); err != nil {
				return err
			}
			return onBus(r.busName, program, func(bus link.Bus) error {
				r.bus = bus
				return r.run(assignments)
			})
		}),
	}
	choice.attach(cmd)
	busFlags(cmd, &r.busName, &r.force)
	require(cmd, "bus")
	cmd.Flags().StringVar(&r.patternName, "pattern", "", "mark the registers that are not as the pattern `NAME` sets them")
	completePatterns(cmd)
	cmd.Flags().BoolVar(&r.watch, "watch", false, "go on, and print each change")
	timeFlag(cmd, &r.every, "every", "200ms", "how often --watch reads")
	timeFlag(cmd, &r.length, "for", "", "how long --watch goes on (default: until ctrl+c)")
	cmd.Flags().BoolVarP(&r.yes, "yes", "y", false, "write a reset or a factory bit without asking")
	return cmd
}

// prepare finds the mistakes that need no bus to find.
func (r *registers) prepare(assignments []string) error {
	writeOnly := r.program.Spec.WriteOnly
	switch {
	case r.watch && writeOnly:
		return usagef("the %s is write-only, so there is nothing to watch", r.program.Part)
	case !r.watch && (r.cmd.Flags().Changed("every") || r.length > 0):
		return usagef("--every and --for need --watch")
	case writeOnly && len(assignments) == 0 && r.patternName == "" && len(r.program.Patterns) == 0:
		return usagef("the %s is write-only, so it cannot be read; give a register to write, such as 04=00", r.program.Part)
	}
	r.expected = make([]regimage.Image, len(r.held))
	if r.patternName != "" || writeOnly && len(assignments) == 0 {
		pattern, err := r.program.Pattern(r.patternName)
		if err != nil {
			return err
		}
		r.expected = regimage.Constant(r.program, pattern)
	}
	for _, typed := range assignments {
		_, err := tweak.Parse(r.program, typed, func(uint8) chips.Chip { return nil })
		needsChip := errors.Is(err, tweak.ErrNeedsChip)
		switch {
		case needsChip && writeOnly:
			return usagef("%s: the %s is write-only, so its other bits are not known; give the whole register", text.Quote(typed), r.program.Part)
		case err != nil && !needsChip:
			return usagef("%s: %w", text.Quote(typed), err)
		}
	}
	return nil
}

func (r *registers) run(assignments []string) error {
	if err := link.Identify(r.bus, r.program, r.force); err != nil {
		return err
	} else if err := r.read(); err != nil {
		return err
	}
	if len(assignments) > 0 {
		if err := r.write(assignments); err != nil {
			return err
		}
	} else if err := r.list(); err != nil {
		return err
	}
	if !r.watch {
		return nil
	}
	ctx, stop := untilSignal(r.cmd.Context())
	defer stop()
	if r.length > 0 {
		ctx, stop = context.WithTimeout(ctx, r.length)
		defer stop()
	}
	return r.follow(ctx)
}

func (r *registers) read() error {
	if r.program.Spec.WriteOnly {
		return nil
	}
	held := make([]regimage.Image, len(r.held))
	for i, address := range r.program.Addresses {
		var err error
		if held[i], err = link.ReadAll(r.bus, r.program, address); err != nil {
			return err
		}
	}
	r.held = held
	return nil
}

// chip is a simulated chip whose registers read as the real one's are known to.
func (r *registers) chip(address uint8) chips.Chip {
	return r.held[slices.Index(r.program.Addresses, address)].Over(chips.NewSimulator(r.program).Chip(address))
}

// write makes all the assignments, or none.
func (r *registers) write(assignments []string) error {
	before := slices.Clone(r.held)
	state := &chips.Pattern{Raw: true}
	for i, address := range r.program.Addresses {
		state.Start.Writes = append(state.Start.Writes, r.held[i].Writes(&r.program.Spec, address, &regimage.Image{})...)
	}
	var writes []chips.Write
	written := make([]regimage.Image, len(r.held))
	for _, typed := range assignments {
		t, err := tweak.Parse(r.program, typed, r.chip)
		if err != nil {
			return usagef("%s: %w", text.Quote(typed), err)
		} else if err := tweak.Check(r.program, state, []tweak.Tweak{t}); err != nil {
			return fmt.Errorf("%s: %w; nothing was written", text.Quote(typed), err)
		}
		hazard := tweak.Hazard(r.program, t)
		if hazard != "" && !r.yes && !r.consents(typed, hazard) {
			return fmt.Errorf("%s: %s; nothing was written, and --yes writes it", text.Quote(typed), hazard)
		}
		for _, w := range tweak.Writes(r.program, t, r.chip(t.Address).Read(t.Register)) {
			chip := slices.Index(r.program.Addresses, w.Address)
			r.held[chip].Take(&r.program.Spec, w)
			written[chip].Take(&r.program.Spec, w)
			writes = append(writes, w)
			state.Start.Writes = append(state.Start.Writes, w)
		}
	}
	if err := link.Write(r.bus, r.program, writes, r.force); err != nil {
		return err
	} else if err := r.read(); err != nil {
		return err
	}
	r.tellOfFirstChip(assignments)
	caveat := ""
	r.expected = written
	if r.program.Spec.WriteOnly {
		caveat = "write-only, so this is what was sent"
	}
	return r.print(caveat, func(chip int, reg *chips.Register) bool {
		return written[chip].Known[reg.Address] || differs(reg, &before[chip], &r.held[chip])
	})
}

// tellOfFirstChip says where an assignment went if it names none of several chips.
func (r *registers) tellOfFirstChip(assignments []string) {
	addresses := r.program.Addresses
	i := slices.IndexFunc(assignments, func(typed string) bool { return !strings.Contains(typed, ":") })
	if i >= 0 && len(addresses) > 1 {
		say(r.cmd, "%s names no chip, so it went only to the first, at 0x%02x. For the next one, write %s.",
			text.Quote(assignments[i]), addresses[0], text.Quote(fmt.Sprintf("%02x:%s", addresses[1], assignments[i])))
	}
}

// consents asks about a hazard, if anyone is there.
func (r *registers) consents(typed, hazard string) bool {
	return isTerminal(r.cmd.ErrOrStderr()) && isTerminal(r.cmd.InOrStdin()) && confirm(r.cmd, r.cmd.InOrStdin(), text.Quote(typed)+": "+hazard+".", "Write it?")
}

// follow prints each change, and goes on through an outage.
func (r *registers) follow(ctx context.Context) error {
	var lost error
	began := time.Now()
	ticker := time.NewTicker(r.every)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return lost
		case <-ticker.C:
		}
		before := r.held
		var err error
		if lost != nil {
			if err = r.bus.Reopen(); err == nil {
				err = link.Identify(r.bus, r.program, r.force)
			}
		}
		if err == nil {
			err = r.read()
		}
		if err != nil && lost == nil {
			complain(r.cmd, err)
		} else if err == nil && lost != nil {
			say(r.cmd, "the chip is back")
		}
		lost = err
		if err := r.printChanges(time.Since(began), before); err != nil {
			return err
		}
	}
}
