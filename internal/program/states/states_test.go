package states_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/states"
	. "ledtui/internal/testkit/chiptest"
)

const product = `
[palette]
red = { r = 10 }
green = { g = 8 }
blue = { b = 4 }
amber = { r = 12, g = 3 }
[pattern.charging]
slots = [{ leds = "green" }]
[pattern.later]
slots = [{ leds = "amber" }]
[pattern.error]
priority = 9
engine = "host"
slots = [{ time = "300ms", leds = "red" }, { time = "700ms", leds = "off" }]
[pattern.twice]
priority = 5
repeat = 2
engine = "host"
slots = [{ time = "400ms", leds = "off" }, { time = "600ms", fade = "200ms", leds = "blue" }]
[pattern.held]
repeat = 1
end = "hold"
slots = [{ time = "1s", leds = "red" }, { time = "1s", leds = "blue" }]
[pattern.dawn]
priority = 1
slots = [{ fade = "1s", leds = "red" }]
[pattern.timed]
slots = [{ time = "1024ms", fade = "512ms", leds = "green" }, { time = "1024ms", fade = "512ms", leds = "off" }]
[pattern.volume]
priority = 7
effect = "gauge"
colors = ["red", "green"]
level = 75
[pattern.raw]
writes = ["00=18", "04=01"]
`

func play(t *testing.T, program *chips.Program, story string) *states.Player {
	t.Helper()
	events, err := states.Parse(story, program)
	if err != nil {
		t.Fatal(err)
	}
	return states.NewPlayer(program, events)
}

// moment is what shows at a time in ms, and the first LED's red, green and blue mA.
type moment struct {
	ms      float64
	showing string
	r, g, b float64
}

func want(t *testing.T, p *states.Player, within float64, moments ...moment) {
	t.Helper()
	for _, m := range moments {
		p.Seek(Ms(m.ms))
		got := p.Light(nil)[0]
		if name := p.Showing().Name; name != m.showing || max(math.Abs(got[0]-m.r), math.Abs(got[1]-m.g), math.Abs(got[2]-m.b)) > within {
			t.Errorf("%s shows with %.3f mA, want %v", name, got, m)
		}
	}
}

func TestWorkedStories(t *testing.T) {
	program := Program(t, "ktd2026", product)
	for rule, c := range map[string]struct {
		story   string
		moments []moment
	}{
		"the highest priority shows": {"0s on error; 0.1s on charging; 2s off error",
			[]moment{{200, "error", 10, 0, 0}, {500, "error", 0, 0, 0}, {2000, "charging", 0, 8, 0}}},
		"among equals the later in the file wins": {"0s on later; 1s on charging", []moment{{1500, "later", 12, 3, 0}}},
		"saying so again changes nothing": {"0s on error; 0.5s on error; 0.6s off charging",
			[]moment{{650, "error", 0, 0, 0}, {1000, "error", 10, 0, 0}}},
		"a count plays out once and yields": {"0s on charging; 1s on twice; 4s on twice",
			[]moment{{1500, "twice", 0, 0, 2}, {2999, "twice", 0, 0, 4}, {3000, "charging", 0, 8, 0}, {4700, "charging", 0, 8, 0}}},
		"a count plays again after off":     {"0s on twice; 3s off twice; 3s on twice", []moment{{2900, "off", 0, 0, 0}, {3700, "twice", 0, 0, 4}}},
		"a count that is alone fades out":   {"0s on twice", []moment{{2100, "off", 0, 0, 2}, {2200, "off", 0, 0, 0}}},
		"a held count stays":                {"0s on held", []moment{{500, "held", 10, 0, 0}, {60_000, "held", 0, 0, 4}}},
		"a trigger drops even a held count": {"0s trigger held", []moment{{1999, "held", 0, 0, 4}, {2000, "off", 0, 0, 0}}},
		"a trigger plays one cycle": {"0s on charging; 1s trigger error",
			[]moment{{1100, "error", 10, 0, 0}, {1999, "error", 0, 0, 0}, {2000, "charging", 0, 8, 0}}},
		"a trigger starts again": {"0s trigger error; 0.5s trigger error; 0.6s off error",
			[]moment{{700, "error", 10, 0, 0}, {1499, "error", 0, 0, 0}, {1500, "off", 0, 0, 0}}},
		"a trigger shows a steady light for 2 s": {"0s trigger charging", []moment{{1999, "charging", 0, 8, 0}, {2000, "off", 0, 0, 0}}},
		"one that comes back starts afresh": {"0s on held; 0.5s on error; 5s off error",
			[]moment{{5900, "held", 10, 0, 0}, {6000, "held", 0, 0, 4}}},
		"a hidden count runs out on time": {"0s on error; 0s on twice; 1.2s off error",
			[]moment{{1500, "twice", 0, 0, 0}, {1900, "twice", 0, 0, 4}, {2000, "off", 0, 0, 0}}},
		"a hidden trigger is never seen": {"0s on error; 0s trigger twice; 2s off error", []moment{{2000, "off", 0, 0, 0}}},
		"a level": {"0s on volume; 1s level volume 20; 2s level volume 0",
			[]moment{{900, "volume", 0, 8, 0}, {1900, "volume", 10, 0, 0}, {2900, "volume", 0, 0, 0}}},
		"brightness dims, to the nearest step": {"0s on later; 1s brightness 25; 2s brightness 2; 3s brightness 0; 4s brightness 100",
			[]moment{{1000, "later", 3, 0.75, 0}, {2000, "later", 0.25, 0, 0}, {3000, "later", 0, 0, 0}, {4000, "later", 12, 3, 0}}},
		"brightness leaves the timers running": {"0s on timed; 0.6s brightness 50; 0.9s brightness 100",
			[]moment{{700, "timed", 0, 4, 0}, {1280, "timed", 0, 4, 0}}},
		"timers that slept start afresh": {"0s on timed; 0.8s brightness 0; 0.9s brightness 100",
			[]moment{{850, "timed", 0, 0, 0}, {1156, "timed", 0, 4, 0}}},
		"brightness dims the power-on current of raw writes": {"0s on charging; 0s brightness 50; 1s off charging; 1s on raw; 2s brightness 0",
			[]moment{{1500, "raw", 5, 0, 0}, {2000, "raw", 0, 0, 0}}},
		"a change fades from the light that is there": {"0s on charging; 1s on dawn",
			[]moment{{1000, "dawn", 0, 8, 0}, {1500, "dawn", 5, 4, 0}, {2000, "dawn", 10, 0, 0}}},
		"also from the timers' light": {"0s on timed; 2.8s on dawn", []moment{{2800, "dawn", 0, 8, 0}, {3300, "dawn", 5, 4, 0}}},
		"and into it, until the timers take over at the next dark": {"0s on later; 1s on timed",
			[]moment{{1000, "timed", 12, 3, 0}, {1240, "timed", 6.375, 5.375, 0}, {3304, "timed", 0, 4, 0}}},
	} {
		t.Run(rule, func(t *testing.T) { want(t, play(t, program, c.story), 0.001, c.moments...) })
	}
}

func TestChangesAndBrightnessOnTheOtherFamilies(t *testing.T) {
	design, _, _ := strings.Cut(product, "[pattern.raw]")
	const story = "0s on charging; 1s on dawn; 20s brightness 25"
	want(t, play(t, Program(t, "lds8160", design), story), 0.06,
		moment{1000, "dawn", 0, 8, 0}, moment{1500, "dawn", 5, 4, 0}, moment{20_000, "dawn", 2.5, 0, 0})
	for _, part := range []string{"ktd2052a", "ktd2061"} {
		want(t, play(t, Program(t, part, design), story), 0.01,
			moment{1000, "dawn", 0, 8, 0}, moment{2000, "dawn", 6.321, 2.943, 0}, moment{40_000, "dawn", 2.5, 0, 0})
	}
	dimmed := design + "[pattern.dim]\npriority = 2\nsettings = { global_dimming = -6 }\nslots = [{ fade = \"1s\", leds = \"green\" }]"
	want(t, play(t, Program(t, "lds8160", dimmed), "0s on later; 1s on dim"), 0.06, moment{1000, "dim", 6.05, 3, 0}, moment{1500, "dim", 6.05, 3.5, 0})
}

func TestWithNoStateTheChipSleeps(t *testing.T) {
	design, _, _ := strings.Cut(product, "[pattern.raw]")
	for part, mA := range map[string]float64{"lds8160": 0.125, "ktd2026": 0.0001, "ktd2052b": 0.0006, "ktd2061": 0.0004} {
		program := Program(t, part, design)
		p := play(t, program, "1s on charging; 2s off charging; 4s trigger timed; 8s on twice")
		for _, ms := range []float64{900, 3900, 7900, 20_000} {
			p.Seek(Ms(ms))
			if own := p.Chip(program.Addresses[0]).(feature.Forecaster).Forecast().OwnMA; own != mA {
				t.Errorf("%s takes %g mA at %g ms, want %g", part, own, ms, mA)
			}
		}
		if !p.Done() {
			t.Errorf("%s still needs the host", part)
		}
	}
}

func TestShowingEndsWithAPatternOnTheChip(t *testing.T) {
	program := Program(t, "ktd2052a", `[palette]
red = { r = 10 }
[pattern.long]
repeat = 60
slots = [{ time = "1s", leds = "red" }, { time = "1s", leds = "off" }]`)
	m := states.New(program)
	m.Apply(states.Event{Verb: states.On, Pattern: "long"})
	ack := func(chips.Write) bool { return true }
	if next := m.Update(0, ack); next != 2*time.Minute || m.Showing().Name != "long" {
		t.Errorf("%s shows until %v", m.Showing().Name, next)
	}
	if m.Update(2*time.Minute, ack); m.Showing() != program.Off {
		t.Errorf("%s still shows", m.Showing().Name)
	}
}

func TestAnEditorGoesFromPatternToPattern(t *testing.T) {
	design := Design(t, "ktd2026", product)
	program := Compile(t, design)
	first := play(t, program, "0s on error")
	first.Seek(Ms(5100))
	design.Patterns = design.Patterns[1:]
	edited, err := program.Recompile(design)
	if err != nil {
		t.Fatal(err)
	}
	want(t, first.Then(edited), 0, moment{100, "error", 10, 0, 0}, moment{200, "error", 0, 0, 0})
	want(t, first.Then(edited, states.Event{Verb: states.Only, Pattern: "twice"}), 0, moment{700, "twice", 0, 0, 4}, moment{0, "twice", 0, 0, 0})
}

func TestBadStories(t *testing.T) {
	program := Program(t, "ktd2026", product)
	for story, message := range map[string]string{
		" ; ":                      "no events",
		"on error":                 `write "0s on error"`,
		"0s on error; 1s of error": `event 2, "1s of error": "of" is no event`,
		"0s on eror":               `did you mean "error"?`,
		"0s on":                    "names no pattern",
		"0s on off":                "shows by itself",
		"-1s on error":             "event 1",
		"0s level error 5":         "takes no level",
		"0s level volume":          "a pattern and a percentage",
		"0s brightness 101":        "from 0 to 100",
	} {
		_, err := states.Parse(story, program)
		WantError(t, err, message)
	}
}

func TestStoriesAreReadInOrderOfTime(t *testing.T) {
	program := Program(t, "ktd2026", "[pattern.\"low battery\"]\nslots = [{ leds = \"off\" }]\n[pattern.\"a;b\"]\nslots = [{ leds = \"off\" }]")
	events, err := states.Parse("2 s OFF Low Battery;\n500ms on \"a;b\"; 0s brightness 5%;", program)
	if err != nil || len(events) != 3 || events[0].String() != "brightness 5" || events[1].Pattern != "a;b" ||
		events[2] != (states.Event{At: 2 * time.Second, Verb: states.Off, Pattern: "low battery"}) {
		t.Errorf("%v, %v", events, err)
	}
}

func TestAQuotedNameMayHoldAQuoteAndASemicolon(t *testing.T) {
	program := Program(t, "ktd2026", `pattern.'7" screen; on'.writes = ["04=01"]`)
	events, err := states.Parse(`0s on "7\" screen; on"; 1s brightness 5`, program)
	if err != nil || len(events) != 2 || events[0].Pattern != `7" screen; on` {
		t.Errorf("got %v, %v", events, err)
	}
}
