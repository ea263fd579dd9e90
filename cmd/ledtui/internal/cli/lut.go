package cli

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/lutfit"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// fitting is the flags of lut fit.
type fitting struct {
	design, output, current string
	shutdown, from          *float64
	derating                lutfit.Derating
	sensing                 lutfit.Sensing
}

func lutCommand() *cobra.Command {
	var f fitting
	fit := &cobra.Command{
		Use:   "fit CURVE.csv",
		Short: "Turn an LED's luminosity curves into a [lut]",
		Long: `Turn an LED's luminosity curves into a [lut] that keeps its light level.

The CSV has a column of °C, and relative light for red, green and blue, or for
white. The doubling breakpoint is chosen to give the least error.

The chip senses the LEDs' temperature by their forward voltage. It needs their
coefficients for that: give --tempco, or --vf twice.

The --derate flags write the vendor's derating into the curves. The rule
[lut.derate] in a design is safer: it follows the currents when they change,
and holds between the table's entries.`,
		Example: `  ledtui lut fit led.csv
  ledtui lut fit led.csv --tempco "2 1.5 1.3" --rs "10 15 15"
  ledtui lut fit led.csv --vf "25: 1.85 2.7 2.75" --vf "85: 1.73 2.61 2.67"
  ledtui lut fit led.csv --shutdown 85 --derate-from 50 --derate-to 45mW --current 15
  ledtui lut fit led.csv --design backlight.toml -o backlight.toml`,
		Args: operands("CURVE.csv"),
		RunE: action(f.run),
	}
	fit.Flags().StringVar(&f.design, "design", "", "print this design `FILE` with the curves in it, not a [lut] alone")
	numberFlag(fit, &f.shutdown, "shutdown", units.Temperatures, "the °C above which the LEDs go dark")
	numberFlag(fit, &f.from, "derate-from", units.Temperatures, "the °C at which derating starts")
	parsedFlag(fit, "derate-to", "TARGET", "", "one LED's power or share of its currents at shutdown: 45mW or 35%", f.derating.ParseTarget)
	fit.Flags().BoolVar(&f.derating.Under, "derate-under", false, "stay under the derating's line between the table's entries too")
	fit.MarkFlagsRequiredTogether("derate-from", "derate-to")
	fit.Flags().StringVar(&f.current, "current", "", "the LED's `MA` at 25 °C: 15, or \"15 12 10\" (default: the design's brightest)")
	fit.Flags().StringVar(&f.sensing.Tempco, "tempco", "", "the `MV` that each °C takes off the forward voltages: 1.5, or \"2 1.5 1.3\"")
	fit.Flags().StringArrayVar(&f.sensing.Volts, "vf", nil, "the forward `VOLTS` at 1 mA and one temperature, such as \"85: 1.73 2.61 2.67\"; give two")
	fit.MarkFlagsMutuallyExclusive("tempco", "vf")
	fit.Flags().StringVar(&f.sensing.Ohms, "rs", "", "the LED's series resistances in `OHMS`: 15, or \"10 15 15\"")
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
	}
	if err := distinct(name, f.output); err != nil {
		return err
	}
	for _, note := range luminosity.Notes {
		say(cmd, "%s", note)
	}
	design, program, err := f.start(luminosity)
	if err != nil {
		return err
	}
	design, err = f.sensing.Apply(design, program)
	if err != nil {
		return usagef("%w", err)
	}
	mA, err := f.currents(design, program)
	if err != nil {
		return err
	}
	if f.design == "" {
		design = lutfit.Lit(design, mA) // so that a lack of headroom shows
	}
	derating, err := f.derate(mA)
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
	f.report(cmd, name, result, program)
	if f.design != "" {
		return deliverEdited(cmd, f.output, f.design, result.Design)
	}
	return streamUnmarked(cmd, f.output, func(w io.Writer) error {
		_, err := w.Write(fragment(result))
		return err
	})
}

func (f *fitting) report(cmd *cobra.Command, name string, result lutfit.Result, program *chips.Program) {
	if result.Replaces != "" {
		say(cmd, "%s: %s", f.design, result.Replaces)
	}
	warn(cmd, program.Findings)
	if slices.ContainsFunc(program.Findings, func(finding chips.Finding) bool { return finding.Kind == feature.NoTempco }) {
		say(cmd, "  --tempco sets them, and --vf works them out from forward voltages at two temperatures")
	}
	say(cmd, "%s: %s", name, result)
	for _, note := range result.Notes {
		say(cmd, "  %s", note)
	}
	if result.Overshoots && !f.derating.Under {
		say(cmd, "  --derate-under keeps it under")
	}
	if f.from != nil {
		say(cmd, "  these curves suit only these currents; [lut.derate] in the design, with from = %g and to = %q, holds for any", *f.from, f.target())
	}
}

// target is --derate-to as a design spells it.
func (f *fitting) target() string {
	if f.derating.MW > 0 {
		return fmt.Sprintf("%gmW", f.derating.MW)
	}
	return fmt.Sprintf("%g%%", f.derating.Percent)
}

// fragment is the tables to paste into a design: [lut], and [settings] with any figures for sensing.
func fragment(result lutfit.Result) []byte {
	settings := maps.Clone(result.Design.Settings)
	maps.DeleteFunc(settings, func(name, _ string) bool { return !feature.IsLEDFigure(name) })
	file := model.Design{Chip: result.Design.Chip, Settings: settings, LUT: result.Design.LUT}.Marshal()
	_, tables, _ := bytes.Cut(file, []byte("\n["))
	told := strings.Join(append([]string{result.String()}, result.Notes...), "; ")
	return fmt.Appendf(nil, "# Fitted: %s.\n[%s", told, tables)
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

// currents are the LED's at 25 °C.
func (f *fitting) currents(design model.Design, program *chips.Program) (model.Currents, error) {
	typed := f.current
	if typed == "" {
		return lutfit.Brightest(design, program), nil
	}
	if len(units.Fields(typed)) == 1 { // the same for every channel
		typed = strings.Repeat(typed+" ", len(program.Channels()))
	}
	color, err := colors.Parse(typed, program.Channels())
	if err != nil {
		return model.Currents{}, usagef("--current: %w", err)
	}
	mA := color.Currents(program.Board, program.Channels())
	most := slices.Max(mA[:])
	if most > program.Spec.MaxMA {
		return mA, usagef("--current: %s is above the chip's %s", units.MA(most), units.MA(program.Spec.MaxMA))
	}
	return mA, nil
}

func (f *fitting) derate(mA model.Currents) (*lutfit.Derating, error) {
	switch {
	case f.from == nil && f.derating.Under:
		return nil, usagef("--derate-under needs --derate-from and --derate-to")
	case f.from == nil:
		return nil, nil
	case f.derating.MW > 0 && mA == model.Currents{}:
		return nil, usagef("derating to a power needs the LED's currents; give them with --current or --design")
	}
	f.derating.From, f.derating.MA = *f.from, mA
	return &f.derating, nil
}
