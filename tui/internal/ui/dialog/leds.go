package dialog

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/base/limits"
	"ledtui/internal/design/colors"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// The places of the cursor: the preset, each channel's colour and intensity, and then each channel's trim.
const (
	atPreset  = 0
	atFigures = 1
	atTrims   = atFigures + 2*len(model.Primaries{})
	ledPlaces = atTrims + len(model.Primaries{})
)

// leds edits [board.led] while every LED shows white.
type leds struct {
	// s is the scene as it was before the white was shown.
	s ui.Scene
	// presets start with none, and end with the user's own figures once there are some.
	presets []colors.Preset
	preset  int
	figures [atTrims - atFigures]field
	trims   [len(model.Primaries{})]float64
	cursor  int
	// design has the last figures that were valid. Err says why the present ones are not.
	design model.Design
	err    error
}

const ownFigures = "your own figures"

// DescribeLEDs asks for the figures of the board's LEDs, and lets the user trim their white by eye.
func DescribeLEDs(s *ui.Scene) ui.Intent {
	d := &leds{s: *s, design: s.Design, presets: append([]colors.Preset{{Name: "not described"}}, colors.Presets...)}
	for channel, primary := range s.Design.Board.LED {
		d.trims[channel] = cmp.Or(primary.Trim, 100)
	}
	d.nameFigures(s.Design.Board.LED)
	d.fill()
	return ui.Steps{ui.Open{Dialog: d}, ui.Then(d.show)}
}

// nameFigures chooses the preset that has some figures, or else keeps them as the user's own.
func (d *leds) nameFigures(primaries model.Primaries) {
	for channel := range primaries {
		primaries[channel].Trim = 0
	}
	d.preset = slices.IndexFunc(d.presets, func(p colors.Preset) bool { return p.Primaries == primaries })
	if d.preset < 0 {
		d.preset = 1 + len(colors.Presets)
		d.presets = append(d.presets[:d.preset], colors.Preset{Name: ownFigures, Primaries: primaries})
	}
}

// fill writes the chosen preset's figures into the fields.
func (d *leds) fill() {
	for channel, primary := range d.presets[d.preset].Primaries {
		color, intensity := colors.SpellPrimary(primary)
		d.figures[2*channel] = newField(color)
		d.figures[2*channel+1] = newField(intensity)
	}
}

func (d *leds) typed(field int) string { return strings.TrimSpace(d.figures[field].input.Value()) }

// missingError says what is still to be typed, which is no mistake.
type missingError struct{ error }

// read returns what the fields and the sliders say. It is zero if all the fields are empty.
func (d *leds) read() (primaries model.Primaries, err error) {
	var missing []error
	empty := true
	for channel := range primaries {
		color, intensity := d.typed(2*channel), d.typed(2*channel+1)
		empty = empty && color == "" && intensity == ""
		if color == "" || intensity == "" {
			missing = append(missing, fmt.Errorf("%s needs both its colour and its mcd", model.Channel(channel)))
			continue
		}
		primaries[channel], err = colors.ParsePrimary(color, intensity)
		if err != nil {
			return primaries, fmt.Errorf("%s: %w", model.Channel(channel), err)
		}
		if d.trims[channel] != 100 {
			primaries[channel].Trim = d.trims[channel]
		}
	}
	if len(missing) > 0 && !empty {
		return primaries, missingError{missing[0]}
	}
	return primaries, nil
}

// show lights the white of the present figures. While they are invalid, the last valid ones stay on show.
func (d *leds) show() ui.Intent {
	design := d.s.Design
	design.Board.LED, d.err = d.read()
	if d.err != nil {
		return nil
	}
	problems := model.Design{Chip: design.Chip, Board: design.Board}.Problems()
	if len(problems) > 0 {
		d.err = errors.New(strings.TrimPrefix(problems[0].Text(), "board.led."))
		return nil
	}
	d.design = design
	d.nameFigures(design.Board.LED)
	return ui.Try{Design: colors.AllWhite(design, len(d.s.Program.LEDs), d.s.Program.Board.MaxMA)}
}

// Fail shows why the figures were refused.
func (d *leds) Fail(err error) { d.err = err }

func (d *leds) onFigure() bool { return d.cursor >= atFigures && d.cursor < atTrims }

// Type edits the figure at the cursor.
func (d *leds) Type(msg tea.Msg) ui.Intent {
	if d.onFigure() && d.figures[d.cursor-atFigures].take(msg) {
		return d.show()
	}
	return nil
}

func (d *leds) visit(place int) ui.Intent {
	d.cursor = (place + ledPlaces) % ledPlaces
	if d.onFigure() {
		figure := d.cursor - atFigures
		d.figures[figure].selected = d.typed(figure) != ""
	}
	return nil
}

// changeRow moves up or down, and keeps its column among the figures.
func (d *leds) changeRow(by int) ui.Intent {
	if d.onFigure() {
		return d.visit(min(max(d.cursor+2*by, atPreset), atTrims))
	}
	if d.cursor == atTrims && by < 0 {
		return d.visit(atTrims - 2)
	}
	return d.visit(d.cursor + by)
}

// choosePreset drops the trims, which were for another LED.
func (d *leds) choosePreset(by int) ui.Intent {
	d.preset = (d.preset + by + len(d.presets)) % len(d.presets)
	d.trims = [...]float64{100, 100, 100}
	d.fill()
	return d.show()
}

func (d *leds) cannotTrim() string {
	return ui.If(d.design.Board.LED.IsZero(), "first choose an LED, or type its figures")
}

func (d *leds) trim(channel int, percent float64) ui.Intent {
	d.cursor = atTrims + channel
	if d.cannotTrim() != "" {
		return nil
	}
	d.trims[channel] = min(max(math.Round(percent), limits.LeastTrim), limits.MostTrim)
	return d.show()
}

func (d *leds) accept() ui.Intent {
	steps := ui.Steps{ui.Edit{What: "describe the LEDs", Design: d.design}}
	if !slices.ContainsFunc(d.design.Palette, func(c model.Color) bool { return c.Hex != "" }) {
		steps = append(steps, ui.Say("No colour of the palette is in hex, so their currents stay as they are."))
	}
	return ui.Submit{Then: steps}
}

// Actions leaves the letters free for typing, and on a figure the left and right keys too.
func (d *leds) Actions() []ui.Action {
	refused := ""
	if d.err != nil {
		refused = ui.Explain(d.err)
	}
	var actions []ui.Action
	switch {
	case d.cursor == atPreset:
		actions = append(actions, ui.Horizontal("Choose an LED", "choose an LED", d.choosePreset))
	case d.cursor >= atTrims:
		channel := d.cursor - atTrims
		slide := func(by int) ui.Intent { return d.trim(channel, d.trims[channel]+float64(by)) }
		actions = ui.Disable(d.cannotTrim(), []ui.Action{
			ui.Horizontal("Trim", "trim", slide),
			{Keys: "shift+left shift+right", Label: "shift+←→", Name: "Trim by eight steps", ByKey: func(key string) ui.Intent {
				by, _ := ui.Motion(key)
				return slide(8 * by)
			}},
			{Keys: "x", Name: "Go back to 100 %", Hint: "reset", Do: func() ui.Intent { return d.trim(channel, 100) }},
		})
	}
	return append(actions,
		ui.Action{Keys: "enter", Name: "Accept", Hint: "accept", Disabled: refused, Do: d.accept},
		ui.Action{Keys: "tab shift+tab", Name: "Go to the next field, or the one before", Hint: "next field", ByKey: func(key string) ui.Intent {
			return d.visit(d.cursor + map[string]int{"tab": 1, "shift+tab": -1}[key])
		}},
		ui.Action{Keys: "up down", Label: "↑↓", Name: "Go to another line", ByKey: func(key string) ui.Intent {
			_, by := ui.Motion(key)
			return d.changeRow(by)
		}},
		cancel())
}
