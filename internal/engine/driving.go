package engine

import (
	"errors"
	"math/bits"
	"slices"
	"time"
)

// LongRest is how long the LEDs must stay dark for the chip to sleep in between.
const LongRest = 2 * time.Second

// Driving is what a family tells the engine of one design. The rest of a Drive follows from its register map.
type Driving struct {
	// Encoder is nil for a family whose states cannot show together.
	Encoder Encoder
	// Frame is for a chip with fade engines. It has a bit for each register that holds the light of a pattern that the host plays.
	Frame uint32

	// The rest is for a chip with no fade engine. Pins are those of one chip.
	Pins   []Pin
	Enable byte
	Curve  Curve
	// FullDuty is the steps of current that each code register gives at full duty, if the codes are duties.
	FullDuty []byte
	// Wake prepares the chips for the mixer from any state, but for their codes and their enable register.
	Wake []Transfer
	// Standby follows turning the LEDs off, if that alone leaves the chips above their lowest power.
	Standby []Transfer
	// StaysAwake says that the chips must not sleep in a dark rest.
	StaysAwake bool
}

// Pin is an output that the host ramps.
type Pin struct {
	// Register takes its code, which other pins may share.
	Register byte
	// Field is its bits in the enable register, and On is their value while it is lit.
	Field, On byte
}

// Order is the pins' numbers in the order of their enable bits, which is the order that tables have them in.
func (d Driving) Order() []int {
	order := make([]int, len(d.Pins))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return int(d.Pins[a].On) - int(d.Pins[b].On) })
	return order
}

// Drive fills in what follows from the pins. It is an error if the engine cannot ramp them.
func (d Driving) Drive() (Drive, error) {
	drive := Drive{Frame: d.Frame}
	if len(d.Pins) == 0 {
		return drive, nil
	}
	order := d.Order()
	first := d.Pins[order[0]]
	last := d.Pins[order[len(order)-1]]
	if last.Register < first.Register || max(last.Register, d.Enable) >= Window {
		return drive, errIrregularPins
	}
	drive.Enable = d.Enable
	drive.Curve = d.Curve
	drive.FirstCode = first.Register
	drive.Codes = last.Register - first.Register + 1
	drive.Share = max(byte(len(d.Pins))/drive.Codes, 1)
	drive.Width = byte(bits.OnesCount8(first.Field))
	for i, number := range order {
		pin := byte(i)
		regular := Pin{drive.FirstCode + pin/drive.Share, drive.enableField(pin), drive.enableBit(pin)}
		if d.Pins[number] != regular {
			return drive, errIrregularPins
		}
		drive.Frame |= 1<<regular.Register | 1<<d.Enable
	}
	return drive, nil
}

var errIrregularPins = errors.New("its pins do not have evenly spaced enable bits and consecutive registers below 0x20")

// Resting marks the slots that lie in a dark rest of more than LongRest. A rest may go on into the next
// cycle. It marks none if all are dark, since the engine puts the chip to sleep under a dark state.
func Resting(times []time.Duration, dark []bool, loops bool) []bool {
	resting := make([]bool, len(times))
	firstLit := slices.Index(dark, false)
	if firstLit < 0 {
		return resting
	}
	var rest []int
	var length time.Duration
	endRest := func() {
		for _, slot := range rest {
			resting[slot] = length > LongRest
		}
		rest = nil
		length = 0
	}
	for i := range times {
		slot := (firstLit + i) % len(times)
		if !dark[slot] || (slot == 0 && !loops) {
			endRest()
		}
		if dark[slot] {
			rest = append(rest, slot)
			length += times[slot]
		}
	}
	endRest()
	return resting
}

// LevelsOf is some currents as the mixer has them. It rounds down, so that each still rounds to its own nearest step.
func LevelsOf(mA [4]float64, stepMA float64) (levels Levels) {
	for channel := range levels {
		levels[channel] = uint16(mA[channel]/stepMA*256 + 1e-6)
	}
	return levels
}
