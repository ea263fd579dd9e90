package lutfit

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Sensing is the figures that the chip needs to sense its LEDs' temperature, as the user typed them.
// Each field has one number for all colours, or one for each. An empty field leaves the design's settings alone.
type Sensing struct {
	// Tempco is in mV/°C, and Ohms is the series resistance.
	Tempco, Ohms string
	// Volts are forward voltages at two temperatures, each as in "85: 1.73 2.61 2.67". They overrule Tempco.
	Volts []string
}

// SensingOf gives a design's figures as text. A field is empty unless the design has that figure for every channel.
func SensingOf(design model.Design, channels []model.Channel) Sensing {
	spell := func(setting func(model.Channel) string) string {
		var values []string
		for _, channel := range channels {
			values = append(values, design.Settings[setting(channel)])
		}
		if slices.Contains(values, "") {
			return ""
		}
		return strings.Join(values, " ")
	}
	return Sensing{Tempco: spell(feature.TempcoSetting), Ohms: spell(feature.ResistanceSetting)}
}

// Apply puts the figures into a design's settings. The program is that design, compiled.
func (s Sensing) Apply(design model.Design, program *chips.Program) (model.Design, error) {
	channels := program.Channels()
	tempcos, err := s.tempcos(channels)
	if err != nil {
		return design, err
	}
	ohms, err := perChannel(s.Ohms, "ohm", channels)
	if err != nil {
		return design, err
	}
	for i, tempco := range tempcos {
		design.Settings = edit.Set(design.Settings, feature.TempcoSetting(channels[i]), units.Decimal(tempco, 6))
	}
	for i, each := range ohms {
		design.Settings = edit.Set(design.Settings, feature.ResistanceSetting(channels[i]), units.Decimal(each, 6))
	}
	return design, nil
}

func (s Sensing) tempcos(channels []model.Channel) ([]float64, error) {
	if len(s.Volts) == 0 {
		return perChannel(s.Tempco, "mV/°C", channels)
	}
	if len(s.Volts) != 2 {
		return nil, errors.New("a coefficient needs forward voltages at two temperatures; give exactly two")
	}
	first, firstVolts, err := readVolts(s.Volts[0], channels)
	if err != nil {
		return nil, err
	}
	second, secondVolts, err := readVolts(s.Volts[1], channels)
	if err != nil {
		return nil, err
	}
	if first == second {
		return nil, fmt.Errorf("both sets of forward voltages are at %g °C; give two temperatures", first)
	}
	tempcos := make([]float64, len(channels))
	for i, channel := range channels {
		mVPerDegree := 1000 * (firstVolts[i] - secondVolts[i]) / (second - first)
		if mVPerDegree <= 0 {
			return nil, fmt.Errorf("%s's forward voltage does not fall with heat, as an LED's does; check the figures", channel)
		}
		tempcos[i] = math.Round(100*mVPerDegree) / 100
	}
	return tempcos, nil
}

func readVolts(typed string, channels []model.Channel) (celsius float64, volts []float64, err error) {
	temperature, rest, _ := strings.Cut(typed, ":")
	volts, err = perChannel(rest, "V", channels)
	if err != nil {
		return 0, nil, err
	}
	if volts == nil {
		return 0, nil, fmt.Errorf(`%s is not a temperature and its forward voltages; write °C, a colon and volts, such as "85: 1.73 2.61 2.67"`, text.Quote(typed))
	}
	celsius, err = units.Temperatures.Parse(temperature)
	return celsius, volts, err
}

// perChannel reads one number for all channels, or one for each. It is nil if nothing is typed.
func perChannel(typed, unit string, channels []model.Channel) (values []float64, err error) {
	for _, word := range strings.Fields(typed) {
		if strings.EqualFold(word, unit) {
			continue
		}
		value, err := units.ParseNumber(strings.TrimRight(word, ",;"), unit)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	switch len(values) {
	case 0, len(channels):
		return values, nil
	case 1:
		return slices.Repeat(values, len(channels)), nil
	}
	var names []string
	for _, channel := range channels {
		names = append(names, channel.String())
	}
	return nil, fmt.Errorf("%s has %d numbers; give %s for %s", text.Quote(strings.TrimSpace(typed)), len(values), unit, text.List(names, "and"))
}
