package model_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"ledtui/internal/testkit"
	"ledtui/model"
)

const commented = `# My board.
format = 1
chip = "ktd2052a"

[palette]
# Warm ones.
Red   = { r = 8 }   # brand
amber = '#F80'

# Boot.
[pattern.boot]
repeat = 3 # thrice
slots = [
  # Rise.
  { time = "188 ms", leds = "red, ., ., ." }, # first
  { time = "1,5 s", fade = "125ms", leds = "amber" }, # second
]

# Done.
[pattern.done]
slots = [{ leds = "amber" }]
`

// layouts spell their tables in each of TOML's ways.
var layouts = []string{
	commented,
	"format = 1\nchip = 'x' # c\npalette.red = '#f00' # r\npalette.blue.b = 8\nboard = { layout = 'ring' }\n" +
		"pattern.a.slots = [{ leds = 'red' }]\npattern.b = { slots = [{ time = '1s', leds = 'blue' }] }",
	"format = 1\nchip = 'x'\n[palette]\nred = '#f00'\n[palette.blue]\nb = 8 # b\n[lut.luminosity]\nred = [[25, 1]]\n" +
		"# one\n[[pattern.a.slots]]\ntime = '1s'\nleds = 'red'\n\n[[pattern.a.slots]]\ntime = '2s' # two\nleds = 'blue'\n" +
		"[pattern.a.settings]\nnight_mode = true\n",
	"format = 1\nchip = 'x'\n[palette]\nred = '#f00'\n[pattern]\na.slots = [ # open\n\t{ time = '1s', leds = 'red' } # one\n" +
		"\t, { time = '2s', leds = '.' }\n\t# close\n]\nb.writes = ['02=80', # on\n 'wait 1s']\n",
}

func TestSaveChangesOnlyWhatWasEdited(t *testing.T) {
	tests := []struct {
		name    string
		edit    func(d *model.Design)
		changes []string // old text, new text, ...
	}{
		{"time", func(d *model.Design) { d.Patterns[0].Slots[0].Time = time.Second }, []string{`"188 ms"`, `"1s"`}},
		{"paint", func(d *model.Design) { d.Patterns[0].Slots[0].LEDs[1] = "amber" }, []string{`"red, ., ., ."`, `"Red amber . ."`}},
		{"new key", func(d *model.Design) { d.Patterns[0].Slots[0].Fade = time.Second }, []string{`"188 ms", `, `"188 ms", fade = "1s", `}},
		{"default", func(d *model.Design) { d.Patterns[0].Repeat = 0 }, []string{"repeat = 3", `repeat = "forever"`}},
		{"channel", func(d *model.Design) { d.Palette[0].MA[model.Blue] = 0.5 }, []string{"{ r = 8 }", "{ r = 8, b = 0.5 }"}},
		{"rename", func(d *model.Design) { d.Patterns[0].Name = "start up" }, []string{"pattern.boot", `pattern."start up"`}},
		{"board", func(d *model.Design) { d.Board.Ring = true }, []string{"[palette]", "[board]\nlayout = \"ring\"\n\n[palette]"}},
		{"colour", func(d *model.Design) { d.Palette = append(d.Palette, model.Color{Name: "sky", Hex: "#0080ff"}) },
			[]string{"'#F80'\n", "'#F80'\nsky = \"#0080ff\"\n"}},
		{"remove slot", func(d *model.Design) { d.Patterns[0].Slots = d.Patterns[0].Slots[1:] },
			[]string{"  { time = \"188 ms\", leds = \"red, ., ., .\" }, # first\n", ""}},
		{"copy slot", func(d *model.Design) { d.Patterns[0].Slots = append(d.Patterns[0].Slots, d.Patterns[0].Slots[0]) },
			[]string{"# second\n", "# second\n  { time = \"188ms\", leds = \"Red . . .\" },\n"}},
		{"remove pattern", func(d *model.Design) { d.Patterns = d.Patterns[:1] },
			[]string{"\n# Done.\n[pattern.done]\nslots = [{ leds = \"amber\" }]\n", ""}},
		{"reorder", func(d *model.Design) { slices.Reverse(d.Patterns) }, []string{
			"\n# Done.\n[pattern.done]\nslots = [{ leds = \"amber\" }]\n", "",
			"# Boot.", "# Done.\n[pattern.done]\nslots = [{ leds = \"amber\" }]\n\n# Boot.",
		}},
		{"setting", func(d *model.Design) { d.Patterns[0].Settings = model.Settings{"night_mode": "true"} },
			[]string{"# Done.", "[pattern.boot.settings]\nnight_mode = true\n\n# Done."}},
	}
	for _, test := range tests {
		design := parse(t, commented)
		test.edit(&design)
		want := strings.NewReplacer(test.changes...).Replace(commented)
		if diff := cmp.Diff(want, string(design.Marshal())); diff != "" {
			t.Errorf("%s:\n%s", test.name, diff)
		}
	}
}

func TestRandomEditsSaveAndKeepComments(t *testing.T) {
	sources := slices.Concat(layouts, sampleTexts(t))
	comment := regexp.MustCompile(`(?m)(^|\s)(# .*)$`)
	testkit.Property(t, func(t *rapid.T) {
		source := rapid.SampledFrom(sources).Draw(t, "source")
		design, err := model.Parse("demo.toml", []byte(source))
		if err != nil {
			t.Fatal(err)
		}
		removed := false
		for i := range rapid.IntRange(1, 6).Draw(t, "edits") {
			removed = randomEdit(t, &design, fmt.Sprintf("new \"%d\"", i)) || removed
		}
		saved := design.Marshal()
		if back, err := model.Parse("saved.toml", saved); err != nil || !back.Equal(design) {
			t.Fatalf("%v in:\n%s", err, saved)
		}
		for _, match := range comment.FindAllStringSubmatch(source, -1) {
			if !removed && !strings.Contains(string(saved), match[2]) {
				t.Fatalf("lost %q in:\n%s", match[2], saved)
			}
		}
	})
}

// randomEdit reports whether it removed something, which may take its comment along.
func randomEdit(t *rapid.T, d *model.Design, name string) (removed bool) {
	d.Patterns = slices.Clone(d.Patterns)
	at := rapid.IntRange(0, len(d.Patterns)-1).Draw(t, "pattern")
	p := &d.Patterns[at]
	p.Slots = slices.Clone(p.Slots)
	switch edit := rapid.IntRange(0, 9).Draw(t, "edit"); {
	case edit == 0:
		p.Name = name
	case edit == 1:
		twin := *p
		twin.Name = name
		d.Patterns = slices.Insert(d.Patterns, rapid.IntRange(0, len(d.Patterns)).Draw(t, "to"), twin)
	case edit == 2:
		slices.Reverse(d.Patterns)
	case edit == 3 && len(d.Patterns) > 1:
		d.Patterns = slices.Delete(d.Patterns, at, at+1)
		return true
	case edit == 4:
		d.Palette = append(slices.Clip(d.Palette), model.Color{Name: name, MA: model.Currents{1.5}})
	case edit == 5:
		d.Board.MaxMA, d.LUT.Shutdown = 12, new(80.0)
	case len(p.Slots) == 0:
	case edit == 6:
		slices.Reverse(p.Slots)
	case edit == 7:
		p.Slots[0].Time, p.Repeat = time.Second, 2
		p.Slots = append(p.Slots, p.Slots[0])
	case edit == 8 && len(p.Slots) > 1:
		p.Slots = p.Slots[1:]
		return true
	default:
		p.Slots[0].Fade, p.Settings = time.Second, model.Settings{"night_mode": "false"}
	}
	return false
}
