package model_test

import (
	"math"
	"strings"
	"testing"

	"ledtui/model"
)

const (
	ledHead   = "format = 1\nchip = \"ktd2052a\"\n"
	redLine   = "red = { xy = [0.70, 0.30], mcd = 565 }\n"
	greenLine = "green = { xy = [0.17, 0.72], mcd = 1270 }\n"
	blueLine  = "blue = { xy = [0.135, 0.05], mcd = 255 }\n"

	wideLEDs = "[board.led]\n" + redLine + greenLine + blueLine
	// The blue of these is too green for sRGB's, and their yellow would pass the full scale of green.
	narrowLEDs = `board.full_scale = { r = 20, g = 12, b = 15 }
board.led.red = { xy = [0.68, 0.31], mcd = 110 }
board.led.green = { xy = [0.21, 0.70], mcd = 280 }
board.led.blue = { xy = [0.125, 0.08], mcd = 70 }
`
)

var rgb = model.Channels("rgb")

// The figures are from a separate Python script, which solves the mix in XYZ by Gaussian elimination.
func TestWorkedColours(t *testing.T) {
	for _, c := range []struct {
		leds, hex string
		want      model.Currents
	}{
		{wideLEDs, "#ffffff", model.Currents{9.042, 10, 4.500}},
		{wideLEDs, "#ff6a13", model.Currents{6.191, 1.944, 0.104}},
		{wideLEDs, "#5f259f", model.Currents{0.824, 0.264, 1.511}},
		{wideLEDs, "#ff0000", model.Currents{5.762, 0.598, 0.060}},
		{wideLEDs, "#00ff00", model.Currents{2.962, 9.335, 0.108}},
		{wideLEDs, "#0000ff", model.Currents{0.318, 0.066, 4.332}},
		{wideLEDs, "#000000", model.Currents{}},
		{narrowLEDs, "#ffffff", model.Currents{13.554, 12, 7.754}},
		{narrowLEDs, "#ff6a13", model.Currents{9.518, 2.311, 0.163}},
		{narrowLEDs, "#00ffff", model.Currents{4.559, 11.457, 7.678}},
		{narrowLEDs, "#808080", model.Currents{2.926, 2.590, 1.674}},
		{narrowLEDs, "#ffff00", model.Currents{11.759, 12, 0.322}}, // 12.584, 12.842 and 0.345, dimmed
	} {
		got := model.Color{Hex: c.hex}.Currents(parse(t, ledHead+c.leds).Board, rgb)
		for channel := range got {
			if math.Abs(got[channel]-c.want[channel]) > 0.0015 {
				t.Errorf("%s is %.3f mA, want %v, on\n%s", c.hex, got, c.want, c.leds)
				break
			}
		}
	}
}

// The same script found these by trying 20,001 points on each edge of the gamut.
func TestOutOfGamutIsTheNearestInUV(t *testing.T) {
	board := parse(t, ledHead+narrowLEDs).Board
	for hex, want := range map[string][2]float64{"#0000ff": {0.13985, 0.19852}, "#ff00ff": {0.29833, 0.33733}, "#5f259f": {0.22610, 0.27407}} {
		mA := model.Color{Hex: hex}.Currents(board, rgb)
		var x, y, z float64
		for channel, p := range board.LED {
			luminance := mA[channel] * p.MCD
			x += luminance * p.XY[0] / p.XY[1]
			y += luminance
			z += luminance * (1 - p.XY[0] - p.XY[1]) / p.XY[1]
		}
		u, v := 4*x/(x+15*y+3*z), 9*y/(x+15*y+3*z)
		if math.Hypot(u-want[0], v-want[1]) > 0.0001 {
			t.Errorf("%s is at %.5f, %.5f, want %v", hex, u, v, want)
		}
	}
}

func TestWhatTheLEDsLeaveAlone(t *testing.T) {
	board := parse(t, ledHead+wideLEDs).Board
	exact := model.Currents{8, 0.3, 0, 2}
	if got := (model.Color{MA: exact}).Currents(board, model.Channels("rgbw")); got != exact {
		t.Errorf("a colour in mA is %v", got)
	}
	if got := (model.Color{Hex: "#ffffff"}).Currents(board, model.Channels("rgbw")); got[model.White] != 0 {
		t.Errorf("a hex colour lights the white channel: %v", got)
	}
}

func TestTrimAndWavelength(t *testing.T) {
	board := parse(t, ledHead+strings.Replace(wideLEDs, "mcd = 255", "mcd = 255, trim = 110", 1)).Board
	if got := board.Mix([3]float64{1, 1, 1}); math.Abs(got[model.Red]-9.042) > 0.001 || math.Abs(got[model.Blue]-4.95) > 0.001 {
		t.Errorf("white with a tenth more blue is %v", got)
	}
	for nm, want := range map[float64][2]float64{622: {0.69, 0.305}, 525: {0.16, 0.72}, 465: {0.14, 0.047}, 430: {0.17, 0.01}, 700: {0.735, 0.265}} {
		got := model.Primary{NM: nm}.Chromaticity()
		if math.Hypot(got[0]-want[0], got[1]-want[1]) > 0.005 {
			t.Errorf("%v nm is at %v, want %v", nm, got, want)
		}
	}
}

func TestBadLEDs(t *testing.T) {
	withRed := func(figures string) string { return "red = " + figures + "\n" + greenLine + blueLine }
	for body, want := range map[string]string{
		"":                  "demo.toml:3: board.led: red is missing",
		redLine + greenLine: "demo.toml:3: board.led: blue is missing",
		redLine + greenLine + blueLine + "white = { nm = 570, mcd = 1 }": "demo.toml:7: board.led.white: hex colours are mixed from red, green and blue alone",

		withRed("{}"):                                        "board.led.red: it is empty",
		withRed("622"):                                       "board.led.red: 622 does not belong here",
		withRed("{ nm = 622 }"):                              "demo.toml:4: board.led.red: its intensity is not given",
		withRed("{ mcd = 5 }"):                               "its colour is not given",
		withRed("{ nm = 622, mcd = 0 }"):                     "board.led.red.mcd: 0 must be above 0; copy the figure",
		withRed("{ nm = 62, mcd = 5 }"):                      "62 nm is out of range; use 430 to 700 nm",
		withRed("{ nm = 622, mcd = 5, trim = 1.1 }"):         "1.1 % is out of range; use 25 to 400 %",
		withRed("{ nm = 622, xy = [0.7, 0.3], mcd = 5 }"):    "it has both xy and nm",
		withRed("{ xy = [0.7], mcd = 5 }"):                   "a chromaticity is two numbers",
		withRed("{ xy = [0.7, 0], mcd = 5 }"):                "0 must be above 0",
		withRed("{ xy = [0.54, 0.52], mcd = 5 }"):            "no light has x = 0.54 and y = 0.52",
		withRed("{ xy = [0.17, 0.72], mcd = 5 }"):            "too alike",
		withRed("{ xy = [0.1525, 0.385], mcd = 5 }"):         "too nearly in line",
		redLine + blueLine + "green = { nm = 580, mcd = 5 }": "board.led.green: these figures are of a red LED",

		redLine + "green = { xy = [0.40, 0.59], mcd = 5 }\nblue = { xy = [0.26, 0.10], mcd = 5 }": "D65 is outside their gamut, or on its edge; check the xy or nm of green and blue",
		"red = { nm = 525, mcd = 5 }\ngreen = { nm = 622, mcd = 5 }\n" + blueLine:                 "board.led.red: these figures are of a green LED",
	} {
		_, err := model.Parse("demo.toml", []byte(ledHead+"[board.led]\n"+body))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v\nwant %s", body, err, want)
		}
	}
}

func TestLEDsAreSavedWithTheirComments(t *testing.T) {
	design, err := model.Load(samples + "real-leds.toml")
	want := model.Primaries{{XY: [2]float64{0.7, 0.3}, MCD: 565}, {XY: [2]float64{0.17, 0.72}, MCD: 1270, Trim: 96}, {NM: 468, MCD: 255}}
	if err != nil || design.Board.LED != want {
		t.Fatal(design.Board.LED, err)
	}
	design.Board.LED[model.Green].Trim = 90
	design.Board.LED[model.Blue] = model.Primary{XY: [2]float64{0.135, 0.05}, MCD: 255}
	file, rewritten := design.Patch()
	const edited = `[board.led] # all three at 20 mA
red = { xy = [0.70, 0.30], mcd = 565 }
green = { xy = [0.17, 0.72], mcd = 1270, trim = 90 } # the white was a little green
blue = { xy = [0.135, 0.05], mcd = 255 }
`
	if rewritten || !strings.Contains(string(file), edited) {
		t.Errorf("saved as\n%s", file)
	}

	design.Board.LED = model.Primaries{}
	if !parse(t, string(design.Marshal())).Board.LED.IsZero() {
		t.Errorf("the LEDs are not removed from\n%s", design.Marshal())
	}
	for _, board := range []string{"", "[board] # ours\nmax_ma = 20\n", "board.max_ma = 20\n", "board = { max_ma = 20 }\n"} {
		plain := parse(t, ledHead+board)
		plain.Board.LED = want
		file, rewritten = plain.Patch()
		if rewritten || parse(t, string(file)).Board.LED != want {
			t.Errorf("added as\n%s", file)
		}
	}
}
