package engine

import "time"

// joinWithin is how late the chip's own engine may take a pattern over. It can only start at the start of a cycle.
const joinWithin = 50 * time.Millisecond

// Board is what the mixer needs to know of the LEDs and their chips.
type Board struct {
	Encoder Encoder
	// Wiring has an entry for each pin of each chip, in the order of the chip's registers.
	Wiring []Wire
	// MostCode is the most steps of current that a pin may get.
	MostCode byte
	// DarkLevel is the highest level that gives no current.
	DarkLevel uint16
	// FullDuty is empty but on a chip that ramps by PWM. It is the steps of current that each code register gives at full duty.
	FullDuty []byte
	// Wake prepares a chip with no fade engine from any state, but for its codes and its enable register.
	Wake []byte
	// LongRest is how long the LEDs must stay dark for the chip to sleep.
	LongRest time.Duration

	// Colors are the first values of the firmware's colours, and Gamut converts later ones.
	Colors []Levels
	Gamut  Gamut
}

// NoLED is the LED of a pin that is not connected.
const NoLED = 0xff

// Wire says which channel of which LED a pin drives.
type Wire struct{ LED, Channel byte }

// Encoder turns the mixer's light into one family's registers.
type Encoder interface {
	// wake prepares the chips from any state, and sleep darkens them and leaves them in their lowest power.
	wake(e *Engine, m *Mixer)
	sleep(e *Engine, m *Mixer)
	// draw shows the light, or as nearly as the chips can. The highest state is exact.
	draw(e *Engine, m *Mixer)
	// drawBeside sets the currents while the chip's own engine plays a table. The LEDs of other states stay lit.
	drawBeside(e *Engine, m *Mixer)
}

// chipPower is what the mixer knows of the chips while it drives them.
type chipPower byte

const (
	powerUnknown chipPower = iota
	powerAwake
	powerAsleep
)

// Mixer is the Show of a design whose states can show together, or change at run time. It works the light out
// from their drawings. While the chip's own engine can play what shows, it leaves that to a table.
type Mixer struct {
	board  *Board
	colors []Levels
	// recolored says that firmware changed a colour in this update.
	recolored bool

	// light is each LED's, and control and rate are the chip's mode and fade rate.
	light         []Levels
	control, rate byte
	// fades is nil on a chip with fade engines.
	fades []ledFade

	// onTable is the state whose table is playing, or the rules' off.
	onTable  int
	tableRaw bool
	power    chipPower
	wait     time.Duration
}

// NewMixer returns the show for a design with a mixer.
func NewMixer(design *Design, board *Board) *Mixer {
	m := &Mixer{board: board, onTable: len(design.States), wait: Never}
	m.colors = append(m.colors, board.Colors...)
	m.light = make([]Levels, design.LEDs)
	if design.Drive.Codes > 0 {
		m.fades = make([]ledFade, design.LEDs)
	}
	for led := range m.fades {
		m.fades[led] = ledFade{id: len(design.States), slot: noSlot}
	}
	return m
}

func (m *Mixer) isDark() bool { return m.power == powerAsleep && m.wait == Never }

// catchUp follows the light that a table has made, so that the next state can fade from it.
// A cycle that has only just begun is taken for the end of the one before. Otherwise a state that ends
// with its cycle would fade out from the next cycle's first flash.
func (m *Mixer) catchUp(e *Engine, now time.Duration) {
	m.recolored = false
	if m.onTable == e.rules.off {
		return
	}
	s := &e.rules.status[m.onTable]
	phase := s.phase
	if s.laps > 0 && phase < RampStep {
		s.phase = e.rules.cycle(m.onTable) - time.Microsecond
	}
	m.paint(&e.rules, now)
	s.phase = phase
}

func (m *Mixer) choose(e *Engine, now time.Duration) {
	m.takeColors(&e.inbox)
	rules := &e.rules
	id := m.findTable(rules, now)
	restarted := id != rules.off && rules.status[id].restarted
	if id != m.onTable || restarted {
		wasRaw := m.tableRaw
		m.startTable(e, id, now)
		if wasRaw || m.tableRaw {
			e.initAgain()
		}
	}
	m.draw(e, now)
}

func (m *Mixer) resume(e *Engine, now time.Duration) {
	m.onTable = e.rules.off
	id := m.findTable(&e.rules, now)
	m.startTable(e, id, now)
	m.draw(e, now)
}

func (m *Mixer) play(e *Engine, now time.Duration) (wait time.Duration, ok bool) {
	return e.player.play(now)
}

func (m *Mixer) nextChange(*Engine, time.Duration) time.Duration { return m.wait }

func (m *Mixer) takeColors(events *inbox) {
	for i := range events.colors {
		asked := &events.colors[i]
		if asked.pending {
			asked.pending = false
			m.colors[i] = LevelsOfSRGB(m.board.Gamut, asked.red, asked.green, asked.blue)
			m.recolored = true
		}
	}
}

// findTable is the state whose table can show all that is visible, or the rules' off.
func (m *Mixer) findTable(r *rulebook, now time.Duration) int {
	visible, moving := 0, 0
	id := r.top
	for other := range r.status {
		if !r.status[other].visible {
			continue
		}
		visible++
		if m.moves(r, other) {
			moving++
			id = other
		}
	}
	if id == r.off || r.variant(id).Table == nil || !m.hasLight(r, id) {
		return r.off
	}
	if visible > 1 && (moving != 1 || !sharesChip(r, id)) {
		return r.off
	}
	playsOn := id == m.onTable && !r.status[id].restarted
	if playsOn || m.canJoin(r, id, now) {
		return id
	}
	return r.off
}

// sharesChip reports whether a state's table can play beside steady states, in the mode that the highest state needs.
func sharesChip(r *rulebook, id int) bool {
	top := r.variant(r.top).Drawing
	return r.variant(id).SharesChip && top != nil && top.Control == r.variant(id).Drawing.Control
}

// canJoin reports whether a state's table can start now, and leave the light undisturbed.
func (m *Mixer) canJoin(r *rulebook, id int, now time.Duration) bool {
	v := r.variant(id)
	s := &r.status[id]
	if isTimeless(r, id) {
		return true
	}
	if s.phase >= v.DarkAt+joinWithin || (r.states[id].Repeat > 0 && s.laps > 0) {
		return false
	}
	if !v.FadesIn || (s.laps > 0 && s.phase >= v.DarkAt) {
		return true
	}
	for led := range m.fades {
		if r.owners[led] == id && m.isLit(m.fades[led].shownAt(now)) {
			return false
		}
	}
	return true
}

// isTimeless reports whether it makes no difference when a state's table starts.
func isTimeless(r *rulebook, id int) bool {
	d := r.variant(id).Drawing
	return d == nil || (len(d.Slots) == 1 && !r.states[id].Counted)
}

// startTable plays a state's table from the start of its cycle. For the rules' off, the mixer takes over.
func (m *Mixer) startTable(e *Engine, id int, now time.Duration) {
	rules := &e.rules
	m.onTable = id
	m.tableRaw = id != rules.off && rules.variant(id).Raw
	m.power = powerUnknown
	e.sendFirst(nil)
	e.player.registers.setBrightness(m.tableBrightness(rules))
	switch {
	case id == rules.off:
		e.player.Start(nil, now)
	case isTimeless(rules, id):
		e.player.Start(rules.variant(id).Table, now)
	default:
		e.player.Start(rules.variant(id).Table, now-rules.status[id].phase)
	}
}

// tableBrightness is what the current registers are scaled by. Currents that the mixer sets are dimmed already.
func (m *Mixer) tableBrightness(r *rulebook) byte {
	if m.onTable == r.off || r.variant(m.onTable).TimingOnly {
		return fullBrightness
	}
	return r.brightnessOf(m.onTable)
}

// draw brings the registers up to date with the states.
func (m *Mixer) draw(e *Engine, now time.Duration) {
	rules := &e.rules
	e.player.registers.setBrightness(m.tableBrightness(rules))
	oldRate := m.rate
	wasDark := m.isDark()
	m.wait = m.paint(rules, now)
	staysDark := wasDark && m.isDark()
	retimed := m.rate != oldRate && !staysDark
	switch {
	case m.onTable == rules.off:
		m.drawOrSleep(e, m.dimLight(rules), retimed)
	case rules.variant(m.onTable).TimingOnly:
		m.paintBrightest(rules, m.onTable)
		m.dimLight(rules)
		m.board.Encoder.drawBeside(e, m)
		m.leaveToOpening(e)
	}
}

// leaveToOpening has a table that is yet to start send the held registers itself, in its own order.
// Were they sent before it, the codes of night mode would show in normal mode.
func (m *Mixer) leaveToOpening(e *Engine) {
	if len(e.player.next) != len(e.rules.variant(m.onTable).Table) {
		return
	}
	for chip := range e.player.registers.chips {
		e.player.registers.chips[chip].dirty = 0
	}
}

// drawOrSleep shows the light. With none, and none to come for a while, the chips sleep until there is some.
// Their last light may still be fading then, so they get the new fade rate if it is retimed.
func (m *Mixer) drawOrSleep(e *Engine, lit, retimed bool) {
	encoder := m.board.Encoder
	if !lit && m.power == powerAsleep {
		if retimed {
			encoder.sleep(e, m)
		}
		return
	}
	if !lit && (m.wait == Never || m.wait > m.board.LongRest) {
		encoder.sleep(e, m)
		m.power = powerAsleep
		return
	}
	if m.power != powerAwake {
		encoder.wake(e, m)
		m.power = powerAwake
	}
	encoder.draw(e, m)
}

// pinLevel is the light of one pin, counting on through the chips.
func (m *Mixer) pinLevel(pin int) uint16 {
	wire := m.board.Wiring[pin]
	if wire.LED == NoLED {
		return 0
	}
	return m.light[wire.LED][wire.Channel]
}

// pinOwner is the state that shows on a pin, or the rules' off.
func (m *Mixer) pinOwner(r *rulebook, pin int) int {
	wire := m.board.Wiring[pin]
	if wire.LED == NoLED {
		return r.off
	}
	return r.owners[wire.LED]
}

// pinRank orders the pins by their states. A pin with no state is the lowest.
func (m *Mixer) pinRank(r *rulebook, pin int) int {
	id := m.pinOwner(r, pin)
	if id == r.off {
		return 0
	}
	return 1 + r.states[id].Rank
}

// hold keeps some bits of a register as they are, whatever the table writes.
func (r *registerFile) hold(chip int, register, mask, value byte) {
	s := &r.chips[chip]
	if s.heldMask[register] != mask || s.held[register] != value {
		s.heldMask[register] = mask
		s.held[register] = value
		s.dirty |= 1 << register
	}
}
