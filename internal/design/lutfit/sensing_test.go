package lutfit_test

import (
	"testing"

	"ledtui/internal/design/lutfit"
	. "ledtui/internal/testkit/chiptest"
)

func TestSensingFigures(t *testing.T) {
	design, program := Sample(t, "backlight")
	for _, c := range []struct {
		typed              lutfit.Sensing
		tempco, ohms, fail string
	}{
		{typed: lutfit.Sensing{Tempco: "-2,0 1.5, 1.3 mV/°C", Ohms: "12"}, tempco: "-2 1.5 1.3", ohms: "12 12 12"},
		{typed: lutfit.Sensing{Volts: []string{"85 °C: 1.73V 2.61 2.672", "25: 1.85 2.7 2.75"}}, tempco: "2 1.5 1.3"},
		{typed: lutfit.Sensing{Tempco: "2 1.5"}, fail: "has 2 numbers; give mV/°C for red, green and blue"},
		{typed: lutfit.Sensing{Volts: []string{"25: 2"}}, fail: "give exactly two"},
		{typed: lutfit.Sensing{Volts: []string{"25: 2", "25: 1.9"}}, fail: "both sets of forward voltages are at 25 °C"},
		{typed: lutfit.Sensing{Volts: []string{"25: 2", "85: 1.9 2.1 1.9"}}, fail: "green's forward voltage does not fall"},
		{typed: lutfit.Sensing{Volts: []string{"25 2", "85: 1.9"}}, fail: "write °C, a colon and volts"},
		{typed: lutfit.Sensing{Volts: []string{"25: V", "85: 1.9"}}, fail: "write °C, a colon and volts"},
	} {
		changed, err := c.typed.Apply(design, program)
		if c.fail != "" {
			WantError(t, err, c.fail)
			continue
		}
		got := lutfit.SensingOf(changed, program.Channels())
		if err != nil || got.Tempco != c.tempco || got.Ohms != c.ohms {
			t.Errorf("%+v gives %+v, %v", c.typed, got, err)
		}
	}
}
