package chips_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/cie"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const realLEDs = `board.led.red = { xy = [0.70, 0.30], mcd = 565 }
board.led.green = { xy = [0.17, 0.72], mcd = 1270 }
board.led.blue = { xy = [0.135, 0.05], mcd = 255 }
`

func steadyColor(color string, brightness float64) string {
	return fmt.Sprintf("palette.c = %s\npattern.p = { effect = \"steady\", color = \"c\", brightness = %g }\n", color, brightness)
}

// The codes are from a separate Python script, which tries all 27 around the nearest.
func TestNeighbouringCodesMatchTheColour(t *testing.T) {
	for _, c := range []struct {
		color      string
		brightness float64
		codes      [3]float64
		note       string
	}{
		{`"#ffffff"`, 100, [3]float64{72, 80, 36}, ""},
		{`"#ff6a13"`, 100, [3]float64{50, 16, 1}, ""}, // plain rounding is 0.0029 off, and holds
		{`"#5f259f"`, 100, [3]float64{6, 2, 11}, ""},  // 7, 2, 12 would be 0.0057 off
		{`"#ffffff"`, 15, [3]float64{10, 11, 5}, ""},  // 11, 12, 5 would be 0.0057 off
		{`"#ff6a13"`, 20, [3]float64{9, 3, 0}, `pattern "p": "c" is 0.0086 off in u′v′`},
		{`"#ff6a13"`, 8, [3]float64{4, 1, 0}, "0.0288 off"}, // 3, 1, 0 is nearer, but 23 % darker
		{`{ r = 0.824, g = 0.264, b = 1.511 }`, 100, [3]float64{7, 2, 12}, ""},
	} {
		for _, part := range []string{"ktd2052a", "ktd2061", "ktd2026", "ktd2027"} {
			program := Program(t, part, realLEDs+steadyColor(c.color, c.brightness))
			WantLight(t, At(t, program, "p", 5000), 1, c.codes[0]/8, c.codes[1]/8, c.codes[2]/8)
			said := Said(program.Findings)
			WantText(t, said, c.note)
			if c.note == "" && strings.Contains(said, "u′v′") {
				t.Errorf("%s on the %s: %s", c.color, part, said)
			}
		}
	}
}

// The light comes from the simulator, so this also holds the families to Round.
func TestHexColoursAreTrueOrTold(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		part := rapid.SampledFrom([]string{"ktd2052a", "ktd2064a", "ktd2027", "lds8160"}).Draw(t, "part")
		hex := fmt.Sprintf("#%06x", rapid.Uint64().Draw(t, "hex")*0x9e3779b1>>8&0xffffff|0x40)
		fullScale := rapid.Float64Range(3, 20).Draw(t, "full scale")
		brightness := rapid.SampledFrom([]float64{100, 60, 25}).Draw(t, "brightness")
		board := fmt.Sprintf("board.full_scale = { r = %f, g = %[1]f, b = %[1]f }\nboard.wiring = \"gbr\"\n", fullScale)
		blue := fmt.Sprintf("nm = %d", rapid.IntRange(455, 478).Draw(t, "blue"))
		leds := strings.Replace(realLEDs, "xy = [0.135, 0.05]", blue, 1)
		program := Program(t, part, board+leds+steadyColor(`"`+hex+`"`, brightness))

		mA := At(t, program, "p", 5000).Light(nil)[0]
		if max(mA[0], mA[1], mA[2]) > fullScale+1e-5 {
			t.Fatalf("%v is above the full scale", mA)
		}
		if mA == (model.Currents{}) {
			return
		}
		shift := cie.Shift(program.Board.Light(mA), cie.FromHex(hex))
		if shift > 0.004 && !strings.Contains(Said(program.Findings), "off in u′v′") {
			t.Fatalf("%s is %.4f off at %v, and nothing says so:\n%s", hex, shift, mA, Said(program.Findings))
		}
	})
}

// The comet's second shade has 9 % of the white, or 6.5, 7.2 and 3.2 steps.
func TestOnlyShadesOfHexColoursAreMatched(t *testing.T) {
	for color, want := range map[string][3]float64{`"#ffffff"`: {6, 7, 3}, `{ r = 9.042, g = 10, b = 4.5 }`: {7, 7, 3}} {
		program := Program(t, "ktd2052a", realLEDs+"palette.c = "+color+`
pattern.p = { effect = "comet", color = "c", tail = 3, period = "4s", engine = "host" }`)
		mA := At(t, program, "p", 7999).Light(nil)[1]
		if codes := [3]float64{math.Round(8 * mA[0]), math.Round(8 * mA[1]), math.Round(8 * mA[2])}; codes != want {
			t.Errorf("the shade of %s has the codes %v, want %v", color, codes, want)
		}
	}
}

func TestColoursOutsideTheGamutAreTold(t *testing.T) {
	const narrow = `board.led.red = { xy = [0.68, 0.31], mcd = 110 }
board.led.green = { xy = [0.21, 0.70], mcd = 280 }
board.led.blue = { xy = [0.125, 0.08], mcd = 70 }
`
	program := Program(t, "ktd2052a", narrow+steadyColor(`"#ff00ff"`, 100)+`pattern.q.effect = "rainbow"`)
	WantText(t, Said(program.Findings),
		`colour "c": #ff00ff is outside these LEDs' gamut; they show their nearest colour, which is 0.0101 off in u′v′`,
		`pattern "q": #0000ff is outside these LEDs' gamut; they show their nearest colour, which is 0.0540 off`)
}

func TestLEDsOfOneColourHaveNoPrimaries(t *testing.T) {
	design := Design(t, "lds8160", realLEDs+`settings.mode = "wled"`)
	part, _ := catalog.Find("lds8160")
	_, err := chips.Compile(part, design)
	WantError(t, err, "board.led: it describes RGB LEDs")
}
