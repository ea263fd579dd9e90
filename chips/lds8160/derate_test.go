package lds8160_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lucasb-eyer/go-colorful"
	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// mostMW is the power of the LED that takes most, with the voltages and coefficients of the datasheet's example.
func mostMW(sim *chips.Simulator, celsius float64) (most float64) {
	sim.Celsius = celsius
	rise := celsius - 25
	for _, mA := range sim.Light(nil) {
		most = max(most, mA[0]*(2.1-0.002*rise)+mA[1]*(3.2-0.0015*rise)+(mA[2]+mA[3])*(3.2-0.0013*rise))
	}
	return most
}

// whiteError is the ΔE of an LED whose light the design's curves would keep level, against its white at 25 °C.
func whiteError(design model.Design, player *chips.Player, celsius float64) float64 {
	player.Celsius = 25
	reference := player.Light(nil)[0]
	player.Celsius = celsius
	var light [3]float64
	for channel := range light {
		wanted := math.Pow(10, design.LUT.Wanted(model.Channel(channel)).At(celsius)/20)
		light[channel] = player.Light(nil)[0][channel] / reference[channel] / wanted
	}
	luminance := 0.2126*light[0] + 0.7152*light[1] + 0.0722*light[2]
	white := colorful.LinearRgb(light[0]/luminance, light[1]/luminance, light[2]/luminance)
	return 100 * white.DistanceCIEDE2000(colorful.LinearRgb(1, 1, 1))
}

func TestTheDatasheetsDeratingAsARule(t *testing.T) {
	design, program := Sample(t, "derating")
	player := At(t, program, "", 0)
	for celsius := 50.0; celsius <= 85; celsius += 0.25 {
		line, got := 137.4+(45-137.4)*(celsius-50)/35, mostMW(player.Simulator, celsius)
		if got > line || got < 0.73*line {
			t.Errorf("at %g °C the LED takes %.1f mW, and the line is at %.1f", celsius, got, line)
		}
		if off := whiteError(design, player, math.Floor(celsius)); off > 2 {
			t.Errorf("at %g °C white is off by ΔE %.1f", celsius, off)
		}
	}
	if got := mostMW(player.Simulator, 85); got < 42.5 {
		t.Errorf("at the shutdown the LED takes only %.1f mW of 45", got)
	}
	player.Celsius = 45
	WantLight(t, player, 1, 17.25, 15.625, 15)
	if said := Said(program.Findings); strings.Contains(said, "warning") {
		t.Error(said)
	}
}

func TestTheLimitFollowsTheDesign(t *testing.T) {
	for name, change := range map[string]func(*model.Design){
		"brighter":    func(d *model.Design) { d.Palette = []model.Color{{Name: "white", MA: model.Currents{20, 24, 24}}} },
		"darker":      func(d *model.Design) { d.Palette = []model.Color{{Name: "white", MA: model.Currents{7, 7, 7}}} },
		"dimmed":      func(d *model.Design) { d.Settings["global_dimming"] = "-6" },
		"late double": func(d *model.Design) { d.LUT.DoubleFrom = new(100.0) },
		"diode":       func(d *model.Design) { d.Settings["diode"] = "true" },
	} {
		design, _ := Sample(t, "derating")
		change(&design)
		if got := mostMW(At(t, Compile(t, design), "", 0).Simulator, 85); got > 45 || got < 42 {
			t.Errorf("%s: the LED takes %.1f mW at the shutdown", name, got)
		}
	}
}

func TestDeratingCoversEveryColourThatFirmwareMayGive(t *testing.T) {
	program := Program(t, "lds8160", `
settings = { tempco_red = 2.0, tempco_green = 1.5, tempco_blue = 1.3 }
board.full_scale = { r = 15, g = 15, b = 15 }
palette.user = "#200000"
firmware.colors = ["user"]
lut = { shutdown = 85, derate = { from = 50, to = "45mW" } }
pattern.on.slots = [{ leds = "user" }]
`)
	WantText(t, Said(program.Findings), "from 125.7 mW at 50 °C")

	story, err := states.Parse("0s on on; 1s color user #ffffff", program)
	if err != nil {
		t.Fatal(err)
	}
	player := states.NewPlayer(program, story)
	player.Seek(Ms(2000))
	// White takes 15 × (2.1 + 3.2 + 3.2) mW at 25 °C.
	cool := mostMW(player.Simulator, 25)
	hot := mostMW(player.Simulator, 85)
	if cool < 126 || cool > 127.6 || hot < 42 || hot > 45 {
		t.Errorf("white takes %.1f mW at 25 °C, and %.1f at the shutdown", cool, hot)
	}
}

func TestALimitThatIsMetChangesNothing(t *testing.T) {
	design, plain := Sample(t, "backlight")
	design.LUT.Derate = &model.Derating{From: 55, To: "130mW"}
	ruled := Compile(t, design)
	WantText(t, Said(ruled.Findings), "nothing is lowered")
	if !reflect.DeepEqual(ruled.Init, plain.Init) {
		t.Error("the init differs")
	}
}

func TestDeratingThatCannotHoldSaysWhy(t *testing.T) {
	const rule = "[lut]\nshutdown = 85\n[lut.derate]\n"
	for rest, want := range map[string]string{
		`from = 25` + "\nto = '50%'":                            "cannot start at 25 °C; use 30 or more",
		`from = 85` + "\nto = '50%'":                            "start below the shutdown, 85 °C",
		`from = 70` + "\nto = '10mW'":                           "from 127.5 mW at 70 °C to 10 mW at 85 °C; start it earlier, or raise the target to 57 mW",
		"from = 50\nto = '50%'\n[settings]\ncorrection = false": "correction = false turns off",
		"from = 50\nto = '50%'\n[settings]\npwm = 'linear'":     "needs log PWM",
		"from = 50\nto = 45":                                    `such as "45mW" or "50%"`,
		"from = 50\nto = '45'":                                  `"45" is not a power or a percentage`,
		"from = 50\nto = '120%'":                                "use 100 % or less",
		"from = 50":                                             "write both",
	} {
		_, _, err := catalog.Parse("t.toml", []byte("format = 1\nchip = 'lds8160'\n"+steady+rule+rest))
		WantError(t, err, want)
	}
	Program(t, "lds8160", steady+rule+"from = 70\nto = '57mW'")
	raw := Program(t, "lds8160", steady+"[pattern.raw]\nwrites = ['00=78']\n"+rule+"from = 50\nto = '50%'")
	WantText(t, Said(raw.Findings), `warning: pattern "raw": its writes are sent as they are, so [lut.derate] does not limit them`)
}

func TestSensingNeedsCoefficients(t *testing.T) {
	for rest, want := range map[string]string{
		"[lut]\nshutdown = 85":                                     "warning: lut: the chip cannot tell the LEDs' temperature without tempco_red, tempco_green and tempco_blue,",
		"[lut.derate]\nfrom = 50\nto = '50%'":                      "without tempco_red, tempco_green and tempco_blue,",
		"[lut]\nred = [[85, 1]]\n[settings]\ntempco_red = 0":       "without tempco_red,",
		"[lut]\nred = [[85, 1]]\n[settings]\ntempco_red = -2":      "note: lut: without rs_red, the chip senses",
		"[lut]\nshutdown = 85\n[settings]\ndiode = true":           "",
		"[lut]\nred = [[85, 1]]\n[settings]\ncorrection = false":   "",
		"[lut.luminosity]\nred = [[25, 1], [85, 0.6]]\n[settings]": "",
	} {
		said := Said(Program(t, "lds8160", steady+rest).Findings)
		if WantText(t, said, want); want == "" && strings.Contains(said, "without") {
			t.Errorf("%q: %s", rest, said)
		}
	}
}

// drawDerated draws a design with a rule. Its first pattern, "top", has every channel at the design's highest current.
// A gentle design is RGB with room to spare: its curves and its limit are well within the table's steps.
func drawDerated(t *rapid.T, gentle bool) model.Design {
	between := func(least, most float64, label string) float64 {
		return float64(rapid.IntRange(int(least*100), int(most*100)).Draw(t, label)) / 100
	}
	design := model.Design{Chip: "lds8160", Settings: model.Settings{"tempco_red": "2", "tempco_green": "1.5", "tempco_blue": "1.3"}}
	channels, leds := model.Channels("rgb"), 2
	shutdown := 5 * rapid.IntRange(14, 24).Draw(t, "shutdown")
	rule := model.Derating{From: float64(rapid.IntRange(30, shutdown-35).Draw(t, "from")), To: fmt.Sprint(between(45, 100, "%"), "%")}
	slope, mostMA := 0.05, 12.0
	if !gentle {
		slope, mostMA = 0.3, 25
		rule.From = between(30, float64(shutdown-1), "from")
		if rapid.Bool().Draw(t, "in mW") {
			rule.To = fmt.Sprint(between(1, 200, "mW"), "mW")
		}
		design.Settings["mode"] = rapid.SampledFrom([]string{"rgb", "wled", "zones"}).Draw(t, "mode")
		design.Settings["diode"] = rapid.SampledFrom([]string{"false", "false", "true"}).Draw(t, "diode")
		design.Settings["global_dimming"] = rapid.SampledFrom([]string{"0", "-4"}).Draw(t, "dimming")
		if design.Settings["mode"] != "rgb" {
			channels, leds = model.Channels("w"), 6
			design.Settings["tempco_white"] = "1.3"
		}
		if design.Settings["mode"] == "wled" {
			design.Settings["pwm"] = rapid.SampledFrom([]string{"log", "linear"}).Draw(t, "pwm")
		}
		if rapid.Bool().Draw(t, "doubled") {
			design.LUT.DoubleFrom = new(float64(5 * rapid.IntRange(0, 24).Draw(t, "double_from")))
		}
	}
	design.LUT.Shutdown, design.LUT.Derate = new(float64(shutdown)), &rule
	design.Palette = []model.Color{{Name: "top"}, {Name: "a"}, {Name: "b"}}
	for _, channel := range channels {
		dB := 0.0
		for celsius := 45.0; celsius <= 125; celsius += 20 {
			dB += 20 * between(-slope, slope, "slope")
			design.LUT.Correction[channel] = append(design.LUT.Correction[channel], model.Point{Celsius: celsius, Value: dB})
		}
		top := between(2, mostMA, "mA")
		design.Palette[0].MA[channel] = top
		design.Palette[1].MA[channel] = top * between(0, 1, "a")
		design.Palette[2].MA[channel] = top * between(0, 1, "b")
	}
	row := rapid.SliceOfN(rapid.SampledFrom([]string{"top", "a", "b", "off"}), leds, leds)
	slot := func() model.Slot { return model.Slot{Time: Ms(100), Fade: Ms(80), LEDs: row.Draw(t, "leds")} }
	design.Patterns = []model.Pattern{
		{Name: "top", Slots: []model.Slot{{LEDs: []string{"top"}}}},
		{Name: "moving", Slots: []model.Slot{slot(), slot()}},
	}
	return design
}

func TestPowerStaysUnderTheLine(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := drawDerated(t, false)
		program, err := catalog.Compile(design)
		if err != nil {
			WantError(t, err, "too slow for a limit", "start it earlier")
			return
		}
		rule, shutdown := *design.LUT.Derate, *design.LUT.Shutdown
		design.LUT.Derate = nil
		plain := At(t, Compile(t, design), "top", 0)
		start := mostMW(plain.Simulator, rule.From)
		target, percent, _ := rule.Target()
		target += start * percent / 100
		temperatures := []float64{rule.From, shutdown}
		for celsius := math.Ceil(rule.From); celsius < shutdown; celsius++ {
			temperatures = append(temperatures, celsius, celsius+0.999)
		}
		for _, pattern := range program.Patterns {
			player := chips.NewPlayer(program, pattern)
			for at := time.Duration(0); at <= 2*pattern.Cycle; at += Ms(45) {
				player.Seek(at)
				for _, celsius := range temperatures {
					line := start + (target-start)*(celsius-rule.From)/(shutdown-rule.From)
					if got := mostMW(player.Simulator, celsius); got > line+1e-6 {
						t.Fatalf("%s at %v and %g °C takes %g mW, over %g\n%+v\n%s", pattern.Name, at, celsius, got, line, rule, design.Marshal())
					}
				}
			}
		}
	})
}

// stepsAllow reports whether some corrections within two steps of the chip's keep white within ΔE 2 while an entry holds.
// It takes the steps as double, which is the coarsest that the chip may use.
func stepsAllow(design model.Design, program *chips.Program, entry float64) bool {
	for choice := range 125 {
		worst := 0.0
		for _, celsius := range []float64{entry, entry + 5} {
			var light [3]float64
			for channel, steps := range []int{choice%5 - 2, choice/5%5 - 2, choice/25 - 2} {
				dB := program.Tables[channel].Achieved.At(entry) + 0.34*float64(steps) - design.LUT.Wanted(model.Channel(channel)).At(celsius)
				light[channel] = math.Pow(10, dB/20)
			}
			top := slices.Max(light[:])
			grey := (0.2126*light[0] + 0.7152*light[1] + 0.0722*light[2]) / top
			white := colorful.LinearRgb(light[0]/top/grey, light[1]/top/grey, light[2]/top/grey)
			worst = max(worst, 100*white.DistanceCIEDE2000(colorful.LinearRgb(1, 1, 1)))
		}
		if worst < 1.8 {
			return true
		}
	}
	return false
}

func TestDeratingHoldsWhite(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := drawDerated(t, true)
		program := Compile(t, design)
		if strings.Contains(Said(program.Findings), "nothing is lowered") {
			return
		}
		player := At(t, program, "top", 0)
		for celsius := design.LUT.Derate.From; celsius <= *design.LUT.Shutdown; celsius++ {
			off := whiteError(design, player, celsius)
			if off > 2 && stepsAllow(design, program, 5*math.Floor(celsius/5)) {
				t.Fatalf("at %g °C white is off by ΔE %.2f\n%s\n%s", celsius, off, Said(program.Findings), design.Marshal())
			}
		}
	})
}

func BenchmarkDerating(b *testing.B) {
	design, _ := Sample(b, "derating")
	for b.Loop() {
		Compile(b, design)
	}
}

func TestBakedCurvesWithTheRuleSurviveABrighterBoard(t *testing.T) {
	design, program, err := catalog.Load(testkit.Path("internal/design/check/testdata/derated.toml"))
	if err != nil {
		t.Fatal(err)
	}
	WantText(t, Said(program.Findings), "warning: lut: the chip cannot tell the LEDs' temperature without tempco_red, tempco_green and tempco_blue")
	design.LUT.Derate = &model.Derating{From: 50, To: "45mW"}
	design.Board.FullScale = model.Currents{20, 20, 20}
	if got := mostMW(At(t, Compile(t, design), "", 1000).Simulator, 85); got > 45 || got < 40 {
		t.Errorf("the LED takes %.1f mW at the shutdown", got)
	}
}

func TestTheRuleIsSavedWithItsComments(t *testing.T) {
	design, _ := Sample(t, "derating")
	design.LUT.Derate = &model.Derating{From: 55, To: "40 %"}
	WantText(t, string(design.Marshal()), "[lut.derate]\nfrom = 55   # °C\nto = \"40 %\" # at the shutdown\n")
}
