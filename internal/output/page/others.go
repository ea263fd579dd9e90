package page

// What a card says about its state and the other states.

import (
	"html/template"
	"slices"

	"ledtui/internal/design/check"
	"ledtui/internal/design/edit"
	"ledtui/model"
)

func (c *card) link() template.HTML {
	return say(`<a href="#state-%d">%s</a>`, c.Number, named(c.Name))
}

func links(cards []*card, joiner string) template.HTML {
	var all []template.HTML
	for _, c := range cards {
		all = append(all, c.link())
	}
	return list(all, joiner)
}

func (c *card) takesTurnsWith(other *card) bool {
	return c != other && edit.TakeTurns(c.source, other.source)
}

func (c *card) turns(all []*card) template.HTML {
	rivals := slices.DeleteFunc(slices.Clone(all), func(other *card) bool { return !c.takesTurnsWith(other) })
	if len(rivals) == 0 {
		return ""
	}
	slices.Reverse(rivals) // into the order of their turns
	return say("With %s, if more than one is on. Its turn lasts %s.", links(rivals, "and"), duration(c.once))
}

// hiddenBy names the higher states that take the state's LEDs, and says what it does meanwhile.
func (c *card) hiddenBy(all []*card) template.HTML {
	const fewEnoughToName = 3
	if len(all) == 1 {
		return ""
	}
	var wholly, partly, notWholly []*card
	for _, higher := range all[:c.Number] {
		shared := higher.sharedLEDs(c)
		switch {
		case shared == len(c.zone):
			wholly = append(wholly, higher)
		case shared > 0:
			partly = append(partly, higher)
			notWholly = append(notWholly, higher)
		default:
			notWholly = append(notWholly, higher)
		}
	}

	var words []template.HTML
	switch {
	case len(wholly)+len(partly) == 0:
		return "No other state."
	case len(wholly) > fewEnoughToName && len(notWholly) == 0:
		words = append(words, "Any state above it in this list.")
	case len(wholly) > max(fewEnoughToName, len(notWholly)):
		words = append(words, say("Any state above it in this list, except %s.", links(notWholly, "and")))
	case len(wholly) > 0:
		words = append(words, links(wholly, "or")+".")
	}
	if len(wholly) > 0 {
		words = append(words, c.whileHidden())
	}
	if len(partly) > 0 {
		words = append(words, say("Under %s, it goes on showing on the LEDs that are left.", links(partly, "or")))
	}
	return sentences(words...)
}

// delayedBy names the lower states that keep the state's LEDs until they have finished a round.
func (c *card) delayedBy(all []*card) template.HTML {
	var finishing []*card
	for _, lower := range all[c.Number+1:] {
		if lower.source.Finish && c.sharedLEDs(lower) > 0 {
			finishing = append(finishing, lower)
		}
	}
	if len(finishing) == 0 {
		return ""
	}
	return say("It lets %s finish a round first.", links(finishing, "or"))
}

// sharedLEDs counts the LEDs that the state takes from a lower one. States that take turns take none from each other.
func (c *card) sharedLEDs(lower *card) (shared int) {
	if c.takesTurnsWith(lower) {
		return 0
	}
	for _, led := range lower.zone {
		if slices.Contains(c.zone, led) {
			shared++
		}
	}
	return shared
}

func (c *card) whileHidden() template.HTML {
	switch {
	case c.waits():
		return "It waits, and plays whole afterwards."
	case c.runsOut():
		return "Its time runs on meanwhile, so it can be missed."
	case !c.moves():
		return "It comes back afterwards, if it is still on."
	case c.source.Hidden == model.Continue:
		return "It goes on unseen, and comes back in step if it is still on."
	}
	return "It starts over afterwards, if it is still on."
}

// looksLike names the states that could be taken for this one.
func (c *card) looksLike(all []*card, likenesses []check.Likeness) template.HTML {
	var words []template.HTML
	for _, likeness := range likenesses {
		pair := []string{likeness.Pattern, likeness.Earlier}
		if !slices.Contains(pair, c.pattern.Name) {
			continue
		}
		i := slices.IndexFunc(all, func(other *card) bool { return other != c && slices.Contains(pair, other.pattern.Name) })
		other := all[i].link()
		if c.Level != nil || all[i].Level != nil {
			other += " at some levels"
		}
		if likeness.ColorBlind {
			words = append(words, other+", to someone who is red-green colour-blind.")
		} else {
			words = append(words, other+", in both colour and rhythm.")
		}
	}
	return sentences(words...)
}
