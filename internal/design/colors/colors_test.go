package colors_test

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

var rgb = model.Channels("rgb")

func TestParse(t *testing.T) {
	for typed, want := range map[string]string{
		"#F80": "#ff8800", "ff8000": "#ff8000", "Dodger Blue": "#1e90ff", "rebeccapurple": "#663399", "8 2,5 0": "r8 g2.5 b0",
		"8,2,0": "r8 g2 b0", "8 mA, 2mA, 0": "r8 g2 b0", "b=8": "r0 g0 b8", "R 1 g2.125": "r1 g2.125 b0", "b10": "r0 g0 b10",
	} {
		if c, err := colors.Parse(typed, rgb); err != nil || colors.Spell(c, rgb) != want {
			t.Errorf("%q is %s, %v", typed, colors.Spell(c, rgb), err)
		}
	}
	for typed, want := range map[string]string{"#12": "not a hex colour", "8 2": "not a colour", "": "not a colour", "8 x 2": `"x" is not a number`} {
		_, err := colors.Parse(typed, rgb)
		WantError(t, err, want)
	}
}

func TestNames(t *testing.T) {
	for want, mA := range map[string]model.Currents{"amber": {8, 2}, "blue": {0, 0, 0.1}, "white": {3: 5}} {
		if got := colors.NameOf(model.Board{}, mA); got != want {
			t.Errorf("%v is %s", mA, got)
		}
	}
}

func TestParsePrimary(t *testing.T) {
	xy, nm := model.Primary{XY: [2]float64{0.7, 0.3}, MCD: 565}, model.Primary{NM: 622.5, MCD: 565}
	for typed, want := range map[string]model.Primary{
		"0.70 0.30": xy, "0.7, 0.3": xy, "[0.7,0.3]": xy, "0,7 0,3": xy, "0.7/0.3": xy, "622.5": nm, "622,5 nm": nm,
	} {
		if got, err := colors.ParsePrimary(typed, "565 mcd"); err != nil || got != want {
			t.Errorf("%s is %v, %v", typed, got, err)
		}
		if back, _ := colors.ParsePrimary(colors.SpellPrimary(want)); back != want {
			t.Errorf("%v comes back as %v", want, back)
		}
	}
	for _, typed := range []string{"0.7", "red", "0.7 0.3 565", "0.7 y"} {
		if got, err := colors.ParsePrimary(typed, "565"); err == nil {
			t.Errorf("%s is %v", typed, got)
		}
	}
}

func TestAllWhiteKeepsTheBoardsLimits(t *testing.T) {
	for board, want := range map[*model.Board]model.Currents{
		{}:             {10, 10, 10},
		{MaxMA: 4}:     {4, 4, 4},
		{SupplyMA: 40}: {3, 3, 3},
	} {
		white := colors.AllWhite(model.Design{Board: *board}, 4, cmp.Or(board.MaxMA, 24))
		if got := white.Palette[0].Currents(white.Board, model.Channels("rgb")); got != want {
			t.Errorf("%+v gives %v", *board, got)
		}
	}
}

const gimp = "\ufeffGIMP Palette\r\nName: x\r\n#\r\n\r\n255 128   0\tHot #1\r\n  0 0 255 42 deep\r\n1 2 3 Untitled\r\n"

func TestRead(t *testing.T) {
	for content, want := range map[string]string{
		gimp:                    "Hot #1=#ff8000 42 deep=#0000ff 010203=#010203 []",
		"FF8000\r\n\r\n#00ff00": "ff8000=#ff8000 00ff00=#00ff00 []",
		"GIMP Palette\nChannels: RGBA\n0 0 255 42 deep": "deep=#0000ff [the alpha of 1 colour is left out, since an LED has none]",
		"GIMP Palette\n0 300 0":                         `p: line 2: "300" is out of range`,
		":10010000214601360121470136007EFE09D2190140":   "Intel HEX firmware",
		"": "no colours",
	} {
		file, err := colors.Read("p", strings.NewReader(content))
		got := ""
		for _, c := range file.Colors {
			got += c.Name + "=" + c.Hex + " "
		}
		WantText(t, got+fmt.Sprint(file.Notes, err), want)
	}
}

func TestEveryPaletteOfGIMPLoads(t *testing.T) {
	paths, _ := filepath.Glob("/usr/share/gimp/*/palettes/*.gpl")
	if len(paths) == 0 {
		testkit.Missing(t, "gimp-data")
	}
	for _, path := range paths {
		file, err := colors.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		design := model.Design{Chip: "ktd2052a"}
		for _, c := range file.Colors {
			design, _ = edit.AddColor(design, c)
		}
		if again, err := model.Parse(path, design.Marshal()); err != nil || !again.Equal(design) {
			t.Errorf("%s does not survive a save: %v", path, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(gimp)
	f.Add("#ff8000\n")
	f.Fuzz(func(t *testing.T, content string) {
		file, _ := colors.Read("p", strings.NewReader(content))
		design := model.Design{Chip: "ktd2052a"}
		for _, c := range file.Colors {
			design, _ = edit.AddColor(design, c)
		}
		if err := design.Problems().Err(); err != nil {
			t.Fatal(err)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add("r8 g2,5")
	f.Add("8, 2, 0 mA")
	f.Fuzz(func(t *testing.T, typed string) {
		if c, err := colors.Parse(typed, rgb); err == nil && min(c.MA[0], c.MA[1], c.MA[2]) >= 0 {
			if _, err := colors.Parse(colors.Spell(c, rgb), rgb); err != nil {
				t.Fatal(err)
			}
		}
	})
}
