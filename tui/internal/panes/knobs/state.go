package knobs

import (
	"cmp"
	"slices"
	"strconv"

	"ledtui/internal/base/text"
	"ledtui/internal/design/edit"
	"ledtui/internal/story"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/dialog"
)

// stateKnobs say how the pattern shows among other states.
func (p *panel) stateKnobs() []knob {
	knobs := []knob{p.priority(), p.hidden(), p.finish(), p.turns(), p.minBrightness(), p.description()}
	if adjust.ZoneAction(&p.s).Enabled() {
		return slices.Insert(knobs, 0, p.zone())
	}
	return knobs
}

func (p *panel) zone() knob {
	zone, leds := p.s.Source().Zone, len(p.s.Program.LEDs)
	k := knob{name: "zone", value: cmp.Or(ui.SpellLEDs(zone), "all"), help: "The LEDs that it shows on; Z selects them"}
	k.ask = func() ui.Intent { return adjust.AskZone(p.live) }
	k.turn = func(by int) ui.Intent {
		if len(zone) == 0 {
			return k.ask()
		}
		moved := make([]int, len(zone))
		for i, led := range zone {
			moved[i] = (led-1+by+leds)%leds + 1
		}
		pattern, _ := edit.SetZone(p.s.Source(), moved, leds) // a zone of the same size loses nothing
		return p.turned(k.name, edit.SetPattern(p.s.Design, p.s.Index, pattern))
	}
	if len(zone) > 0 {
		k.reset = func() ui.Intent { return adjust.SetZone(&p.s, nil) }
	}
	return k
}

func (p *panel) priority() knob {
	now := p.s.Source().Priority
	set := func(priority int) ui.Intent {
		if adjust.Priorities.Excludes(float64(priority)) {
			return ui.Say("The knob turns no further.")
		}
		return adjust.Regrouped(&p.s, p.turned("priority", p.s.WithSource(func(p *model.Pattern) { p.Priority = priority })))
	}
	k := knob{
		name: "priority", value: strconv.Itoa(now), help: "Each LED shows the highest state that is true",
		turn: func(by int) ui.Intent { return set(now + by) },
		ask:  func() ui.Intent { return adjust.AskPriority(&p.s) },
	}
	if now != 0 {
		k.reset = func() ui.Intent { return set(0) }
	}
	return k
}

var (
	hiddenRules = []model.Hidden{model.Restart, model.Continue, model.Wait}
	hiddenHelp  = map[model.Hidden]string{
		model.Restart:  "After it was hidden, it starts again",
		model.Continue: "While it is hidden, it plays on unseen",
		model.Wait:     "It waits until it can show, then plays whole",
	}
)

func (p *panel) hidden() knob {
	now := p.s.Source().Hidden
	at := slices.Index(hiddenRules, now)
	set := func(rule model.Hidden) ui.Intent {
		return p.turned("hidden", p.s.WithSource(func(p *model.Pattern) { p.Hidden = rule }))
	}
	k := knob{name: "hidden", value: now.String(), help: hiddenHelp[now]}
	k.turn = func(by int) ui.Intent { return set(hiddenRules[(at+by+len(hiddenRules))%len(hiddenRules)]) }
	k.ask = func() ui.Intent {
		picker := dialog.Picker{Title: "While other states hide " + p.of, Start: at}
		for _, rule := range hiddenRules {
			picker.Items = append(picker.Items, dialog.Item{Name: rule.String(), Detail: hiddenHelp[rule], Choose: func() ui.Intent { return set(rule) }})
		}
		return picker.Open()
	}
	if now != model.Restart {
		k.reset = func() ui.Intent { return set(model.Restart) }
	}
	return k
}

// toggle is a knob with two values, of which "no" is the default.
func toggle(name, help string, isSet bool, flip func() ui.Intent) knob {
	k := knob{name: name, help: help, value: "no", ask: flip, turn: func(int) ui.Intent { return flip() }}
	if isSet {
		k.value = "yes"
		k.reset = flip
	}
	return k
}

func (p *panel) finish() knob {
	return toggle("finish", "Nothing cuts a cycle short once it has begun", p.s.Source().Finish, func() ui.Intent {
		return p.turned("finish", p.s.WithSource(func(p *model.Pattern) { p.Finish = !p.Finish }))
	})
}

func (p *panel) turns() knob {
	help := "Enter chooses a state to take turns with"
	partners := adjust.Partners(p.s.Design, p.s.Source().Name)
	if len(partners) > 0 {
		help = "It takes turns with " + text.List(partners, "and")
	}
	k := toggle("turns", help, p.s.Source().Turns, func() ui.Intent {
		return adjust.Regrouped(&p.s, p.turned("turns", p.s.WithSource(func(p *model.Pattern) { p.Turns = !p.Turns })))
	})
	if len(p.s.Design.Patterns) > 1 {
		k.ask = p.pickPartner
	}
	return k
}

// pickPartner asks for another state. Both then have turns, and the chosen pattern gets the other's priority.
func (p *panel) pickPartner() ui.Intent {
	picker := dialog.Picker{Title: p.of + " takes turns with"}
	for _, index := range p.s.Ranked() {
		if index == p.s.Index {
			continue
		}
		other := p.s.Design.Patterns[index]
		detail := "at its priority, " + strconv.Itoa(other.Priority)
		picker.Items = append(picker.Items, dialog.Item{Name: other.Name, Detail: detail, Choose: func() ui.Intent {
			other.Turns = true
			design := p.s.WithSource(func(p *model.Pattern) {
				p.Turns = true
				p.Priority = other.Priority
			})
			return adjust.Regrouped(&p.s, ui.Edit{What: "turns", Design: edit.SetPattern(design, index, other)})
		}})
	}
	return picker.Open()
}

func (p *panel) minBrightness() knob {
	now := p.s.Source().MinBrightness
	k := knob{name: "min_brightness", value: strconv.Itoa(now) + " %", help: "Firmware cannot dim it below this"}
	set := func(percent float64) ui.Intent {
		return p.turned(k.name, p.s.WithSource(func(p *model.Pattern) { p.MinBrightness = int(percent) }))
	}
	k.turn = func(by int) ui.Intent { return onward(brightnesses, float64(now), by, set) }
	k.ask = func() ui.Intent {
		return dialog.Prompt(k.name, k.help+", from 0 to 100 %. At 100 it ignores firmware's brightness.", strconv.Itoa(now), func(typed string) ui.Intent {
			percent, err := story.ParsePercent(cmp.Or(typed, "0"))
			if err != nil {
				return ui.Fail(err)
			}
			return set(float64(percent))
		})
	}
	if now != 0 {
		k.reset = func() ui.Intent { return set(0) }
	}
	return k
}

func (p *panel) description() knob {
	const help = "What the state means, for people"
	now := p.s.Source().Description
	set := func(typed string) ui.Intent {
		return ui.Edit{What: "description", Design: p.s.WithSource(func(p *model.Pattern) { p.Description = typed })}
	}
	k := knob{name: "description", value: cmp.Or(now, "none"), help: cmp.Or(now, help), isProse: true}
	k.ask = func() ui.Intent {
		return dialog.Prompt("Description of "+p.of, help+". The review page and the exported code show it.", now, set)
	}
	k.turn = func(int) ui.Intent { return k.ask() }
	if now != "" {
		k.reset = func() ui.Intent { return set("") }
	}
	return k
}

// firmwareKnobs say of each of the pattern's colours whether firmware may change it.
func (p *panel) firmwareKnobs() (knobs []knob) {
	source := p.s.Source()
	source.Effect = p.drawn
	for _, name := range edit.ColorsOf(source) {
		isRunTime := slices.Contains(p.s.Design.FirmwareColors, name)
		k := toggle(name+" is", "Whether firmware may set this colour; Y changes it", isRunTime, func() ui.Intent { return adjust.FlipFirmwareColor(&p.s, name) })
		k.color = name
		k.value = cmp.Or(ui.If(isRunTime, "run-time"), "fixed")
		knobs = append(knobs, k)
	}
	return knobs
}
