package engine

import "time"

// paint works out each LED's light, the chip's mode and its fade rate. It returns the wait until that light changes, or Never.
func (m *Mixer) paint(r *rulebook, now time.Duration) time.Duration {
	for led := range m.light {
		m.light[led] = Levels{}
	}
	wait := Never
	for id := range r.status {
		if !r.status[id].visible || r.variant(id).Drawing == nil {
			continue
		}
		h := playheadOf(r, id)
		m.paintState(r, &h, now)
		if id != m.onTable && m.moves(r, id) {
			wait = sooner(wait, h.left)
		}
	}
	for led := range m.fades {
		owner := r.owners[led]
		if owner == r.off || r.variant(owner).Drawing == nil {
			m.releaseFade(r, led, now)
		}
		step := m.runFade(r, led, now)
		if owner == r.off || owner != m.onTable {
			wait = sooner(wait, step)
		}
	}
	m.chooseModeAndRate(r)
	return wait
}

// paintState gives the LEDs that a state owns the light of its slot.
func (m *Mixer) paintState(r *rulebook, h *playhead, now time.Duration) {
	for place := 0; place < h.places; place++ {
		led := r.ledAt(h.id, place)
		if r.owners[led] != h.id {
			continue
		}
		m.light[led] = m.lightAt(h, h.slot, place)
		if m.fades != nil {
			m.aimFade(r, h, place, now)
		}
	}
}

// paintBrightest gives the LEDs that a state owns the most light of any of its slots. The chip's own engine switches that on and off.
func (m *Mixer) paintBrightest(r *rulebook, id int) {
	h := playheadOf(r, id)
	for place := 0; place < h.places; place++ {
		led := r.ledAt(id, place)
		if r.owners[led] != id {
			continue
		}
		for slot := range h.drawing.Slots {
			for channel, level := range m.lightAt(&h, slot, place) {
				m.light[led][channel] = max(m.light[led][channel], level)
			}
		}
	}
}

// dimLight scales each LED by the brightness of its state, and reports whether any light is left.
func (m *Mixer) dimLight(r *rulebook) (lit bool) {
	for led := range m.light {
		id := r.owners[led]
		if m.fades != nil {
			id = m.fades[led].id
		}
		m.light[led] = dimmedLight(m.light[led], brightnessShare(r, id))
		lit = lit || m.isLit(m.light[led])
	}
	return lit
}

// brightnessShare is a state's brightness as a share. The id may be off.
func brightnessShare(r *rulebook, id int) uint16 {
	brightness := r.brightnessOf(id)
	if id == r.off || brightness < r.variant(id).LeastBrightness {
		return 0
	}
	return shareOfPercent(int(brightness))
}

// chooseModeAndRate settles what all LEDs share. The mode is that of the highest state. The fade rate
// is that of the highest state that moves or, if none moves, of the highest that has just changed.
func (m *Mixer) chooseModeAndRate(r *rulebook) {
	if r.top != r.off && r.variant(r.top).Drawing != nil {
		m.control = r.variant(r.top).Drawing.Control
	}
	if m.fades != nil {
		return
	}
	moving, changed := r.off, r.off
	for id := range r.status {
		s := &r.status[id]
		if !s.visible || r.variant(id).Drawing == nil {
			continue
		}
		if r.outranks(id, moving) && m.moves(r, id) {
			moving = id
		}
		if r.outranks(id, changed) && (s.changed || s.restarted || m.recolored || id == m.onTable) {
			changed = id
		}
	}
	switch {
	case moving != r.off:
		m.rate = rateOf(r, moving)
	case changed != r.off:
		m.rate = rateOf(r, changed)
	case r.released && r.ending == r.off:
		m.rate = 0
	}
}

func rateOf(r *rulebook, id int) byte {
	h := playheadOf(r, id)
	return byte(h.drawing.Slots[h.slot].Fade)
}
