package story_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips/catalog"
	"ledtui/internal/story"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

var oddNames = []string{"low battery", "a;b", `"a;b"`, `7" screen`, "'x'", " padded ", "two\nlines", "level 5", "grün", `back\`}

func sample() model.Design {
	design := model.Design{
		Palette:        []model.Color{{Name: "user"}, {Name: "night; light"}, {Name: "red"}},
		FirmwareColors: []string{"user", "night; light"},
		Patterns: []model.Pattern{
			{Name: "error", Effect: model.Effect{Name: "blink-code"}},
			{Name: "fault", Effect: model.Effect{Name: "blink-code", Params: model.Settings{"level": "1"}}},
		},
	}
	for _, name := range append([]string{"volume"}, oddNames...) {
		design.Patterns = append(design.Patterns, model.Pattern{Name: name, Effect: model.Effect{Name: "gauge"}})
	}
	return design
}

func TestEachKindOfEvent(t *testing.T) {
	for typed, want := range map[string]story.Event{
		"Colour USER #F80":             {Verb: story.Color, Color: "user", RGB: [3]uint8{255, 136, 0}},
		`color "night; light" #010203`: {Verb: story.Color, Color: "night; light", RGB: [3]uint8{1, 2, 3}},
		"cancel Low Battery\r":         {Verb: story.Cancel, Pattern: "low battery"},
		" stop ":                       {Verb: story.Stop},
		"refresh":                      {Verb: story.Refresh},
		"level volume 40%":             {Verb: story.Level, Pattern: "volume", Percent: 40},
		"level fault 12":               {Verb: story.Level, Pattern: "fault", Percent: 12},
		"level fault 404":              {Verb: story.Level, Pattern: "fault", Percent: 20},
	} {
		if got, err := story.ParseEvent(typed, sample()); got != want || err != nil {
			t.Errorf("%q: %+v, %v", typed, got, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	for typed, want := range map[string]string{
		"1s on error":        `"1s" is a time where the event belongs`,
		"stop error":         `stop is for all the states; remove "error"`,
		"color user":         "give a colour and its new value",
		"color usr #ff0000":  `no firmware colour "usr"; did you mean "user"?`,
		"color red #ff0000":  `firmware may not change "red"; list it under [firmware], as in colors = ["red"]`,
		"color user #ff00zz": "#ff8000",
		"level error 3":      "takes no level",
		"level fault 3%":     "use a count of flashes, from 0 to 20",
		"cancel":             "names no pattern",
	} {
		_, err := story.ParseEvent(typed, sample())
		WantError(t, err, want)
	}
}

func TestAFormattedStoryReadsBack(t *testing.T) {
	events := []story.Event{{Verb: story.Color, Color: "night; light", RGB: [3]uint8{0, 1, 255}}, {At: 1500 * time.Millisecond, Verb: story.Stop}}
	if got := story.Format(events); got != `0s color "night; light" #0001ff; 1.5s stop` {
		t.Errorf("got %s", got)
	}
	for i, name := range oddNames {
		at := time.Duration(i+1) * 3_600_000_001 * time.Microsecond
		events = append(events, story.Event{At: at, Verb: story.On, Pattern: name}, story.Event{At: at, Verb: story.Level, Pattern: name, Percent: i})
	}
	if back, err := story.Parse(story.Format(events), sample()); !slices.Equal(back, events) {
		t.Errorf("%s\ngives %v, %v", story.Format(events), back, err)
	}
}

func TestRewriteKeepsWhatItDoesNotChange(t *testing.T) {
	change := func(e story.Event) (story.Event, bool) {
		if e.Pattern == "volume" {
			e.Pattern = "a;b"
		}
		return e, e.Pattern != "error"
	}
	for typed, want := range map[string]string{
		"0s on error; 1 S Stop;2s on volume":      `1 S Stop;2s on "a;b"`,
		"\n  0s stop\n  1s on error\n  2s what\n": "\n  0s stop\n  2s what\n",
		"0s stop; 1s on error":                    "0s stop",
		"0s on error;\n":                          "",
	} {
		if got := story.Rewrite(typed, sample(), change); got != want {
			t.Errorf("%q became %q, want %q", typed, got, want)
		}
	}
}

func TestCompilingChecksTheStories(t *testing.T) {
	_, _, err := catalog.Parse("t.toml", []byte("format = 1\nchip = 'ktd2026'\npattern.error.effect = 'blink'\n[story]\ngood = '0s on error'\n'v1.2' = '0s stop; 1s on eror'"))
	WantError(t, err, `t.toml:6: story "v1.2": event 2, "1s on eror": no pattern "eror"; did you mean "error"?`)
}

func FuzzParse(f *testing.F) {
	f.Add(`0s on error; 2 s level "a;b" 40%` + "\n1,5s colour user #f80; 3min stop; 0s level fault 3; 1ms cancel 'x'")
	design := sample()
	f.Fuzz(func(t *testing.T, typed string) {
		events, err := story.Parse(typed, design)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\x1b\r\n\a") {
				t.Fatalf("a control character in %q", err)
			}
			return
		}
		spelled := story.Format(events)
		back, err := story.Parse(spelled, design)
		if err != nil || story.Format(back) != spelled {
			t.Fatalf("%q gives %v, %v", spelled, back, err)
		}
		if same := story.Rewrite(typed, design, func(e story.Event) (story.Event, bool) { return e, true }); same != typed {
			t.Fatalf("%q is rewritten as %q", typed, same)
		}
	})
}
