package lutfit_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ledtui/internal/design/lutfit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const pairs = "-40,1.55,-20,1.09,-30,1.02\n25,1,25,1,25,1\n100,0.47,60,0.93,85,0.95\n"

var pairedCurves = []string{
	"Temp,Red,Temp,Green,Temp,Blue\n" + pairs,
	"Red,,Green,,Blue,\nX,Y,X,Y,X,Y\n" + pairs,
	"Red,,Green,,Blue,\n" + pairs,
	"Red X,Red Y,Green X,Green Y,Blue X,Blue Y\n" + pairs,
	"Red °C,Red (of 25 °C),Green °C,Green (of 25 °C),Blue °C,Blue (of 25 °C)\n" + pairs,
	"T1,R,T2,G,T3,B\n" + pairs,
	pairs,
	"Blue;T;Green;T;Red;T\n102;-30;109;-20;155;-40\n100;25;100;25;;\n95;85;93;60;47;100\n;;;;100;25\n",
	"Temp red,Temp green,Temp blue,Red,Green,Blue\n-40,-20,-30,1.55,1.09,1.02\n25,25,25,1,1,1\n100,60,85,0.47,0.93,0.95\n",
}

func TestEachColourMayHaveItsOwnTemperatures(t *testing.T) {
	curve := func(cold, most, hot, least float64) model.Curve {
		return model.Curve{{Celsius: cold, Value: most}, {Celsius: 25, Value: 1}, {Celsius: hot, Value: least}}
	}
	want := [4]model.Curve{curve(-40, 1.55, 100, 0.47), curve(-20, 1.09, 60, 0.93), curve(-30, 1.02, 85, 0.95)}
	for _, content := range pairedCurves {
		l, err := lutfit.Read("c.csv", strings.NewReader(content))
		if diff := cmp.Diff(want, l.Curves); err != nil || diff != "" {
			t.Errorf("%s%v\n%s", content, err, diff)
		}
		WantText(t, strings.Join(l.Notes, "\n"), "from -20 to 60 °C for green;")
	}
}

func TestUnclearTemperaturesAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"Temp,Temp,Temp,Red,Green,Blue\n" + pairs:                 "line 1: it is not clear which temperature",
		pairs + "#DIV/0!,1.2":                                     `line 4: "#DIV/0!" is not a number`,
		"Temp,Red,Temp (°F),Green,Temp,Blue\n" + pairs:            `"Temp (°F)" is not in °C`,
		"Temp,Red,Temp,Green,Temp,Blue\n" + pairs + "0,1.2,,1.05": "line 5: green has a value but no temperature",
		"at,Red,at,Green,at,Blue\n" + pairs:                       "line 1: it is not clear which temperature",
	} {
		_, err := lutfit.Read("c.csv", strings.NewReader(content))
		WantError(t, err, want)
	}
}

func FuzzColumns(f *testing.F) {
	for _, content := range pairedCurves {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if l, err := lutfit.Read("c.csv", strings.NewReader(content)); err == nil {
			if err := (model.Design{Chip: "lds8160", LUT: model.LUT{Luminosity: l.Curves}}).Problems().Err(); err != nil {
				t.Fatal(err)
			}
		}
	})
}
