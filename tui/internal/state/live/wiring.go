package live

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// probeMA is bright enough to see, and far below any LED's rating.
const probeMA = 3

// darkPin stands, among the colours seen on an output's pins, for a pin that lit nothing.
const darkPin = "-"

type wiredLED struct {
	output int
	// wiring has a letter for each pin that has been asked about: its colour, or darkPin.
	wiring string
}

// wiringHelper lights one pin after another, and asks what the user sees. Each answer
// goes on with a copy of the helper, so going back is asking with the earlier one again.
type wiringHelper struct {
	// s is the scene as it was before any output was lit.
	s *ui.Scene
	// outputs is the default wiring of each output, counting on through the chips.
	outputs []string
	// leds are those that are done, by their place as the eye sees them, from 0.
	leds map[int]wiredLED
	// last is the wiring of the LED that was done last.
	last string
	// back asks the previous question. It is nil at the first.
	back func() ui.Intent
}

// findWiring asks the first question.
func findWiring(s *ui.Scene) ui.Intent {
	h := wiringHelper{s: new(*s), outputs: slices.Repeat(s.Program.Spec.Outputs, len(s.Program.Addresses)), leds: map[int]wiredLED{}}
	return h.askPlace(wiredLED{})
}

// light plays the next pin of an LED, on a board that is taken to be wired plainly. The preview shows it at a place.
func (h wiringHelper) light(led wiredLED, place int) ui.Intent {
	design := h.s.Design
	color := model.Color{Name: "probe"}
	color.MA[model.Channels(h.outputs[led.output])[len(led.wiring)]] = min(probeMA, cmp.Or(design.Board.MaxMA, probeMA)/2)
	cells := slices.Repeat([]string{model.Off}, len(h.outputs))
	cells[place] = color.Name
	order := make([]int, len(h.outputs))
	for i := range order {
		order[i] = i + 1
	}
	return ui.Try{Design: model.Design{
		Chip: design.Chip, Addresses: design.Addresses, Settings: design.Settings, Palette: []model.Color{color},
		Board:    model.Board{MaxMA: design.Board.MaxMA, Ring: design.Board.Ring, Order: edit.Swapped(order, place, led.output)},
		Patterns: []model.Pattern{{Name: "wiring", Slots: []model.Slot{{LEDs: cells}}}},
	}}
}

// askPlace asks which LED an output lights. The preview follows the highlighted answer, to compare with the board.
func (h wiringHelper) askPlace(led wiredLED) ui.Intent {
	if led.output == len(h.outputs) {
		return h.finish()
	}
	next := h
	next.back = func() ui.Intent { return h.askPlace(led) }
	picker := dialog.Picker{
		Title:       fmt.Sprintf("Output %d of %d: which LED on the board is lit?", led.output+1, len(h.outputs)),
		Placeholder: "its number, as you count them", Back: h.back,
	}
	for place := range h.outputs {
		_, taken := h.leds[place]
		if !taken {
			picker.Items = append(picker.Items, dialog.Item{
				Name:   fmt.Sprint("LED ", place+1),
				Show:   func() ui.Intent { return h.light(led, place) },
				Choose: func() ui.Intent { return next.askColor(led, place) },
			})
		}
	}
	skip := func() ui.Intent { return next.askPlace(wiredLED{output: led.output + 1}) }
	dark := dialog.Item{Name: "dark", Detail: "nothing is lit", Choose: skip}
	if len(led.wiring)+1 < len(h.outputs[led.output]) {
		dark.Detail = "nothing is lit; try its next pin"
		dark.Choose = func() ui.Intent { return next.askPlace(wiredLED{led.output, led.wiring + darkPin}) }
	}
	picker.Items = append(picker.Items, dark, dialog.Item{Name: "none", Detail: "no LED is fitted there", Choose: skip})
	return picker.Open()
}

// unseen are the colours that an LED may have on the pins that are left.
func (h wiringHelper) unseen(led wiredLED) string {
	colors := h.outputs[led.output]
	if h.s.Program.Spec.AnyColor {
		colors = "rgbw"
	}
	for _, seen := range led.wiring {
		colors = strings.ReplaceAll(colors, string(seen), "")
	}
	return colors
}

// askColor asks about the next pin of an LED, until only one colour is left for it.
func (h wiringHelper) askColor(led wiredLED, place int) ui.Intent {
	unseen := h.unseen(led)
	pins := len(h.outputs[led.output])
	if len(unseen) == 1 && len(led.wiring) < pins {
		led.wiring += unseen
	}
	if len(led.wiring) == pins {
		h.leds = maps.Clone(h.leds)
		h.leds[place] = led
		h.last = led.wiring
		return h.askPlace(wiredLED{output: led.output + 1})
	}
	next := h
	next.back = func() ui.Intent { return h.askColor(led, place) }
	answer := func(letter string) func() ui.Intent {
		return func() ui.Intent { return next.askColor(wiredLED{led.output, led.wiring + letter}, place) }
	}
	picker := dialog.Picker{Title: fmt.Sprintf("LED %d: what colour is it now?", place+1), Back: h.back}
	for i, channel := range model.Channels(unseen) {
		if strings.HasPrefix(h.last, led.wiring+channel.Letter()) {
			picker.Start = i // boards are mostly wired alike throughout
		}
		picker.Items = append(picker.Items, dialog.Item{Name: channel.String(), Choose: answer(channel.Letter())})
	}
	picker.Items = append(picker.Items, dialog.Item{Name: "dark", Detail: "this pin lights nothing", Choose: answer(darkPin)})
	return ui.Steps{picker.Open(), h.light(led, place)}
}

// withoutDarkPins gives each dark pin a colour that no other pin showed, and says so for each.
func (h wiringHelper) withoutDarkPins(led wiredLED, number int) (whole wiredLED, faults []string) {
	for strings.Contains(led.wiring, darkPin) {
		guess := h.unseen(led)[:1]
		faults = append(faults, fmt.Sprintf("LED %d stayed dark on pin %d of output %d. That pin is taken to be %s; check its soldering.",
			number, strings.Index(led.wiring, darkPin)+1, led.output+1, model.Channels(guess)[0]))
		led.wiring = strings.Replace(led.wiring, darkPin, guess, 1)
	}
	return led, faults
}

func (h wiringHelper) finish() ui.Intent {
	if len(h.leds) == 0 {
		return ui.Failf("no LED lit, so nothing was changed; check the LEDs' supply")
	}
	design := h.s.Design
	board := &design.Board
	board.Order, board.Wiring = nil, nil
	plainOrder, plainWiring := len(h.leds) == len(h.outputs), true
	var faults []string
	for i, place := range slices.Sorted(maps.Keys(h.leds)) {
		led, darkPins := h.withoutDarkPins(h.leds[place], i+1)
		faults = append(faults, darkPins...)
		board.Order = append(board.Order, led.output+1)
		board.Wiring = append(board.Wiring, led.wiring)
		plainOrder = plainOrder && led.output == i
		plainWiring = plainWiring && led.wiring == h.outputs[led.output]
	}
	alike := slices.Compact(slices.Clone(board.Wiring))
	if len(alike) == 1 {
		board.Wiring = alike
	}
	said := ui.Sayf("The order is %s and the wiring %s.", strings.Trim(fmt.Sprint(board.Order), "[]"), strings.Join(board.Wiring, " "))
	if plainOrder {
		board.Order = nil
	}
	if plainWiring {
		board.Wiring = nil
	}
	steps := ui.Steps{h.s.Refit("wiring", design), said}
	if faults != nil {
		steps = append(steps, ui.Report{Title: "Dark pins", Lines: faults})
	}
	return steps
}
