package ktd206x

import (
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/table"
	"ledtui/model/fade"
)

// report says what the writes cost while they blend, and how much the light ripples.
func (b blender) report(p *chips.Pattern) {
	blending := p.Loop
	if blending.Length == 0 {
		blending = p.End
	}
	var busy time.Duration
	for _, w := range blending.Writes {
		busy += b.busTime(len(w.Data))
	}
	worst, ripple := 0, 0.0
	for i := range b.slots {
		r := b.slots[i].ripple()
		if r > ripple {
			worst, ripple = i, r
		}
	}
	fade := units.Duration(b.slots[worst].Fade)
	length := blending.Length
	if length > 0 {
		b.score.ReportAs(feature.BlendRipple, chips.Note, b.score.Place(0), "blending costs %.0f wake-ups a second and %.0f %% of the bus; "+
			"under its fade of %s the colours ripple by about %.1f %%, which grows as a fade gets shorter than %s",
			table.WakeupsIn(&b.Job.Spec, blending)/length.Seconds(), 100*float64(busy)/float64(length), fade, 100*ripple, units.Duration(blendFade))
	}
	if ripple > mostRipple {
		b.score.ReportAs(feature.BlendRipple, chips.Warning, b.score.Place(worst+1), "under a fade of %s, blended colours ripple by about %.0f %% of the brightest current, "+
			"which may flicker; use a fade of %s or more", fade, 100*ripple, units.Duration(blendFade))
	}
}

// ripple is how far one frame moves a blended channel, as a share of the slot's brightest.
func (s *blendSlot) ripple() float64 {
	if s.frame == 0 {
		return 0
	}
	var widest, top byte
	for chip, p := range s.extremes {
		for k := range p[0] {
			top = max(top, p[1][k])
			for _, wanted := range s.wanted[chip] {
				if p[0][k] < wanted[k] && wanted[k] < p[1][k] {
					widest = max(widest, p[1][k]-p[0][k])
				}
			}
		}
	}
	frame := s.frame
	if s.Time > 0 {
		frame = min(frame, s.Time/time.Duration(s.frames()))
	}
	return (1 - fade.Decay(frame, s.Fade)) * float64(widest) / float64(top)
}
