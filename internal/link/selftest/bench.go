package selftest

import (
	"cmp"
	"context"
	"errors"
	"time"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/program/feature"
)

const (
	// leadIn is the dark before a show, in which to read the question and look at the LEDs.
	leadIn = 3 * time.Second
	// reaction is taken off a time that a key gave.
	reaction = 250 * time.Millisecond
)

var errStopped = errors.New("stopped")

// bench is a feature.Bench. It keeps its first error, and does nothing after that.
type bench struct {
	ctx     context.Context
	chip    link.Direct
	program *chips.Program
	person  *person
	err     error
}

func (b *bench) fail(err error) { b.err = cmp.Or(b.err, err) }

func (b *bench) stopped() bool {
	if b.ctx.Err() != nil {
		b.fail(errStopped)
	}
	return b.err != nil
}

func (b *bench) Address() uint8 { return b.program.Addresses[0] }

func (b *bench) Read(register byte) byte {
	if b.stopped() {
		return 0
	}
	value, err := b.chip.Read(register)
	b.fail(err)
	return value
}

func (b *bench) Write(register byte, data ...byte) {
	b.Play(chips.Sequence{Writes: []chips.Write{{Address: b.Address(), Register: register, Data: data}}})
}

func (b *bench) WriteOnce(register, value byte) bool {
	if b.stopped() {
		return false
	}
	sure, err := b.chip.SendOnce(chips.Write{Address: b.Address(), Register: register, Data: []byte{value}})
	b.fail(err)
	return sure
}

func (b *bench) Play(sequence chips.Sequence) {
	start := time.Now()
	for _, w := range sequence.Writes {
		b.Wait(time.Until(start.Add(w.At)))
		if b.stopped() {
			return
		}
		b.fail(b.chip.Send(w))
	}
	if !b.stopped() {
		b.fail(b.chip.Flush())
	}
	b.Wait(time.Until(start.Add(sequence.Length)))
}

func (b *bench) Wait(d time.Duration) {
	if d <= 0 || b.stopped() {
		return
	}
	select {
	case <-time.After(d):
	case <-b.ctx.Done():
	}
}

// repeat plays a show, and again for as long as the answer asks for that.
func (b *bench) repeat(show func(), listen func() (answer, error)) answer {
	for !b.stopped() {
		b.Play(b.program.Init)
		b.Wait(leadIn)
		show()
		if b.stopped() {
			break
		}
		heard, err := listen()
		b.fail(err)
		if !heard.again {
			return heard
		}
	}
	return answer{}
}

func (b *bench) Ask(question feature.Question, show func()) (int, bool) {
	if b.stopped() {
		return 0, false
	}
	b.person.pose(question)
	showAndEnd := func() {
		show()
		b.Play(b.program.Off.Start)
	}
	heard := b.repeat(showAndEnd, func() (answer, error) { return b.person.choice(question) })
	return heard.choice, heard.told
}

func (b *bench) TimeLight(light func()) (time.Duration, bool) {
	if b.stopped() {
		return 0, false
	}
	b.person.poseTiming()
	heard := b.repeat(light, b.person.timing)
	b.Play(b.program.Off.Start)
	return heard.lasted, heard.told
}
