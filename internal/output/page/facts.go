package page

import (
	"html/template"
	"slices"
	"strconv"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/check"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/table"
	"ledtui/model"
	"ledtui/preview"
)

// fact is one row of what the page says about a state.
type fact struct {
	Label string
	Text  template.HTML
	// Caution draws the reviewer's eye to it.
	Caution bool
}

// describe puts the state into words. All has every card of the page, the highest first.
func (c *card) describe(r *recorder, all []*card, likenesses []check.Likeness) {
	add := func(label string, words template.HTML) {
		if words != "" {
			c.Facts = append(c.Facts, fact{Label: label, Text: words})
		}
	}
	c.Brief = c.brief()
	add("Starts", sentences(c.starts(), c.delayedBy(all)))
	add("Lasts", c.lasts())
	add("Ends", c.ends())
	add("Where", c.where(len(r.program.LEDs)))
	add("Colour", c.colorWords(r.program))
	add("Level", c.levelWords(r.program))
	add("Takes turns", c.turns(all))
	add("Hidden by", c.hiddenBy(all))
	add("Dimming", c.dimming(r))
	alike := c.looksLike(all, likenesses)
	if alike != "" {
		c.Facts = append(c.Facts, fact{Label: "Looks like", Text: alike, Caution: true})
	}
}

// maybeTriggered reports whether the product triggers the state, or the stories do not tell.
func (c *card) maybeTriggered() bool { return c.usage.triggered || !c.usage.switched }

// waits reports whether the state keeps a trigger for as long as it is hidden.
func (c *card) waits() bool {
	return c.source.Hidden == model.Wait && (c.runsOut() || c.maybeTriggered())
}

func (c *card) moves() bool { return c.shown.LengthMS > milliseconds(step) }

func (c *card) brief() string {
	switch {
	case c.runsOut() && c.countsFlashes():
		return "Flashes a number, then ends"
	case c.runsOut():
		return duration(c.once) + ", then ends"
	case c.shown.Ending == stays && c.endsLit:
		return duration(c.once) + ", then stays lit"
	case c.shown.Ending == stays:
		return duration(c.once) + ", then stays dark"
	case table.Holds(c.pattern):
		return duration(c.once) + ", then stays"
	case c.maybeTriggered() && c.pattern.Cycle > 0:
		return "While on, or " + duration(c.once) + " if triggered"
	}
	return "While it is on"
}

func (c *card) starts() template.HTML {
	switch {
	case c.onlyTriggered():
		return "Each time that it is triggered."
	case c.maybeTriggered():
		return "When it is switched on, or triggered."
	}
	return "When it is switched on."
}

func (c *card) lasts() template.HTML {
	once := say("%s", duration(c.once))
	if c.countsFlashes() {
		once = say("%s for the number %d", once, c.Level.Value)
	}
	switch {
	case c.runsOut() && c.source.Repeat > 1:
		return say("%s. It plays %d times.", once, c.source.Repeat)
	case c.runsOut():
		return once + "."
	}

	whileOn := say("As long as it is on.")
	switch {
	case c.shown.Ending == stays && c.endsLit:
		whileOn = say("It plays for %s, and then stays lit as long as it is on.", once)
	case c.shown.Ending == stays:
		whileOn = say("It plays for %s, and then keeps its LEDs dark as long as it is on.", once)
	case table.Holds(c.pattern):
		whileOn = say("It plays for %s, and then stays as it is as long as it is on.", once)
	case c.moves():
		whileOn += say(" One round takes %s.", once)
	}
	if c.maybeTriggered() {
		return whileOn + say(" A trigger shows it for %s.", duration(c.once))
	}
	return whileOn
}

func (c *card) ends() template.HTML {
	when := say("When it is switched off.")
	switch {
	case c.runsOut():
		when = "By itself. Its light goes out, and what it hid comes back."
	case c.maybeTriggered():
		when = "When it is switched off, or by itself after a trigger."
	}
	if c.source.Finish {
		when += " It always finishes a round that it has begun, unless it is cancelled."
	}
	return when
}

func (c *card) where(leds int) template.HTML {
	switch {
	case leds == 1:
		return ""
	case len(c.zone) == leds:
		return "On all the LEDs."
	}
	return say("Only on %s. The other LEDs go on with what they show.", text.Numbered("LED", c.zone))
}

// colorOf is a colour of the state's palette with its name. Its dot has the hue at full brightness.
func (c *card) colorOf(program *chips.Program, name string) template.HTML {
	_, palette := c.pattern.Source()
	i := slices.IndexFunc(palette, func(color model.Color) bool { return color.Name == name })
	if i < 0 || name == model.Off {
		return "dark"
	}
	mA := colors.Fullest(program.Board, palette[i].Currents(program.Board, program.Channels()))
	return swatch(colors.Hex(preview.Color(program.Board, mA, 1))) + named(name)
}

func (c *card) colorWords(program *chips.Program) template.HTML {
	const mostListed = 8
	var all, changing []template.HTML
	for _, color := range colors.Chosen(c.pattern) {
		all = append(all, c.colorOf(program, color.Name))
		if slices.Contains(hidden.Of(program).Design.FirmwareColors, color.Name) {
			changing = append(changing, named(color.Name))
		}
	}
	if len(all) == 0 {
		return ""
	}
	if len(all) > mostListed {
		all = append(all[:mostListed-1], say("%d more", len(all)-mostListed+1))
	}
	if len(changing) == 0 {
		return list(all, "and")
	}
	return say("%s. The product can change %s to any colour; this is how it starts out.", list(all, "and"), list(changing, "and"))
}

func (c *card) dimming(r *recorder) template.HTML {
	if c.peak == 0 {
		return "It makes no light."
	}
	var words []template.HTML
	switch least := c.source.MinBrightness; least {
	case 0:
		words = append(words, "It follows the brightness setting.")
	case 100:
		words = append(words, "It ignores the brightness setting.")
	default:
		words = append(words, say("It follows the brightness setting, but never below %d&nbsp;%%.", least))
	}
	if c.shown.peak > 0 {
		litFrom := c.litFrom(r)
		if litFrom > 1 {
			words = append(words, say("With a setting under %d&nbsp;%% it is dark.", litFrom))
		}
	}
	if c.source.Share() < 1 {
		words = append(words, say("It is designed at %s&nbsp;%% of its colours’ brightness.", units.Decimal(100*c.source.Share(), 1)))
	}
	if c.peak < dimBelow {
		words = append(words, say("It is dim, at %s&nbsp;%% of full light, so this page draws it brighter.", strconv.FormatFloat(100*c.peak, 'g', 2, 64)))
	}
	return sentences(words...)
}
