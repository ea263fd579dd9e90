package engine

import "math/bits"

// Outcome is what became of a transfer.
type Outcome int

const (
	wasSent Outcome = iota
	mustWait
	wasRefused
)

const (
	// busBudget is the bytes that one call may send, with two more for each transfer: about 5 ms at 100 kHz.
	busBudget = 64
	// twiceTries is enough for two acknowledgements from a chip that misses one write and refuses every other.
	twiceTries = 5
)

// mark sets some registers dirty on every chip, so that they are sent again.
func (p *Player) mark(registers uint16) {
	for i := range p.chips {
		p.chips[i].dirty |= registers
	}
}

func (p *Player) shadow(step []byte) *Shadow {
	i := 0
	for p.drive.Addresses[i] != step[1]&^MayRefuse {
		i++
	}
	return &p.chips[i]
}

// record notes what a transfer leaves in the registers.
func (p *Player) record(step []byte) {
	chip, data := p.shadow(step), transferAt(step)
	for i, value := range data[1:] {
		register := int(data[0]) + i
		if register < Window {
			chip.values[register] = value
			if step[0]&0xe0 == OpSet {
				chip.dirty |= 1 << register
			}
		}
	}
}

// flush sends the dirty registers. The enable register goes last, or a pin would flash at its old code.
func (p *Player) flush() Outcome {
	if p.stale && p.ramps {
		p.draw()
	}
	var last, gap uint16
	if len(p.drive.Pins) > 0 {
		last = 1 << p.drive.Enable
	}
	if p.drive.Bursts {
		gap = 0b111 // to write two registers again costs less than a new transfer
	}
	for i, address := range p.drive.Addresses {
		for chip := &p.chips[i]; chip.dirty != 0; {
			wanted := chip.dirty &^ last
			if wanted == 0 {
				wanted = last
			}
			first := bits.TrailingZeros16(wanted)
			end := first + 1
			for wanted>>end&gap != 0 {
				end++
			}
			p.buffer = append(append(p.buffer[:0], byte(first)), chip.values[first:end]...)
			result := p.transmit(chip, address, 1)
			if result != wasSent {
				return result
			}
			chip.dirty &^= uint16(1<<end - 1<<first)
		}
	}
	return wasSent
}

// sendStep makes a step's transfer.
func (p *Player) sendStep(step []byte) Outcome {
	chip, data, times := p.shadow(step), transferAt(step), 1
	if step[0] >= OpTwice {
		times = 2
	}
	p.buffer = append(p.buffer[:0], data...)
	return p.transmit(chip, step[1], times)
}

// transmit sends the buffer at the present brightness, until it was acknowledged so many times.
func (p *Player) transmit(chip *Shadow, address uint8, times int) Outcome {
	cost := len(p.buffer) + 2
	if p.spent > 0 && p.spent+times*cost > busBudget {
		return mustWait
	}
	if p.dims && p.brightness < 100 {
		for i, value := range p.buffer[1:] {
			p.buffer[1+i] = p.dim(chip, int(p.buffer[0])+i, value)
		}
	}
	tries := 1
	if times > 1 {
		tries = twiceTries
	}
	for ; times > 0 && tries > 0; tries-- {
		p.spent += cost
		if p.Send(address&^MayRefuse, p.buffer, address >= MayRefuse || tries == twiceTries) {
			times, p.failures = times-1, 0
		}
	}
	if times > 0 && address < MayRefuse {
		return wasRefused
	}
	return wasSent
}

// dim scales a current register's value by the brightness. Where even code 0 is lit,
// a pin that dims to nothing is switched off in the enable register.
func (p *Player) dim(chip *Shadow, register int, value byte) byte {
	d := p.drive
	if d.Bias > 0 && register == int(d.Enable) {
		return value &^ chip.dark
	} else if d.Currents>>register&1 == 0 {
		return value
	}
	steps := byte(p.dimmed(uint32(min(value, d.Top) + d.Bias)))
	for _, pin := range d.Pins {
		if d.Bias > 0 && int(pin.Register) == register && (steps == 0) != (chip.dark&pin.Field != 0) {
			chip.dark ^= pin.Field
			chip.dirty |= 1 << d.Enable
		}
	}
	return max(steps, d.Bias) - d.Bias
}
