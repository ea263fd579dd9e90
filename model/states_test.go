package model_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"ledtui/internal/testkit"
	"ledtui/model"
)

func TestTheStatesKeysOpenWhole(t *testing.T) {
	got := parse(t, testkit.ReadFile(t, samples+"every-state-key.toml"))
	red := []string{"red"}
	want := model.Design{
		Chip: "ktd2061", Board: got.Board, Palette: got.Palette, FirmwareColors: []string{"user", "night light"},
		Patterns: []model.Pattern{
			{Name: "lamp", Description: "The lamp is on", Hidden: model.Continue, Turns: true, Effect: model.Effect{Name: "steady", Colors: []string{"night light"}}},
			{Name: "timer", Turns: true, Effect: model.Effect{
				Name: "gauge", Colors: []string{"user"}, Empty: "red", Params: model.Settings{"level": "30", "partial": "true"},
			}},
			{Name: "battery", Priority: 2, Zone: []int{3, 2, 1}, Effect: model.Effect{
				Name: "charging", Colors: []string{"red", "amber", "green"}, Thresholds: []int{10, 97},
			}},
			{Name: "muted", Priority: 8, Zone: []int{4, 10}, MinBrightness: 30, Slots: []model.Slot{{LEDs: []string{"red", "amber"}}}},
			{Name: "fault", Priority: 9, Finish: true, Hidden: model.Wait, MinBrightness: 100, Effect: model.Effect{
				Name: "blink-code", Colors: red, Params: model.Settings{"level": "3"},
			}},
			{Name: "offline", Effect: model.Effect{Name: "sparkle", Colors: red, Params: model.Settings{"count": "3"}}},
			{Name: "plugged in", Repeat: 1, Effect: model.Effect{Name: "wipe", Colors: []string{"user"}, Params: model.Settings{"width": "1"}}},
		},
		Stories: []model.Story{
			{Name: "muted timer", Events: "0s on timer; 1s on muted; 2s color user #ff8000; 3s cancel muted"},
			{Name: "trouble", Events: "0s level fault 2\n0s trigger fault\n1s refresh\n4s stop\n"},
		},
	}
	type fields model.Design // sheds the Equal method
	ignored := cmpopts.IgnoreUnexported(fields{}, model.Color{}, model.Pattern{}, model.Slot{}, model.Story{})
	for _, read := range []model.Design{got, parse(t, string(want.Marshal()))} {
		if diff := cmp.Diff(fields(want), fields(read), ignored); diff != "" {
			t.Error(diff)
		}
	}
}

func TestEditsToTheStatesKeysKeepTheRest(t *testing.T) {
	source := testkit.ReadFile(t, samples+"every-state-key.toml")
	for name, test := range map[string]struct {
		edit     func(*model.Design)
		from, to string
	}{
		"a zone":            {func(d *model.Design) { d.Patterns[2].Zone = []int{3, 2} }, "[3, 2, 1] # up", "[3, 2] # up"},
		"a firmware colour": {func(d *model.Design) { d.FirmwareColors = []string{"user"} }, `["user", "night light"] #`, `["user"] #`},
		"a story's name":    {func(d *model.Design) { d.Stories[0].Name = "demo" }, `"muted timer" =`, "demo ="},
		"a flag":            {func(d *model.Design) { d.Patterns[4].Finish = false }, "finish = true", "finish = false"},
		"a threshold":       {func(d *model.Design) { d.Patterns[2].Effect.Thresholds[1] = 90 }, "97]", "90]"},
		"a new story": {
			func(d *model.Design) { d.Stories = append(d.Stories, model.Story{Name: "a.b", Events: "0s stop"}) },
			"stop\n\"\"\"\n", "stop\n\"\"\"\n\"a.b\" = \"0s stop\"\n",
		},
	} {
		design := parse(t, source)
		test.edit(&design)
		got, rewritten := design.Patch()
		if diff := cmp.Diff(strings.Replace(source, test.from, test.to, 1), string(got)); diff != "" || rewritten {
			t.Errorf("%s: rewritten is %v\n%s", name, rewritten, diff)
		}
	}
}

func TestAListOfLEDsKeepsToItsZonesLength(t *testing.T) {
	const source = "format = 1\nchip = 'ktd2052a'\npalette.r = '#f00'\n[pattern.p]\nzone = [1, 2]\nslots = [{ leds = ['r', 'off'] }]"
	for want, zone := range map[int][]int{2: {3, 4}, 1: nil} {
		design := parse(t, source)
		design.Patterns[0].Zone = zone
		design.Patterns[0].Slots[0].LEDs = []string{"r"}
		if got := parse(t, string(design.Marshal())).Patterns[0].Slots[0].LEDs; len(got) != want {
			t.Errorf("zone %v: %q", zone, got)
		}
	}
}

func TestMistakesInTheStatesKeys(t *testing.T) {
	const head = "format = 1\nchip = 'ktd2052a'\npalette.red = '#f00'\n"
	const pattern = "[pattern.p]\neffect = 'gauge'\n"
	for body, want := range map[string]string{
		pattern + "zone = []":                         `:6: pattern "p", zone: the list is empty`,
		pattern + "zone = [0]":                        `:6: pattern "p", zone: there is no LED 0; count the LEDs from 1`,
		pattern + "zone = [2, 2]":                     "LED 2 is listed twice",
		pattern + "zone = '1-3'":                      `zone: "1-3" is not a whole number; list each one, as in [1, 2, 3]`,
		pattern + "zone = [1.5]":                      "not a usable whole number",
		pattern + "hidden = 'wiat'":                   `did you mean "wait"?`,
		pattern + "finish = 'yes'":                    "neither true nor false",
		pattern + "turns = 1":                         "write true or false",
		pattern + "min_brightness = 101":              "use a whole percentage from 0 to 100",
		pattern + "description = 5":                   "write text in quotes",
		pattern + "empty = 'rde'":                     `:6: pattern "p", empty: no colour "rde"`,
		pattern + "repeat = 65536":                    `use 1 to 65535, or "forever"`,
		"[pattern.p]\nwrites = ['02=80']\nzone = [1]": `:6: pattern "p", zone: writes are sent exactly as written`,
		"[firmware]\ncolors = ['rde']":                `:5: firmware.colors: no colour "rde"; did you mean "red"?`,
		"[firmware]\ncolours = ['red', 'RED']":        `:5: firmware.colours: "red" is listed twice`,
		"[firmware]\ncolors = ['off']":                "darkness cannot be changed",
		"[firmware]\ncolors = 'a b c d e f g h i'":    "9 colours are over the limit of 8",
		"[story]\n'a.b' = 5":                          `:5: story "a.b": 5 does not belong here`,
		"[story]\ndemo = '0s stop'\nDemo = '0s stop'": `story "Demo": the name is taken by "demo"`,
	} {
		_, err := model.Parse("demo.toml", []byte(head+body))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q gives %v, want %s", body, err, want)
		}
	}
}

func TestSlotsOnABoard(t *testing.T) {
	p := model.Pattern{Zone: []int{4, 2}, Slots: []model.Slot{{LEDs: []string{"a", "b"}}, {LEDs: []string{"a"}}}}
	slots := p.SlotsOn(4)
	if got := slices.Concat(slots[0].LEDs, slots[1].LEDs); strings.Join(got, " ") != "off b off a off a off a" {
		t.Errorf("got %q", got)
	}
}
