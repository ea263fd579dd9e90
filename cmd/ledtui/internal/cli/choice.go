package cli

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/model"
)

// chipChoice is how a command learns which chips it is for: from a design file, or
// from --chip and --address on a board that has no design yet.
type chipChoice struct {
	part      chips.Part
	addresses []uint8
	// takesWrites says that arguments such as IRED1=40 may follow.
	takesWrites bool
}

// attach adds the flags to a command, and checks its arguments.
func (c *chipChoice) attach(cmd *cobra.Command) {
	chipFlag(cmd, &c.part, "the part, in place of FILE")
	addressFlag(cmd, &c.addresses)
	cmd.Args = c.checkArgs
	cmd.ValidArgsFunction = designFiles
}

func (c *chipChoice) hasFile() bool { return c.part.Family == nil }

func (c *chipChoice) checkArgs(cmd *cobra.Command, args []string) error {
	startsWithFile := len(args) > 0 && !c.isWrite(args[0])
	switch {
	case !c.hasFile() && startsWithFile:
		return errors.New("give either FILE or --chip, since a design names its own chip")
	case !c.hasFile():
		return nil
	case !startsWithFile:
		return errors.New("FILE is missing; with no design yet, give --chip PART")
	case len(c.addresses) > 0:
		return errors.New("--address needs --chip in place of FILE, since a design names its own address")
	case c.takesWrites:
		return nil
	}
	return operands("FILE")(cmd, args)
}

// isWrite tells a register's write from a file, whose name may also have an equals sign.
func (c *chipChoice) isWrite(arg string) bool {
	_, err := os.Stat(arg)
	return c.takesWrites && err != nil && strings.Contains(arg, "=")
}

// load returns the chips' program, and the arguments that follow the file.
func (c *chipChoice) load(args []string) (*chips.Program, []string, error) {
	if c.hasFile() {
		_, program, err := catalog.Load(args[0])
		return program, args[1:], err
	}
	program, err := emptyProgram(c.part, c.addresses)
	if err != nil {
		return nil, nil, usageError{err}
	}
	return program, args, nil
}

// emptyProgram is that of a design with no patterns, on the part's default board.
func emptyProgram(part chips.Part, addresses []uint8) (*chips.Program, error) {
	return chips.Compile(part, model.Design{Chip: part.Name, Addresses: addresses})
}
