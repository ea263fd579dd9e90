package model_test

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ledtui/internal/testkit"
	"ledtui/model"
)

func TestSavesOfUnusualFiles(t *testing.T) {
	file := func(name string) string { return testkit.ReadFile(t, testkit.Path("testdata/files/"+name+".toml")) }
	const head = "format = 1\nchip = 'ktd2052a'\n"
	const effect = head + "[palette]\nleaf = '#0f0' # \x97\xce\n[pattern.a]\neffect='gauge' # a bar\ncolours = [\n  'leaf', # low\n  'off', # high\n]\n" +
		"level = 40.0 # at first\nbrightness = '50 %' # indoors\npriority = 0x03 # over all\n"
	ring := func(d *model.Design) { d.Board.Ring = true }
	ringed := []string{"[palette]", "[board]\nlayout = \"ring\"\n\n[palette]"}
	add := func(color model.Color) func(*model.Design) {
		return func(d *model.Design) { d.Palette = append(d.Palette, color) }
	}
	paint := func(leds ...string) func(*model.Design) {
		return func(d *model.Design) { d.Patterns[0].Slots[0].LEDs = leds }
	}
	swap := func(d *model.Design) { slices.Reverse(d.Palette) }
	for name, test := range map[string]struct {
		source    string
		edit      func(*model.Design)
		changes   []string // old text, new text, ...
		rewritten bool
	}{
		"Shift JIS":       {source: file("shift-jis"), edit: ring, changes: ringed},
		"a stray Latin-1": {source: file("stray-latin1"), edit: ring, changes: ringed},
		"a name that the code page lacks": {source: file("shift-jis"), edit: add(model.Color{Name: "青", Hex: "#0000ff"}),
			changes: []string{"[pattern", `"\u9752" = "#0000ff"` + "\n[pattern"}},
		"names in Windows-1252": {source: head + "[palette]\n'gr\xfcn' = '#0f0'\n[pattern.a]\nslots = [{ leds = '.' }]", edit: paint("grün"),
			changes: []string{"'.'", "\"gr\xfcn\""}},
		"names in UTF-8 under a comment that is not": {source: head + "# \xb0\n[palette]\n'grün' = '#0f0'\n[pattern.a]\nslots = [{ leds = '.' }]",
			edit: paint("grün"), changes: []string{"'.'", `"gr\u00FCn"`}},
		"a hex colour after a sub-table": {source: file("sub-table"), edit: add(model.Color{Name: "sun", Hex: "#ffff00"}),
			changes: []string{"brand red\n", "brand red\nsun = \"#ffff00\"\n"}},
		"currents after a sub-table": {source: file("sub-table"), edit: add(model.Color{Name: "sun", MA: model.Currents{5}}),
			changes: []string{"b = 8\n", "b = 8\n\n[palette.sun]\nr = 5\n"}},
		"a move past a sub-table": {source: file("sub-table"), edit: swap, rewritten: true,
			changes: []string{"\n[palette.sky]\ng = 2\nb = 8\n", "", "[palette]\n", "[palette]\nsky = { g = 2, b = 8 }\n"}},
		"a moved colour": {source: file("comments-above-colours"), edit: swap,
			changes: []string{"# Charging.\namber = \"#ff8000\"\n", "", "# Fault", "# Charging.\namber = \"#ff8000\"\n# Fault"}},
		"a cleared cell": {source: file("comment-per-led"), edit: paint("off", "off", "off", "red"), changes: []string{`"red", # power`, `"off", # power`}},
		"a cleared row":  {source: file("comment-per-led"), edit: paint("off"), changes: []string{`"red", #`, `"off", #`}},
		"an effect's knobs": {source: effect, edit: func(d *model.Design) {
			p := &d.Patterns[0]
			p.Priority, p.Brightness, p.Effect.Params["level"] = 4, new(25.0), "45"
		}, changes: []string{"0x03", "4", "'50 %'", "25", "40.0", "45"}},
		"a renamed colour of an effect": {source: effect, edit: func(d *model.Design) {
			d.Palette[0].Name, d.Patterns[0].Effect.Colors[0] = "lime", "lime"
		}, changes: []string{"leaf =", "lime =", "'leaf'", `"lime"`}},
		"an effect turned into slots": {source: effect, edit: func(d *model.Design) {
			d.Patterns[0].Effect, d.Patterns[0].Slots = model.Effect{}, []model.Slot{{LEDs: []string{"leaf"}}}
		}, changes: []string{"effect='gauge' ", "", "colours = [\n  'leaf', # low\n  'off', # high\n]", "# low\n# high", "level = 40.0 ", "",
			"# over all\n", "# over all\nslots = [{ leds = \"leaf\" }]\n"}},
		"headers in another letter case": {source: head + "[Pattern.a]\neffect = 'blink'\n", edit: func(d *model.Design) {
			d.Patterns[0].Settings = model.Settings{"night_mode": "true"}
			d.Patterns = append(d.Patterns, model.Pattern{Name: "b", Effect: model.Effect{Name: "steady"}})
		}, changes: []string{"'blink'\n", "'blink'\n\n[Pattern.a.settings]\nnight_mode = true\n\n[Pattern.b]\neffect = \"steady\"\n"}},
		"names that together spell another colour's": {source: head + "[palette]\nwarm = '#f80'\nwhite = '#fff'\n'Warm white' = '#fdb'\n" +
			"[pattern.a]\nslots = [{ leds = '.' }]\n", edit: paint("warm", "white"), changes: []string{"'.'", `["warm", "white"]`}},
		"a tight layout": {source: head + "[pattern.a]\nslots=[{leds='.',time='1s'},{leds='.',time='2s'}]\n",
			edit:    func(d *model.Design) { d.Patterns[0].Slots[1].Fade = time.Second },
			changes: []string{"'2s'", `'2s',fade = "1s"`}},
		"the last setting": {source: head + "\n[settings]\nnight_mode = true\n\n[palette]\n", edit: func(d *model.Design) { d.Settings = nil },
			changes: []string{"\n[settings]\nnight_mode = true\n", ""}},
		"the last key above a sub-table": {source: head + "[lut]\nshutdown = 80 # hot\n[lut.luminosity]\nred = [[25, 1]]\n",
			edit: func(d *model.Design) { d.LUT.Shutdown = nil }, changes: []string{"[lut]\nshutdown = 80 ", ""}},
		"dotted keys in braces": {source: head + "palette = { a.r = 1 }\n", edit: func(d *model.Design) { d.Palette[0].MA[0] = 2 },
			changes: []string{"a.r = 1", "a = { r = 2 }"}, rewritten: true},
	} {
		design := parse(t, test.source)
		test.edit(&design)
		got, rewritten := design.Patch()
		if diff := cmp.Diff(strings.NewReplacer(test.changes...).Replace(test.source), string(got)); diff != "" || rewritten != test.rewritten {
			t.Errorf("%s: rewritten is %v\n%s", name, rewritten, diff)
		}
	}
}

func TestSaveRefusesMoreValuesThanLoadTakes(t *testing.T) {
	design := model.Design{Chip: "ktd2052a"}
	for i := range 13 {
		slots := slices.Repeat([]model.Slot{{Time: time.Second, LEDs: []string{"a"}}}, 10_000)
		design.Patterns = append(design.Patterns, model.Pattern{Name: strconv.Itoa(i), Slots: slots})
	}
	design.Palette = []model.Color{{Name: "a", Hex: "#ff0000"}}
	if err := design.Save(filepath.Join(t.TempDir(), "many.toml")); err == nil || !strings.Contains(err.Error(), "over 600000 values") {
		t.Errorf("got %v", err)
	}
}

// FuzzPatch edits any design, and finds the comment that it put on every line that can take one.
func FuzzPatch(f *testing.F) {
	for i, source := range slices.Concat(layouts, sampleTexts(f)) {
		f.Add(source, uint16(i*9973))
	}
	f.Fuzz(func(t *testing.T, source string, edits uint16) {
		const mark = " #\xb0!"
		if _, err := model.Parse("fuzz.toml", []byte(source)); err != nil || strings.ContainsRune(source, 0) ||
			strings.Contains(source, `"""`) || strings.Contains(source, "'''") {
			return
		}
		source = strings.ReplaceAll(source, "\n", mark+"\n")
		d, err := model.Parse("fuzz.toml", []byte(source))
		if err != nil {
			return
		}
		for i, edit := range harmlessEdits {
			if edits>>i&1 == 1 {
				edit(&d)
			}
		}
		saved := string(d.Marshal())
		back, err := model.Parse("saved.toml", []byte(saved))
		if d.Problems() != nil {
			return
		}
		slices.SortFunc(back.Palette, func(a, b model.Color) int { return d.ColorIndex(a.Name) - d.ColorIndex(b.Name) })
		if err != nil || !back.Equal(d) || strings.Count(saved, mark[1:]) < strings.Count(source, mark+"\n") {
			t.Fatalf("%v:\n%s\nis saved as\n%s", err, source, saved)
		}
	})
}

// harmlessEdits remove nothing that takes its comments along.
var harmlessEdits = []func(*model.Design){
	func(d *model.Design) { slices.Reverse(d.Palette) },
	func(d *model.Design) { slices.Reverse(d.Patterns) },
	func(d *model.Design) { d.Palette = append(d.Palette, model.Color{Name: "añil", Hex: "#000080"}) },
	func(d *model.Design) { d.Settings, d.LUT, d.Addresses = nil, model.LUT{}, nil },
	func(d *model.Design) { d.Board = model.Board{Wiring: []string{"grb"}, Order: []int{2, 1}} },
	func(d *model.Design) {
		d.Patterns = slices.Insert(d.Patterns, len(d.Patterns)/2, model.Pattern{Name: "added", Effect: model.Effect{Name: "blink"}})
	},
	func(d *model.Design) {
		for i := range d.Palette {
			d.Palette[i].Hex, d.Palette[i].MA = []string{"#ffffff", ""}[i%2], model.Currents{0, 1}
		}
	},
	eachPattern(func(p *model.Pattern) { p.Name += "2" }),
	eachPattern(func(p *model.Pattern) { p.Priority, p.Settings = 7, nil }),
	eachPattern(func(p *model.Pattern) { p.Settings = model.Settings{"ramp": "linear"} }),
	eachPattern(func(p *model.Pattern) { slices.Reverse(p.Slots); slices.Reverse(p.Writes) }),
	eachPattern(func(p *model.Pattern) {
		for i := range p.Slots {
			p.Slots[i].Fade, p.Slots[i].LEDs = time.Duration(i%2)*time.Second, []string{model.Off}
		}
	}),
	eachPattern(func(p *model.Pattern) {
		if len(p.Slots) > 0 {
			p.Slots = slices.Insert(p.Slots, len(p.Slots)/2, model.Slot{Time: time.Second, LEDs: []string{model.Off}})
		}
	}),
}

func eachPattern(edit func(*model.Pattern)) func(*model.Design) {
	return func(d *model.Design) {
		for i := range d.Patterns {
			edit(&d.Patterns[i])
		}
	}
}
