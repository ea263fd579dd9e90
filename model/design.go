// Package model holds what the user designs, and reads and writes the design file.
//
// A Design is a value. To edit one, copy it and replace the slices and maps that
// change; never write into them, since earlier copies share them.
package model

import (
	"slices"
	"strings"
	"time"
)

// Format is the version of the file format that this package writes.
const Format = 1

// Design is one board with all its patterns.
type Design struct {
	// Chip is the part number.
	Chip string
	// Addresses are the 7-bit addresses of the chips. If there are none, the part's default address is used.
	Addresses []uint8
	Board     Board
	Settings  Settings
	Palette   []Color
	LUT       LUT
	Patterns  []Pattern
	// FirmwareColors names the colours of the palette that firmware may change at run time.
	FirmwareColors []string
	// Stories are in the file's order.
	Stories []Story

	source *source
	// firmwareSpelling is "colors" or "colours", as the file has it.
	firmwareSpelling string
}

// Board is how the LEDs are fitted and what they may draw. A field that is zero
// takes its default.
type Board struct {
	// FullScale is the mA that "#ffffff" means: 10 by default. If LED is set, it is the most that any hex colour takes.
	FullScale Currents
	// LED describes the light of the LEDs, so that a hex colour comes out true on them.
	LED Primaries
	// Wiring names the true colours on the chip's channels, such as "grb": one
	// entry for all LEDs, or one each.
	Wiring []string
	// Order is the chip output of each LED as the eye sees them, from 1.
	Order []int
	// Ring draws the LEDs as a ring rather than a bar.
	Ring bool
	// MaxMA is the most that a channel may be set to: the chip's maximum by default.
	MaxMA float64
	// PulseMA is the LEDs' pulse rating: 100 mA by default.
	PulseMA float64
	// SupplyMA is the budget for all LEDs together: none by default.
	SupplyMA float64
	// SupplyV is the LEDs' supply: 5 V by default.
	SupplyV float64
	// ForwardV is the LEDs' forward voltages at 25 °C: 2.1 V for red and 3.2 V for the rest by default.
	ForwardV [4]float64
	// Ambient is the hottest air around the chip, in °C: 25 by default.
	Ambient *float64
	// BusKHz is the I²C clock: 100 kHz by default.
	BusKHz float64
}

// Settings are a chip's settings by name, such as "night_mode": "true".
type Settings map[string]string

// Engine says what plays a pattern.
type Engine string

// The engines. Auto takes the chip when the pattern fits it.
const (
	Auto   Engine = ""
	OnChip Engine = "chip"
	OnHost Engine = "host"
)

// Off is the name of darkness, both as a colour and as a pattern.
const Off = "off"

// Pattern is slots, an effect or raw writes.
type Pattern struct {
	Name string
	// Description says what the state means, for people.
	Description string
	// Repeat is how many times the slots play; 0 is for ever.
	Repeat int
	// Hold leaves the LEDs as they are after the last repeat.
	Hold   bool
	Engine Engine
	// Priority, 0 to 255, says which of several active patterns shows.
	Priority int
	// Zone is the LEDs that it shows on, counted from 1 as the eye sees them; nil is all.
	// Its slots or its effect are drawn for those alone, in this order.
	Zone []int
	// Hidden says what it does while it is active but shows on no LED.
	Hidden Hidden
	// Finish lets a cycle that has begun reach its end before anything else changes its LEDs.
	Finish bool
	// Turns has it take turns with the other active states of its priority that have Turns.
	Turns bool
	// MinBrightness is a percentage. For this pattern, a lower brightness from firmware counts as this.
	MinBrightness int
	// Brightness is the percentage of the palette's currents that it shows: 100 by default.
	Brightness *float64
	// Settings override the design's.
	Settings Settings
	Effect   Effect
	Slots    []Slot
	Writes   []Write

	origin   int
	colorKey string
}

// Share is Brightness as a factor, 0 to 1.
func (p Pattern) Share() float64 {
	if p.Brightness == nil {
		return 1
	}
	return *p.Brightness / 100
}

// Slot is a span of time at whose start every LED begins to fade to its colour.
type Slot struct {
	// Time is the whole slot, fade included. It is 0 for a steady light.
	Time time.Duration
	// Fade is a time constant or a ramp's length, as the chip has it; 0 is the fastest.
	Fade time.Duration
	// LEDs is one colour name for all LEDs, or one each.
	LEDs []string

	origin int
}

// ColorOf is the name of the colour of an LED, counted from 0 within the pattern's zone.
func (s Slot) ColorOf(led int) string {
	switch {
	case len(s.LEDs) == 1:
		return s.LEDs[0]
	case led < len(s.LEDs):
		return s.LEDs[led]
	}
	return Off
}

// Write is one line of raw traffic: a transfer, or with no Data a wait.
type Write struct {
	// Address is 0 for the design's first chip.
	Address  uint8
	Register byte
	Data     []byte
	Wait     time.Duration
	// Comment is written beside a line that is new to the file.
	Comment string
}

// PatternIndex finds a pattern by name in any letter case, or returns -1.
func (d Design) PatternIndex(name string) int {
	return slices.IndexFunc(d.Patterns, func(p Pattern) bool { return strings.EqualFold(p.Name, name) })
}

// ColorIndex finds a colour by name in any letter case, or returns -1.
func (d Design) ColorIndex(name string) int {
	return slices.IndexFunc(d.Palette, func(c Color) bool { return strings.EqualFold(c.Name, name) })
}

// WithDefaults fills in the fields that have a default on every chip.
func (b Board) WithDefaults() Board {
	fill := func(field *float64, fallback float64) {
		if *field == 0 {
			*field = fallback
		}
	}
	for channel := range b.FullScale {
		fill(&b.FullScale[channel], 10)
		fill(&b.ForwardV[channel], [...]float64{2.1, 3.2, 3.2, 3.2}[channel])
	}
	fill(&b.PulseMA, 100)
	fill(&b.SupplyV, 5)
	fill(&b.BusKHz, 100)
	if b.Ambient == nil {
		b.Ambient = new(25.0)
	}
	return b
}
