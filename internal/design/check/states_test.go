package check_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/design/check"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/explain"
	"ledtui/internal/story"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > want/200 {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

func TestTheCostsAreThoseOfTheStates(t *testing.T) {
	costs := func(name string) []cost.Cost { return check.Costed(load(t, name)).Costs }
	beacons := costs("beacons")
	wantNear(t, "a rare flash, with the chip asleep between", beacons[2].MeanMA, 0.00761)
	wantNear(t, "the current after a one-shot", beacons[4].AfterMA, 0.0001)
	wantNear(t, "the current after a count with no standby of its own", costs("standby-off")[0].AfterMA, 0.125)
	wantNear(t, "a sparkle's wake-ups", costs("wakes")[0].Wakeups, 5.33)

	held := costs("negative-cost")[0]
	if held.Bus != 0 || held.Wakeups != 0 || held.Seconds != 2 {
		t.Errorf("a held light that is fed after its count costs %+v", held)
	}
}

func TestAPatternLongerThanADurationCanHold(t *testing.T) {
	report := check.Costed(load(t, "very-long"))
	wantNear(t, "its mean", report.Costs[0].MeanMA, 27)
	WantText(t, explain.Length(report.States[0].Pattern), "864000 s, 65535 times")
	WantText(t, report.Costs[0].Remark(), "for 1794 years, then 0.0006 mA")
}

func TestARetriggeredFadeReachesItsColour(t *testing.T) {
	design, program := load(t, "retriggered-peak")
	wantWarnings(t, design, "the LEDs draw up to 360 mA, over board.supply_ma, 200 mA")
	var events []story.Event
	for i := range time.Duration(8) {
		events = append(events, story.Event{At: i * 250 * time.Millisecond, Verb: story.Trigger, Pattern: "key"})
	}
	b := newBench(program)
	b.tell(events, 3*time.Second)
	wantNear(t, "the peak of eight triggers", b.peak, 353.3)

	ramped := Design(t, "ktd2026", `palette.a = { r = 20 }
pattern.p = { engine = "host", slots = [{ time = "100ms", fade = "1s", leds = "a" }, { time = "1s", leds = "off" }] }`)
	wantNear(t, "the peak of a ramp that is cut short", check.Review(ramped, Compile(t, ramped)).PeakMA[0], 20)
}

func TestAFeedIsNoLoadOnTheBus(t *testing.T) {
	design, _ := load(t, "watchdog-feed")
	wantWarnings(t, design, `"breathe": the LEDs may stay lit for 6 s`)
	quick := Design(t, "ktd2052a", `board.bus_khz = 10
pattern.p = { effect = "rainbow", period = "60ms", settings.watchdog = 4 }`)
	WantText(t, warnings(t, quick), "kHz bus")
}

// findingsOf is the findings that have some words, a line each.
func findingsOf(t *testing.T, design model.Design, words string) (lines []string) {
	t.Helper()
	for _, f := range check.Review(design, Compile(t, design)).Findings {
		if strings.Contains(f.Message, words) {
			lines = append(lines, fmt.Sprint(f.Severity, ": ", f.Text()))
		}
	}
	return lines
}

func wantFindings(t *testing.T, design model.Design, words string, want ...string) {
	t.Helper()
	got := findingsOf(t, design, words)
	if len(got) != len(want) {
		t.Fatalf("want %q, got %q of\n%s", want, got, design.Marshal())
	}
	for i := range want {
		WantText(t, got[i], want[i])
	}
}

func TestEveryLevelIsCompared(t *testing.T) {
	design, _ := load(t, "gauge-alike")
	wantFindings(t, design, "looks like", `"middle" at level 66 looks like "low" at level 33`, `"fault": it looks like "battery" at level 33`)

	codes := Design(t, "ktd2026", `palette.red = "#ff0000"
pattern.any = { effect = "blink-code", color = "red", level = 3 }
pattern.once.slots = [{ time = "250ms", leds = "red" }, { time = "750ms", leds = "off" }]`)
	wantFindings(t, codes, "looks like", `"once": it looks like "any" at level 1`)
}

func TestTheTipOfAPartialBarCountsAsItsColour(t *testing.T) {
	design := Design(t, "ktd2026", `palette = { blue = "#0000ff", navy = "#0000f0" }
pattern.one = { effect = "gauge", colors = ["blue"], partial = true }`)
	wantFindings(t, design, "looks like")

	design.Patterns[0].Effect.Colors = []string{"blue", "navy"}
	wantFindings(t, design, "looks like", `"navy" at level 99 looks like "blue" at level 49`)
}

func TestAStateThatWaitsIsNotAdvisedToWait(t *testing.T) {
	design := Design(t, "ktd2026", `pattern.low = { effect = "blink" }
pattern.high = { effect = "steady" }
story.s = "0s on high; 1s trigger low"`)
	wantFindings(t, design, "in the story", `give it a higher priority, or hidden = "wait"`)

	design.Patterns[0].Hidden = model.Wait
	wantFindings(t, design, "in the story", "give it a higher priority")
	wantFindings(t, design, `hidden = "wait"`)
}

func TestABlinkCodeThatCanBeInterrupted(t *testing.T) {
	design, _ := load(t, "blink-code")
	wantWarnings(t, design, `"err3": "click" can interrupt this blink code, and then its count of flashes is wrong; set finish = true`)

	design.Patterns[0].Finish = true
	wantWarnings(t, design)
	wantFindings(t, design, "never show", `note: pattern "click": it may never show if it comes while "err3" finishes a cycle`)
	design.Patterns[1].Hidden = model.Wait
	wantFindings(t, design, "never show")
	design.Patterns[0].Hidden = model.Continue
	wantWarnings(t, design, "in the middle of its count")

	wantWarnings(t, Design(t, "ktd2052a", `pattern.code = { effect = "blink-code", zone = [1] }
pattern.other = { effect = "steady", zone = [2] }`))
}

func TestTheBrightnessBelowWhichAStateIsDark(t *testing.T) {
	design, _ := load(t, "dimmed-to-nothing")
	wantFindings(t, design, "min_brightness", `note: pattern "standby": it is dark when firmware sets a brightness below 13; min_brightness = 13 keeps it lit`)
	design.Patterns[0].MinBrightness = 13
	wantFindings(t, design, "min_brightness")
}

func TestWhatFirmwareCanDo(t *testing.T) {
	const (
		palette = "palette = { red = { r = 8 }, dull = { r = 2 }, mid = { r = 4 }, blue = { b = 8 }, user = \"#000000\" }\n"
		anyone  = "firmware.colors = [\"user\"]\n"
		marker  = `pattern.marker = { effect = "steady", color = "red", zone = [1], priority = 5 }` + "\n"
		two     = `pattern.two.slots = [{ leds = "dull dull dull mid . . . . . . . ." }]` + "\n"
	)
	state := func(name, keys string) string { return "pattern." + name + " = { " + keys + " }\n" }
	lamp := state("lamp", `effect = "steady", color = "user"`)
	for _, c := range []struct{ name, part, body, words, want string }{
		{"any colour", "ktd2052a", "board.supply_ma = 100\n" + anyone + lamp, "supply",
			`warning: pattern "lamp": in the brightest colour that firmware can give, the LEDs draw up to 120 mA`},
		{"a black first colour", "ktd2052a", anyone + lamp, "never show", ""},
		{"a pure colour", "ktd2052a", "board.full_scale = { r = 20, g = 20, b = 20 }\n" + anyone + state("p", `effect = "steady", color = "user", zone = [1]`), "ghosting",
			"warning: firmware.colors: firmware may give a pure green or blue of 20 mA"},
		{"states together", "ktd2052a", "board.supply_ma = 12\n" + marker + state("p", `effect = "steady", color = "blue", zone = [2]`), "supply",
			`warning: board.supply_ma: with "marker" and "p" on, the LEDs draw up to 16 mA`},
		{"states on one LED", "ktd2052a", "board.supply_ma = 12\n" + marker + state("p", `effect = "steady", color = "blue", zone = [1]`), "supply", ""},
		{"a marker over a chase", "ktd2052a", "board.supply_ma = 16\n" + marker + state("p", `slots = [{ time = "1s", leds = ". blue . ." }, { time = "1s", leds = ". . blue ." }]`), "supply", ""},
		{"ramps together", "ktd2026", "address = [0x30, 0x31]\nboard.supply_ma = 12\n" + marker + state("p", `effect = "steady", color = "blue", zone = [2]`), "supply",
			"the LEDs draw up to 16 mA"},

		{"two fades", "ktd2052a", state("a", `effect = "breathe", zone = [1]`) + state("b", `effect = "blink", zone = [2]`) + state("c", `effect = "blink", zone = [2]`), "one fade rate",
			`note: pattern "c": while "c" or "b" shows, the fades of "a" change`},
		{"one fade", "ktd2052a", state("a", `effect = "blink", zone = [1]`) + state("b", `effect = "blink", zone = [2]`), "one fade rate", ""},
		{"a steady marker", "ktd2052a", marker + state("a", `effect = "breathe"`), "shows, the", ""},
		{"night mode", "ktd2052a", marker + state("a", `effect = "steady", settings.night_mode = true`), "night_mode and", `while "marker" shows, the settings of "a" are lost`},
		{"three levels", "ktd2061", marker + two, "2 levels", `note: pattern "marker": while "marker" shows, the colours of "two" may not be exact`},
		{"two levels in any colour", "ktd2061", anyone + marker + lamp, "2 levels", ""},
		{"three levels in some colour", "ktd2061", anyone + state("p", `slots = [{ leds = "user red mid . . . . . . . . ." }]`), "in some colours", `note: pattern "p"`},
		{"one PWM code", "lds8160", marker + state("a", `effect = "steady", color = "mid"`), "PWM code", `the colours of "a" may not be exact`},
		{"two PWM codes", "lds8160", marker + state("a", `effect = "steady", color = "blue"`), "PWM code", ""},
		{"raw writes", "ktd2052a", marker + state("a", `writes = ["06=10", "02=80"]`), "mixed", `the raw writes of "a" are dark`},
		{"a watchdog beside", "ktd2052a", marker + state("a", `effect = "blink", settings.watchdog = 10`), "guard", `warning: pattern "a": the watchdog does not guard "a" while another`},
		{"a watchdog alone", "ktd2052a", state("a", `effect = "blink", hidden = "continue", settings.watchdog = 10`), "guard", ""},
		{"a watchdog of a partial bar", "ktd2052a", state("a", `effect = "gauge", partial = true, settings.watchdog = 10`), "guard", "whose light the host has to work out"},
		{"a blend", "ktd2061", marker + state("a", `settings.blend = true, slots = [{ leds = "red mid dull . . . . . . . . ." }]`), "blends only", `beside "marker" it shows the nearest`},
		{"no blend", "ktd2061", marker + state("a", `slots = [{ leds = "red mid dull . . . . . . . . ." }]`), "blends only", ""},
		{"turns in zones apart", "ktd2052a", state("a", `effect = "blink", turns = true, zone = [1]`) + state("b", `effect = "blink", turns = true, zone = [4]`), "never show", ""},

		{"the dim tip of a partial bar", "ktd2052a", state("a", `effect = "gauge", partial = true`), "shades", ""},
		{"a story that covers a state", "ktd2052a", marker + state("a", `effect = "steady", priority = 6`) + `story.s = "0s on a; 1s trigger marker; 9s off a"`, "in the story",
			`note: pattern "marker": it never shows in the story "s"`},
		{"a story that uncovers it", "ktd2052a", marker + state("a", `effect = "steady", priority = 6`) + `story.s = "0s trigger a; 1s on marker"`, "in the story", ""},
		{"a story of turns", "ktd2052a", state("a", `effect = "blink", turns = true`) + state("b", `effect = "steady", turns = true`) + `story.s = "0s on a; 0s on b"`, "in the story", ""},
		{"a marker under all", "ktd2052a", marker + state("a", `effect = "steady", priority = 6`), "never show", `it can never show beside another state, since "a" covers all of its zone`},
	} {
		t.Run(c.name, func(t *testing.T) {
			design := Design(t, c.part, palette+c.body)
			if c.want == "" {
				wantFindings(t, design, c.words)
			} else {
				wantFindings(t, design, c.words, c.want)
			}
		})
	}
}

func TestThePeakOfMoreZonesThanAreTriedTogether(t *testing.T) {
	body := "palette.a = { r = 2 }\n"
	for led := 1; led <= 12; led++ {
		body += fmt.Sprintf("pattern.m%d = { effect = \"steady\", color = \"a\", zone = [%d] }\n", led, led)
	}
	design := Design(t, "ktd2061", body)
	wantNear(t, "the peak", check.Review(design, Compile(t, design)).Peak.MA, 24)
}

func TestTheEngineIsThatOfTheState(t *testing.T) {
	design := Design(t, "ktd2052a", `palette = { user = "#ff0000", red = "#ff0000" }
firmware.colors = ["user"]
pattern.breath = { effect = "breathe", color = "user" }
pattern.bar = { effect = "charging", color = "red", partial = true, level = 25 }
pattern.same.slots = [{ time = "500ms", leds = "user" }, { time = "500ms", leds = "red" }, { time = "1s", leds = "off" }]`)
	program := Compile(t, design)
	for id, state := range check.Review(design, program).States {
		want := []string{"runs on the chip", "the host plays it: its level dims the last LED", "the host plays it"}[id]
		WantText(t, explain.Engine(state.Pattern), want)
		if program.Patterns[id].Engine != model.OnChip {
			t.Errorf("the chip cannot play %s even in its first colours", state.Name)
		}
	}
}

func thirtyStates(b *testing.B, part string) (model.Design, *chips.Program) {
	body := "palette = { user = \"#00c0ff\", red = \"#ff0000\" }\nfirmware.colors = [\"user\"]\n"
	effects := []string{`"breathe"`, `"comet"`, `"gauge", partial = true`, `"charging"`, `"blink", zone = [1]`, `"steady", zone = [2]`, `"sparkle"`, `"blink-code", level = 3`, `"alert", repeat = 50`, `"fill"`}
	for i := range 30 {
		body += fmt.Sprintf("pattern.s%d = { color = %q, effect = %s }\n", i, []string{"user", "red", "red"}[i%3], effects[i%len(effects)])
	}
	design := Design(b, part, body)
	return design, Compile(b, design)
}

func BenchmarkCosted(b *testing.B) {
	for _, part := range []string{"ktd2052a", "ktd2061", "lds8160"} {
		b.Run(part, func(b *testing.B) {
			design, program := thirtyStates(b, part)
			for b.Loop() {
				check.Costed(design, program)
			}
		})
	}
}
