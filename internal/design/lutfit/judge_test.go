package lutfit_test

import (
	"math"
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/design/lutfit"
	"ledtui/internal/design/thermal"
	"ledtui/internal/program/currents"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// refit fits a design to its own luminosity curves, after a change.
func refit(t *testing.T, name string, derating *lutfit.Derating, change func(*model.Design)) (lutfit.Result, string) {
	t.Helper()
	design, program, err := catalog.Load(testkit.Path("internal/design/check/testdata/" + name + ".toml"))
	if err != nil {
		t.Fatal(err)
	} else if change != nil {
		change(&design)
	}
	result, err := lutfit.Fit(program.Part, design, lutfit.Luminosity{Curves: design.LUT.Luminosity}, derating)
	if err != nil {
		t.Fatal(err)
	}
	return result, result.String() + "\n" + strings.Join(result.Notes, "\n")
}

func TestTheErrorIsTheSimulators(t *testing.T) {
	_, told := refit(t, "saturated-curve", nil, nil)
	WantText(t, told, "worst error 2.14 dB", "red at 100 °C gets +4.42 dB for +6.56, 2.14 dB short")

	// Dimming makes room for the correction.
	dimmed, told := refit(t, "saturated-curve", nil, func(d *model.Design) { d.Settings = model.Settings{"global_dimming": "-6"} })
	if WantText(t, told, "between them the error reaches"); dimmed.Worst.Value > 0.11 {
		t.Error(told)
	}

	shifted, told := refit(t, "led-offset", nil, nil)
	player := At(t, Compile(t, shifted.Design), "", 0)
	player.Celsius = shifted.Worst.Celsius
	light := player.Light(nil)[0][shifted.Channel] / 15 * thermal.Luminosity(shifted.Design.LUT, player.Celsius)[shifted.Channel]
	if WantText(t, told, "offset of -40 °C"); math.Abs(math.Abs(20*math.Log10(light))-shifted.Worst.Value) > 0.09 || shifted.Worst.Value < 2 {
		t.Errorf("the light is %g of that at 25 °C\n%s", light, told)
	}
}

func TestDeratingTellsItsOvershootOrHasNone(t *testing.T) {
	derating := lutfit.Derating{From: 50, MW: 45, MA: model.Currents{15, 15, 15}}
	result, told := refit(t, "derating", &derating, nil)
	if WantText(t, told, "at 84 °C the LED takes 57.6 mW for 47.7"); !result.Overshoots {
		t.Error(told)
	}

	derating.Under = true
	result, told = refit(t, "derating", &derating, nil)
	WantText(t, told, "stays under")
	response := thermal.Of(Compile(t, result.Design), nil)
	vendors := thermal.LED{Volts: [4]float64{2.1, 3.2, 3.2}, Tempco: [4]float64{2, 1.5, 1.3}}
	for celsius := 50.0; celsius <= 85; celsius++ {
		// The line is straight in mA, from 137.4 mW; the falling voltages bend it by under 1 mW.
		line, got := 137.4+(45-137.4)*(celsius-50)/35, currents.Sum(vendors.Power(response.MA(celsius), celsius))
		if got > line || got < 0.75*line {
			t.Errorf("at %g °C the LED takes %g mW, and the line is at %g", celsius, got, line)
		}
	}
}

func TestDeratingUsesTheBoardsVoltages(t *testing.T) {
	derating := lutfit.Derating{From: 50, MW: 45, MA: model.Currents{15, 15, 15}}
	result, _ := refit(t, "derating", &derating, func(d *model.Design) { d.Board.ForwardV = model.Currents{1.8, 2.6, 2.7} })
	player := At(t, Compile(t, result.Design), "", 0)
	player.Celsius = 85
	mA := player.Light(nil)[0]
	if mW := mA[0]*(1.8-0.12) + mA[1]*(2.6-0.09) + mA[2]*(2.7-0.078); math.Abs(mW-45) > 1 {
		t.Errorf("at shutdown the LED takes %g mW", mW)
	}
}

func TestTheVendorsMethodUsesTheDesignsCoefficients(t *testing.T) {
	derating := lutfit.Derating{From: 50, MW: 45, MA: model.Currents{15, 15, 15}}
	result, _ := refit(t, "derating", &derating, func(d *model.Design) {
		d.Settings = model.Settings{"tempco_red": "-7", "tempco_green": "7", "tempco_blue": "7"}
	})
	player := At(t, Compile(t, result.Design), "", 0)
	player.Celsius = 85
	mA := player.Light(nil)[0]
	if mW := mA[0]*(2.1-0.42) + (mA[1]+mA[2])*(3.2-0.42); math.Abs(mW-45) > 1 {
		t.Errorf("at shutdown the LED takes %g mW", mW)
	}
}

func TestAFitNamesTheEditsThatItReplaces(t *testing.T) {
	fitted, _ := refit(t, "derating", nil, nil)
	WantText(t, fitted.Replaces, "21 points", "red from 55 to 85 °C")
	again, _ := refit(t, "derating", nil, func(d *model.Design) { d.LUT = fitted.Design.LUT })
	if again.Replaces != "" {
		t.Error(again.Replaces)
	}
	edited, _ := refit(t, "derating", nil, func(d *model.Design) {
		d.LUT = fitted.Design.LUT
		d.LUT.Correction[model.Green] = d.LUT.Correction[model.Green].With(model.Point{Celsius: 0, Value: 1})
	})
	WantText(t, edited.Replaces, "replaces 1 point edited by hand or derated: green at 0 °C")
}
