package decompile

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// A light is part of an animation if it stays this long before the next write. The longer time holds
// for any write, and the shorter time for a write that changes a register which was already set.
const (
	lasting = 250 * time.Millisecond
	visible = 10 * time.Millisecond
)

// Why writes are not made into slots.
const (
	unlike     = "no slots would make quite the same light"
	rowOfChips = "it drives a row of chips"
	leavesDark = "it leaves the LEDs dark"
)

func (d *decompiler) newChip() chips.Chip {
	return d.part.Family.NewChip(edit.Values(d.part, d.Settings))
}

func (d *decompiler) canDecompile() bool {
	_, can := d.newChip().(feature.Decompiler)
	return can && len(d.bare.Addresses) == 1
}

func isLit(d feature.Decompiled) bool {
	return slices.ContainsFunc(d.Slots, func(s chips.ScoreSlot) bool { return slices.Max(s.MA) > 0 })
}

// replay returns the chip as the writes leave it. If that final state does not show all that the writes do, it says why.
func (d *decompiler) replay(raw model.Pattern) (final chips.Chip, why string) {
	timed := d.newChip()
	final = timed.Clone()
	var written [256]bool
	var litFor time.Duration
	lit, everLit := false, false
	for _, w := range raw.Writes {
		if len(w.Data) == 0 {
			timed.Advance(w.Wait)
			if lit {
				litFor += w.Wait
			}
			continue
		}
		changes := false
		for i, value := range w.Data {
			register := d.bare.Spec.Target(w.Register, i)
			changes, written[register] = changes || written[register] && timed.Read(register) != value, true
		}
		if lit && (litFor >= lasting || changes && (litFor >= visible || d.source.Untimed)) {
			return nil, "the host changes the light as it goes"
		}
		timed.Write(w.Register, w.Data)
		final.Write(w.Register, w.Data)
		state, _ := timed.(feature.Decompiler).Decompile()
		lit = isLit(state)
		everLit = everLit || lit
	}
	state, _ := final.(feature.Decompiler).Decompile()
	if !isLit(state) && (everLit && litFor > 0 || state.LUT.IsZero()) {
		return nil, leavesDark
	}
	return final, ""
}

// asSlots returns the design with slots that make the same light as some writes, or why there are none.
func (d *decompiler) asSlots(raw model.Pattern) (design model.Design, why string) {
	if !d.canDecompile() {
		return design, rowOfChips
	}
	chip, why := d.replay(raw)
	if why != "" {
		return design, why
	}
	state, exact := chip.(feature.Decompiler).Decompile()
	design, ok := d.withSlots(raw.Name, state)
	repeats := state.Repeat
	switch {
	case ok && exact && d.sameLight(design, raw, 0, 1, max(repeats, 2), repeats+30):
	case ok && repeats > 0 && d.sameLight(design, raw, 0, repeats/2, repeats-1, repeats+300):
		d.say(chips.Note, 0, "%s: the last fade differs, since slots go out at the rate of the last one; --raw keeps the writes as they are", model.Place{Pattern: raw.Name})
	default:
		return design, unlike
	}
	end := len(raw.Writes)
	for end > 0 && len(raw.Writes[end-1].Data) == 0 {
		end--
	}
	d.noteDelay(raw.Name, raw.Writes[:end])
	return design, ""
}

// noteDelay notes the waits before a pattern's light, which its slots leave out.
// It subtracts the waits of the chip's own init, since the design has those too.
func (d *decompiler) noteDelay(pattern string, before []model.Write) {
	var delay time.Duration
	for _, w := range before {
		delay += w.Wait
	}
	const noticeable = 100 * time.Millisecond // a shorter wait is a driver letting the chip settle
	if delay-d.bare.Init.Length >= noticeable {
		d.say(chips.Note, 0, "%s: its slots start at once, where the writes first wait for %s; --raw keeps the wait",
			model.Place{Pattern: pattern}, units.Duration(delay.Round(time.Millisecond)))
	}
}

// withSlots returns the design with one more pattern, and the colours and settings that it needs.
func (d *decompiler) withSlots(name string, state feature.Decompiled) (design model.Design, ok bool) {
	design = d.Design
	pattern := model.Pattern{Name: name, Repeat: state.Repeat}
	first := !slices.ContainsFunc(design.Patterns, func(p model.Pattern) bool { return len(p.Slots) > 0 })
	if first {
		design.LUT = state.LUT
	}
	want, have := edit.Values(d.part, d.Settings, state.Settings), edit.Values(d.part, design.Settings)
	for _, name := range slices.Sorted(maps.Keys(want)) {
		if d.Settings[name] != "" && d.Settings[name] != want[name] {
			d.say(chips.Warning, 0, "%s = %s is not used, since the registers have %s = %s", name, d.Settings[name], name, want[name])
		}
		switch {
		case want[name] == have[name]:
		case first:
			design.Settings = edit.Set(design.Settings, name, want[name])
		default:
			pattern.Settings = edit.Set(pattern.Settings, name, want[name]) // the compile refuses one that a pattern cannot have
		}
	}
	board, err := chips.Compile(d.part, model.Design{Chip: design.Chip, Settings: design.Settings})
	if err != nil {
		return design, false
	}
	for _, slot := range state.Slots {
		leds := edit.Row(len(board.LEDs), func(led int) (name string) {
			design, name = withColor(design, board.LEDs[led], slot.MA)
			return name
		})
		if len(design.Palette) > limits.Colors {
			return design, false
		}
		n := len(pattern.Slots) - 1
		if n >= 0 && board.Spec.Exponential && pattern.Slots[n].Fade == slot.Fade && slices.Equal(pattern.Slots[n].LEDs, leds) {
			pattern.Slots[n].Time += slot.Time
		} else {
			pattern.Slots = append(pattern.Slots, model.Slot{Time: slot.Time, Fade: slot.Fade, LEDs: leds})
		}
	}
	design.Patterns = append(slices.Clip(design.Patterns), pattern)
	return design, true
}

func withColor(design model.Design, led chips.LED, pins []float64) (model.Design, string) {
	var mA model.Currents
	for k, channel := range led.Channels {
		mA[channel] = pins[min(led.Pin+k, len(pins)-1)]
	}
	if mA == (model.Currents{}) {
		return design, model.Off
	}
	i := slices.IndexFunc(design.Palette, func(c model.Color) bool { return c.MA == mA })
	if i >= 0 {
		return design, design.Palette[i].Name
	}
	return edit.AddColor(design, model.Color{Name: colors.NameOf(design.Board, mA), MA: mA})
}

// sameLight plays a design's last pattern beside the writes that it came from, sent all at once, and compares some passes.
func (d *decompiler) sameLight(design model.Design, raw model.Pattern, passes ...int) bool {
	raw.Name, raw.Writes = "raw", slices.DeleteFunc(slices.Clone(raw.Writes), func(w model.Write) bool { return len(w.Data) == 0 })
	slots := design.Patterns[len(design.Patterns)-1]
	slots.Name = "slots"
	design.Patterns = []model.Pattern{slots, raw}
	program, err := chips.Compile(d.part, design)
	if err != nil {
		return false
	}
	made, captured := chips.NewPlayer(program, program.Patterns[0]), chips.NewPlayer(program, program.Patterns[1])
	cycle := cmp.Or(program.Patterns[0].Cycle, time.Second)
	const samples = 97
	for _, pass := range passes {
		for i := range time.Duration(samples) {
			t := time.Duration(pass)*cycle + cycle*(2*i+1)/(2*samples)
			made.Seek(t)
			captured.Seek(t)
			if program.Spec.Corrects {
				made.Celsius = thermal.Coldest + (thermal.Hottest-thermal.Coldest)*float64(i)/samples
				captured.Celsius = made.Celsius
			}
			if !slices.EqualFunc(made.Light(nil), captured.Light(nil), alike) {
				return false
			}
		}
	}
	return true
}

// alike allows for one step of PWM.
func alike(a, b model.Currents) bool {
	for channel := range a {
		if math.Abs(a[channel]-b[channel]) > 0.02+0.025*b[channel] {
			return false
		}
	}
	return true
}
