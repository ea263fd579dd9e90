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
		Record(images, program, w)
	}
	return images
}

// Record puts a write into the image of its chip.
func Record(images []Image, program *chips.Program, w chips.Write) {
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
			Record(images, program, w)
		}
	}
	start := pattern.Start.Length
	play(0, min(t, start))
	loopEnd := pattern.Length() - pattern.End.Length
	play(max(min(t, loopEnd)-pattern.Loop.Length, start+1), t)
	return images
}

// Constant are the registers of each chip that a pattern sets and then leaves alone.
func Constant(program *chips.Program, pattern *chips.Pattern) []Image {
	if pattern.Raw {
		return At(&chips.Program{Addresses: program.Addresses, Spec: program.Spec}, pattern, pattern.Length())
	}
	images := At(program, pattern, 0)
	for _, w := range slices.Concat(pattern.Start.Writes, pattern.Loop.Writes, pattern.End.Writes) {
		image := &images[slices.Index(program.Addresses, w.Address)]
		for i, value := range w.Data {
			register := program.Spec.Target(w.Register, i)
			if pattern.Length() > 0 && image.Values[register] != value {
				image.Known[register] = false
			}
		}
	}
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
