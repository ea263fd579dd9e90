package live

import (
	"errors"
	"fmt"

	"ledtui/chips"
	"ledtui/internal/base/crash"
	"ledtui/internal/base/text"
	"ledtui/internal/design/convert"
	"ledtui/internal/link"
	"ledtui/internal/program/explain"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Actions connect, and do what needs a connection.
func (l *Link) Actions() []ui.Action {
	offline := ui.If(!l.open, "no bus is connected; L connects")
	return []ui.Action{
		{Keys: "L", Name: "Connect to the real LEDs, or disconnect", Do: l.Choose},
		{Keys: "R", Name: "Send everything again", Hint: ui.If(l.open && l.deck.Program.Spec.WriteOnly, "send again"), Disabled: offline, Do: func() ui.Intent {
			l.last.SendAgain()
			return ui.Say("Sent again.")
		}},
		{Keys: "W", Name: "Find out the board's wiring and order", Disabled: offline, Do: func() ui.Intent { return findWiring(&l.deck.Scene) }},
	}
}

// Choose asks for a bus, or what to do with the one that is connected.
func (l *Link) Choose() ui.Intent {
	if !l.open {
		return l.pickBus()
	} else if link.NeedsLogin(l.status.Err) {
		return l.offerLogin(l.status.Err)
	}
	leave := func(off bool) func() ui.Intent {
		return func() ui.Intent { return ui.Steps{ui.Do(func() { l.Disconnect(off) }), ui.Do(l.system.hangUp)} }
	}
	return dialog.Ask("Connected", fmt.Sprintf("The %s is on %s.", explain.Target(l.program), l.status.Bus),
		dialog.Choice{Keys: "d", Name: "Disconnect; a pattern on the chip plays on", Do: leave(false)},
		dialog.Choice{Keys: "o", Name: "Turn the LEDs off, and disconnect", Do: leave(true)},
		dialog.Choice{Keys: "c", Name: "Choose another chip on this bus", Do: l.scan},
		dialog.Choice{Keys: "b", Name: "Choose another bus", Do: l.pickBus},
		dialog.Cancel)
}

func (l *Link) confirm() ui.Intent {
	question := fmt.Sprintf("The design is now for the %s. That part has no ID, so whatever answers there on %s would be written to.", explain.Target(l.deck.Program), l.bus)
	return dialog.Ask("Connect to another chip?", question, stayOffline, dialog.Choice{Keys: "y", Name: "Connect", Do: func() ui.Intent { return l.Connect(l.bus, false) }})
}

var stayOffline = dialog.Choice{Keys: "esc ctrl+c q", Name: "Stay offline"}

func (l *Link) refused(err error) ui.Intent {
	if link.NeedsLogin(err) {
		return l.offerLogin(err)
	}
	choices := []dialog.Choice{stayOffline, {Keys: "r", Name: "Try again", Do: func() ui.Intent { return l.Connect(l.bus, false) }}}
	refusal, ok := errors.AsType[*link.Refusal](err)
	if ok {
		choices = append(choices, dialog.Choice{Keys: "c", Name: "Look for chips on this bus", Do: l.scan})
		if refusal.Forcible {
			choices = append(choices, dialog.Choice{Keys: "!", Name: "Write to it anyway", Do: func() ui.Intent { return l.Connect(l.bus, true) }})
		}
	}
	return dialog.Ask("Nothing was written", text.Sentence(err.Error()), append(choices, dialog.Choice{Keys: "b", Name: "Choose another bus", Do: l.pickBus})...)
}

// scan looks in the background, since a dead bus can take seconds.
func (l *Link) scan() ui.Intent {
	l.Disconnect(true)
	name, program, earlier := l.bus, l.deck.Program, l.last
	l.scanned = true
	crash.Go(func() {
		<-earlier.Done()
		found, err := l.look(name, program)
		l.post(func() ui.Intent {
			if err != nil {
				return ui.Fail(err)
			}
			return ui.Later(func() ui.Intent { return l.pickChip(name, found) })
		})
	})
	return ui.Sayf("Looking on %s…", name)
}

func (l *Link) pickChip(bus string, found []link.Sighting) ui.Intent {
	picker := dialog.Picker{Title: "Chips on " + bus}
	for _, sighting := range found {
		for _, part := range sighting.Parts {
			picker.Items = append(picker.Items, dialog.Item{
				Name: fmt.Sprintf("%s at 0x%02x", part, sighting.Address), Detail: sighting.Note, Dim: !sighting.Sure,
				Choose: func() ui.Intent {
					return ui.Steps{l.moveTo(part, sighting.Address), ui.Then(func() ui.Intent { return l.Connect(bus, false) })}
				},
			})
		}
	}
	if len(picker.Items) == 0 {
		return ui.Failf("no LED driver answers on %s; check its power, SDA and SCL", bus)
	}
	return ui.Steps{ui.Say(""), picker.Open()}
}

// moveTo is the edit that puts the design on one chip.
func (l *Link) moveTo(part chips.Part, address uint8) ui.Intent {
	design, notes, err := convert.To(l.deck.Design, l.deck.Program, part)
	if err != nil {
		return ui.Fail(err)
	}
	converted, err := chips.Compile(part, design)
	if err != nil {
		return ui.Fail(err)
	}
	design.Addresses = nil
	if address != part.Address {
		design.Addresses = []uint8{address}
	}
	design, more, err := convert.Refit(design, converted)
	return ui.Converted("choose the chip", design, append(notes, more...), err)
}
