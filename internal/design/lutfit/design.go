package lutfit

import (
	"errors"
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/model"
)

// Blank finds the first part and mode that can correct the channels of some
// luminosity curves, and returns an empty design for them.
func Blank(parts []chips.Part, l Luminosity) (chips.Part, model.Design, error) {
	for _, part := range parts {
		tries := []model.Settings{nil}
		for _, setting := range part.Family.Settings() {
			for _, choice := range setting.Choices {
				tries = append(tries, model.Settings{setting.Name: choice})
			}
		}
		for _, settings := range tries {
			design := model.Design{Chip: part.Name, Settings: settings}
			if program, err := chips.Compile(part, design); err == nil && program.Spec.Corrects && l.suits(program) {
				return part, design, nil
			}
		}
	}
	return chips.Part{}, model.Design{}, errors.New("no part can correct these curves; give red, green and blue, or white alone")
}

func (l Luminosity) suits(program *chips.Program) bool {
	for channel, curve := range l.Curves {
		if len(curve) > 0 && !slices.Contains(program.Channels(), model.Channel(channel)) {
			return false
		}
	}
	return true
}

func (l Luminosity) mismatch(program *chips.Program) error {
	var given, fitted []string
	for channel, curve := range l.Curves {
		if len(curve) > 0 {
			given = append(given, model.Channel(channel).String())
		}
	}
	for _, channel := range program.Channels() {
		fitted = append(fitted, channel.String())
	}
	return fmt.Errorf("the luminosity curves are for %s, but the design's LEDs are %s; use a file for those, or change the design's mode",
		text.List(given, "and"), text.List(fitted, "and"))
}

// Brightest is the most that a design's palette asks of each channel: the currents to derate from.
func Brightest(design model.Design, program *chips.Program) (most model.Currents) {
	for _, color := range design.Palette {
		for channel, mA := range color.Currents(program.Board, program.Channels()) {
			most[channel] = max(most[channel], mA)
		}
	}
	return most
}

// Lit is a design whose only pattern holds some currents.
func Lit(design model.Design, mA model.Currents) model.Design {
	design.Stories, design.FirmwareColors = nil, nil // they name what is left out
	design.Palette = []model.Color{{Name: "lit", MA: mA}}
	design.Patterns = []model.Pattern{{Name: "lit", Slots: []model.Slot{{LEDs: []string{"lit"}}}}}
	return design
}
