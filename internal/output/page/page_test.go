package page_test

import (
	"bytes"
	"html"
	"regexp"
	"strings"
	"testing"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/output/page"
	. "ledtui/internal/testkit/chiptest"
)

// ring is a product with stories, and with every key of the states but turns.
func ring(t *testing.T) *chips.Program {
	t.Helper()
	_, program, err := catalog.Load("testdata/ring.toml")
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func write(t *testing.T, program *chips.Program, patterns ...string) string {
	t.Helper()
	var out bytes.Buffer
	if err := page.Write(&out, program, page.Options{Title: "product", Patterns: patterns}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

var (
	inlineTag = regexp.MustCompile(`</?(a|bdi|i|wbr)\b[^>]*>`)
	anyTag    = regexp.MustCompile(`<[^>]*>`)
)

// article is the words of the story or the state with some heading.
func article(t *testing.T, source, heading string) string {
	t.Helper()
	_, rest, found := strings.Cut(source, "<h3>"+heading+"</h3>")
	if !found {
		t.Fatalf("the page has no heading %q", heading)
	}
	body, _, _ := strings.Cut(rest, "</article>")
	body = anyTag.ReplaceAllString(inlineTag.ReplaceAllString(body, ""), " ")
	return strings.Join(strings.Fields(html.UnescapeString(body)), " ")
}

func TestEachStateIsExplained(t *testing.T) {
	source := write(t, ring(t))
	for state, want := range map[string][]string{
		"reset": {"1.2 s, then stays lit", "Lasts It plays for 1.2 s, and then stays lit as long as it is on.", "Hidden by No other state."},
		"error": {
			"1.5 s, then ends Something went wrong", "Starts Each time that it is triggered. It lets fault finish a round first.",
			"Lasts 1.5 s. It plays 3 times.",
			"Ends By itself. Its light goes out", "Hidden by reset. Its time runs on meanwhile", "It ignores the brightness setting.",
		},
		"fault":   {"One round takes 2 s for the number 3.", "always finishes a round that it has begun", "from 1 to 20. At 0 it is dark.", "Flashes 3"},
		"saved":   {"Hidden by reset, error or fault. It waits, and plays whole afterwards."},
		"muted":   {"Where Only on LEDs 4 and 10.", "Hidden by Any state above it in this list. It comes back", "never below 30 %."},
		"battery": {"1.5 s, then ends", "0 % dark 1–9 % red 10–96 % amber 97–100 % green", "The last lit LED grows brighter"},
		"thinking": {
			"Lasts As long as it is on. One round takes 1.2 s.", "Ends When it is switched off.", "The product can change user to any colour",
			"Any state above it in this list, except muted. It goes on unseen", "Under muted, it goes on showing on the LEDs that are left.",
		},
		"pairing": {"It starts over afterwards"},
		// Its 0.25 mA is two steps of the chip, and a quarter of that rounds to one.
		"night": {"With a setting under 25 % it is dark.", "It is dim, at 2.5 % of full light, so this page draws it brighter."},
	} {
		WantText(t, article(t, source, state), want...)
	}
}

func TestStatesThatNoStoryStarts(t *testing.T) {
	source := write(t, Program(t, "ktd2061", `palette = { red = "#ff0000", green = "#00ff00", amber = "#ff8000", lime = "#80c000" }
pattern.volume = { effect = "steady", color = "red", period = "1.5s" }
pattern.linked = { effect = "steady", color = "green", period = "1s", turns = true, priority = 1 }
pattern.charging = { effect = "steady", color = "green", period = "2s", turns = true, priority = 1 }
pattern.good = { effect = "blink", color = "lime", priority = 2 }
pattern.bad = { effect = "blink", color = "amber", priority = 2 }
pattern.goes = { repeat = 1, slots = [{ time = "1s", leds = "red" }] }
pattern.holds = { repeat = 1, end = "hold", slots = [{ time = "1s", leds = "red" }] }
pattern.blanks = { repeat = 1, end = "hold", slots = [{ time = "1s", leds = "red" }, { time = "1s", leds = "off" }] }`))
	for state, want := range map[string][]string{
		"volume":   {"While on, or 1.5 s if triggered", "A trigger shows it for 1.5 s."},
		"linked":   {"Takes turns With charging, if more than one is on. Its turn lasts 1 s.", "Hidden by bad or good.", "charging, in both colour"},
		"charging": {"Looks like linked, in both colour and rhythm."},
		"good":     {"Looks like bad, to someone who is red-green colour-blind."},
		"goes":     {"1 s, then ends"},
		"holds":    {"1 s, then stays lit"},
		"blanks":   {"2 s, then stays dark"},
	} {
		WantText(t, article(t, source, state), want...)
	}
	WantText(t, article(t, source, "An example"), "This one is made up", "0 s volume is switched on.", "volume is hidden.", "volume comes back.")
}

func TestLevelsInWords(t *testing.T) {
	source := write(t, Program(t, "ktd2052a", `palette = { red = "#ff0000", green = "#00ff00", deep = "#000020" }
pattern.short = { effect = "gauge", colors = ["red", "green"], thresholds = [20], zone = [2, 3, 4] }
pattern.empty = { effect = "gauge", color = "green", empty = "red", partial = true }
pattern.backed = { effect = "gauge", color = "green", background = "deep", zone = [1] }
pattern.charging = { effect = "charging", color = "green", zone = [1, 2] }
pattern.ready = { effect = "steady", color = "green", zone = [1] }`))
	for state, want := range map[string]string{
		"short":    "Level 0 % dark 1–19 % red, on 1 LED 20–49 % green, on 1 LED 50–83 % green, on 2 LEDs 84–100 % green, on 3 LEDs",
		"empty":    "as the level rises. 0 % red, on 1 LED 1–100 % green",
		"ready":    "Looks like empty at some levels, in both colour and rhythm.",
		"backed":   "Level 0 % deep 1–100 % green",
		"charging": "Level 0–74 % green, on 1 LED 75–100 % green, on 2 LEDs",
	} {
		WantText(t, article(t, source, state), want)
	}
}

func TestStoriesInWords(t *testing.T) {
	source := write(t, ring(t))
	for story, want := range map[string]string{
		"an error while pairing": "0 s pairing is switched on. 2 s error is triggered. pairing is hidden. " +
			"3.5 s error ends. pairing comes back. 6 s pairing is switched off.",
		"muted while thinking": "1 s muted is switched on. 2 s The colour user changes to #ff00ff. 3 s battery is triggered. thinking is hidden. " +
			"4.5 s battery ends. thinking comes back. 5 s The brightness is set to 40 %. 6 s Every state is cancelled.",
		"saved during a fault": "0 s fault is given the number 2. fault is switched on. 0.2 s saved is triggered. saved waits. " +
			"0.5 s fault is switched off. fault first finishes its round. 1.5 s fault ends. saved shows. 1.9 s saved ends.",
		"a night": "0 s night is switched on. 8 h error is triggered. night is hidden. 8 h 1.5 s error ends.",
	} {
		WantText(t, article(t, source, story), want)
	}

	source = write(t, Program(t, "ktd2052a", `pattern.linked = { effect = "steady", period = "1s", turns = true }
pattern.charging = { effect = "steady", period = "1s", turns = true }
pattern.packet = { effect = "blink", period = "0.2s", priority = 1 }
pattern.alarm = { effect = "steady", priority = 2 }
story.turns = "0s on linked; 1s on charging; 5s cancel linked"
story.traffic = "0s trigger packet; 0.1s trigger packet; 0.2s trigger packet; 1s on alarm; 2s trigger packet"`))
	WantText(t, article(t, source, "turns"), "1 s charging is switched on. charging takes turns with linked. 5 s linked is cancelled.")
	WantText(t, article(t, source, "traffic"), "0 s packet is triggered. That happens 3 times, until 0.2 s. 0.4 s packet ends.", "2.2 s packet ends without being seen.")
}

func TestNoWordsOfEngineers(t *testing.T) {
	_, body, _ := strings.Cut(write(t, ring(t)), "<body")
	body, _, _ = strings.Cut(body, "<script")
	found := regexp.MustCompile(`host|on chip|for ever|steady|firmware|\bmA\b|r0\.25|0x68|\.toml|ledtui export`).FindAllString(body, -1)
	if found != nil {
		t.Errorf("the page says %q", found)
	}
}

func TestPageIsSmallAndAlwaysTheSame(t *testing.T) {
	source := write(t, ring(t))
	if len(source) > 150_000 {
		t.Errorf("nine states and four stories of a ring take %d bytes", len(source))
	}
	if write(t, ring(t)) != source {
		t.Error("a second page of the same design differs")
	}
}

func TestSomePatterns(t *testing.T) {
	source := write(t, ring(t), "ERROR", "pairing")
	WantText(t, source, "<h3>error</h3>", "<h3>an error while pairing</h3>", "Stories that need a state which is not on this page are left out.")
	if strings.Contains(source, "muted") {
		t.Error("a pattern that was not asked for is there")
	}
	WantError(t, page.Write(&bytes.Buffer{}, ring(t), page.Options{Patterns: []string{"mutde"}}), `did you mean "muted"`)
}

func TestWhatIsTooLongIsSaid(t *testing.T) {
	source := write(t, Program(t, "ktd2052a", `palette.red = "#ff0000"
pattern.hourly.slots = [{ time = "1s", leds = "red" }, { time = "1h", leds = "off" }]
pattern.often = { effect = "blink", period = "1s", repeat = 600 }
pattern.slow = { effect = "fill", period = "20min", repeat = 1, end = "hold" }
story.busy = "0s trigger often; 1min trigger often; 2min trigger often; 3min trigger often; 4min trigger often; 5min trigger often"`))
	WantText(t, article(t, source, "hourly"), "Only the first 5 min", "One round takes 1 h 1 s.")
	WantText(t, article(t, source, "often"), "One round, which repeats", "Lasts 10 min. It plays 600 times.")
	WantText(t, article(t, source, "slow"), "20 min, then stays", "Only the first 5 min")
	WantText(t, article(t, source, "busy"), "too long for the page, which stops at 5 min.")
}
