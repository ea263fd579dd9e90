package link

import (
	"errors"
	"fmt"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/regimage"
)

// target is one real chip, and what it is known to hold.
type target struct {
	port
	// shadow is what was written. mirror is a simulated chip that took the same writes, and says what should read back.
	shadow regimage.Image
	mirror chips.Chip
	// assumed are the registers of the shadow that an earlier push is taken to have written.
	assumed [256]bool

	// clock ticks with each write and each poll, to put those in order.
	clock   int
	watched [256]watched
	// suspect says that a register was not as it should be, and the others are still to be read.
	suspect bool
	// faults are as of checkedAt.
	faults    []string
	checkedAt time.Time
}

func (t *target) forget(part chips.Part) {
	*t = target{port: t.port, mirror: part.Family.NewChip(part.Defaults())}
}

// send changes the shadow only once the chip, or a Pipeline, has taken the write.
func (t *target) send(spec *chips.Spec, w chips.Write) (err error) {
	pipe, far := t.bus.(Pipeline)
	if far {
		err = post(pipe, spec, w)
	} else {
		err = Retry(w.MayNACK, func() error { return t.bus.Tx(uint16(t.address), w.Bytes(), nil) })
	}
	if err == nil {
		t.take(spec, w, false)
	}
	return t.lost(err)
}

// longestFarWait is the longest Settle that a far end is asked to wait out. It answers nothing
// meanwhile, which holds up edits and in the end looks like a lost connection, so the player times longer ones.
const longestFarWait = time.Second

// post splits a burst where the chip's register pointer wraps. A Pipeline that split
// it would count on to other registers.
func post(pipe Pipeline, spec *chips.Spec, w chips.Write) error {
	for i := 1; i < len(w.Data); i++ {
		if spec.Target(w.Register, i) == w.Register {
			first := w
			first.Data, first.Settle, w.Data = w.Data[:i], 0, w.Data[i:]
			if err := pipe.Post(first); err != nil {
				return err
			}
			return post(pipe, spec, w)
		}
	}
	if w.Settle <= longestFarWait {
		return pipe.Post(w)
	}
	w.Settle = 0
	if err := pipe.Post(w); err != nil {
		return err
	}
	return pipe.Flush() // so that the player's wait starts after the write
}

func (t *target) take(spec *chips.Spec, w chips.Write, assumed bool) {
	t.shadow.Take(spec, w)
	t.mirror.Write(w.Register, w.Data)
	t.clock++
	for i := range w.Data {
		register := spec.Target(w.Register, i)
		t.assumed[register], t.watched[register].writtenAt = assumed, t.clock
	}
}

// forgetVolatile forgets the registers that the chip changes by itself, so that they are sent again.
func (t *target) forgetVolatile(spec *chips.Spec) {
	for i := range spec.Registers {
		r := &spec.Registers[i]
		if r.Volatile != 0 {
			t.shadow.Known[r.Address] = false
		}
	}
}

// stable is the bits of a register that should read back as the mirror has them.
func (t *target) stable(r *chips.Register) byte {
	if !t.shadow.Known[r.Address] || t.assumed[r.Address] || r.ReadOnly {
		return 0
	}
	return ^r.Volatile
}

// verify reads back every register that was written and can be, and returns how many.
func (t *target) verify(spec *chips.Spec) (count int, err error) {
	var registers []byte
	for i := range spec.Registers {
		r := &spec.Registers[i]
		if t.stable(r) != 0 {
			registers = append(registers, r.Address)
		}
	}
	values, err := t.readEach(registers)
	if err != nil {
		return 0, Advised(t.lost(err))
	}
	var wrong []error
	for i, got := range values {
		r := spec.Register(registers[i])
		want := t.mirror.Read(r.Address)
		if (got^want)&t.stable(r) != 0 {
			wrong = append(wrong, fmt.Errorf("0x%02x: %s (%02x) reads back as %02x, not %02x; check the part, the supply and the pull-ups",
				t.address, r.Name, r.Address, got, want))
		}
	}
	return len(values), errors.Join(wrong...)
}
