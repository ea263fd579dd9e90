package engine

import "time"

// noSlot marks a fade that follows no slot.
const noSlot = -1

// ledFade is one LED's ramp, which the mixer makes on a chip with no fade engine.
type ledFade struct {
	from, to      Levels
	began, length time.Duration
	smooth        bool
	// id is the state that last had the LED, and slot is the slot that the ramp leads to.
	id, slot int
	// slotFade is that slot's whole fade, at which the LED goes out if the state ends there.
	slotFade time.Duration
}

// levelsAfter is the light some time into the ramp.
func (f *ledFade) levelsAfter(elapsed time.Duration) (light Levels) {
	share := shareOfFade(elapsed, f.length, f.smooth)
	for channel := range light {
		light[channel] = between(f.from[channel], f.to[channel], share)
	}
	return light
}

// shownAt is the light of the ramp's latest step.
func (f *ledFade) shownAt(now time.Duration) Levels {
	elapsed := now - f.began
	if elapsed >= f.length {
		return f.to
	}
	return f.levelsAfter(lastStep(elapsed))
}

// startRamp begins a ramp from the light that is there.
func (f *ledFade) startRamp(length, now time.Duration) {
	f.from = f.levelsAfter(now - f.began)
	f.began = now
	f.length = length
}

// aimFade leads an LED to the light of its state's slot. A new slot or a new start ramps from the light that
// is there. A state that comes from under another, or changes colour, jumps to where it should have been.
func (m *Mixer) aimFade(r *rulebook, h *playhead, place int, now time.Duration) {
	led := r.ledAt(h.id, place)
	f := &m.fades[led]
	target := m.light[led]
	slotFade := time.Duration(h.drawing.Slots[h.slot].Fade) * time.Microsecond
	follows := f.id == h.id && f.slot != noSlot && h.id != m.onTable
	switch {
	case r.status[h.id].restarted || (follows && f.slot != h.slot):
		f.startRamp(max(slotFade-h.into, 0), now)
		for channel, level := range f.from {
			f.from[channel] = keepLight(level, r.brightnessOf(f.id), r.brightnessOf(h.id))
		}
	case !follows || f.to != target:
		f.from = m.lightBefore(r, h, place)
		f.began = now - h.into
		f.length = slotFade
	}
	f.to = target
	f.smooth = h.drawing.Smooth
	f.id = h.id
	f.slot = h.slot
	f.slotFade = slotFade
}

// lightBefore is what a place showed before the playhead's slot.
func (m *Mixer) lightBefore(r *rulebook, h *playhead, place int) Levels {
	switch {
	case h.slot > 0:
		return m.lightAt(h, h.slot-1, place)
	case r.status[h.id].laps > 0:
		return m.lightAt(h, len(h.drawing.Slots)-1, place)
	}
	return Levels{}
}

// releaseFade darkens an LED that no state draws: slowly if its state ran out by itself, and otherwise at once.
func (m *Mixer) releaseFade(r *rulebook, led int, now time.Duration) {
	f := &m.fades[led]
	if f.slot != noSlot {
		f.startRamp(f.slotFade, now)
		f.to = Levels{}
		f.slot = noSlot
	}
	if f.id != r.ending {
		f.length = 0
	}
}

// runFade sets an LED's light to its ramp's present step, and returns the wait until the next step, or Never.
func (m *Mixer) runFade(r *rulebook, led int, now time.Duration) time.Duration {
	f := &m.fades[led]
	elapsed := now - f.began
	if elapsed >= f.length || f.from == f.to {
		f.length = 0
	}
	m.light[led] = f.shownAt(now)
	if f.length == 0 || r.brightnessOf(f.id) == 0 {
		return Never
	}
	return min(lastStep(elapsed)+RampStep, f.length) - elapsed
}
