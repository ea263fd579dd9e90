// Package limits has the limits on what ledtui accepts.
// Each is far above real use, and exists so that a wrong file is refused at once.
package limits

import (
	"time"

	"ledtui/internal/base/text"
)

// The sizes of files.
const (
	DesignBytes  = 4 * text.MB
	CaptureBytes = 256 * text.MB
	TableBytes   = 4 * text.MB // a palette or a luminosity curve
)

// What a design may hold.
const (
	values       = 600_000 // in all
	Patterns     = 1000
	Colors       = 4096
	Slots        = 10_000          // in one pattern
	RawWrites    = 50_000          // in one pattern, without its waits
	RawLines     = 2*RawWrites + 1 // with a wait on either side of each
	WriteBytes   = 128             // in one raw write
	EffectColors = 48              // in one effect
	Points       = 1000            // in one curve
	NameRunes    = 100
	Stories      = 1000
	// FirmwareColors is how many colours firmware may change. Each takes RAM in the exported code.
	FirmwareColors   = 8
	DescriptionRunes = 1000
	Priority         = 255
	Repeats          = 65_535
	SlotTime         = 24 * time.Hour
	Fade             = time.Minute
)

// The range of a channel's trim in [board.led], in percent.
const (
	LeastTrim = 25
	MostTrim  = 400
)

// ProgramWrites is the most writes that one pattern may compile to.
const ProgramWrites = 1_000_000

// ExportWrites is the most writes in one export. In C and Go a ramp counts as one.
const ExportWrites = 250_000

// PlainRows is the most rows in a plain table that was not asked for by name. A row takes
// 8 bytes, and an AVR allows no array of over 32 kB.
const PlainRows = 4000

// GIFLength is the longest animation.
const GIFLength = time.Minute

// PageLength is the longest time for which a web page plays a pattern or a story.
const PageLength = 5 * time.Minute

// PageStories is how many stories a web page plays.
const PageStories = 50
