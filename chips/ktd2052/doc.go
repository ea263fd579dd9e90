// Package ktd2052 is Kinetic's KTD2052: four RGB LEDs with exponential fade
// engines, and a generator that plays 4, 6 or 8 slots by itself.
//
// The B and D parts breathe blue after power-on and after a reset.
package ktd2052

import (
	"slices"
	"sync"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/chips/internal/kinetic"
)

// Parts returns the KTD2052A, B, C and D.
func Parts() []chips.Part {
	const plain, breathing = "4 RGB LEDs, pattern generator", "4 RGB LEDs, pattern generator, AutoBreathe"
	return []chips.Part{
		{Name: "ktd2052a", Address: 0x74, Summary: plain, Family: family{}, Aliases: []string{"ktd2052", "ktd2052aevaa"}},
		{Name: "ktd2052b", Address: 0x74, Summary: breathing, Family: family{autoBreathe: true}, Aliases: []string{"ktd2052bevaa"}},
		{Name: "ktd2052c", Address: 0x75, Summary: plain, Family: family{}, Aliases: []string{"ktd2052cevaa"}},
		{Name: "ktd2052d", Address: 0x75, Summary: breathing, Family: family{autoBreathe: true}, Aliases: []string{"ktd2052devaa"}},
	}
}

type family struct {
	kinetic.Family
	autoBreathe bool
}

func (f family) Settings() []chips.Setting { return append(f.Family.Settings(), watchdogSetting) }

// registerMap is made once, since every edit asks for a Spec.
var registerMap = sync.OnceValue(registers)

func (f family) Spec(settings chips.Values) chips.Spec {
	spec := kinetic.Spec(outputs, settings)
	spec.Sequences = true
	spec.Addresses, spec.IDs, spec.ThetaJA = []uint8{0x74, 0x75}, []byte{idPlain, idAutoBreathe}, 90
	spec.Times = slices.Concat(host.Millis(25, 50, 75, 100, 125), slotTimes, host.Millis(2500, 3000, 3500, 4000, 6000, 8000))
	defaults := f.powerOn()
	spec.Registers = kinetic.WithResets(slices.Clone(registerMap()), defaults[:])
	return spec
}

func (f family) NewChip(chips.Values) chips.Chip {
	return &chip{family: f, regs: f.powerOn(), untouched: f.autoBreathe}
}

func (family) NewCompiler(job *chips.Job) chips.Compiler {
	return compiler{kinetic.Compiler{Job: job}}
}
