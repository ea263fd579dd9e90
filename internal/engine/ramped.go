package engine

// fullDutyCode is the PWM code of full duty.
const fullDutyCode = 255

// RampedEncoder is for the chips with no fade engine: the KTD202x and the LDS8160.
type RampedEncoder struct{}

func (RampedEncoder) wake(e *Engine, m *Mixer) {
	e.sendFirst(m.board.Wake)
	e.player.registers.mark(e.design.Drive.Frame)
}

func (RampedEncoder) sleep(e *Engine, _ *Mixer) {
	e.player.registers.forget()
	e.sendFirst(e.design.Sleep)
}

// rampLevel is a pin's light as a level of the chip's curve.
func (m *Mixer) rampLevel(d *Drive, pin int) uint16 {
	level := uint32(m.pinLevel(pin))
	if len(m.board.FullDuty) == 0 {
		return uint16(min(level, uint32(m.board.MostCode)<<8))
	}
	full := uint32(m.board.FullDuty[pin/int(d.Share)%int(d.Codes)])
	if full == 0 {
		return 0
	}
	return uint16(min(level, full<<8) * fullDutyCode / full)
}

func (RampedEncoder) draw(e *Engine, m *Mixer) {
	d := &e.design.Drive
	levels := e.player.levels
	for pin := range levels {
		levels[pin] = m.rampLevel(d, pin)
	}
	for first := 0; first < len(levels); first += int(d.Share) {
		m.favorHighest(&e.rules, first, levels[first:][:d.Share])
	}
	e.player.putLevels(levels)
}

// favorHighest keeps the pins that share a register from being brighter than the highest state asks, since the brightest sets their code.
func (m *Mixer) favorHighest(r *rulebook, firstPin int, levels []uint16) {
	var most uint16
	highest := 0
	for i, level := range levels {
		rank := m.pinRank(r, firstPin+i)
		if level > 0 && (rank > highest || (rank == highest && level > most)) {
			highest = rank
			most = level
		}
	}
	for i, level := range levels {
		levels[i] = min(level, most)
	}
}

// drawBeside leaves to the timers only the lit pins of the table's own state. On a chip with timers, no pins share a register.
func (RampedEncoder) drawBeside(e *Engine, m *Mixer) {
	d := &e.design.Drive
	registers := &e.player.registers
	for chip := range registers.chips {
		var held, lit byte
		for i := byte(0); i < d.Codes; i++ {
			pin := chip*int(d.Codes) + int(i)
			code := byte(e.player.codeOf(m.rampLevel(d, pin)))
			registers.hold(chip, d.FirstCode+i, 0xff, max(code, d.Bias)-d.Bias)
			switch {
			case code == 0:
				held |= d.enableField(i)
			case m.pinOwner(&e.rules, pin) != m.onTable:
				held |= d.enableField(i)
				lit |= d.enableBit(i)
			}
		}
		registers.hold(chip, d.Enable, held, lit)
	}
}
