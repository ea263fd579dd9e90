package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
)

func chipsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "chips [PART]",
		Short: "List the parts, or one part's limits, settings and registers",
		Example: `  ledtui chips
  ledtui chips ktd2052a`,
		Args:      operands("[PART]"),
		ValidArgs: partNames(),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			var r report
			if len(args) == 0 {
				r.heading("PART", "ADDRESS", "DRIVES")
				for _, part := range catalog.Parts() {
					r.row(part.Name, fmt.Sprintf("0x%02x", part.Address), part.Summary)
				}
				return r.print(cmd)
			}
			part, err := catalog.Find(args[0])
			if err != nil {
				return err
			}
			spec := part.Family.Spec(part.Defaults())
			r.limits(part, &spec)
			r.settings(part)
			r.registers(&spec)
			return r.print(cmd)
		}),
	}
}

func (r *report) limits(part chips.Part, spec *chips.Spec) {
	r.linef("%s at 0x%02x: %s", part, part.Address, part.Summary)
	r.row("  currents", "up to "+units.MA(spec.MaxMA)+", in steps of "+units.MA(spec.StepMA))
	fade := "the length of a ramp"
	if spec.Exponential {
		fade = fmt.Sprintf("a time constant, from %s to %s", units.Duration(spec.Fades[0]), units.Duration(spec.Fades[len(spec.Fades)-1]))
	}
	r.row("  fades", fade)
	r.row("  addresses", text.Addresses(spec.Addresses))
}

func (r *report) settings(part chips.Part) {
	r.row()
	r.heading("Settings (* marks those that a pattern may override)")
	for _, s := range part.Family.Settings() {
		if s.PerPattern {
			s.Name += " *"
		}
		r.row("  "+s.Name, s.Help)
		r.toned(toneAside, "", "  "+s.Range()+"; default "+feature.DefaultInWords(s))
	}
}

func (r *report) registers(spec *chips.Spec) {
	r.row()
	r.heading("Registers (address, name, value at reset, fields and their masks)")
	for _, register := range spec.Registers {
		var fields []string
		for _, field := range register.Fields {
			fields = append(fields, fmt.Sprintf("%s %02x", field.Name, field.Mask))
		}
		if register.ReadOnly {
			fields = append(fields, "read only")
		}
		r.row(fmt.Sprintf("  %02x", register.Address), register.Name, fmt.Sprintf("%02x", register.Reset), strings.Join(fields, ", "))
	}
}
