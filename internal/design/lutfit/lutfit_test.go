package lutfit_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ledtui/internal/design/lutfit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const plain = "temp,red,green,blue\n-35,1.33,1,1\n25,1,1,1\n50,0.8333,0.9615,1\n85,0.6,,0.98\n"

func read(t *testing.T, content string) lutfit.Luminosity {
	t.Helper()
	l, err := lutfit.Read("c.csv", strings.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestSpreadsheetsReadAlike(t *testing.T) {
	for _, content := range []string{
		"\ufeffMy LED;;;\r\n\r\nT (°C);Blue %;Red %;Green %\r\n85;98;60;\r\n;;;\r\n−35;100;133;100\r\n25;100;100;100\r\n50;100;83,33;96,15\r\n",
		"-35\t133%\t100%\t100%\n25 °C\t100%\t100%\t100%\n50\t83.33%\t96.15%\t100%\n85\t60%\t\t98%\nend\n",
		",T,R,G,B\n,-35,\"1,33\",1,1\n,25,1,1,1\n,50,\"0,8333\",\"0,9615\",1\n,85,\"0,6\",,\"0,98\"\n",
	} {
		if diff := cmp.Diff(read(t, plain).Curves, read(t, content).Curves); diff != "" {
			t.Errorf("%q\n%s", content, diff)
		}
	}
}

func TestBadCurves(t *testing.T) {
	for content, want := range map[string]string{
		"":                          "no rows of numbers",
		"T (°F),white\n77,1\n99,.9": `line 1: "T (°F)" is not in °C`,
		"25,1\n50,x9":               `line 2: "x9" is not a number`,
		"25,1\n50,95":               "fractions or percentages, not both",
		"25,1\n25,0.9":              "line 2: white has two values at 25 °C",
		"30,1\n50,0.9":              "must take in 25 °C",
		"25,1,1\n50,1,1":            "it has 3 columns",
		"t,white\n25,1\n50,0,9":     "line 3: it has more cells",
	} {
		_, err := lutfit.Read("c.csv", strings.NewReader(content))
		WantError(t, err, want)
	}
}

func TestTheVendorsDeratingExample(t *testing.T) {
	design, program := Sample(t, "backlight")
	result, err := lutfit.Fit(program.Part, design, read(t, plain), &lutfit.Derating{From: 50, MW: 45, MA: model.Currents{15, 15, 15}})
	if err != nil || result.Worst.Value > 0.19 || result.Design.LUT.DoubleFrom == nil {
		t.Fatal(result, err)
	}
	player := At(t, Compile(t, result.Design), "", 1000)
	for celsius, want := range map[float64][3]float64{25: {15, 15, 15}, 50: {18, 15.6, 15}, 70: {11.25, 9.75, 9.38}, 85: {6.19, 5.37, 5.16}} {
		player.Celsius = celsius
		for channel, mA := range want {
			if got := player.Light(nil)[0][channel]; math.Abs(got/mA-1) > 0.03 {
				t.Errorf("%g °C, %s: %.2f mA, want %g", celsius, model.Channel(channel), got, mA)
			}
		}
	}
}

func TestAGentleCurveNeedsNoDoubling(t *testing.T) {
	design, program := Sample(t, "backlight")
	design.Stories = []model.Story{{Name: "s", Events: "0s on on"}}
	result, err := lutfit.Fit(program.Part, design, read(t, plain), nil)
	if err != nil || result.Worst.Value > 0.11 {
		t.Fatal(result, err)
	}
	WantText(t, result.String(), "no doubling")
	_, err = lutfit.Fit(program.Part, design, read(t, plain), &lutfit.Derating{From: 90, Percent: 50})
	WantError(t, err, "below the shutdown, 85 °C")
}

func FuzzRead(f *testing.F) {
	f.Add(plain)
	f.Add("x\nT;w\n25;100\n50;9,5 %")
	f.Fuzz(func(t *testing.T, content string) {
		if l, err := lutfit.Read("c.csv", strings.NewReader(content)); err == nil {
			if err := (model.Design{Chip: "lds8160", LUT: model.LUT{Luminosity: l.Curves}}).Problems().Err(); err != nil {
				t.Fatal(err)
			}
		}
	})
}
