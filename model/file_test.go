package model_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"ledtui/model"
)

const samples = "../testdata/format1/"

func parse(t testing.TB, source string) model.Design {
	t.Helper()
	design, err := model.Parse("demo.toml", []byte(source))
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, source)
	}
	return design
}

func sampleTexts(t testing.TB) (texts []string) {
	paths, _ := filepath.Glob(samples + "*.toml")
	if len(paths) == 0 {
		t.Fatal("no samples")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	return texts
}

func TestFormat1OpensWhole(t *testing.T) {
	got, err := model.Load(samples + "every-key.toml")
	if err != nil {
		t.Fatal(err)
	}
	want := model.Design{
		Chip: "ktd2052a", Addresses: []uint8{0x74, 0x75},
		Board: model.Board{
			FullScale: model.Currents{12, 6, 9.5}, Wiring: []string{"rgb", "grb", "bgr"}, Order: []int{2, 1, 5}, Ring: true,
			MaxMA: 20, PulseMA: 90, SupplyMA: 150, SupplyV: 3.3, Ambient: new(60.0), BusKHz: 400,
		},
		Settings: model.Settings{"bright_extend": "true", "cool_extend": "105"},
		Palette:  []model.Color{{Name: "amber", Hex: "#ff8800"}, {Name: "deep blue", MA: model.Currents{0, 0, 8}}},
		Patterns: []model.Pattern{
			{Name: "2 blinks", Repeat: 2, Hold: true, Engine: model.OnHost, Settings: model.Settings{"night_mode": "true"}, Slots: []model.Slot{
				{Time: 1500 * time.Millisecond, Fade: 63 * time.Millisecond, LEDs: []string{"amber", "off", "deep blue"}},
				{Time: 250 * time.Millisecond, LEDs: []string{"off", "amber", "off"}},
			}},
			{Name: "captured", Writes: []model.Write{
				{Register: 2, Data: []byte{0xc0}}, {Address: 0x75, Register: 3, Data: []byte{0x40, 0, 0}},
				{Wait: 300 * time.Microsecond}, {Address: 0x75, Register: 2, Data: []byte{0xb0}},
			}},
		},
	}
	type fields model.Design // sheds the Equal method, which is under test too
	if diff := cmp.Diff(fields(want), fields(got), cmpopts.IgnoreUnexported(fields{}, model.Color{}, model.Pattern{}, model.Slot{})); diff != "" {
		t.Error(diff)
	}
	if fresh := parse(t, string(want.Marshal())); !fresh.Equal(got) {
		t.Errorf("a fresh file says something else:\n%s", want.Marshal())
	}
}

func TestFormat1LUT(t *testing.T) {
	got, err := model.Load(samples + "every-lut-key.toml")
	if err != nil {
		t.Fatal(err)
	}
	want := model.LUT{Shutdown: new(90.0), DoubleFrom: new(60.0)}
	want.Correction[model.White] = model.Curve{{-35, -1}, {55, 0.85}, {90, -6}}
	want.Luminosity[model.White] = model.Curve{{-35, 1.12}, {25, 1}, {90, 0.82}}
	if diff := cmp.Diff(want, got.LUT); diff != "" {
		t.Error(diff)
	}
	for celsius, dB := range map[float64]float64{-60: -1, -5: -0.5, 25: 0, 40: 0.425, 120: -6} {
		if got := got.LUT.Wanted(model.White).At(celsius); got != dB {
			t.Errorf("%g dB at %g °C, want %g", got, celsius, dB)
		}
	}
}

func TestUneditedDesignSavesByteForByte(t *testing.T) {
	for _, source := range sampleTexts(t) {
		if got := string(parse(t, source).Marshal()); got != source {
			t.Error(cmp.Diff(source, got))
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const plain = "# 85 °C\nformat = 1\nchip = \"ktd2052a\"\n[palette]\n\"été\" = \"#ff8800\"\n"
	must := func(s string, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	for name, save := range map[string]func(string) string{
		"mark": func(s string) string { return "\ufeff" + s },
		"CRLF": func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
		"CR":   func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
		"1252": func(s string) string { return must(charmap.Windows1252.NewEncoder().String(s)) },
		"UTF-16LE": func(s string) string {
			return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
		},
		"UTF-16BE": func(s string) string {
			return must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(s))
		},
	} {
		design := parse(t, save(plain))
		if !design.Equal(parse(t, plain)) {
			t.Errorf("%s: read as %+v", name, design)
		}
		design.Chip = "ktd2061"
		if got, want := string(design.Marshal()), save(strings.Replace(plain, "ktd2052a", "ktd2061", 1)); got != want {
			t.Errorf("%s: saved as %q, want %q", name, got, want)
		}
	}
}

func TestAnyLetterCase(t *testing.T) {
	got := parse(t, "FORMAT = 1\nChip = \"KTD2061\"\n[Palette]\nRed = { R = \"8 MA\" }\n[PATTERN.a]\nRepeat = \"Forever\"\n"+
		`Slots = [{ Time = "188 MS", LEDs = "RED, Off" }]`)
	want := parse(t, "format = 1\nchip = \"ktd2061\"\n[palette]\nRed = { r = 8 }\n[pattern.a]\n"+
		`slots = [{ time = "188ms", leds = "Red ." }]`)
	if !got.Equal(want) {
		t.Errorf("read as %+v", got)
	}
}

func TestEveryProblemAtOnce(t *testing.T) {
	_, err := model.Parse("demo.toml", []byte(`format = 1
chip = "ktd2052a"
adress = 0x74
[board]
supply_v = 12
[palette]
amber = "#ff80"
off = { r = -1 }
[pattern.boot]
repeat = 0
slots = [
  { time = 250, leds = "amber" },
  { time = "1,500 s", fade = "fast", leds = "ambr . . ." },
  { leds = "amber" },
]
[pattern.raw]
writes = ["02=1ff", "e8:02=00"]
`))
	want := []string{
		`demo.toml:3: unknown key "adress"; did you mean "address"?`,
		`demo.toml:5: board.supply_v: 12 V is out of range; use 2.3 to 5.5 V`,
		`demo.toml:7: colour "amber": "#ff80" is not a hex colour; write one such as "#ff8000", or currents such as { r = 8 }`,
		`demo.toml:8: colour "off": the name is reserved for darkness; choose another`,
		`demo.toml:8: colour "off", r: -1 mA is not a current; use 0 or more`,
		`demo.toml:10: pattern "boot", repeat: 0 repeats would show nothing; write 1 or more, or "forever"`,
		`demo.toml:12: pattern "boot", slot 1: the time 250 has no unit; write "250ms" or "250s"`,
		`demo.toml:13: pattern "boot", slot 2: the comma in "1,500 s" could mark decimals or thousands; write 1.500 or 1500`,
		`demo.toml:13: pattern "boot", slot 2: "fast" is not a time; write one such as "250ms" or "1.5s"`,
		`demo.toml:13: pattern "boot", slot 2: no colour "ambr"; did you mean "amber"?`,
		`demo.toml:14: pattern "boot", slot 3: it has no time, which only a lone slot may lack; add one such as time = "250ms"`,
		`demo.toml:17: pattern "raw", write 1: "02=1ff" is not a write; use hex bytes as in "03=40 00" or "69:02=b0", or "wait 50ms"`,
		`demo.toml:17: pattern "raw", write 2: 0xe8 is an 8-bit address; write the 7-bit one, 0x74`,
	}
	if err == nil {
		t.Fatal("no error")
	}
	if diff := cmp.Diff(want, strings.Split(err.Error(), "\n")); diff != "" {
		t.Error(diff)
	}
}

func TestRefusals(t *testing.T) {
	const head = "format = 1\nchip = \"ktd2052a\"\n"
	for source, want := range map[string]string{
		"format = 2\nsparkle = true":                                         "demo.toml:1: format: the file is in format 2, from a newer ledtui",
		head + "chip = \"x\"":                                                `demo.toml:3: "chip" is already given on line 2; remove`,
		head + "CHIP = \"x\"":                                                "given twice, in different letter case",
		head + "[palette]\nred = #ff0000":                                    "demo.toml:4: ",
		head + "[palette]\nred =\u00a0'#f00'":                                "U+00A0, a no-break",
		head + "x = [" + strings.Repeat("1,", 600_001) + "]":                 "over 600000 values",
		head + "[palette]\nred = “#ff0000”":                                  "curly quotes",
		head + "[palette]\na = '#000'\nA='#111'":                             `the name is taken by "a"`,
		"```toml\n" + head:                                                   "a Markdown fence",
		head + "[palette]\n\"\\u001b[2J\" = 1":                               `colour "\x1b[2J": 1 does not belong here`,
		head + "[lut]\nred = [[50, 1], [40, 2]]":                             "from cold to hot",
		head + "[lut]\nred = [[25, 1]]":                                      "always 0 dB",
		head + "[board]\nmax_ma = nan":                                       "out of range",
		head + "x = " + strings.Repeat("[", 20) + strings.Repeat("]", 20):    "nested more than 16 deep",
		head + strings.Repeat("#", 5<<20):                                    "larger than the limit of 4 MB",
		head + "[pattern.a]\nslots = [" + strings.Repeat("{},", 10001) + "]": "10001 slots are over the limit of 10000",
	} {
		if _, err := model.Parse("demo.toml", []byte(source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q gave %.300v, want %q", source, err, want)
		}
	}
}

func TestSaveKeepsModeAndLink(t *testing.T) {
	folder := t.TempDir()
	target, link := filepath.Join(folder, "real.toml"), filepath.Join(folder, "link.toml")
	if err := os.WriteFile(target, []byte("format = 1\nchip = \"ktd2026\" # mine\n"), 0o640); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("real.toml", link); err != nil {
		t.Fatal(err)
	}
	design, err := model.Load(link)
	if err != nil {
		t.Fatal(err)
	}
	design.Chip = "ktd2027"
	if err := design.Save(link); err != nil {
		t.Fatal(err)
	}
	design.Palette = []model.Color{{Name: "off"}}
	if err := design.Save(link); err == nil {
		t.Error("saved a design that would not load")
	}
	data, _ := os.ReadFile(target)
	info, _ := os.Stat(target)
	linked, _ := os.Readlink(link)
	entries, _ := os.ReadDir(folder)
	if string(data) != "format = 1\nchip = \"ktd2027\" # mine\n" || info.Mode() != 0o640 || linked != "real.toml" || len(entries) != 2 {
		t.Errorf("text %q, mode %v, link %q, files %v", data, info.Mode(), linked, entries)
	}
}

func FuzzParse(f *testing.F) {
	for _, source := range slices.Concat(sampleTexts(f), layouts) {
		f.Add([]byte(source))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		design, err := model.Parse("fuzz.toml", data)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\x1b\r\a") {
				t.Fatalf("a control character in %q", err)
			}
			return
		}
		design.Board.Ring = !design.Board.Ring
		design.Patterns = slices.Clone(design.Patterns)
		slices.Reverse(design.Patterns)
		if back := parse(t, string(design.Marshal())); !back.Equal(design) {
			t.Fatalf("saved as something else:\n%s", design.Marshal())
		}
	})
}
