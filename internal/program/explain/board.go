package explain

import (
	"cmp"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Board words a register together with the LEDs that it drives. It numbers the LEDs as the eye
// sees them and gives their true colours, which follow the design's order and wiring.
type Board struct {
	program *chips.Program
	// router is nil in the zero Board, and for a family that does not say which pins its registers drive.
	// No LED is then named.
	router feature.Router
}

// OnBoard returns the Board of a program.
func OnBoard(program *chips.Program) Board {
	router, _ := chips.NewSimulator(program).Chip(program.Addresses[0]).(feature.Router)
	return Board{program, router}
}

// Describe sums up a register of the chip at an address: "8 mA (LED 2 green)". The chip
// gives the other registers, since one register's meaning can depend on another.
func (b Board) Describe(address uint8, r *chips.Register, value byte, chip chips.Chip) string {
	var phrases, driven []string
	for _, field := range r.Fields {
		if field.Quiet && field.Value(value) == 0 {
			continue
		}
		phrase := field.Words(field.Value(value), chip)
		if phrase != "" {
			phrases = append(phrases, phrase)
			driven = append(driven, b.driven(address, r.Address, field.Mask, value))
		}
	}
	if len(phrases) == 0 {
		return r.Describe(value, chip)
	}
	// Fields in a row that drive the same LEDs name them once, after the last.
	for i, leds := range driven {
		sameAsNext := i+1 < len(driven) && driven[i+1] == leds
		if leds != "" && !sameAsNext {
			phrases[i] += " (" + leds + ")"
		}
	}
	return strings.Join(phrases, ", ")
}

// driven names what a field drives: "LED 2 green", or "LEDs 1-4" for whole LEDs.
// It is empty for a field that acts on the whole chip.
func (b Board) driven(address, register, mask, value byte) string {
	if b.router == nil {
		return ""
	}
	pins := b.router.Pins(register, mask, value)
	if len(pins) == 0 {
		return ""
	}
	firstPin := slices.Index(b.program.Addresses, address) * b.program.Spec.Pins()
	var whole []int
	var byColor [model.White + 1][]int
	for i, led := range b.program.LEDs {
		var colors []model.Channel
		for k, color := range led.Channels {
			if slices.Contains(pins, led.Pin+k-firstPin) {
				colors = append(colors, color)
			}
		}
		if len(colors) > 1 && len(colors) == len(led.Channels) {
			whole = append(whole, i+1)
			continue
		}
		for _, color := range colors {
			byColor[color] = append(byColor[color], i+1)
		}
	}
	var groups []string
	if len(whole) > 0 {
		groups = append(groups, text.Numbered("LED", whole))
	}
	for color, leds := range byColor {
		if len(leds) > 0 {
			groups = append(groups, text.Numbered("LED", leds)+" "+model.Channel(color).String())
		}
	}
	return cmp.Or(strings.Join(groups, ", "), "no LED")
}
