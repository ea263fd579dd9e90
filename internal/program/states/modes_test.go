package states_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/story"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

// twoModes has states whose codes are 24 mA in night mode, and states that are dim in normal mode. None is over 1.5 mA.
const twoModes = `palette = { high = { r = 24 }, low = { g = 1 } }
[pattern]
night = { slots = [{ leds = "high" }], settings.night_mode = true }
day = { priority = 1, slots = [{ leds = "low" }] }
night_blink = { priority = 2, effect = "blink", color = "high", settings.night_mode = true }
day_blink = { priority = 3, effect = "blink", color = "low" }
night_code = { priority = 4, effect = "blink-code", color = "high", count = 5, repeat = 1, settings.night_mode = true }
day_code = { priority = 5, effect = "blink-code", color = "low", count = 5, repeat = 1 }
night_beacon = { priority = 6, slots = [{ time = "100ms", leds = "high" }, { time = "2.2s", leds = "off" }], settings.night_mode = true }
`

const twoModesInZones = twoModes + `night_marker = { priority = 7, zone = [1], slots = [{ leds = "high" }], settings.night_mode = true }
day_marker = { priority = 8, zone = [2], slots = [{ leds = "low" }] }
`

// wantNoFlare fails if the chips would head for over 1.5 mA, were the bus to stall after any byte.
func wantNoFlare(t T, program *chips.Program, events []states.Event) {
	player := states.NewPlayer(program, events)
	chip := player.CloneFor(program)
	var now time.Duration
	player.Wrote = func(w chips.Write) {
		chip.Advance(w.At - now)
		now = w.At
		for bytes := 1; bytes <= len(w.Data); bytes++ {
			stalled := chip.CloneFor(program)
			stalled.Apply(chips.Write{Address: w.Address, Register: w.Register, Data: w.Data[:bytes]})
			stalled.Advance(Ms(100))
			for led, mA := range stalled.Light(nil) {
				if slices.Max(mA[:]) > 1.51 {
					t.Fatalf("%s: at %v, after %d bytes of %v, LED %d heads for %.1f mA", story.Format(events), w.At, bytes, w, led+1, mA)
				}
			}
		}
		chip.Apply(w)
	}
	player.Seek(events[len(events)-1].At + 3*time.Second)
}

func modePrograms(t *testing.T) (programs []*chips.Program) {
	for _, board := range []Fitting{{Part: "ktd2052a"}, {Part: "ktd2052a", Head: "settings.watchdog = 5\n"}, {Part: "ktd2052b", Head: "address = [0x74, 0x75]\n"}, {Part: "ktd2061"}} {
		programs = append(programs, Program(t, board.Part, board.Head+twoModes), Program(t, board.Part, board.Head+twoModesInZones))
	}
	return programs
}

func TestNoChangeOfModeFlares(t *testing.T) {
	for _, program := range modePrograms(t) {
		for _, from := range program.Patterns {
			for _, to := range program.Patterns {
				events, err := states.Parse(fmt.Sprintf("0s on %s; 200ms on %s; 1s off %[1]s", from.Name, to.Name), program)
				if err != nil {
					t.Fatal(err)
				}
				wantNoFlare(t, program, events)
			}
		}
	}
}

func TestNoStoryOfModesFlares(t *testing.T) {
	programs := modePrograms(t)
	testkit.Property(t, func(t *rapid.T) {
		program := programs[rapid.IntRange(0, len(programs)-1).Draw(t, "design")]
		wantNoFlare(t, program, RandomStory(t, program))
	})
}
