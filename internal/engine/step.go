package engine

import (
	"encoding/binary"
	"math"
	"time"
)

// Transfer is one I²C write: the register, then the data.
type Transfer struct {
	Address uint8
	Bytes   []byte
	MayNACK bool
}

// Step is one step of a table.
type Step struct {
	Op byte
	Transfer
	// Value is that of a step from OpLoop on.
	Value uint32
	// Fade and Levels are a ramp's.
	Fade   time.Duration
	Levels []uint16
}

// Timed is a step whose value is a time.
func Timed(op byte, d time.Duration) Step { return Step{Op: op, Value: uint32(d.Microseconds())} }

// Time is the value of a Timed step.
func (s Step) Time() time.Duration { return time.Duration(s.Value) * time.Microsecond }

// Append adds the step's bytes to a table.
func (s Step) Append(table []byte) []byte {
	if s.Op < OpEnd {
		if s.MayNACK {
			s.Address |= MayRefuse
		}
		table = append(table, s.Op+byte(len(s.Bytes)), s.Address)
		return append(table, s.Bytes...)
	}
	table = append(table, s.Op)
	if s.Op >= OpLoop {
		table = binary.BigEndian.AppendUint32(table, s.Value)
	}
	if s.Op == OpRamp {
		table = binary.BigEndian.AppendUint32(table, uint32(s.Fade.Microseconds()))
		for _, level := range s.Levels {
			table = binary.BigEndian.AppendUint16(table, level)
		}
	}
	return table
}

// Encode is the table of some steps.
func Encode(steps ...Step) (table []byte) {
	for _, step := range steps {
		table = step.Append(table)
	}
	return append(table, OpEnd)
}

// Waits is a wait of any length. Only the first part of a settling time counts from now.
func Waits(d time.Duration, settles bool) (steps []Step) {
	for ; d >= time.Microsecond; d -= LongestWait {
		part := min(d, LongestWait)
		if settles && steps == nil {
			steps = []Step{{Op: OpYield}, Timed(OpSettle, part)}
		} else {
			steps = append(steps, Timed(OpWait, part))
		}
	}
	return steps
}

// Looped plays some steps of a length again and again; 0 passes is for ever.
func Looped(body []Step, passes int, length time.Duration) []Step {
	steps := append([]Step{{Op: OpLoop, Value: uint32(passes)}}, body...)
	us := length.Microseconds()
	if us > 0 && us <= math.MaxInt32 {
		steps = append(steps, Timed(OpLap, length))
	}
	return append(steps, Step{Op: OpAgain})
}
