package settings

import (
	"slices"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

func boardEntries(s *ui.Scene) []entry {
	design, channels := s.Design, s.Program.Channels()
	board, defaults := &design.Board, model.Board{MaxMA: s.Program.Spec.MaxMA}.WithDefaults()
	number := func(name, unit, help string, into *float64, byDefault float64) entry {
		e := optional(name, unit, help, nil, "none", func(value *float64) ui.Intent {
			*into = 0
			if value != nil && *value <= 0 {
				return ui.Failf("type a number above 0, or nothing for the default")
			} else if value != nil {
				*into = *value
			}
			return ui.Edit{What: name, Design: design}
		})
		e.value = ui.If(*into != 0, quantity(*into, unit))
		if byDefault != 0 {
			e.byDefault = quantity(byDefault, unit)
		}
		return e
	}
	spell := func(mA model.Currents) string { return colors.Spell(model.Color{MA: mA}, channels) }
	// perChannel drops the symbols from what is typed.
	perChannel := func(name, unit, help string, into *model.Currents, now, byDefault model.Currents, symbols ...string) entry {
		return entry{name: name, help: help, value: ui.If(*into != model.Currents{}, spell(now)), byDefault: spell(byDefault),
			set: func(typed string) ui.Intent {
				bare := typed
				for _, symbol := range symbols {
					bare = strings.ReplaceAll(bare, symbol, "")
				}
				color, err := colors.Parse(bare, channels)
				if typed != "" && (err != nil || color.Hex != "") {
					return ui.Failf("type %s for each channel, such as %s", unit, spell(byDefault))
				}
				*into = color.MA
				return ui.Edit{What: name, Design: design}
			}}
	}
	return section("Board", []entry{
		perChannel("full_scale", "mA", "The most mA of a hex colour; w in the palette balances the white",
			&board.FullScale, s.Program.Board.FullScale, defaults.FullScale),
		{name: "wiring", help: "The colours on the chip's channels, for all LEDs or for each; W finds them out",
			value: strings.Join(board.Wiring, " "), byDefault: strings.Join(slices.Compact(slices.Clone(s.Program.Spec.Outputs)), " "),
			set: func(typed string) ui.Intent {
				board.Wiring = units.Fields(strings.ToLower(typed))
				return ui.Edit{What: "wiring", Design: design}
			}},
		{name: "order", help: "The chip output of each LED as the eye sees them; W finds it out", value: join(board.Order, "%d"), byDefault: "1 2 …",
			set: func(typed string) ui.Intent {
				var err error
				if board.Order, err = split(typed, strconv.Atoi); err != nil {
					return ui.Failf("%s is not a list of outputs; type one such as 2 1 3", text.Quote(typed))
				}
				return s.Refit("order", design)
			}},
		{name: "layout", help: "How the preview places the LEDs", value: ui.If(board.Ring, "ring"), byDefault: "bar", choices: []string{"bar", "ring"},
			set: func(typed string) ui.Intent {
				board.Ring = typed == "ring"
				return ui.Edit{What: "layout", Design: design}
			}},
		number("max_ma", "mA", "The most that a channel may be set to", &board.MaxMA, defaults.MaxMA),
		number("pulse_ma", "mA", "The LEDs' pulse rating", &board.PulseMA, defaults.PulseMA),
		number("supply_ma", "mA", "The budget for all LEDs together", &board.SupplyMA, defaults.SupplyMA),
		number("supply_v", "V", "The LEDs' supply", &board.SupplyV, defaults.SupplyV),
		perChannel("forward_v", "volts", "The LEDs' forward voltages, for dropout, heat and derating",
			(*model.Currents)(&board.ForwardV), s.Program.Board.ForwardV, defaults.ForwardV, "V", "v"),
		optional("ambient", "°C", "The hottest air around the chip", board.Ambient, quantity(*defaults.Ambient, "°C"), func(value *float64) ui.Intent {
			board.Ambient = value
			return ui.Edit{What: "ambient", Design: design}
		}),
		number("bus_khz", "kHz", "The I²C clock", &board.BusKHz, defaults.BusKHz),
	})
}

func lutEntries(s *ui.Scene) []entry {
	if !s.Program.Spec.Corrects {
		return nil
	}
	return section("Curves", []entry{shutdown(s), breakpoint(s)})
}

func shutdown(s *ui.Scene) entry {
	design := s.Design
	return optional("shutdown", "°C", "The LEDs go dark above it", design.LUT.Shutdown, "the chip's own", func(value *float64) ui.Intent {
		design.LUT.Shutdown = value
		return ui.Edit{What: "shutdown", Design: design}
	})
}

func breakpoint(s *ui.Scene) entry {
	design := s.Design
	return optional("double_from", "°C", "From here a step of the tables counts twice", design.LUT.DoubleFrom, "never", func(value *float64) ui.Intent {
		design.LUT.DoubleFrom = value
		return ui.Edit{What: "double_from", Design: design}
	})
}

func quantity(value float64, unit string) string { return units.Decimal(value, 6) + " " + unit }

// optional is a number that may be left out.
func optional(name, unit, help string, value *float64, byDefault string, set func(*float64) ui.Intent) entry {
	e := entry{name: name, help: help, byDefault: byDefault, set: func(typed string) ui.Intent {
		if typed == "" {
			return set(nil)
		}
		value, err := units.ParseNumber(typed, unit)
		if err != nil {
			return ui.Fail(err)
		}
		return set(&value)
	}}
	if value != nil {
		e.value = quantity(*value, unit)
	}
	return e
}
