package check_test

import (
	"math"
	"testing"

	"ledtui/internal/design/check"
	"ledtui/internal/design/edit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func warnings(t *testing.T, design model.Design) string {
	t.Helper()
	report := check.Review(design, Compile(t, design))
	return Said(report.Findings[:report.Warnings()])
}

func TestWarnings(t *testing.T) {
	const steady = "\npattern.p.slots = [{ leds = \"a\" }]"
	const blink = "\npattern.p.slots = [{ time = \"1ms\", leds = \"a\" }, { time = \"1ms\", leds = \"off\" }]"
	const slow = "\npattern.p.slots = [{ time = \"250ms\", fade = \"4s\", leds = \"a\" }, { time = \"250ms\", fade = \"4s\", leds = \"off\" }]"
	for _, c := range []struct{ part, body, want string }{
		{"ktd2052a", "board.pulse_ma = 60\npalette.a = { r = 16 }" + steady, "LED 1's red gets pulses of 64 mA, over board.pulse_ma, 60 mA; keep each channel to 15 mA"},
		{"ktd2026", "board.pulse_ma = 60\npalette.a = { r = 16 }" + steady, ""},
		{"ktd2052a", "board.pulse_ma = 60\npattern.p.writes = [\"03=80\", \"02=80\"]", "pulses of 64 mA"},
		{"ktd2052a", "board.supply_ma = 30\npalette.a = { r = 10 }" + steady, "draw up to 40 mA, over board.supply_ma, 30 mA; dim the colours to 75 %"},
		{"ktd2052a", "board.supply_ma = 30\nsettings.night_mode = true\npalette.a = { r = 10 }" + steady, ""},
		{"ktd2061", "board.ambient = 60\npalette.a = { r = 24, g = 24, b = 24 }" + steady, "1872 mW could heat the die to 150 °C, and CoolExtend starts at 135 °C"},
		{"ktd2061", "palette.a = { r = 24, g = 24, b = 24 }" + steady, ""},
		{"ktd2061", "palette.a = { r = 24, g = 24, b = 24 }\npattern.p.settings.cool_extend = 90" + steady, "CoolExtend starts at 90 °C"},
		{"ktd2052a", `palette.a = "#0a0000"` + steady, "turns dark"},
		{"ktd2052a", `palette.a = "#201008"` + steady, "shift it visibly, to r0.125 g0 b0 mA"},
		{"ktd2052a", "palette.a = { b = 8 }" + slow, "a fade of 4 s is too slow to show: LED 1 makes only 3 % of its change"},
		{"ktd2061", "board.bus_khz = 10\npalette.a = { b = 8 }" + blink, "kHz bus to be sent within its 1 ms"},
		{"ktd2061", "board.bus_khz = 400\npalette.a = { b = 8 }" + blink, "too slow to show"},
		{"ktd2052a", "palette.a = { b = 24 }" + steady, ""},
	} {
		got := warnings(t, Design(t, c.part, c.body))
		if WantText(t, got, c.want); c.want == "" && got != "" {
			t.Errorf("%s\nwarns: %s", c.body, got)
		}
	}
}

func TestPastelCuresGhosting(t *testing.T) {
	design := Design(t, "ktd2052a", "palette.a = { b = 24 }\npattern.p.slots = [{ leds = \"a . . .\" }]")
	WantText(t, warnings(t, design), "ghosting", "{ r = 1, g = 1, b = 16 }")
	if got := warnings(t, edit.SetColor(design, 0, check.Pastel(design.Palette[0], Compile(t, design)))); got != "" {
		t.Error(got)
	}
}

func TestSamplesAreClean(t *testing.T) {
	for name, peak := range map[string]float64{"speaker": 7.8, "phone": 10, "ring-chase": 16.9, "derating": 2 * (18 + 15.6 + 15)} {
		design, program := Sample(t, name)
		if report := check.Review(design, program); report.Warnings() > 0 || math.Abs(report.PeakMA[0]-peak) > peak/30 {
			t.Errorf("%s peaks at %v mA\n%s", name, report.PeakMA, Said(report.Findings))
		}
	}
}
