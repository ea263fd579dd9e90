package chips

import (
	"fmt"
	"reflect"
	"slices"
	"time"

	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/physic"

	"ledtui/model"
)

// Simulator is the chips of a program on a bus of their own, from power-on. It
// has no clock: time passes only by Advance. It is not safe for concurrent use.
type Simulator struct {
	// Celsius is the temperature of the LEDs. It starts at 25.
	Celsius float64

	program  *Program
	chips    []Chip
	pointers []byte
	pins     []float64
}

var _ i2c.Bus = (*Simulator)(nil)

// NewSimulator powers on the chips that a program is for.
func NewSimulator(p *Program) *Simulator {
	s := &Simulator{
		Celsius: model.Reference, program: p,
		pointers: make([]byte, len(p.Addresses)), pins: make([]float64, p.Spec.Pins()*len(p.Addresses)),
	}
	for range p.Addresses {
		s.chips = append(s.chips, p.Part.Family.NewChip(p.job.Settings))
	}
	return s
}

// CloneFor returns a copy of the chips in their present state, to continue with another program for the same part and addresses.
// It is nil if that program's settings need a different simulated chip.
func (s *Simulator) CloneFor(p *Program) *Simulator {
	fresh := func(p *Program) Chip { return p.Part.Family.NewChip(p.job.Settings) }
	if p != s.program && (!slices.Equal(p.Addresses, s.program.Addresses) || !reflect.DeepEqual(fresh(p), fresh(s.program))) {
		return nil
	}
	clone := *s
	clone.program = p
	clone.chips, clone.pointers, clone.pins = s.snapshot(), slices.Clone(s.pointers), slices.Clone(s.pins)
	return &clone
}

// Chip is the chip at an address, or nil.
func (s *Simulator) Chip(address uint8) Chip {
	i := slices.Index(s.program.Addresses, address)
	if i >= 0 {
		return s.chips[i]
	}
	return nil
}

// Apply takes a write now, whatever its At. Reports name what was ignored or looks mistaken.
func (s *Simulator) Apply(w Write) (acked bool, reports []string) {
	chip := s.Chip(w.Address)
	if chip == nil {
		return false, nil
	}
	acked, reports = chip.Write(w.Register, w.Data)
	return acked, append(s.program.Spec.review(chip, w.Register, w.Data), reports...)
}

// Advance lets time pass.
func (s *Simulator) Advance(d time.Duration) {
	if d > 0 {
		for _, chip := range s.chips {
			chip.Advance(d)
		}
	}
}

// Light appends the mA of each LED to light. It applies the board's order and wiring, so the result is what the eye sees.
func (s *Simulator) Light(light []model.Currents) []model.Currents {
	perChip := len(s.pins) / len(s.chips)
	for i, chip := range s.chips {
		chip.Currents(s.pins[i*perChip:][:perChip], s.Celsius)
	}
	for _, led := range s.program.LEDs {
		light = append(light, model.Currents{})
		for k, channel := range led.Channels {
			light[len(light)-1][channel] = s.pins[led.Pin+k]
		}
	}
	return light
}

// Steady reports whether the light will stay as it is until the next write.
func (s *Simulator) Steady() bool {
	return !slices.ContainsFunc(s.chips, func(c Chip) bool { return !c.Steady() })
}

func (s *Simulator) doubts(final bool) (doubts []string) {
	for _, chip := range s.chips {
		doubts = append(doubts, chip.Doubts(final)...)
	}
	return doubts
}

func (s *Simulator) snapshot() []Chip { return cloneAll(s.chips) }

func (s *Simulator) restore(snapshot []Chip) { s.chips = cloneAll(snapshot) }

func cloneAll(chips []Chip) []Chip {
	clones := make([]Chip, len(chips))
	for i, chip := range chips {
		clones[i] = chip.Clone()
	}
	return clones
}

// Tx writes w and then reads r, as on a real bus. It fails where a real chip
// would not acknowledge.
func (s *Simulator) Tx(addr uint16, w, r []byte) error {
	i := slices.IndexFunc(s.program.Addresses, func(a uint8) bool { return uint16(a) == addr })
	if i < 0 {
		return fmt.Errorf("sim: nothing answers at 0x%02x", addr)
	}
	acked := len(r) == 0 || !s.program.Spec.WriteOnly
	if len(w) > 0 {
		s.pointers[i] = w[0]
	}
	if len(w) > 1 {
		taken, _ := s.chips[i].Write(w[0], w[1:])
		acked = acked && taken
	}
	if !acked {
		return fmt.Errorf("sim: 0x%02x did not acknowledge", addr)
	}
	for k := range r {
		r[k] = s.chips[i].Read(s.pointers[i])
		s.pointers[i]++
	}
	return nil
}

// SetSpeed does nothing, since simulated transfers take no time.
func (s *Simulator) SetSpeed(physic.Frequency) error { return nil }

func (s *Simulator) String() string { return "sim" }
