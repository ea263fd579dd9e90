// Package lds8160 is the IXYS LDS8160: three banks of two LEDs, each bank with a
// DC current, a PWM code and a table that corrects the code for temperature.
//
// It has no fade engine, so the host ramps the PWM codes.
package lds8160

import (
	"cmp"
	"slices"

	"ledtui/chips"
	"ledtui/chips/internal/host"
)

// Parts returns the LDS8160.
func Parts() []chips.Part {
	return []chips.Part{{
		Name: "lds8160", Address: 0x11, Family: family{}, Aliases: []string{"lds8160002", "lds8160a002"},
		Summary: "2 RGB or 6 white LEDs, temperature correction",
	}}
}

type family struct{}

func (family) Spec(settings chips.Values) chips.Spec {
	spec := chips.Spec{
		Outputs: []string{"rgb", "rgb"}, MaxMA: current(topCode), StepMA: stepMA, Addresses: []uint8{0x11, 0x15, 0x51, 0x55}, MaxChips: 4,
		Registers: registers, SingleWrites: true, Corrects: true,
		Times: host.Times, Fades: host.Millis(0, 60, 100, 160, 200, 300, 400, 500, 800, 1000, 1500, 2000, 3000, 4000),
	}
	if layoutOf(settings) != rgb {
		spec.Outputs = slices.Repeat([]string{"w"}, pins)
	}
	return spec
}

// Shades is how many different currents the lit LEDs can have on one channel. They share that channel's PWM.
func (family) Shades() int { return 1 }

func (family) NewChip(settings chips.Values) chips.Chip {
	c := &chip{layout: layoutOf(settings), signs: signsOf(settings)}
	c.reset()
	return c
}

func (family) NewCompiler(job *chips.Job) chips.Compiler { return newCompiler(job) }

// layout is how a board's LEDs are spread over the outputs and the PWM generators.
type layout string

const (
	rgb   layout = "rgb"
	white layout = "wled"
	// zones is white LEDs in the chip's RGB mode, so that each bank has a PWM code of its own.
	zones layout = "zones"
)

func layoutOf(settings chips.Values) layout { return cmp.Or(layout(settings["mode"]), rgb) }

// output is a pin's bit number in its chip's enable register: A1, A2, B1, B2, C1, C2. Divided by 2, it is the bank.
func (l layout) output(pin int) int {
	pin %= pins
	if l != rgb {
		return pin
	}
	return 2*(bankC-pin%banks) + pin/banks // bank C is red, B green and A blue
}

func (l layout) bank(pin int) int { return l.output(pin) / 2 }

// generator is which of the three PWM codes, tables and sensors a bank follows.
func (l layout) generator(bank int) int {
	if l == white {
		return bankA
	}
	return bank
}

// fitted has a bit set for each output of the given chip that has an LED.
func (l layout) fitted(leds []chips.LED, chip int) (outputs byte) {
	for _, led := range leds {
		for k := range led.Channels {
			if led.Chip == chip {
				outputs |= 1 << l.output(led.Pin+k)
			}
		}
	}
	return outputs
}
