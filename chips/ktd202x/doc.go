// Package ktd202x is Kinetic's KTD2026 and KTD2027: three or four current sinks
// that are off, on, or flashed with ramps by one of two timers.
//
// The chips are write-only, and do not acknowledge a reset.
package ktd202x

import (
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/chips/internal/words"
)

// Parts returns the KTD2026, KTD2026B and C, and the KTD2027 and KTD2027B.
func Parts() []chips.Part {
	part := func(name string, address uint8, wiring string) chips.Part {
		return chips.Part{
			Name: name, Address: address, Aliases: []string{name + "ewe"}, Family: family{wiring},
			Summary: "1 " + strings.ToUpper(wiring) + " LED, two flash timers",
		}
	}
	return []chips.Part{
		part("ktd2026", 0x30, "rgb"), part("ktd2026b", 0x31, "rgb"), part("ktd2026c", 0x32, "rgb"),
		part("ktd2027", 0x30, "rgbw"), part("ktd2027b", 0x31, "rgbw"),
	}
}

type family struct{ wiring string }

func (family) Settings() []chips.Setting {
	return []chips.Setting{
		{Name: "ramp", Choices: rampShapes, Default: "linear", PerPattern: true, Help: "The shape of a rise or a fall"},
		{
			Name: "ramp_scale", Choices: append([]string{"auto"}, scaleNames...), Default: "auto", PerPattern: true,
			Help: "Stretches the timers' ramps; auto takes the closest",
		},
		{Name: "ramp_step", Choices: []string{"128", "96"}, Unit: "ms", Default: "128", Help: "A ramp code's time: 96 ms follows an earlier datasheet"},
		{Name: "enable", Choices: enableModes, Default: "always", PerPattern: true, Help: "What the bus lines must do for the chip to stay on"},
		words.Switch("sleep", true, false, "Put the chip to sleep when the host has turned the LEDs off"),
		words.Switch("separate_leds", false, false, "Each channel has a single-colour LED of its own; see board.wiring"),
	}
}

func (f family) Spec(settings chips.Values) chips.Spec {
	spec := chips.Spec{
		Outputs: []string{f.wiring}, MaxMA: current(topCode), StepMA: stepMA, Addresses: []uint8{0x30, 0x31, 0x32},
		Registers: registers(len(f.wiring), rampStep(settings)), WriteOnly: true, Sequences: true, ThetaJA: 190, HotAt: 140,
		Times: host.Millis(32, 64, 96, 128, 192, 256, 384, 512, 640, 768, 1024, 1280, 1536, 2048, 3072, 4096, 6144, 8192),
	}
	if len(f.wiring) == mostPins {
		spec.Addresses = spec.Addresses[:2] // there is no KTD2027C
	}
	spec.MaxChips = len(spec.Addresses)
	if settings.On("separate_leds") {
		spec.Outputs, spec.AnyColor = strings.Split(f.wiring, ""), true
	}
	for scale := range byte(len(scaleNames)) {
		for _, code := range []byte{0, 2, 4, 6, 8, 12, 15} {
			spec.Fades = append(spec.Fades, rampTime(code, scale, rampStep(settings)))
		}
	}
	slices.Sort(spec.Fades)
	spec.Fades = slices.Compact(spec.Fades)
	return spec
}

func (f family) NewChip(settings chips.Values) chips.Chip {
	return &chip{regs: powerOn, pins: len(f.wiring), step: rampStep(settings)}
}

func (f family) NewCompiler(job *chips.Job) chips.Compiler { return compiler{job, len(f.wiring)} }
