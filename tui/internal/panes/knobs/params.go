package knobs

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
)

// The values that turning stops at. Most periods are ones that a chip's own engine can play.
var (
	periodsMS    = []float64{50, 100, 150, 200, 250, 300, 375, 500, 600, 750, 1000, 1200, 1500, 2000, 2400, 3000, 4000, 5000, 6000, 8000, 10e3, 12e3, 16e3, 20e3, 30e3, 60e3}
	duties       = []float64{1, 2, 5, 10, 12.5, 25, 37.5, 50, 62.5, 75, 87.5, 95}
	brightnesses = []float64{0, 1, 2, 5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100}
)

// leds counts the LEDs that the effect is drawn on.
func (p *panel) leds() int { return cmp.Or(len(p.s.Source().Zone), len(p.s.Program.LEDs)) }

// stops are the values of a parameter that turning stops at.
func (p *panel) stops(param effect.Param) (stops []float64) {
	step, most := 1.0, param.Limits.Most
	switch {
	case param.Kind == effect.Time:
		for _, ms := range periodsMS {
			stops = append(stops, ms*float64(time.Millisecond))
		}
		return stops
	case param.Name == effect.Duty:
		return duties
	case param.Name == effect.Level && param.Replaces == "":
		step = 5
	case param.OfLEDs:
		most = float64(p.leds())
	}
	for value := param.Limits.Least; value <= most; value += step {
		stops = append(stops, value)
	}
	return stops
}

// onward calls then with the stop after or before a value. Past the last stop, it says how to go further.
func onward(stops []float64, now float64, by int, then func(float64) ui.Intent) ui.Intent {
	i, on := slices.BinarySearch(stops, now)
	if by < 0 {
		i--
	} else if on {
		i++
	}
	if i < 0 || i >= len(stops) {
		return ui.Say("The knob turns no further; enter types a value.")
	}
	return then(stops[i])
}

// params are the knobs of the effect's parameters. A lone LED gets none that places the light, unless the file sets it.
func (p *panel) params() (knobs []knob) {
	_, travels := p.effect.Param(effect.Start)
	for _, param := range p.effect.Params {
		_, given := p.given.Params[param.Name]
		places := param.OfLEDs || travels && param.Name == effect.Reverse
		if given || !places || p.leds() > 1 {
			knobs = append(knobs, p.param(param))
		}
	}
	return knobs
}

func (p *panel) param(param effect.Param) knob {
	now, _ := param.Parse(p.drawn.Params[param.Name]) // 0 for a parameter that has no value, and for a steady light's period
	with := func(value string) model.Design { return edit.SetParam(p.s.Design, p.s.Index, param.Name, value) }
	set := func(value float64) ui.Intent { return p.turned(param.Name, with(param.Spell(value))) }
	k := knob{name: param.Name, help: param.Help, value: strings.TrimSpace(param.Spell(now) + " " + param.Limits.Unit)}
	_, given := p.given.Params[param.Name]
	if given {
		k.reset = func() ui.Intent { return ui.Edit{What: param.Name, Design: with("")} }
	}
	switch {
	case param.Kind == effect.Switch:
		if param.Name == effect.Reverse {
			k.name, k.value, k.help = "direction", []string{"forward", "reverse"}[int(now)], "Reverse: "+strings.ToLower(param.Help[:1])+param.Help[1:]
		}
		k.ask = func() ui.Intent { return p.turned(k.name, with(ui.If(now == 0, param.Spell(1)))) }
		k.turn = func(int) ui.Intent { return k.ask() }
		return k
	case p.drawn.Params[param.Name] == "", param.Kind == effect.Time && now == 0:
		k.value = "none"
	case param.Kind == effect.Time:
		k.value = units.Duration(time.Duration(now))
	}
	k.turn = func(by int) ui.Intent { return onward(p.stops(param), now, by, set) }
	k.ask = func() ui.Intent {
		help := param.Help + ": " + param.Range() + ". Empty is the default: " + param.Default + "."
		return dialog.Prompt(param.Name, help, ui.If(k.value != "none", k.value), func(typed string) ui.Intent {
			if typed == "" {
				return ui.Edit{What: param.Name, Design: with("")}
			}
			value, err := param.Parse(typed)
			if err != nil {
				return ui.Fail(err)
			}
			leds := p.leds()
			if param.OfLEDs && value > float64(leds) {
				return ui.Failf("%s is more than the pattern has LEDs; use 1 to %d", typed, leds)
			}
			return ui.Edit{What: param.Name, Design: with(param.Spell(value))}
		})
	}
	return k
}

func (p *panel) brightness() knob {
	now := adjust.Brightness(&p.s)
	set := func(percent float64) ui.Intent {
		return p.turned("brightness", edit.Dim(p.s.Design, p.s.Index, percent))
	}
	k := knob{
		name: "brightness", value: units.Decimal(now, 3) + " %", help: "Percent of its colours' currents",
		turn: func(by int) ui.Intent { return onward(brightnesses, now, by, set) },
		ask:  func() ui.Intent { return adjust.Dim(&p.s) },
	}
	if now != 100 {
		k.reset = func() ui.Intent { return set(100) }
	}
	return k
}

func (p *panel) repeat() knob {
	now := p.s.Source().Repeat
	set := func(count int) ui.Intent {
		return p.turned("repeat", p.s.WithSource(func(p *model.Pattern) { p.Repeat = count }))
	}
	k := knob{name: "repeat", value: "forever", help: "How many times it plays", turn: func(by int) ui.Intent { return set(max(now+by, 0)) }}
	if now > 0 {
		k.value, k.reset = strconv.Itoa(now), func() ui.Intent { return set(0) }
	}
	k.ask = func() ui.Intent {
		return dialog.Prompt("repeat", k.help+". Empty is for ever.", k.value, func(typed string) ui.Intent { return adjust.Repeat(&p.s, typed) })
	}
	return k
}

func (p *panel) pickEffect(offered []effect.Effect, at int) ui.Intent {
	picker := dialog.Picker{Title: "Effect of " + p.of, Start: at}
	for _, e := range offered {
		design := edit.SetEffect(p.s.Design, p.s.Index, e)
		picker.Items = append(picker.Items, dialog.Item{
			Name: e.Name, Detail: e.About,
			Choose: func() ui.Intent { return ui.Edit{What: "effect", Design: design} },
			Show:   func() ui.Intent { return ui.Try{Design: design, Index: p.s.Index} },
		})
	}
	return picker.Open()
}
