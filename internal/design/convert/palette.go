package convert

import (
	"cmp"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/model"
)

func onlyWhite(p *chips.Program) bool { return p.Channels()[0] == model.White }

// primaries drops [board.led] if the LEDs are no longer RGB.
func (c *converter) primaries() {
	if !c.Board.LED.IsZero() && len(c.spec.Outputs[0]) == 1 {
		c.note("[board.led] is lost: each LED now has one colour, and so mixes none")
		c.Board.LED = model.Primaries{}
	}
}

// fullScale keeps "#ffffff" as bright as it was, when white LEDs become coloured ones or the reverse.
func (c *converter) fullScale(bare *chips.Program) {
	old := c.Board.WithDefaults().FullScale
	now := old
	switch white := old[model.White]; {
	case onlyWhite(c.from) && !onlyWhite(bare):
		now = model.Currents{white, white, white, white}
	case onlyWhite(bare) && !onlyWhite(c.from):
		now[model.White] = slices.Max(old[:model.White])
	}
	if slices.ContainsFunc(bare.Channels(), func(ch model.Channel) bool { return now[ch] != old[ch] }) {
		c.note("board.full_scale is now %s, to keep hex colours as bright", units.MA(now[bare.Channels()[0]]))
		c.Board.FullScale = now
	}
}

func (c *converter) palette(bare *chips.Program) {
	c.Palette = slices.Clone(c.Palette)
	most, fitted := cmp.Or(c.Board.MaxMA, c.spec.MaxMA), bare.Channels()
	for i := range c.Palette {
		mA, at := &c.Palette[i].MA, model.Place{Color: c.Palette[i].Name}
		mixed := mA[model.White] > 0 && !slices.Contains(fitted, model.White) && !c.samePins()
		if mixed {
			c.note("%s: its white is now mixed from red, green and blue", at)
			*mA = mixWhite(*mA)
		}
		if slices.Max(mA[:model.White]) > 0 && onlyWhite(bare) && !onlyWhite(c.from) {
			c.note("%s: it is now white", at)
			*mA = asWhite(*mA)
		}
		for channel := range model.Channel(len(mA)) {
			if mA[channel] > 0 && !slices.Contains(fitted, channel) && slices.Contains(c.from.Channels(), channel) {
				c.note("%s: its %s is lost, since there is no such LED now", at, channel)
				mA[channel] = 0
			}
		}
		peak := slices.Max(mA[:])
		if peak > most && (mixed || c.spec.MaxMA < c.from.Spec.MaxMA) {
			c.note("%s: it is dimmed from %s to %s", at, units.MA(peak), units.MA(most))
			*mA = scaled(*mA, most/peak)
		}
	}
}

func mixWhite(mA model.Currents) model.Currents {
	white := mA[model.White]
	return model.Currents{mA[model.Red] + white, mA[model.Green] + white, mA[model.Blue] + white}
}

func asWhite(mA model.Currents) model.Currents { return model.Currents{model.White: slices.Max(mA[:])} }
