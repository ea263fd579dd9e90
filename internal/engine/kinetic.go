package engine

// The CONTROL register of the KTD2052 and the KTD206x.
const (
	kineticControl   = 0x02
	kineticModeMask  = 0xc0
	kineticModeNight = 0x40
	// kineticColors is the first current register.
	kineticColors = 0x03
)

// kineticEncoder is what the encoders of those two families share.
type kineticEncoder struct{}

func (kineticEncoder) wake(e *Engine, _ *Mixer) { e.player.registers.mark(e.design.Drive.Frame) }

// sleep switches the chips off. They fade out at the rate that is given, and then shut down by themselves.
func (kineticEncoder) sleep(e *Engine, m *Mixer) {
	registers := &e.player.registers
	registers.forget()
	for chip := range registers.chips {
		registers.put(chip, kineticControl, (m.control&^kineticModeMask)|m.rate)
	}
	registers.mark(1 << kineticControl)
}

func (m *Mixer) isNight() bool { return m.control&kineticModeMask == kineticModeNight }

// kineticCode is the current code of a pin. In night mode a code gives a sixteenth of the current.
func (m *Mixer) kineticCode(pin int) byte {
	level := uint32(m.pinLevel(pin))
	if m.isNight() {
		level *= 16
	}
	return byte(min((level+128)>>8, uint32(m.board.MostCode)))
}

// putControl sets the mode and the fade rate. Night mode goes out before the codes that are meant for it, and normal mode after its codes.
func (kineticEncoder) putControl(e *Engine, m *Mixer, chip int) {
	registers := &e.player.registers
	registers.put(chip, kineticControl, m.control|m.rate)
	registers.last = 1 << kineticControl
	if m.isNight() {
		registers.last = 0
	}
}
