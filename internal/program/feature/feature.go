// Package feature names what some chip families can do beyond the contract in
// package chips. Callers ask with a type assertion.
package feature

import (
	"ledtui/chips"
	"ledtui/model"
)

// Decompiler is a chips.Chip that can say what design its registers amount to.
type Decompiler interface {
	// Decompile is not ok if no slots would make the same light.
	Decompile() (design Decompiled, ok bool)
}

// Decompiled is one pattern on one chip's pins, with the settings that it needs.
type Decompiled struct {
	Slots    []chips.ScoreSlot
	Repeat   int
	Settings model.Settings
	LUT      model.LUT
}

// Mixer is a chips.Chip whose LEDs choose among mixes of shared colours.
type Mixer interface {
	// Mixes is the mA on an output's pins for each choice.
	Mixes() [][]float64
}

// Registers is one real chip.
type Registers interface {
	Address() uint8
	Read(register byte) (byte, error)
	Write(register, value byte) error
}

// Monitor is a chips.Family whose chips tell of their faults.
type Monitor interface {
	// Faults only reads. Each fault says what to look at on the program's board.
	Faults(Registers, *chips.Program) ([]string, error)
}

// SelfTester is a Monitor whose faults are fresh only after a test.
type SelfTester interface {
	SelfTest(Registers) error
}
