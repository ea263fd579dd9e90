package link

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/regimage"
)

// initImages are the registers of each chip after a program's init.
func initImages(program *chips.Program) []regimage.Image {
	images := make([]regimage.Image, len(program.Addresses))
	for _, w := range program.Init.Writes {
		record(images, program, w)
	}
	return images
}

func record(images []regimage.Image, program *chips.Program, w chips.Write) {
	images[slices.Index(program.Addresses, w.Address)].Take(&program.Spec, w)
}

// images are the registers of each chip at a time of the cue. Only the start
// and the last pass of the loop can matter, so any time costs the same.
func (c Cue) images(t time.Duration) []regimage.Image {
	images := initImages(c.Program)
	play := func(from, to time.Duration) {
		for w := range c.Pattern.From(from) {
			if w.At > to {
				break
			}
			record(images, c.Program, w)
		}
	}
	start := c.Pattern.Start.Length
	play(0, min(t, start))
	loopEnd := c.Pattern.Length() - c.Pattern.End.Length
	play(max(min(t, loopEnd)-c.Pattern.Loop.Length, start+1), t)
	return images
}
