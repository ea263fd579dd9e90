// Package convert moves a design to another part.
package convert

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/model"
)

// rampInTaus is the ramp that looks like an exponential fade.
const rampInTaus = 3

// FromRamp is the fade that, on a given chip, looks like a ramp of this length.
func FromRamp(ramp time.Duration, spec *chips.Spec) time.Duration {
	if !spec.Exponential || ramp == 0 {
		return ramp
	}
	ratio := func(tau time.Duration) float64 { return math.Abs(math.Log(float64(tau*rampInTaus) / float64(ramp))) }
	return slices.MinFunc(spec.Fades, func(a, b time.Duration) int { return cmp.Compare(ratio(a), ratio(b)) })
}

type converter struct {
	model.Design
	from  *chips.Program
	part  chips.Part
	spec  chips.Spec
	notes []string
}

// To converts a design to another part. From is the design's compiled program.
// There is a note for each thing that changed or was lost.
func To(design model.Design, from *chips.Program, part chips.Part) (converted model.Design, notes []string, err error) {
	c := converter{Design: design, from: from, part: part}
	c.Chip = part.Name
	c.Settings = c.settings("", c.Settings)
	c.spec = part.Family.Spec(edit.Values(part, c.Settings))
	c.Patterns = slices.Clone(c.Patterns)
	for i, p := range c.Patterns {
		c.Patterns[i].Settings = c.settings(model.Place{Pattern: p.Name}.String()+": ", p.Settings)
	}
	c.dim(design)
	c.board()
	program, err := c.finish()
	if err == nil {
		c.compare(program)
	}
	return c.Design, c.notes, err
}

// Refit makes the rest of a design suit a change to its addresses, settings or board.
func Refit(design model.Design, from *chips.Program) (refitted model.Design, notes []string, err error) {
	c := converter{Design: design, from: from, part: from.Part, spec: from.Part.Family.Spec(edit.Values(from.Part, design.Settings))}
	c.outputs()
	_, err = c.finish()
	return c.Design, c.notes, err
}

func (c *converter) finish() (*chips.Program, error) {
	c.primaries()
	bare, err := chips.Compile(c.part, model.Design{Chip: c.Chip, Addresses: c.Addresses, Board: c.Board, Settings: c.Settings})
	if err != nil {
		return nil, err
	}
	c.fullScale(bare)
	c.palette(bare)
	c.curves(bare)
	c.rawPatterns(bare)
	c.rows(bare)
	c.effects(len(bare.LEDs))
	c.fades()
	program := c.engines()
	if program != nil {
		return program, nil
	}
	return chips.Compile(c.part, c.Design)
}

func (c *converter) note(format string, args ...any) {
	c.notes = append(c.notes, fmt.Sprintf(format, args...))
}

func (c *converter) settings(where string, settings model.Settings) model.Settings {
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if !slices.ContainsFunc(c.part.Family.Settings(), func(s chips.Setting) bool { return s.Name == name }) {
			c.note("%s%s = %s is lost: the %s has no such setting", where, name, settings[name], c.part)
			settings = edit.Set(settings, name, "")
		}
	}
	return settings
}

func (c *converter) board() {
	foreign := slices.ContainsFunc(c.Addresses, func(a uint8) bool { return !slices.Contains(c.spec.Addresses, a) })
	if foreign || len(c.Addresses) > c.spec.MaxChips || len(c.Addresses) == 1 && c.from.Part.Address != c.part.Address {
		c.note("the address %s is now the %s's own, 0x%02x", text.Addresses(c.Addresses), c.part, c.part.Address)
		c.Addresses = nil
	}
	c.outputs()
	if c.Board.MaxMA > c.spec.MaxMA {
		c.note("board.max_ma is now the chip's %s", units.MA(c.spec.MaxMA))
		c.Board.MaxMA = 0
	}
	for channel, mA := range c.Board.FullScale {
		if mA > c.spec.MaxMA {
			c.note("board.full_scale.%s is lowered to %s", model.Channel(channel).Letter(), units.MA(c.spec.MaxMA))
			c.Board.FullScale[channel] = c.spec.MaxMA
		}
	}
	if !c.spec.Corrects && !c.LUT.IsZero() {
		c.note("[lut] is lost: the %s has no temperature correction", c.part)
		c.LUT = model.LUT{}
	}
}

func (c *converter) curves(bare *chips.Program) {
	for channel, curve := range c.LUT.Correction {
		if curve != nil && !slices.Contains(bare.Channels(), model.Channel(channel)) {
			c.note("the %s curve is lost: there is no such LED now", model.Channel(channel))
			c.LUT.Correction[channel] = nil
		}
	}
}

func (c *converter) fades() {
	if c.spec.Exponential == c.from.Spec.Exponential {
		return
	}
	changes := map[time.Duration]time.Duration{}
	c.Design = edit.EachSlot(c.Design, func(slot *model.Slot) {
		old := slot.Fade
		slot.Fade = FromRamp(old, &c.spec)
		if !c.spec.Exponential {
			slot.Fade = min(old*rampInTaus, cmp.Or(slot.Time, limits.Fade), limits.Fade) // a ramp must end within its slot
		}
		if old > 0 || slot.Time > 0 {
			changes[old] = max(changes[old], slot.Fade)
		}
	})
	for _, old := range slices.Sorted(maps.Keys(changes)) {
		switch {
		case old == 0 && c.spec.Exponential:
			c.note("a sudden change is now a time constant of %s, the chip's shortest", units.Duration(c.spec.Fades[0]))
		case old == 0:
			c.note("the shortest fade, a time constant of %s, is now a sudden change", units.Duration(c.from.Spec.Fades[0]))
		case c.spec.Exponential:
			c.note("a ramp of %s is now a time constant of %s", units.Duration(old), units.Duration(changes[old]))
		default:
			c.note("a time constant of %s is now a ramp of %s, or its slot's time if that is shorter", units.Duration(old), units.Duration(min(old*rampInTaus, limits.Fade)))
		}
	}
}

// engines notes the patterns that the new chip cannot play alone, and removes engine = "chip" from them.
// If it has compiled the design as it stands, it returns that program, and otherwise nil.
func (c *converter) engines() *chips.Program {
	free, pinned := c.Design, false
	free.Patterns = slices.Clone(c.Patterns)
	for i, p := range free.Patterns {
		if p.Engine == model.OnChip {
			free.Patterns[i].Engine, pinned = model.Auto, true
		}
	}
	program, err := chips.Compile(c.part, free)
	if err != nil {
		return nil // finish reports it
	}
	for i, p := range program.Patterns {
		old, _ := c.from.Pattern(p.Name)
		if old.Engine == model.OnChip && p.Engine == model.OnHost {
			c.note("%s now needs the host: %s", model.Place{Pattern: p.Name}, p.Why)
			c.Patterns[i].Engine = free.Patterns[i].Engine
		}
	}
	if pinned {
		return nil
	}
	return program
}
