package live

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// probeMA is bright enough to see, and far below any LED's rating.
const probeMA = 3

type wiredLED struct {
	output int
	wiring string
}

type wiringHelper struct {
	// s is the scene as it was before any output was lit.
	s      ui.Scene
	design model.Design
	// outputs is the default wiring of each, counting on through the chips.
	outputs []string
	// leds are by their place as the eye sees them, from 0.
	leds map[int]wiredLED
	last string
}

// findWiring asks the first question.
func findWiring(s *ui.Scene) ui.Intent {
	h := &wiringHelper{s: *s, design: s.Design, outputs: slices.Repeat(s.Program.Spec.Outputs, len(s.Program.Addresses)), leds: map[int]wiredLED{}}
	return h.askPlace(0)
}

// light plays one channel of one output, on a board that is taken to be wired plainly.
func (h *wiringHelper) light(output, pin int) ui.Intent {
	color := model.Color{Name: "probe"}
	color.MA[model.Channels(h.outputs[output])[pin]] = min(probeMA, cmp.Or(h.design.Board.MaxMA, probeMA)/2)
	leds := slices.Repeat([]string{model.Off}, len(h.outputs))
	leds[output] = color.Name
	return ui.Try{Design: model.Design{
		Chip: h.design.Chip, Addresses: h.design.Addresses, Settings: h.design.Settings, Palette: []model.Color{color},
		Board:    model.Board{MaxMA: h.design.Board.MaxMA, Ring: h.design.Board.Ring},
		Patterns: []model.Pattern{{Name: "wiring", Slots: []model.Slot{{LEDs: leds}}}},
	}}
}

func (h *wiringHelper) askPlace(output int) ui.Intent {
	if output == len(h.outputs) {
		return h.finish()
	}
	picker := dialog.Picker{Title: fmt.Sprintf("Output %d of %d: which LED on the board is lit?", output+1, len(h.outputs)), Placeholder: "its number, as you count them"}
	for place := range h.outputs {
		_, taken := h.leds[place]
		if !taken {
			picker.Items = append(picker.Items, dialog.Item{Name: fmt.Sprint("LED ", place+1), Choose: func() ui.Intent { return h.askColor(output, place, "") }})
		}
	}
	picker.Items = append(picker.Items, dialog.Item{Name: "none", Detail: "nothing is fitted there", Choose: func() ui.Intent { return h.askPlace(output + 1) }})
	return ui.Steps{picker.Open(), h.light(output, 0)}
}

// askColor asks about the pin after those that have been seen, until only one colour is left.
func (h *wiringHelper) askColor(output, place int, seen string) ui.Intent {
	left := h.outputs[output]
	if h.s.Program.Spec.AnyColor {
		left = "rgbw"
	}
	left = strings.Map(func(r rune) rune {
		if strings.ContainsRune(seen, r) {
			return -1
		}
		return r
	}, left)
	if len(left) == 1 {
		seen += left
	}
	if len(seen) >= len(h.outputs[output]) {
		h.leds[place], h.last = wiredLED{output, seen}, seen
		return h.askPlace(output + 1)
	}
	picker := dialog.Picker{Title: fmt.Sprintf("LED %d: what colour is it now?", place+1)}
	for i, channel := range model.Channels(left) {
		if strings.HasPrefix(h.last, seen+channel.Letter()) {
			picker.Start = i // boards are mostly wired alike throughout
		}
		picker.Items = append(picker.Items, dialog.Item{Name: channel.String(), Choose: func() ui.Intent { return h.askColor(output, place, seen+channel.Letter()) }})
	}
	return ui.Steps{picker.Open(), h.light(output, len(seen))}
}

func (h *wiringHelper) finish() ui.Intent {
	if len(h.leds) == 0 {
		return ui.Failf("no LED lit, so nothing was changed; check the LEDs' supply")
	}
	board := &h.design.Board
	board.Order, board.Wiring = nil, nil
	plainOrder, plainWiring := len(h.leds) == len(h.outputs), true
	for i, place := range slices.Sorted(maps.Keys(h.leds)) {
		led := h.leds[place]
		board.Order, board.Wiring = append(board.Order, led.output+1), append(board.Wiring, led.wiring)
		plainOrder, plainWiring = plainOrder && led.output == i, plainWiring && led.wiring == h.outputs[led.output]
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
	return ui.Steps{h.s.Refit("wiring", h.design), said}
}
