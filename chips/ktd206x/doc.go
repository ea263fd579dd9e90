// Package ktd206x is Kinetic's KTD2058, KTD2059, KTD2060 and KTD2061, with twelve
// RGB LEDs, and the KTD2064 with eight.
//
// Each LED has exponential fade engines, and takes each of its channels from one
// of two shared colours. There is no generator, so the host plays every pattern.
package ktd206x

import (
	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/chips/internal/kinetic"
	"ledtui/chips/internal/words"
	"ledtui/internal/program/feature"
)

// Parts returns the six parts, which differ only in address and LED count.
func Parts() []chips.Part {
	twelve := func(name string, address uint8) chips.Part {
		return chips.Part{
			Name: name, Address: address, Summary: "12 RGB LEDs, fades", Family: family{outputs: 12},
			Aliases: []string{name + "q", name + "qguac", name + "euac"},
		}
	}
	eight := func(name string, address uint8, aliases ...string) chips.Part {
		return chips.Part{
			Name: name, Address: address, Summary: "8 RGB LEDs, fades", Family: family{outputs: 8},
			Aliases: append(aliases, name+"euac"),
		}
	}
	return []chips.Part{
		twelve("ktd2061", 0x68), twelve("ktd2058", 0x69), twelve("ktd2059", 0x6a), twelve("ktd2060", 0x6b),
		eight("ktd2064a", 0x6c, "ktd2064"), eight("ktd2064b", 0x6d),
	}
}

type family struct {
	kinetic.Family
	outputs int
}

func (f family) Settings() []chips.Setting {
	return append(f.Family.Settings(),
		words.Switch(feature.Blend, false, true, "Show any shades by alternating two, which keeps the host and the bus busy"))
}

func (f family) Spec(settings chips.Values) chips.Spec {
	spec := kinetic.Spec(f.outputs, settings)
	spec.Addresses, spec.IDs, spec.ThetaJA, spec.Times = []uint8{0x68, 0x69, 0x6a, 0x6b}, []byte{id}, 48, host.Times
	if f.outputs < mostOutputs {
		spec.Addresses = []uint8{0x6c, 0x6d}
	}
	spec.Registers = kinetic.WithResets(f.registers(), powerOn[:])
	return spec
}

// Shades is how many different currents the lit LEDs can have on one channel: one from each of the two colours.
func (family) Shades() int { return 2 }

func (f family) NewChip(chips.Values) chips.Chip { return &chip{family: f, regs: powerOn} }

func (f family) NewCompiler(job *chips.Job) chips.Compiler {
	return compiler{kinetic.Compiler{Job: job}, f}
}
