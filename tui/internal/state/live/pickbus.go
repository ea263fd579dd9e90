package live

import (
	"cmp"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/link/sim"
	"ledtui/internal/program/explain"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

func (l *Link) busItem(bus, detail string) dialog.Item {
	return dialog.Item{Name: bus, Detail: detail, Choose: func() ui.Intent { return l.Connect(bus, false) }}
}

// pickBus offers every way to reach a board. Most users' own computers have no I²C bus, so that is no error.
func (l *Link) pickBus() ui.Intent {
	var known, ports []dialog.Item
	for _, name := range buses.Recent() {
		known = append(known, l.busItem(name, "recent"))
	}
	adapters, noLocalBus := l.system.Adapters()
	for _, adapter := range adapters {
		recent := slices.IndexFunc(known, func(item dialog.Item) bool { return item.Name == adapter.Path })
		switch {
		case recent >= 0:
			known[recent].Detail += "; " + adapter.Name
		case adapter.Number == link.NoNumber:
			ports = append(ports, l.busItem(adapter.Path, adapter.Name))
		default:
			known = append(known, l.busItem(adapter.Path, adapter.Name))
		}
	}
	others := []dialog.Item{
		{Name: "ssh", Detail: "a Linux board on the network", Choose: l.askHost},
		{Name: "adb", Detail: "an Android device", Choose: l.askAndroidBus},
		l.busItem(sim.Name, "simulated chips"),
	}
	items := slices.Concat(known, others, ports) // ports go late, so that Enter alone never opens a console or a modem
	if noLocalBus != nil {
		items = append(items, dialog.Item{Name: "this computer", Detail: "no bus; enter says why", Dim: true, Choose: func() ui.Intent {
			return dialog.Ask("No local bus", text.Sentence(noLocalBus.Error()), dialog.Choice{Keys: "b", Name: "Choose another bus", Do: l.pickBus}, stayOffline)
		}})
	}
	return dialog.Picker{
		Title: "Connect the " + explain.Target(l.deck.Program) + " on", Placeholder: "choose, or type a bus: 1, ssh://HOST/1", Items: items,
		Typed: func(typed string) (dialog.Item, bool) {
			return l.busItem(typed, "as typed"), buses.Check(typed) == nil || strings.Contains(typed, ":") // connecting says what is wrong with it
		},
	}.Open()
}

func (l *Link) askHost() ui.Intent {
	const help = "The board, as you give it to ssh, such as pi@board. For another I²C bus than 1, add its number: pi@board/3."
	return dialog.Prompt("Connect over SSH", help, "", func(typed string) ui.Intent {
		host, number, _ := strings.Cut(strings.TrimPrefix(typed, "ssh://"), "/")
		return l.connectChecked("ssh://" + host + "/" + cmp.Or(number, "1"))
	})
}

func (l *Link) askAndroidBus() ui.Intent {
	const help = "The number of the device's I²C bus. If several devices are attached, put the serial number first: SERIAL/1."
	return dialog.Prompt("Connect over adb", help, "1", func(typed string) ui.Intent {
		return l.connectChecked("adb://" + ui.If(!strings.Contains(typed, "/"), "/") + typed)
	})
}

// connectChecked fails on a badly formed name, which keeps the prompt open.
func (l *Link) connectChecked(bus string) ui.Intent {
	if err := buses.Check(bus); err != nil {
		return ui.Fail(err)
	}
	return l.Connect(bus, false)
}
