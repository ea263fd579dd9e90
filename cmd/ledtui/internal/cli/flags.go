package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
	"ledtui/tui"
)

// parsed is a flag that is read as the design file reads such a value.
type parsed struct {
	kind, typed string
	set         func(string) error
}

func (p *parsed) String() string { return p.typed }
func (p *parsed) Type() string   { return p.kind }

func (p *parsed) Set(typed string) error {
	p.typed = typed
	return p.set(typed)
}

// parsedFlag adds a flag whose default, if it has one, is also typed text.
func parsedFlag(cmd *cobra.Command, name, kind, initial, usage string, set func(string) error) {
	flag := &parsed{kind: kind, set: set}
	if initial != "" {
		must(flag.Set(initial))
	}
	cmd.Flags().Var(flag, name, usage)
}

// must is for mistakes in the definition of a command, which any run would show.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

func require(cmd *cobra.Command, name string) { must(cmd.MarkFlagRequired(name)) }

func complete(cmd *cobra.Command, name string, choices ...string) {
	must(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

func designFiles(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"toml"}, cobra.ShellCompDirectiveFilterFileExt
}

// timeFlag takes a time above 0.
func timeFlag(cmd *cobra.Command, into *time.Duration, name, initial, usage string) {
	parsedFlag(cmd, name, "TIME", initial, usage, func(typed string) (err error) {
		if *into, err = units.ParseDuration(typed); err == nil && *into <= 0 {
			return errors.New("use a time above 0")
		}
		return err
	})
}

// numberFlag leaves into nil unless it is given.
func numberFlag(cmd *cobra.Command, into **float64, name string, within units.Range, usage string) {
	parsedFlag(cmd, name, "NUMBER", "", usage, func(typed string) error {
		value, err := within.Parse(typed)
		*into = &value
		return err
	})
}

func temperatureFlag(cmd *cobra.Command, into **float64) {
	numberFlag(cmd, into, "temp", units.Temperatures, "the LEDs' temperature in °C (default 25)")
}

func choiceFlag(cmd *cobra.Command, into *string, name, initial, usage string, choices ...string) {
	parsedFlag(cmd, name, strings.Join(choices, "|"), initial, usage, func(typed string) error {
		*into = strings.ToLower(typed)
		if !slices.Contains(choices, *into) {
			return fmt.Errorf("use %s", text.List(choices, "or"))
		}
		return nil
	})
	complete(cmd, name, choices...)
}

func partNames() (names []string) {
	for _, part := range catalog.Parts() {
		names = append(names, part.Name)
	}
	return names
}

func chipFlag(cmd *cobra.Command, into *chips.Part, usage string) {
	parsedFlag(cmd, "chip", "PART", "", usage+"; 'ledtui chips' lists them", func(typed string) (err error) {
		*into, err = catalog.Find(typed)
		return err
	})
	complete(cmd, "chip", partNames()...)
}

func addressFlag(cmd *cobra.Command, into *[]uint8) {
	parsedFlag(cmd, "address", "ADDRESS", "", "the chip's 7-bit address, such as 0x75, or a list (default: the part's own)", func(typed string) error {
		for _, field := range units.Fields(typed) {
			address, err := units.ParseAddress(field)
			if err != nil {
				return err
			}
			*into = append(*into, address)
		}
		return nil
	})
}

func patternFlag(cmd *cobra.Command, into *string) {
	cmd.Flags().StringVar(into, "pattern", "", "the pattern's `NAME` (default: the first)")
	completePatterns(cmd)
}

func completePatterns(cmd *cobra.Command) {
	completeNames(cmd, "pattern", func(design model.Design) (names []string) {
		for _, pattern := range design.Patterns {
			names = append(names, pattern.Name)
		}
		return names
	})
}

// completeNames completes a flag with names from the design file that the command is given.
func completeNames(cmd *cobra.Command, flag string, namesIn func(model.Design) []string) {
	must(cmd.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
		if len(args) > 0 {
			design, _ := model.Load(args[0]) // a broken file still has names to offer
			for _, name := range namesIn(design) {
				names = append(names, text.Printable(name))
			}
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}))
}

func outputFlag(cmd *cobra.Command, into *string) {
	cmd.Flags().StringVarP(into, "output", "o", "", "write to `FILE` instead of standard output")
}

func busFlag(cmd *cobra.Command, into *string) {
	cmd.Flags().StringVar(into, "bus", "", "the I²C `BUS`: 1, /dev/i2c-1, ssh://[USER@]HOST[:PORT]/1, adb://[SERIAL]/1, serial:PORT[@BAUD], or sim for simulated chips")
	must(cmd.RegisterFlagCompletionFunc("bus", completeBus))
}

func busFlags(cmd *cobra.Command, bus *string, force *bool) {
	busFlag(cmd, bus)
	cmd.Flags().BoolVar(force, "force", false, "go on despite a wrong ID, a kernel driver or an EEPROM's address")
}

func terminalFlags(cmd *cobra.Command, options *tui.Options) {
	choiceFlag(cmd, &options.Color, "color", "auto", "the terminal's colours", "auto", "truecolor", "256", "16", "none")
	choiceFlag(cmd, &options.Background, "background", "auto", "the terminal's background", "auto", "dark", "light")
	parsedFlag(cmd, "fps", "N", "30", "the most frames a second, from 1 to 60", func(typed string) (err error) {
		if options.FPS, err = strconv.Atoi(typed); err != nil || options.FPS < 1 || options.FPS > 60 {
			return errors.New("use a whole number from 1 to 60")
		}
		return nil
	})
}
