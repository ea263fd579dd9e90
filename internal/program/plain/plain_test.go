package plain_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/plain"
	. "ledtui/internal/testkit/chiptest"
)

// spell gives "68:02=80", then "?" if the chip may refuse the row, and then its wait.
func spell(rows []plain.Row) string {
	var words []string
	for _, row := range rows {
		word := fmt.Sprintf("%02x:%02x=%02x", row.Address, row.Register, row.Value)
		if row.MayNACK {
			word += "?"
		}
		words = append(words, word)
		if row.Wait > 0 {
			words = append(words, row.Wait.String())
		}
	}
	return strings.Join(words, " ")
}

func send(sim *chips.Simulator, row plain.Row) (acked bool, reports []string) {
	return sim.Apply(chips.Write{Address: row.Address, Register: row.Register, Data: []byte{row.Value}})
}

func TestRowsAreWhatTheChipTakesFromEachBurst(t *testing.T) {
	for _, c := range []struct{ part, writes, want string }{
		{"ktd2061", "03=01 02, wait 50ms, 02=80, wait 1s", "68:03=01 68:04=02 50ms 68:02=80 1s"},
		{"ktd2061", "02=80, wait 71min, 02=00", "68:02=80 1h11m0s 68:02=00"},
		{"lds8160", "00=01 02 03 04 05", "11:00=01 11:01=02 11:02=03 11:03=04 11:00=05"},
		{"ktd2026", "00=07 01 02, wait 300us, 04=01", "30:00=07? 300µs 30:04=01"},
		{"ktd2052a", "15=28, 15=28, 02=80", "74:15=28? 74:15=28 74:02=80"},
	} {
		program := Raw(t, c.part, strings.Split(c.writes, ", ")...)
		if got := spell(plain.Rows(program, program.Patterns[0])); got != c.want {
			t.Errorf("%s gives %s, not %s", c.writes, got, c.want)
		}
	}
	if got := spell(plain.Init(Program(t, "ktd2026", ""))); got != "30:04=00? 30:00=07? 300µs 30:00=18" {
		t.Errorf("the init is %s", got)
	}
}

const mixed = `
palette.a = { r = 8 }
[pattern]
steady.slots = [{ leds = "a" }]
endless = { engine = "host", slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "off" }] }
again = { engine = "host", slots = [{ time = "2s", leds = "a" }, { time = "1s", leds = "off" }] }
generated.slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "off" }]
fed = { settings.watchdog = 10, slots = [{ leds = "a" }] }
long = { engine = "host", repeat = 300, slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "off" }] }
huge = { engine = "host", repeat = 65535, slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "off" }] }
slow.writes = ["02=80", "wait 72min", "02=00"]
late.writes = ["wait 1s", "02=00"]
silent.writes = ["wait 1s"]
`

func TestPatternsAreLeftOutWithTheirReasons(t *testing.T) {
	program := Program(t, "ktd2052a", mixed)
	choice, err := plain.Choose(program, nil)
	if err != nil {
		t.Fatal(err)
	}
	if want := []*chips.Pattern{Pattern(t, program, "steady"), Pattern(t, program, "generated")}; !slices.Equal(choice.Patterns, want) {
		t.Errorf("%d patterns are taken", len(choice.Patterns))
	}
	WantText(t, fmt.Sprint(choice.LeftOut),
		`Left out "endless" and "again": the host would have to write for ever`,
		`"fed": the host would have to feed the watchdog`,
		`"long": a table would have over 4000 rows`,
		`"huge": a table would pass the limit of 250000 rows`,
		`"slow": a wait of over 71 minutes`,
		`"late": a table cannot start with a wait`,
		`"silent": there is no write`)

	for _, name := range []string{"endless", "fed", "huge", "slow", "late", "silent"} {
		_, err := plain.Choose(program, []string{"steady", name})
		WantError(t, err, `pattern "`+name+`" can have no plain table`)
	}
	choice, err = plain.Choose(program, []string{"long"})
	if err != nil || len(choice.Patterns) != 1 || len(choice.LeftOut) != 0 {
		t.Errorf("a long pattern is not taken by name: %v, %v", choice.LeftOut, err)
	}
}

func TestRowsGiveThePatternsLight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		design := PathDesign(t)
		if rapid.Bool().Draw(t, "any family") {
			design = RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part"))
		}
		program := Compile(t, design)
		choice, err := plain.Choose(program, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, pattern := range choice.Patterns {
			sim := chips.NewSimulator(program)
			for _, row := range plain.Init(program) {
				send(sim, row)
				sim.Advance(row.Wait)
			}
			preview := chips.NewPlayer(program, pattern)
			var now time.Duration
			pass := func(wait time.Duration) {
				sim.Advance(wait / 2)
				preview.Seek(now + wait/2)
				if diff := cmp.Diff(preview.Light(nil), sim.Light(nil), cmp.Comparer(near)); diff != "" {
					t.Fatalf("%s at %v: (-preview +rows)\n%s", pattern.Name, now+wait/2, diff)
				}
				sim.Advance(wait - wait/2)
				now += wait
			}
			for _, row := range plain.Rows(program, pattern) {
				if acked, reports := send(sim, row); !acked && !row.MayNACK || len(reports) > 0 {
					t.Fatalf("%s: %+v: acknowledged %v, %v", pattern.Name, row, acked, reports)
				}
				if row.Wait > 0 {
					pass(row.Wait)
				}
			}
			for range 8 {
				pass(Ms(377))
			}
		}
	})
}

// near allows one step of a fade engine.
func near(a, b float64) bool { return max(a-b, b-a) < 0.008 }

// Night mode has codes for 24 mA and gives 1.5 mA. Even on a very slow bus they must never meet normal mode.
func TestNoRowShowsNightCodesAtFullCurrent(t *testing.T) {
	for _, part := range []string{"ktd2052a", "ktd2061"} {
		program := Program(t, part, `
palette = { dim = { r = 1.5 }, full = { r = 24 } }
[pattern]
day.slots = [{ leds = "dim" }]
night = { settings.night_mode = true, slots = [{ leds = "full" }] }
day-blink = { repeat = 2, slots = [{ time = "1s", leds = "dim" }, { time = "1s", leds = "off" }] }
night-blink = { settings.night_mode = true, repeat = 2, slots = [{ time = "1s", leds = "full" }, { time = "1s", leds = "off" }] }
`)
		for _, from := range program.Patterns {
			for _, to := range program.Patterns {
				sim := chips.NewSimulator(program)
				for _, row := range slices.Concat(plain.Init(program), plain.Rows(program, from), plain.Rows(program, to)) {
					send(sim, row)
					sim.Advance(Ms(10) + row.Wait)
					if red := sim.Light(nil)[0][0]; red > 1.5 {
						t.Fatalf("%s, from %s to %s: %v mA after %+v", part, from.Name, to.Name, red, row)
					}
				}
			}
		}
	}
}
