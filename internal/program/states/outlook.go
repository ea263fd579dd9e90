package states

import (
	"time"

	"ledtui/internal/engine"
	"ledtui/internal/program/table"
)

// Firmware is the data that the machine plays.
func (m *Machine) Firmware() *table.Firmware { return m.firmware }

// Outlook says how the machine goes on from a time, if no event comes.
func (m *Machine) Outlook(now time.Duration) engine.Outlook { return m.engine.Outlook(now) }

// Skip has some whole periods of the outlook pass, while the machine's clock stands still.
func (m *Machine) Skip(d time.Duration) { m.engine.Skip(d) }
