package cli

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/lutfit"
	"ledtui/model"
)

// fitting is the flags of lut fit.
type fitting struct {
	design, output, current string
	shutdown, from          *float64
	derating                lutfit.Derating
}

func lutCommand() *cobra.Command {
	var f fitting
	fit := &cobra.Command{
		Use:   "fit CURVE.csv",
		Short: "Turn an LED's luminosity curves into a [lut]",
		Long: `Turn an LED's luminosity curves into a [lut] that keeps its light level.

The CSV has a column of °C, and relative light for red, green and blue, or for
white. The doubling breakpoint is chosen to give the least error.`,
		Example: `  ledtui lut fit led.csv
  ledtui lut fit led.csv --shutdown 85 --derate-from 50 --derate-to 45mW --current 15
  ledtui lut fit led.csv --design backlight.toml -o backlight.toml`,
		Args: operands("CURVE.csv"),
		RunE: action(f.run),
	}
	fit.Flags().StringVar(&f.design, "design", "", "print this design `FILE` with the curves in it, not a [lut] alone")
	numberFlag(fit, &f.shutdown, "shutdown", units.Temperatures, "the °C above which the LEDs go dark")
	numberFlag(fit, &f.from, "derate-from", units.Temperatures, "the °C at which derating starts")
	parsedFlag(fit, "derate-to", "TARGET", "", "one LED's power or share of its currents at shutdown: 45mW or 35%", f.derating.ParseTarget)
	fit.MarkFlagsRequiredTogether("derate-from", "derate-to")
	fit.Flags().StringVar(&f.current, "current", "", "the LED's `MA` at 25 °C, for a power: 15, or \"15 12 10\" (default: the design's brightest)")
	outputFlag(fit, &f.output)

	lut := &cobra.Command{
		Use: "lut", Short: "Work with temperature curves", Example: "  ledtui lut fit led.csv", Args: operands(),
		RunE: func(*cobra.Command, []string) error { return usagef("say what to do: ledtui lut fit CURVE.csv") },
	}
	lut.AddCommand(fit)
	return lut
}

func (f *fitting) run(cmd *cobra.Command, args []string) error {
	name, in, err := input(cmd, args, limits.TableBytes)
	if err != nil {
		return err
	}
	defer in.Close()
	luminosity, err := lutfit.Read(name, in)
	if err != nil {
		return err
	} else if err := distinct(name, f.output); err != nil {
		return err
	}
	for _, note := range luminosity.Notes {
		say(cmd, "%s", note)
	}
	design, program, err := f.start(luminosity)
	if err != nil {
		return err
	}
	derating, err := f.derate(design, program)
	if err != nil {
		return err
	}
	if f.shutdown != nil {
		design.LUT.Shutdown = f.shutdown
	}
	result, err := lutfit.Fit(program.Part, design, luminosity, derating)
	if err != nil {
		return err
	}
	if program, err = catalog.Compile(result.Design); err != nil {
		return err
	}
	warn(cmd, program.Findings)
	say(cmd, "%s: %s", name, result)
	file := result.Design.Marshal()
	if f.design == "" {
		_, table, _ := bytes.Cut(file, []byte("[lut"))
		file = fmt.Appendf(nil, "# Fitted: %s.\n[lut%s", result, table)
	}
	return deliver(cmd, f.output, file)
}

// start is the design that the curves go into.
func (f *fitting) start(l lutfit.Luminosity) (model.Design, *chips.Program, error) {
	if f.design != "" {
		return catalog.Load(f.design)
	}
	part, design, err := lutfit.Blank(catalog.Parts(), l)
	if err != nil {
		return design, nil, err
	}
	program, err := chips.Compile(part, design)
	return design, program, err
}

func (f *fitting) derate(design model.Design, program *chips.Program) (*lutfit.Derating, error) {
	if f.from == nil {
		return nil, nil
	}
	f.derating.From, f.derating.MA = *f.from, lutfit.Brightest(design, program)
	if f.current != "" {
		if len(units.Fields(f.current)) == 1 { // the same for every channel
			f.current = strings.Repeat(f.current+" ", len(program.Channels()))
		}
		color, err := colors.Parse(f.current, program.Channels())
		if err != nil {
			return nil, usagef("--current: %w", err)
		}
		f.derating.MA = color.Currents(program.Board, program.Channels())
	} else if f.derating.MW > 0 && f.derating.MA == (model.Currents{}) {
		return nil, usagef("derating to a power needs the LED's currents; give them with --current or --design")
	}
	return &f.derating, nil
}
