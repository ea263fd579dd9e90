package chips

import (
	"time"

	"ledtui/model"
)

// Part is a part number.
type Part struct {
	// Name is in lower case, such as "ktd2052a".
	Name    string
	Summary string
	// Aliases are other names for it, in lower case.
	Aliases []string
	// Address is its 7-bit address when a design names none.
	Address uint8
	Family  Family

	compileOptions
}

// Family is the behaviour of a part. Its methods get the design's own settings, without those that a pattern overrides.
type Family interface {
	Settings() []Setting
	Spec(Values) Spec
	// NewChip returns a simulated chip just after power-on.
	NewChip(Values) Chip
	NewCompiler(*Job) Compiler
}

// Spec describes a part to code that must not depend on which one it is.
type Spec struct {
	// Outputs is the default wiring of each LED, such as "rgb". A chip's pins are
	// the channels of its outputs, in this order.
	Outputs []string
	// AnyColor says that each output is one pin, for an LED of any colour.
	AnyColor bool
	// MaxMA is a pin's highest current, and StepMA is the current that one code adds.
	MaxMA, StepMA float64
	// Addresses are those that the family's parts are made with. MaxChips is how many chips one design may drive, as a row.
	Addresses []uint8
	MaxChips  int
	Registers []Register
	// IDs are the values that register 0 may hold. It is empty if the chip has no ID.
	IDs []byte
	// WriteOnly chips are never read. SingleWrites chips take one register in a transfer.
	WriteOnly, SingleWrites bool
	// Sequences says that the chip has a pattern generator or timers, and so can animate without the host.
	Sequences bool
	// Exponential says that a fade is a time constant rather than a ramp's length.
	Exponential bool
	// Fades and Times are the values that suit the chip, for an editor to step through.
	Fades, Times []time.Duration
	// Multiplexed LEDs are lit a quarter of the time at four times the current.
	Multiplexed bool
	// ThetaJA is the die's rise in °C per watt, and HotAt the °C at which the chip dims or stops.
	ThetaJA, HotAt float64
	// Corrects says that the chip takes a design's LUT.
	Corrects bool
}

// Pins is the number of pins of one chip.
func (s *Spec) Pins() int { return len(s.Outputs) * len(s.Outputs[0]) }

// Chip is one simulated chip. Only writes and elapsed time change it.
type Chip interface {
	// Write takes one transfer, and ignores registers outside the map.
	// The reports name mistakes that a careful driver would avoid.
	Write(register byte, data []byte) (acked bool, reports []string)
	Read(register byte) byte
	// Advance lets time pass. It must cost the same for any length of time.
	Advance(time.Duration)
	// Currents sets the mean mA of each pin.
	Currents(mA []float64, celsius float64)
	// Steady reports whether the light will stay as it is until the next write.
	Steady() bool
	// Doubts names what looks like a mistake in the registers' present values. Final says that no more writes will come.
	// Otherwise the values stay only for a while.
	Doubts(final bool) []string
	Clone() Chip
}

// Compiler compiles the patterns of one Job.
type Compiler interface {
	Setup() Setup
	// Pattern compiles a score, and reports to it wherever the writes differ from what was asked.
	// It need not report rounded times, fades and currents: Compile does that.
	Pattern(*Score) Pattern
	// Round is the current that a pin really gives when asked for mA.
	Round(pin int, mA float64) float64
}

// Setup is what a design needs apart from its patterns.
type Setup struct {
	// Init is sent once after power-on, and Off darkens the LEDs. Both work from any state.
	Init, Off Sequence
	Tables    []Table
}

// Table is one temperature correction as the chip holds it.
type Table struct {
	Channel model.Channel
	// Register is where Bytes start.
	Register byte
	Bytes    []byte
	// Achieved is the dB that the bytes add up to, at each of their temperatures.
	Achieved model.Curve
	// Shutdown is the °C above which the LEDs are dark.
	Shutdown float64
	// Offset is the °C that the chip adds to the LEDs' temperature. The temperatures of Achieved and Shutdown include it.
	Offset float64

	tableInternals
}
