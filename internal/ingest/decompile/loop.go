package decompile

import (
	"cmp"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/ingest/capture"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// addLoop turns a script's endless loop into repeating slots.
// If slots cannot make the same light, it keeps one pass as raw writes, which cannot repeat.
func (d *decompiler) addLoop(s capture.Sequence) error {
	line, why := s.Again.Writes[0].Line, "writes cannot repeat"
	intro, pass := d.traffic(s), d.traffic(*s.Again)
	onePass := d.traffic(unrolled(s))
	if !d.Raw {
		var design model.Design
		var firstDiffers bool
		design, firstDiffers, why = d.loopAsSlots(d.freeName(intro.Name), intro.Writes, pass.Writes)
		if why == "" {
			if _, err := d.review(onePass); err != nil {
				return err
			}
			d.Design = design
			if firstDiffers {
				d.say(chips.Note, line, "the loop's first pass looks different from the rest, which the slots show")
			}
			if !d.showsLight(intro.Writes) {
				d.noteDelay(d.Design.Patterns[len(d.Design.Patterns)-1].Name, intro.Writes)
				return nil
			}
			intro.Name += "_intro"
			d.say(chips.Note, line, "what comes before the endless loop is in %s", model.Place{Pattern: d.freeName(intro.Name)})
			return d.add(intro, true)
		}
	}
	d.say(chips.Note, line, "the endless loop is kept as one pass, since %s", why)
	return d.add(onePass, why != leftToChip)
}

// unrolled is a sequence with one pass of its loop.
func unrolled(s capture.Sequence) capture.Sequence {
	s.Writes = slices.Clone(s.Writes)
	for _, w := range s.Again.Writes {
		w.At += s.Length
		s.Writes = append(s.Writes, w)
	}
	s.Length += s.Again.Length
	return s
}

// states sends writes to a chip, and gives what it shows during each wait.
func states(chip chips.Chip, writes []model.Write) (shown []feature.Decompiled, times []time.Duration) {
	for _, w := range writes {
		if len(w.Data) > 0 {
			chip.Write(w.Register, w.Data)
			continue
		}
		state, _ := chip.(feature.Decompiler).Decompile() // the light is compared afterwards
		shown, times = append(shown, state), append(times, w.Wait)
		chip.Advance(w.Wait)
	}
	return shown, times
}

// showsLight reports whether some light lasts long enough to be seen.
func (d *decompiler) showsLight(writes []model.Write) bool {
	shown, times := states(d.newChip(), writes)
	for i, state := range shown {
		if isLit(state) && times[i] >= visible {
			return true
		}
	}
	return false
}

const leftToChip = "it only keeps the chip's own pattern going"

func sameState(a, b feature.Decompiled) bool {
	return slices.EqualFunc(a.Slots, b.Slots, func(a, b chips.ScoreSlot) bool { return slices.Equal(a.MA, b.MA) })
}

// restarts says for each wait whether the writes before it began the chip's period afresh.
func (d *decompiler) restarts(writes []model.Write) (restarted []bool) {
	fresh := false
	for _, w := range writes {
		if len(w.Data) == 0 {
			restarted, fresh = append(restarted, fresh), false
		}
		for i := range w.Data {
			r := d.bare.Spec.Register(d.bare.Spec.Target(w.Register, i))
			fresh = fresh || !d.bare.Spec.Exponential && r != nil && r.Restart == 0xff
		}
	}
	return restarted
}

// flashWithin shortens a period's last slot, so that the period lasts the given length.
// It is nil unless that length ends within the last slot, after its fade.
func flashWithin(period feature.Decompiled, length time.Duration) []chips.ScoreSlot {
	flash := slices.Clone(period.Slots)
	last := &flash[len(flash)-1]
	for _, slot := range flash[:len(flash)-1] {
		length -= slot.Time
	}
	if length <= last.Fade || length > last.Time && period.Repeat != 1 {
		return nil
	}
	last.Time = length
	return flash
}

func (d *decompiler) loopAsSlots(name string, intro, pass []model.Write) (design model.Design, firstDiffers bool, why string) {
	if !d.canDecompile() {
		return design, false, rowOfChips
	}
	chip := d.newChip()
	states(chip, intro)
	first, _ := states(chip, pass)
	shown, times := states(chip, pass)
	lit := slices.IndexFunc(shown, isLit)
	switch {
	case len(shown) == 0:
		return design, false, "it has no sleep to set its pace"
	case lit < 0:
		return design, false, leavesDark
	case len(shown) > limits.Slots:
		return design, false, "it has more steps than a pattern has slots"
	}
	whole := feature.Decompiled{Settings: shown[lit].Settings, LUT: shown[lit].LUT}
	restarted := d.restarts(pass)
	for i, state := range shown {
		if len(state.Slots) != 1 || state.Slots[0].Time != 0 {
			flash := flashWithin(state, times[i])
			if restarted[i] && flash != nil {
				whole.Slots = append(whole.Slots, flash...)
				continue
			}
			if !slices.ContainsFunc(shown, func(s feature.Decompiled) bool { return !sameState(s, state) }) {
				return design, false, leftToChip
			}
			return design, false, "it switches between the chip's own patterns"
		}
		whole.Slots = append(whole.Slots, chips.ScoreSlot{Time: times[i], Fade: state.Slots[0].Fade, MA: state.Slots[0].MA})
	}
	design, ok := d.withSlots(name, whole)
	for _, engine := range []model.Engine{model.Auto, model.OnHost} { // the chip's own timing may only come near
		if ok {
			design.Patterns[len(design.Patterns)-1].Engine = engine
			if d.sameLoop(design, intro, pass, times) {
				return design, !slices.EqualFunc(first, shown, sameState), ""
			}
		}
	}
	return design, false, unlike
}

// sameLoop plays a design's last pattern beside the loop that it came from, once both have settled.
func (d *decompiler) sameLoop(design model.Design, intro, pass []model.Write, times []time.Duration) bool {
	design.Patterns = design.Patterns[len(design.Patterns)-1:]
	program, err := chips.Compile(d.part, design)
	if err != nil {
		return false
	}
	var cycle time.Duration
	for _, t := range times {
		cycle += t
	}
	const settles = 40 * time.Second // five of the longest time constant
	passes := min(settles/cycle, time.Duration(4*limits.RawWrites/len(pass))) + 2
	made, captured := chips.NewPlayer(program, program.Patterns[0]), chips.NewSimulator(d.bare)
	now := passes * cycle
	send := func(writes []model.Write, wait func(time.Duration)) {
		for _, w := range writes {
			if len(w.Data) == 0 {
				wait(w.Wait)
			} else {
				captured.Apply(chips.Write{Address: cmp.Or(w.Address, d.bare.Addresses[0]), Register: w.Register, Data: w.Data})
			}
		}
	}
	send(intro, captured.Advance)
	for range passes {
		send(pass, captured.Advance)
	}
	same := true
	send(pass, func(wait time.Duration) {
		for _, part := range []time.Duration{wait / 4, wait / 4, wait * 2 / 5} {
			captured.Advance(part)
			now, wait = now+part, wait-part
			made.Seek(now)
			same = same && slices.EqualFunc(made.Light(nil), captured.Light(nil), alike)
		}
		captured.Advance(wait)
		now += wait
	})
	return same
}
