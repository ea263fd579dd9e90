package engine

import "time"

// The columns of a bar.
const (
	behindTip = iota
	atTip
	beyondTip
)

// playhead is where a visible state is in its drawing.
type playhead struct {
	id      int
	drawing *Drawing
	slot    int
	// into is the time since the slot began, and left the time until the light changes, or Never.
	into, left time.Duration

	// places is how many LEDs the state draws. In a bar, tip is the last lit place, and tipShare is how much that is lit.
	places, tip int
	tipShare    uint16
}

// partOf is a share of a level.
func partOf(level, share uint16) uint16 { return uint16((uint32(level)*uint32(share) + 0x8000) >> 16) }

// shareOfPercent is a percentage as a share. One percent is 655 and 45/128 of WholeColor.
func shareOfPercent(percent int) uint16 { return uint16(percent*655 + (percent*45+64)/128) }

// playheadOf finds the slot that a state has reached. The state must have a drawing.
func playheadOf(r *rulebook, id int) playhead {
	v := r.variant(id)
	h := playhead{id: id, drawing: v.Drawing, places: len(r.owners), left: Never}
	if r.states[id].Zone != nil {
		h.places = len(r.states[id].Zone)
	}
	h.findTip(int(r.status[id].level))
	slots := h.drawing.Slots
	if r.isOver(id) {
		h.slot = len(slots) - 1
		h.into = LongestWait
		return h
	}
	phase := foldFlashes(r.status[id].phase, v.Flash, r.status[id].level)
	h.into = phase
	for slots[h.slot].End <= phase {
		h.into = phase - slots[h.slot].End
		h.slot++
	}
	if len(slots) > 1 {
		h.left = slots[h.slot].End - phase
	}
	if v.Wraps && h.slot == len(slots)-1 {
		h.left += slots[0].End
	}
	return h
}

// foldFlashes maps the phase of a blink code onto its drawing, which has one flash and then the rest.
func foldFlashes(phase, flash time.Duration, level byte) time.Duration {
	allFlashes := time.Duration(level) * flash
	if phase < allFlashes {
		return phase % flash
	}
	return phase - allFlashes + flash
}

// findTip works out how much of a bar a level lights. A bar's level is at least 1.
func (h *playhead) findTip(level int) {
	hundredths := level * h.places
	h.tipShare = WholeColor
	switch h.drawing.Bar {
	case WholeBar:
		h.tip = max((hundredths+50)/100, 1) - 1
	case PartialBar:
		h.tip = (hundredths - 1) / 100
		h.tipShare = shareOfPercent(hundredths - 100*h.tip)
	}
}

// ledAt is the LED at a place of a state's drawing.
func (r *rulebook) ledAt(id, place int) int {
	if r.states[id].Zone == nil {
		return place
	}
	return int(r.states[id].Zone[place])
}

// lightOf is a shade in the firmware's present colours.
func (m *Mixer) lightOf(shade *Shade) Levels {
	light := shade.Fixed
	for color, share := range shade.Shares {
		for channel, level := range m.colors[color] {
			light[channel] += partOf(level, share)
		}
	}
	return light
}

func (m *Mixer) cell(h *playhead, slot, column int) Levels {
	d := h.drawing
	return m.lightOf(&d.Shades[d.Cells[slot*int(d.Columns)+column]])
}

// lightAt is what a slot of a drawing asks of one place, before brightness.
func (m *Mixer) lightAt(h *playhead, slot, place int) Levels {
	switch {
	case h.drawing.Columns == 1:
		return m.cell(h, slot, 0)
	case h.drawing.Bar == NoBar:
		return m.cell(h, slot, place)
	case place < h.tip:
		return m.cell(h, slot, behindTip)
	}
	light := m.cell(h, slot, beyondTip)
	if place == h.tip {
		for channel, level := range m.cell(h, slot, atTip) {
			light[channel] -= partOf(light[channel], h.tipShare)
			light[channel] += partOf(level, h.tipShare)
		}
	}
	return light
}

// isLit reports whether any channel has enough for the chip to give it current.
func (m *Mixer) isLit(light Levels) bool {
	for _, level := range light {
		if level > m.board.DarkLevel {
			return true
		}
	}
	return false
}

// dimmedLight is a share of a light.
func dimmedLight(light Levels, share uint16) Levels {
	for channel, level := range light {
		light[channel] = partOf(level, share)
	}
	return light
}

// hasLight reports whether a state can make any light, at its brightness and in the firmware's present colours.
func (m *Mixer) hasLight(r *rulebook, id int) bool {
	v := r.variant(id)
	if r.brightnessOf(id) < v.LeastBrightness {
		return false
	}
	if v.Drawing == nil {
		return true
	}
	for i := range v.Drawing.Shades {
		if m.isLit(dimmedLight(m.lightOf(&v.Drawing.Shades[i]), brightnessShare(r, id))) {
			return true
		}
	}
	return false
}

// moves reports whether a visible state's light is still going to change from slot to slot.
func (m *Mixer) moves(r *rulebook, id int) bool {
	d := r.variant(id).Drawing
	return d != nil && len(d.Slots) > 1 && !r.isOver(id) && m.hasLight(r, id)
}
