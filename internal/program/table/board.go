package table

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
)

// boardOf is what the mixer needs to know of a program's LEDs.
func boardOf(program *chips.Program) *engine.Board {
	internals := hidden.Of(program)
	driving := internals.Driving
	board := &engine.Board{
		Encoder: driving.Encoder, Wiring: wiringOf(program), FullDuty: driving.FullDuty, LongRest: engine.LongRest,
		MostCode: byte(math.Floor(program.Board.MaxMA / program.Spec.StepMA)),
	}
	if driving.FullDuty == nil {
		board.DarkLevel = darkLevel(program)
	}
	if driving.Wake != nil {
		board.Wake = engine.Encode(Wake(program)...)
	}
	if driving.StaysAwake {
		board.LongRest = engine.LongestWait
	}
	for index := range internals.Design.FirmwareColors {
		first, _ := internals.FirmwareColor(index)
		board.Colors = append(board.Colors, engine.LevelsOf(first, program.Spec.StepMA))
	}
	if board.Colors != nil {
		board.Gamut = internals.Gamut()
	}
	return board
}

// darkLevel is just under half of the finest step of current that any pattern has. Night mode has finer steps.
func darkLevel(program *chips.Program) uint16 {
	const halfStep = 128
	gain := 1.0
	for _, pattern := range program.Patterns {
		gain = min(gain, pattern.Gain)
	}
	return uint16(max(halfStep*gain, 1)) - 1
}

// wiringOf lists every pin of every chip, in the order that the encoder takes them.
func wiringOf(program *chips.Program) []engine.Wire {
	perChip := program.Spec.Pins()
	wiring := slices.Repeat([]engine.Wire{{LED: engine.NoLED}}, perChip*len(program.Addresses))
	for i, led := range program.LEDs {
		for k, channel := range led.Channels {
			wiring[led.Pin+k] = engine.Wire{LED: byte(i), Channel: byte(channel)}
		}
	}
	order := hidden.Of(program).Driving.Order()
	if len(order) == 0 {
		return wiring
	}
	ordered := make([]engine.Wire, len(wiring))
	for pin := range ordered {
		firstOfChip := pin - pin%perChip
		ordered[pin] = wiring[firstOfChip+order[pin%perChip]]
	}
	return ordered
}
