package convert_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/design/convert"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

var emptyHeader = regexp.MustCompile(`(?m)^\[.*\]\n+(\[|\z)`)

// converted returns the program of the file that a conversion writes, the file, and the notes.
func converted(t T, design model.Design, name string) (program *chips.Program, file, notes string) {
	t.Helper()
	part, _ := catalog.Find(name)
	design, said, err := convert.To(design, Compile(t, design), part)
	if err != nil {
		t.Fatalf("to %s: %v", name, err)
	}
	file = string(design.Marshal())
	if _, program, err = catalog.Parse("converted.toml", []byte(file)); err != nil || emptyHeader.MatchString(file) {
		t.Fatalf("%v, or an empty header, in:\n%s", err, file)
	}
	return program, file, strings.Join(said, "\n")
}

func fault(t *testing.T, name string) model.Design {
	design, err := model.Load(testkit.Path("testdata/files/" + name + ".toml"))
	if err != nil {
		t.Fatal(err)
	}
	return design
}

func TestDimmingIsKept(t *testing.T) {
	program, _, notes := converted(t, fault(t, "night-mode"), "ktd2026")
	WantLight(t, At(t, program, "", 1000), 1, 1.5, 1.5, 1.5)
	WantText(t, notes, "night_mode = true is lost", "6.25%")

	program, file, _ := converted(t, Design(t, "ktd2061", `[palette]
red = "#ff0000"
[pattern.day]
slots = [{ leds = "red" }]
[pattern.night]
effect = "steady"
color = "red"
brightness = 80
priority = 4
[pattern.night.settings]
night_mode = true`), "ktd2027")
	WantLight(t, At(t, program, "day", 1000), 1, 10)
	WantLight(t, At(t, program, "night", 1000), 1, 0.5)
	WantText(t, file, `effect = "steady"`, "brightness = 5\n", "priority = 4")
}

func TestWhitesStayAlike(t *testing.T) {
	program, _, _ := converted(t, fault(t, "hex-white"), "ktd2052a")
	for led := range 4 {
		WantLight(t, At(t, program, "", 1000), led+1, 20, 20, 20)
	}
	design := Design(t, "lds8160", "[board]\nfull_scale = { w = 4 }\n[settings]\nmode = 'wled'\n[palette]\na = '#fff'\nb = { w = 4 }\n"+
		"[pattern.a]\nslots = [{ leds = 'a' }]\n[pattern.b]\nslots = [{ leds = 'b' }]")
	program, _, _ = converted(t, design, "ktd2027")
	WantLight(t, At(t, program, "a", 1000), 1, 4, 4, 4, 0)
	WantLight(t, At(t, program, "b", 1000), 1, 0, 0, 0, 4)
}

func TestSingleLEDsStayOnTheirPins(t *testing.T) {
	program, _, _ := converted(t, fault(t, "separate-leds"), "ktd2027")
	for led, want := range []model.Currents{{5}, {0, 5}, {}, {}} {
		WantLight(t, At(t, program, "", 1000), led+1, want[:]...)
	}
	design := Design(t, "ktd2027", "[board]\norder = [4, 3, 1]\nwiring = ['w', 'r', 'g']\n[settings]\nseparate_leds = true\n"+
		"[palette]\non = { r = 1, g = 2, w = 3 }\n[pattern.a]\nslots = [{ leds = 'on . on' }]")
	program, _, notes := converted(t, design, "ktd2026")
	WantLight(t, At(t, program, "", 1000), 1, 0, 0, 0, 0)
	WantLight(t, At(t, program, "", 1000), 2, 0, 2, 0, 0)
	WantText(t, notes, "output 4 is lost")
}

func TestSingleLEDsInARowOfChipsStayOnTheirPins(t *testing.T) {
	for _, c := range []struct {
		name, from, to, head, leds, note string
		want                             []model.Currents
	}{
		{"more pins", "ktd2026", "ktd2027", "address = [0x30, 0x31]", "a . a b b .", "output 4 of each chip is dark",
			[]model.Currents{{1}, {}, {0, 0, 1}, {}, {5}, {0, 5}, {}, {}}},
		{"fewer pins, wired", "ktd2027", "ktd2026", "address = [0x30, 0x31]\n[board]\nwiring = ['b', 'g', 'r', 'r', 'g', 'g', 'r', 'b']",
			"a . a a b . b b", "output 4 of each chip is lost", []model.Currents{{0, 0, 1}, {}, {1}, {0, 5}, {}, {5}}},
		{"ordered", "ktd2027", "ktd2026", "address = [0x30, 0x31]\n[board]\norder = [7, 4, 5, 2]", "b a a a", "output 4 of each chip is lost",
			[]model.Currents{{0, 0, 5}, {1}, {0, 1}}},
		{"ordered, nothing lost", "ktd2026", "ktd2027", "address = [0x30, 0x31]\n[board]\norder = [6, 4, 2]", "b a a", "",
			[]model.Currents{{0, 0, 5}, {1}, {0, 1}}},
		{"fewer chips", "ktd2026", "ktd2027", "address = [0x30, 0x31, 0x32]", "a a . b b b b b b", "every chip but the first are lost",
			[]model.Currents{{1}, {0, 1}, {}, {}}},
		{"as many LEDs, all lost", "ktd2026", "ktd2027", "address = [0x30, 0x31, 0x32]\n[board]\norder = [4, 5, 6, 7]", "a a b b", "every chip but the first are lost",
			[]model.Currents{{}, {}, {}, {}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			program, _, notes := converted(t, Design(t, c.from, c.head+"\n[settings]\nseparate_leds = true\n"+
				"[palette]\na = { r = 1, g = 1, b = 1 }\nb = { r = 5, g = 5, b = 5 }\n[pattern.p]\nslots = [{ leds = '"+c.leds+"' }]"), c.to)
			if len(program.LEDs) != len(c.want) || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
				t.Fatalf("%d LEDs, with the notes %q; want %d, with %q", len(program.LEDs), notes, len(c.want), c.note)
			}
			for led, want := range c.want {
				WantLight(t, At(t, program, "", 1000), led+1, want[:]...)
			}
		})
	}
}

func TestRawWritesFollowTheirChip(t *testing.T) {
	for part, want := range map[string]string{"ktd2052b": `["74:03=20", "74:02=80"]`, "ktd2052c": `["75:03=20", "75:02=80"]`} {
		_, file, _ := converted(t, fault(t, "raw-own-address"), part)
		WantText(t, file, want)
	}
	_, _, notes := converted(t, Design(t, "ktd2061", "[pattern.last]\nwrites = ['03=20', '0e=88', '02=80']"), "ktd2064a")
	WantText(t, notes, "its raw writes give other light")
}

// steppedDesign draws slots that are long and sudden, so that the light late in one is its colour on any chip.
func steppedDesign(t *rapid.T, part string) model.Design {
	design := RandomDesign(t, part)
	dimming := []model.Settings{nil}
	if spec := Compile(t, design).Spec; spec.Exponential {
		dimming = append(dimming, model.Settings{"night_mode": "true"}, model.Settings{"night_mode": "false"})
	} else if spec.Corrects {
		dimming = append(dimming, model.Settings{"global_dimming": "-6"}, model.Settings{"global_dimming": "-20"})
	}
	design.Settings = rapid.SampledFrom(dimming).Draw(t, "settings")
	design.Palette[0].Hex = rapid.SampledFrom([]string{"", "#ff8000", "#ffffff"}).Draw(t, "hex")
	effect := model.Effect{Name: rapid.SampledFrom([]string{"steady", "gauge"}).Draw(t, "effect"), Colors: []string{"c1"}}
	design.Patterns = append(design.Patterns, model.Pattern{Name: "effect", Priority: 7, Effect: effect})
	for i := range design.Patterns {
		p := &design.Patterns[i]
		p.Brightness = new(rapid.SampledFrom([]float64{100, 50}).Draw(t, "brightness"))
		p.Settings = rapid.SampledFrom(dimming).Draw(t, "own settings")
		for k := range p.Slots {
			p.Slots[k].Time, p.Slots[k].Fade = time.Second, 0
		}
	}
	return design
}

func TestEveryPairOfFamiliesKeepsTheLightOrTells(t *testing.T) {
	const designsEach = 8
	for seed := range designsEach * len(Families) {
		drawn := rapid.Custom(func(t *rapid.T) model.Design { return steppedDesign(t, Families[seed%len(Families)]) }).Example(seed)
		design, from, err := catalog.Parse("random.toml", drawn.Marshal())
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range Families {
			to, file, notes := converted(t, design, part)
			WantText(t, file, `effect = "`, "priority = 7")
			if len(from.LEDs) != len(to.LEDs) && !strings.Contains(notes, "merged") {
				WantText(t, notes, "spread")
			}
			for i, p := range design.Patterns {
				for slot := range max(len(p.Slots), 1) {
					wrong := unlike(lightIn(from, i, slot), lightIn(to, i, slot), p.Slots == nil)
					if told := isTold(notes, p.Name, slot+1); wrong != "" && !told {
						t.Fatalf("%s to %s, %s, slot %d: %s\n%s\n%s", from.Part, part, p.Name, slot+1, wrong, notes, file)
					} else if told && from.Spec.Exponential && strings.HasPrefix(part, "ktd2052") && len(from.LEDs) == 4 {
						t.Fatalf("%s to %s can keep the light:\n%s", from.Part, part, notes)
					}
				}
			}
		}
	}
}

// isTold reports whether a note tells of a change of current in a slot, or in an effect.
func isTold(notes, pattern string, slot int) bool {
	for _, match := range regexp.MustCompile(`"`+pattern+`"(?:: at its brightest|, slots? (.*): in colour)`).FindAllStringSubmatch(notes, -1) {
		for _, run := range regexp.MustCompile(`(\d)(?:-(\d))?`).FindAllStringSubmatch(match[1], -1) {
			if digit := fmt.Sprint(slot); digit >= run[1] && digit <= max(run[1], run[2]) {
				return true
			}
		}
		if match[1] == "" {
			return true
		}
	}
	return false
}

// lightIn is the light late in a slot, with any white mixed from the colours.
func lightIn(program *chips.Program, pattern, slot int) []model.Currents {
	player := chips.NewPlayer(program, program.Patterns[pattern])
	player.Seek(time.Duration(slot)*time.Second + 800*time.Millisecond)
	light := player.Light(nil)
	for i, mA := range light {
		light[i] = model.Currents{mA[0] + mA[3], mA[1] + mA[3], mA[2] + mA[3]}
	}
	return light
}

// unlike names a new LED that looks like none of the old in its part of the row. Of an effect, only the first counts.
func unlike(old, now []model.Currents, effect bool) string {
	for led, mA := range now {
		first := led * len(old) / len(now)
		if !slices.ContainsFunc(old[first:max(first+1, (led+1)*len(old)/len(now))], func(was model.Currents) bool {
			return !slices.ContainsFunc([]int{0, 1, 2}, func(c int) bool { return math.Abs(was[c]-mA[c]) > 0.06*max(was[c], mA[c])+0.01 })
		}) {
			return fmt.Sprintf("LED %d is %.3f, from %.3f", led+1, mA, old)
		} else if effect {
			break
		}
	}
	return ""
}
