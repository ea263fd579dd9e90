package regimage

import (
	"slices"
	"time"

	"ledtui/chips"
)

// AfterInit are the registers of each chip after a program's init.
func AfterInit(program *chips.Program) []Image {
	images := make([]Image, len(program.Addresses))
	for _, w := range program.Init.Writes {
		record(images, program, w)
	}
	return images
}

func record(images []Image, program *chips.Program, w chips.Write) {
	images[slices.Index(program.Addresses, w.Address)].Take(&program.Spec, w)
}

// At are the registers of each chip at a time of a pattern. Only the start
// and the last pass of the loop can matter, so any time costs the same.
func At(program *chips.Program, pattern *chips.Pattern, t time.Duration) []Image {
	images := AfterInit(program)
	play := func(from, to time.Duration) {
		for w := range pattern.From(from) {
			if w.At > to {
				break
			}
			record(images, program, w)
		}
	}
	start := pattern.Start.Length
	play(0, min(t, start))
	loopEnd := pattern.Length() - pattern.End.Length
	play(max(min(t, loopEnd)-pattern.Loop.Length, start+1), t)
	return images
}

// Over is a chip that reads as the image where that is known, since one register's meaning can depend on another.
func (m *Image) Over(chip chips.Chip) chips.Chip { return overlay{chip, m} }

type overlay struct {
	chips.Chip
	image *Image
}

func (o overlay) Read(register byte) byte {
	if o.image.Known[register] {
		return o.image.Values[register]
	}
	return o.Chip.Read(register)
}
