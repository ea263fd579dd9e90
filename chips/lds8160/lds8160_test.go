package lds8160_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const steady = "[palette]\nc = { r = 15, g = 15, b = 15 }\n[pattern.p]\nslots = [{ leds = \"c\" }]\n"

func wantRegisters(t *testing.T, program *chips.Program, want map[byte]byte) {
	t.Helper()
	chip := At(t, program, "", 0).Chip(0x11)
	for register, value := range want {
		if got := chip.Read(register); got != value {
			t.Errorf("register %02x is %02x, want %02x", register, got, value)
		}
	}
}

func TestBacklight(t *testing.T) {
	design, _ := Sample(t, "backlight")
	design.Settings = model.Settings{"tempco_red": "2", "tempco_green": "1.5", "tempco_blue": "1.3"}
	program := Compile(t, design)
	player := At(t, program, "", 0)
	for celsius, want := range map[float64][3]float64{25: {15, 15, 15}, 50: {18, 15.6, 15}, 85: {6.19, 5.37, 5.16}, 90: {}} {
		player.Celsius = celsius
		for channel, got := range player.Light(nil)[1] {
			if channel < 3 && math.Abs(got-want[channel]) > 0.03*want[channel] {
				t.Errorf("at %g °C %s is %g mA, want %g", celsius, model.Channel(channel), got, want[channel])
			}
		}
	}
	wantRegisters(t, program, map[byte]byte{0x00: 0x78, 0x02: 0x90, 0x03: 0x3f, 0x1e: 0x82, 0x4a: 0x18, 0x4b: 0x32})
	if strings.Contains(Said(program.Findings), "warning") {
		t.Error(Said(program.Findings))
	}
}

func TestInitFollowsTable11(t *testing.T) {
	init := Program(t, "lds8160", steady).Init
	got := Spell(init.Writes)
	want := []string{"1f=80", "1e=82", "19=10", "00=78", "01=78", "02=78", "03=3f", "04=00", "05=00", "06=00", "07=00", "49=00", "4a=1c", "4b=1f", "a0=36", "c0=40", "d4=04"}
	for register := 0x50; register <= 0x7f; register++ {
		want = append(want, fmt.Sprintf("%02x=00", register))
	}
	if want = append(want, "1f=10", "03=00"); !slices.Equal(got, want) || init.Length != Ms(26) || init.Writes[0].Settle != Ms(10) {
		t.Errorf("the init is %q in %v", got, init.Length)
	}
}

func TestWorkedValues(t *testing.T) {
	wantRegisters(t, Program(t, "lds8160", steady+`[settings]
global_dimming = -6
tempco_blue = -2.26
rs_red = 10
offset_led = -40
offset_diode = 35
osc_trim = 5
[lut]
red = [[30, 0], [35, 0.17], [40, 0.51]]`), map[byte]byte{0x04: 0x23, 0xa0: 0x36, 0xa2: 0x48, 0xda: 0x39, 0x49: 0x87, 0x1f: 0x0d, 0x77: 0x21})

	half := "[palette]\nfull = { g = 18 }\nhalf = { g = 9.04 }\n[pattern.p]\nslots = [{ time = \"1s\", leds = \". half\" }, { time = \"1s\", leds = \"full\" }]\n"
	wantRegisters(t, Program(t, "lds8160", half), map[byte]byte{0x01: 0x90, 0x06: 0xdc, 0x03: 0x08})
	wantRegisters(t, Program(t, "lds8160", half+"[settings]\npwm = \"linear\""), map[byte]byte{0x06: 0x80})
	wantRegisters(t, Program(t, "lds8160", "[pattern.p]\nslots = [{ leds = \"off\" }]\n[settings]\nmode = \"wled\"\npwm = \"linear\"\nstandby = \"low-power\""),
		map[byte]byte{0x1e: 0x43})
}

func TestCodeTables(t *testing.T) {
	for code := range 32 {
		wantRegisters(t, Program(t, "lds8160", fmt.Sprintf("%s[lut]\nshutdown = %d", steady, 5*code-35)), map[byte]byte{0x4a: byte(code)})
	}
	for nibble, steps := range []float64{0, 1, 2, 3, 4, 5, 6, 7, 0, -7, -6, -5, -4, -3, -2, -1} {
		player := At(t, Raw(t, "lds8160", "1e=82", "00=50", "05=dc", fmt.Sprintf("56=%x0", nibble), "03=01"), "", 0)
		player.Celsius = 34.9
		WantLight(t, player, 1, 0, 0, 10*math.Pow(10, 0.17*(steps-35)/20))
	}
}

func TestSoftStart(t *testing.T) {
	for setting, mA := range map[string]float64{"off": 15, "fast": 7.5, "slow": 1.92} {
		WantLight(t, At(t, Program(t, "lds8160", steady+"[settings]\nsoft_start = \""+setting+"\""), "", 32), 1, mA)
	}
}

func TestWLEDBanksKeepTheirProportions(t *testing.T) {
	program := Program(t, "lds8160", `[settings]
mode = "wled"
[palette]
a = { w = 20 }
b = { w = 5 }
[pattern.fits]
slots = [{ leds = "a a b . . b" }]
[pattern.differs]
slots = [{ leds = "a b . . . ." }]`)
	for led, mA := range []float64{20, 20, 5, 0, 0, 5} {
		WantLight(t, At(t, program, "fits", 0), led+1, 0, 0, 0, mA)
	}
	if said := Said(program.Findings); strings.Contains(said, `"fits"`) || !strings.Contains(said, `warning: pattern "differs", slot 1`) || !strings.Contains(said, "LED 2;") {
		t.Error(said)
	}
}

func TestCurvesThatTheChipCannotFollow(t *testing.T) {
	WantText(t, Said(Program(t, "lds8160", steady+"[lut]\nred = [[50, 0], [60, -4]]").Findings), "from 55 to 65 °C the curve is too steep", "set double_from = 55")
	WantText(t, Said(Program(t, "lds8160", steady+"[lut]\nred = [[100, 6]]").Findings), "no headroom", "lower the colour to 12.5 mA")
	for body, want := range map[string]string{
		"[board]\nmax_ma = 16\n[lut]\nred = [[50, 1.58]]":      "above board.max_ma, 16 mA",
		"[settings]\npwm = \"linear\"\n[lut]\nred = [[50, 1]]": "needs log PWM",
		"[lut]\nwhite = [[50, 1]]":                             "has no white LEDs",
		"[lut]\nshutdown = 87":                                 "not 87; use 85",
	} {
		_, err := catalog.Compile(Design(t, "lds8160", steady+body))
		WantError(t, err, want)
	}
}

func TestACurveWithinLimitsIsNeverHalfAStepOff(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := Design(t, "lds8160", strings.ReplaceAll(steady, "15", "0.5"))
		double := float64(rapid.IntRange(-7, 24).Draw(t, "double") * 5)
		design.LUT.DoubleFrom, design.LUT.Shutdown = &double, new(120.0)
		step := func(celsius float64) float64 { return map[bool]float64{false: 0.17, true: 0.34}[celsius >= double] }
		curve := model.Curve{{Celsius: 25}}
		for _, direction := range []float64{5, -5} {
			for celsius := 25 + direction; celsius >= -35 && celsius <= 120; celsius += direction {
				dB := curve.At(celsius-direction) + rapid.Float64Range(-6, 6).Draw(t, "steps")*step(celsius)
				curve = curve.With(model.Point{Celsius: celsius, Value: min(max(dB, -15), 15)})
			}
		}
		design.LUT.Correction[model.Green] = curve
		player := At(t, Compile(t, design), "", 0)
		reference := player.Light(nil)[0][model.Green]
		for _, point := range curve {
			player.Celsius = point.Celsius
			if got := 20 * math.Log10(player.Light(nil)[0][model.Green]/reference); math.Abs(got-point.Value) > step(point.Celsius)/2+1e-6 {
				t.Fatalf("at %g °C the correction is %g dB, want %g", point.Celsius, got, point.Value)
			}
		}
	})
}

func TestRampsPastTheLimitAreRefused(t *testing.T) {
	const breath = `{ time = "60s", fade = "60s", leds = "c" }, { time = "60s", fade = "60s", leds = "off" },`
	_, err := catalog.Compile(Design(t, "lds8160", "palette.c = { r = 10, g = 10, b = 10 }\npattern.p.slots = ["+strings.Repeat(breath, 2000)+"]"))
	WantError(t, err, "its ramps need over 1000000 writes", "shorten the fades")
}
