package engine_test

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/internal/engine"
)

const (
	ms     = time.Millisecond
	second = time.Second
)

// Steps that the tests' tables share. c/format.h describes them.
const (
	end       = "f0"
	again     = "f1"
	forever   = "f3 00000000"
	wait100ms = "f5 000186a0"
)

// table joins steps that are written in hex.
func table(steps ...string) []byte {
	bytes, err := hex.DecodeString(strings.ReplaceAll(strings.Join(steps, ""), " ", ""))
	if err != nil {
		panic(err)
	}
	return bytes
}

// bus notes each transfer as "100ms 74:03=40 00", which is the time, the address, the register and the data.
type bus struct {
	t   *testing.T
	now time.Duration
	log []string
	// refusals is how many of the next transfers are not acknowledged.
	refusals int
}

func (b *bus) send(address uint8, data []byte, _ bool) bool {
	line := fmt.Sprintf("%v %02x:%02x=% x", b.now, address, data[0], data[1:])
	refused := b.refusals > 0
	if refused {
		b.refusals--
		line += " refused"
	}
	b.log = append(b.log, line)
	return !refused
}

// wantLog checks all that was noted since the last check.
func (b *bus) wantLog(want ...string) {
	b.t.Helper()
	if !slices.Equal(b.log, want) {
		b.t.Fatalf("got\n\t%s\nwant\n\t%s", strings.Join(b.log, "\n\t"), strings.Join(want, "\n\t"))
	}
	b.log = nil
}

// runUntil calls update now, and then each time that it asks to be called before the end. It returns how many calls it made.
func (b *bus) runUntil(end time.Duration, update func() time.Duration) (calls int) {
	b.t.Helper()
	const mostCalls = 10_000
	for b.now < end {
		wait := update()
		calls++
		if wait == engine.Never {
			break
		}
		if calls > mostCalls {
			b.t.Fatalf("it does not get past %v", b.now)
		}
		b.now += wait
	}
	b.now = end
	return calls
}

// product runs an engine as firmware does.
type product struct {
	*engine.Engine
	*bus
	// updates counts those of the last run.
	updates int
}

// newProduct has a mixer if it is given a board. Each state outranks those before it.
func newProduct(t *testing.T, design engine.Design, board *engine.Board) *product {
	for id := range design.States {
		design.States[id].Rank = id
	}
	design.LEDs = max(design.LEDs, 1)
	b := &bus{t: t}
	return &product{Engine: engine.NewEngine(&design, engine.NewShow(&design, board), b.send), bus: b}
}

// started is newProduct after its init.
func started(t *testing.T, design engine.Design, board *engine.Board) *product {
	p := newProduct(t, design, board)
	p.update()
	p.log = nil
	return p
}

func (p *product) update() time.Duration {
	p.Decide(p.now)
	return p.Send(p.now)
}

// skipTo runs until some time, whatever is sent.
func (p *product) skipTo(end time.Duration) {
	p.t.Helper()
	p.runUntil(end, p.update)
	p.log = nil
}

// wantUntil runs until some time, and checks the transfers.
func (p *product) wantUntil(end time.Duration, want ...string) {
	p.t.Helper()
	p.updates = p.runUntil(end, p.update)
	p.wantLog(want...)
}

func (p *product) wantUpdates(want int) {
	p.t.Helper()
	if p.updates != want {
		p.t.Fatalf("the host woke %d times, want %d", p.updates, want)
	}
}

// fadingChip has fade engines. Its register 2 is its mode, and 3 to 5 are currents.
func fadingChip() engine.Drive {
	return engine.Drive{Addresses: []uint8{0x74}, Frame: 0b111100, Currents: 0b111000, Top: 192, Bursts: true}
}

// rampedChip has no fade engine. Its three pins have two bits each in register 4, and their codes in 6 to 8.
// Code 0 is lit, so a level of n × 256 is code n − 1.
func rampedChip() engine.Drive {
	return engine.Drive{
		Addresses: []uint8{0x30}, Frame: 0b111010000, Currents: 0b111000000, Top: 191, Bias: 1, Bursts: true,
		FirstCode: 6, Codes: 3, Share: 1, Width: 2, Enable: 4,
		Curve: engine.Curve{First: 128 << 16, Step: 256 << 16, Knee: 192, Top: 192},
	}
}

// pwmChip has no fade engine. Its registers 0 and 1 are currents, and 5 and 6 duties.
// Each duty drives two pins, which have one bit each in register 3. A level of n × 256 is duty n.
func pwmChip() engine.Drive {
	return engine.Drive{
		Addresses: []uint8{0x11}, Frame: 0b1101000, Currents: 0b11, Top: 250,
		FirstCode: 5, Codes: 2, Share: 2, Width: 1, Enable: 3,
		Curve: engine.Curve{First: 128 << 16, Step: 256 << 16, Knee: 255, Top: 255},
	}
}

// designFor has an init that writes 01 to register 0x2f, and a sleep that writes 00 there.
func designFor(drive engine.Drive, states ...engine.State) engine.Design {
	address := fmt.Sprintf("%02x", drive.Addresses[0])
	return engine.Design{Drive: drive, States: states, Init: table("02", address, "2f 01", end), Sleep: table("02", address, "2f 00", end)}
}

// stateOf plays one variant at every level.
func stateOf(variant engine.Variant) engine.State {
	variant.UpTo = 100
	variant.LeastBrightness = max(variant.LeastBrightness, 1)
	return engine.State{Variants: []*engine.Variant{&variant}}
}

// playing is a state that plays a table, and that a trigger shows for a second.
func playing(steps ...string) engine.State {
	return stateOf(engine.Variant{Table: table(steps...), OnceMS: 1000})
}
