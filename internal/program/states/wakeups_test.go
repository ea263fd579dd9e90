package states_test

import (
	"slices"
	"testing"

	. "ledtui/internal/testkit/chiptest"
)

// waker has a state for each row of the manual's table "What wakes the host". Each board has at least two LEDs.
const waker = `palette = { user = "#00ff00", red = { r = 4 }, dim = { g = 1 } }
firmware.colors = ["user"]
[pattern]
steady = { zone = [1], effect = "steady", color = "user" }
marker = { zone = [2], effect = "steady", color = "red" }
fading = { zone = [1], slots = [{ fade = "100ms", leds = "user" }] }
fits = { zone = [1], effect = "blink", color = "user" }
counted = { zone = [1], repeat = 1, slots = [{ time = "500ms", leds = "user" }, { time = "1.5s", leds = "off" }] }
other = { zone = [1], slots = [{ time = "30ms", leds = "user" }, { time = "1970ms", leds = "dim" }] }
other_fading = { zone = [1], slots = [{ time = "200ms", fade = "60ms", leds = "user" }, { time = "1800ms", leds = "dim" }] }
second = { zone = [2], slots = [{ time = "750ms", leds = "red" }, { time = "750ms", leds = "off" }] }
first_turn = { turns = true, effect = "steady", color = "user", period = "1s" }
second_turn = { turns = true, effect = "steady", color = "red", period = "1.5s" }
`

func TestWhatWakesTheHost(t *testing.T) {
	boards := []Fitting{{Part: "ktd2052a"}, {Part: "ktd2026", Head: "settings.separate_leds = true\nboard.wiring = [\"g\", \"r\", \"b\"]\n"}, {Part: "ktd2061"}, {Part: "lds8160"}}
	// Each row has the wake-ups of the first 3 s, in milliseconds, for each of those boards.
	// A pattern that fits the KTD2026's timers keeps their times, even while the host plays it.
	type ms = []float64
	var never ms
	all := func(wakes ms) []ms { return slices.Repeat([]ms{wakes}, len(boards)) }
	blinks := ms{500, 1000, 1500, 2000, 2500, 3000}
	twoBlinks := ms{500, 750, 1000, 1500, 2000, 2250, 2500, 3000}
	fadeIn := ms{20, 40, 60, 80, 100}
	slotsAndFades := ms{20, 40, 60, 200, 2000, 2020, 2040, 2060, 2200}
	for story, want := range map[string][]ms{
		"0s on steady; 0s on marker; 1s color user #00c000": all(never),
		"0s on fading; 0s on marker":                        {never, fadeIn, never, fadeIn},
		"0s on fits; 700ms color user #00c000":              {never, never, blinks, blinks},
		"0s on fits; 700ms on marker":                       {never, never, blinks, blinks},
		"0s on counted":                                     {{2000}, {2016}, {500, 2000}, {500, 2000}},
		"0s on counted; 0s on marker":                       {{500, 2000}, {516, 2016}, {500, 2000}, {500, 2000}},
		"0s on other":                                       all(ms{30, 2000, 2030}),
		"0s on other_fading":                                {{200, 2000, 2200}, slotsAndFades, {200, 2000, 2200}, slotsAndFades},
		"0s on fits; 0s on second":                          {twoBlinks, {512, 768, 1024, 1536, 2048, 2304, 2560}, twoBlinks, twoBlinks},
		"0s on first_turn; 0s on second_turn":               all(ms{1000, 2500}),
		"0s trigger steady":                                 all(ms{2000}),
	} {
		for i, board := range boards {
			t.Run(board.Part+": "+story, func(t *testing.T) {
				logOf(t, Program(t, board.Part, board.Head+waker), story, 3000).WantWakes(0, 3000, want[i]...)
			})
		}
	}
}

func TestOneChipOfARowPlaysByItselfBesideASteadyStateOnAnother(t *testing.T) {
	const design = `palette = { green = { g = 4 }, red = { r = 4 } }
[pattern]
blink = { zone = [1], effect = "blink", color = "green" }
marker = { zone = [2], effect = "steady", color = "red" }
`
	for _, row := range []Fitting{{Part: "ktd2052a", Head: "address = [0x74, 0x75]\nboard.order = [1, 5]\n"}, {Part: "ktd2026", Head: "address = [0x30, 0x31]\n"}} {
		for _, story := range []string{"0s on marker; 0s on blink", "0s on blink; 100ms on marker"} {
			log := logOf(t, Program(t, row.Part, row.Head+design), story, 9000)
			log.WantLEDs(2450, RGB{0, 4, 0}, RGB{4, 0, 0})
			log.WantLEDs(2950, RGB{}, RGB{4, 0, 0})
			log.WantWakes(0, 9000)
		}
	}
}
