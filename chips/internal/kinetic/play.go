package kinetic

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/internal/engine"
	"ledtui/internal/program/burst"
)

// Compiler is the part of chips.Compiler that both families share.
type Compiler struct{ Job *chips.Job }

// Round is the current of the nearest code.
func (c Compiler) Round(_ int, mA float64) float64 { return MA(c.Code(mA)) }

// Code is the current code for some mA.
func (c Compiler) Code(mA float64) byte {
	if mA == 0 {
		return 0
	}
	return byte(c.Job.Steps(mA))
}

// ToAll is one write for each chip.
func (c Compiler) ToAll(register, value byte) []chips.Write {
	return host.ToAll(c.Job, register, value)
}

// Off switches every chip off at the fastest rate.
func (c Compiler) Off() []chips.Write { return c.ToAll(RegControl, Control(c.Job.Settings)&^ModeMask) }

// Frames are the registers from CONTROL on, for each slot and chip.
type Frames struct {
	bytes       []byte
	chips, size int
}

// NewFrames returns frames of a size, with only CONTROL filled in.
func (c Compiler) NewFrames(score *chips.Score, size int) Frames {
	f := Frames{chips: len(c.Job.Addresses), size: size}
	f.bytes = make([]byte, len(score.Slots)*f.chips*size)
	control := Control(score.Settings)
	for i, slot := range score.Slots {
		for chip := range f.chips {
			f.At(i, chip)[0] = control | Rate(slot.Fade)
		}
	}
	return f
}

// At is one chip's frame in one slot.
func (f Frames) At(slot, chip int) []byte {
	return f.bytes[(slot*f.chips+chip)*f.size:][:f.size:f.size]
}

// Begin sends each chip's whole first frame. Tail has the values of the registers that follow the frame.
func (c Compiler) Begin(frames Frames, tail ...byte) (writes []chips.Write) {
	var controls []chips.Write
	for chip, address := range c.Job.Addresses {
		whole := WholeFrame(address, slices.Concat(frames.At(0, chip), tail))
		writes = append(writes, whole[0])
		controls = append(controls, whole[1:]...)
	}
	return append(writes, controls...)
}

// WholeFrame sets a chip's registers from CONTROL on, in an order that is safe from any state.
// Codes for night mode would give 16 times the current in normal mode, so the chip never has them while it is in normal mode.
func WholeFrame(address uint8, frame []byte) []chips.Write {
	if frame[0]&ModeMask != ModeNormal {
		return []chips.Write{{Address: address, Register: RegControl, Data: frame}}
	}
	return []chips.Write{
		{Address: address, Register: RegControl + 1, Data: frame[1:]},
		{Address: address, Register: RegControl, Data: frame[:1:1]},
	}
}

// Driving describes a chip whose frame is frameSize registers, from CONTROL on.
func Driving(encoder engine.Encoder, frameSize int) engine.Driving {
	return engine.Driving{Encoder: encoder, Frame: (1<<frameSize - 1) << RegControl}
}

// isDark reports whether no LED gets any current in a slot.
func (c Compiler) isDark(slot chips.ScoreSlot) bool { return c.Code(slices.Max(slot.MA)) == 0 }

// offInRests returns the frames with the chips switched off in each long dark rest. They still fade out at the slot's rate.
func (c Compiler) offInRests(score *chips.Score, frames Frames) Frames {
	times := make([]time.Duration, len(score.Slots))
	dark := make([]bool, len(score.Slots))
	for i, slot := range score.Slots {
		times[i] = slot.Time
		dark[i] = c.isDark(slot)
	}
	frames.bytes = slices.Clone(frames.bytes)
	for slot, resting := range engine.Resting(times, dark, score.Pattern.Repeat != 1) {
		for chip := range frames.chips {
			if resting {
				frames.At(slot, chip)[0] &^= ModeMask
			}
		}
	}
	return frames
}

// Change appends the writes that lead from one frame to another.
func (c Compiler) Change(writes []chips.Write, frames Frames, from, to int) []chips.Write {
	for chip, address := range c.Job.Addresses {
		writes = burst.Append(writes, address, RegControl, frames.At(from, chip), frames.At(to, chip))
	}
	return writes
}

// Play makes a pattern in which the host sends the first frame and then each change, while the chips do the fading.
func (c Compiler) Play(score *chips.Score, frames Frames, tail ...byte) chips.Pattern {
	frames = c.offInRests(score, frames)
	n := len(score.Slots)
	played := make(host.Played, n+1)
	played[0] = c.Begin(frames, tail...)
	all := make([]chips.Write, 0, n*len(c.Job.Addresses))
	for i := 1; i <= n; i++ {
		first := len(all)
		all = c.Change(all, frames, i-1, i%n)
		played[i] = all[first:]
	}
	pattern := host.Assemble(score, played, func(int) chips.Sequence {
		if score.Pattern.Hold && !c.isDark(score.Slots[n-1]) {
			return chips.Sequence{}
		}
		return chips.Sequence{Writes: c.ToAll(RegControl, frames.At(n-1, 0)[0]&^ModeMask)}
	})
	pattern.Gain, pattern.Slots = Gain(Control(score.Settings)), make([]chips.Timing, n)
	for i, slot := range score.Slots {
		pattern.Slots[i] = chips.Timing{Time: slot.Time, Fade: Tau(Rate(slot.Fade))}
	}
	return pattern
}
