package selftest_test

import (
	"context"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/link/selftest"
	"ledtui/internal/program/feature"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
)

func family(name string) chips.Part {
	part, err := catalog.Find(name)
	if err != nil {
		panic(err)
	}
	return part
}

func board(t *testing.T, part string, faults bustest.Faults, turns ...turn) (*chips.Program, *bustest.Bus) {
	program, err := selftest.Compile(family(part), nil)
	if err != nil {
		t.Fatal(err)
	}
	return program, bustest.New(onTurned(program, turns...), faults)
}

func wantDark(t *testing.T, bus *bustest.Bus) {
	t.Helper()
	time.Sleep(time.Second / 2)
	for range 400 {
		if !bus.Dark() {
			t.Fatalf("the LEDs are left at %v", bus.Light())
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// observe runs the whole test before simulated eyes, and holds it to its limits of time and current.
func observe(t *testing.T, part string, faults bustest.Faults, turns ...turn) (results []selftest.Result) {
	synctest.Test(t, func(t *testing.T) {
		program, bus := board(t, part, faults, turns...)
		answers, keys := io.Pipe()
		defer keys.Close()
		person := &eye{t: t, keys: keys}
		done := make(chan struct{})
		go func() {
			person.watch(bus)
			close(done)
		}()
		t.Cleanup(func() { <-done })
		start := time.Now()
		var err error
		results, err = selftest.Run(t.Context(), bus, program, selftest.Options{Answers: answers, Questions: person, Interactive: true})
		if err != nil {
			t.Fatal(err)
		}
		took := time.Since(start)
		t.Logf("it took %v", took.Round(time.Second))
		if took > 2*time.Minute { // which leaves a person three for the answers
			t.Errorf("it took %v", took)
		}
		wantDark(t, bus)
		person.mu.Lock()
		defer person.mu.Unlock()
		if person.peak > 2 {
			t.Errorf("a channel had %g mA", person.peak)
		}
	})
	return results
}

// exceptions names what is not as assumed, with a question mark for what is not settled.
func exceptions(results []selftest.Result) string {
	var names []string
	for _, r := range results {
		if r.Verdict != feature.Holds {
			names = append(names, r.Name+either(r.Verdict == feature.Unsettled, "?", ""))
		}
	}
	return strings.Join(names, ", ")
}

func TestEveryPartIsAsAssumed(t *testing.T) {
	for _, part := range catalog.Parts() {
		t.Run(part.Name, func(t *testing.T) {
			results := observe(t, part.Name, bustest.Faults{})
			if len(results) < 2 || exceptions(results) != "" || slices.ContainsFunc(results, func(r selftest.Result) bool { return r.Remedy != "" }) {
				t.Errorf("%+v", results)
			}
		})
	}
}

func TestEachTurnedAssumptionIsToldApart(t *testing.T) {
	for _, c := range []struct {
		part, name string
		turns      []turn
		// differs is every experiment that must not hold, and says is in the first one's result or remedy.
		differs, says string
	}{
		{"ktd2052a", "a clock 8 % fast", []turn{clock(1.08)}, "", ""},
		{"ktd2052a", "a clock 8 % slow", []turn{clock(0.92)}, "", ""},
		{"ktd2052a", "the first write is refused", []turn{countTakenOn(2)}, "", ""},
		{"ktd2052a", "a fast clock", []turn{clock(1.25)}, "clock", "125 % of nominal"},
		{"ktd2052a", "a slow clock", []turn{clock(0.8)}, "clock", `engine = "host"`},
		{"ktd2052a", "one write loads the count", []turn{countTakenOn(1)}, "a single write", "no setting is needed"},
		{"ktd2052a", "the count is never taken", []turn{countNeverTaken},
			"loading the count, count, clock?, first slot, writes while running, colour changes", "PG_WD reads 00"},
		{"ktd2052a", "a cycle more", []turn{countOffBy(1)}, "count", "plays 6 cycles"},
		{"ktd2052a", "a cycle fewer", []turn{countOffBy(-1)}, "count", "plays 4 cycles"},
		{"ktd2052a", "starts at the second slot", []turn{startsAtSecondSlot}, "first slot", `engine = "host"`},
		{"ktd2052a", "starts at the last slot", []turn{startsAtLastSlot}, "first slot", "0 of 3"},
		{"ktd2052a", "resumes", []turn{resumes}, "first slot", "does not start at its first slot"},
		{"ktd2052b", "runs freely", []turn{runsFreely}, "first slot", "does not start at its first slot"},
		{"ktd2052a", "a feed restarts it", []turn{restartsOn(watchdog)}, "writes while running", "watchdog"},
		{"ktd2052a", "CONTROL restarts it", []turn{restartsOn(control)}, "writes while running", "watchdog"},
		{"ktd2052a", "colours wait for a slot", []turn{colorsWaitForASlot}, "colour changes", "watchdog"},
		{"ktd2052a", "three at once", []turn{countOffBy(1), startsAtSecondSlot, clock(0.8)}, "count, clock, first slot", "6 cycles"},

		{"ktd2026", "a clock 7 % fast", []turn{clock(1.07)}, "", ""},
		{"ktd2026", "a clock 7 % slow", []turn{clock(0.93)}, "", ""},
		{"ktd2026", "a fast clock", []turn{clock(1.33)}, "clock", `engine = "host"`},
		{"ktd2026", "a slow clock", []turn{clock(0.75)}, "clock", "74 % of nominal"},
		{"ktd2026", "a step of 96 ms", []turn{rampStepOf96}, "ramp step", "ramp_step = 96"},
		{"ktd2026", "the timers start together", []turn{timersStartTogether}, "second timer", "together"},
		{"ktd2026", "PWM2 waits for the fall", []turn{secondTimerWaitsForTheFall}, "second timer", "when the first is dark"},
		{"ktd2026", "Reg3 does not count", []turn{secondTimerCopiesOn1}, "second timer", "about as long"},
		{"ktd2027", "no second timer", []turn{noSecondTimer}, "second timer", `engine = "host"`},
		{"ktd2026", "the period runs on", []turn{periodRunsOn}, "restart", "1 of 3"},
		{"ktd2026", "steady channels ramp", []turn{steadyChannelsRamp}, "steady channel", "every pattern"},
		{"ktd2026", "a shorter one-shot", []turn{oneShotOfHalfTheBase}, "one-shot", "about 8."},
		{"ktd2026", "three at once", []turn{rampStepOf96, periodRunsOn, clock(0.8)}, "ramp step, restart, clock", "ramp_step = 96"},

		{"ktd2061", "a clock 9 % fast", []turn{clock(1.09)}, "", ""},
		{"ktd2061", "a clock 9 % slow", []turn{clock(0.91)}, "", ""},
		{"ktd2061", "a fast clock", []turn{clock(1.25)}, "clock", "over 10 % fast"},
		{"ktd2061", "a slow clock", []turn{clock(0.75)}, "clock", "over 10 % slow"},
		{"ktd2061", "selections jump", []turn{selectionsJump}, "fading selections, blending", "blend = false"},
		{"ktd2064a", "selections stall", []turn{selectionsStall}, "blending", "blend = false"},
		{"ktd2061", "selections are sampled", []turn{selectionsSampledEvery(64 * time.Millisecond)}, "blending", "blend = false"},

		{"lds8160", "a cool room", []turn{room(15), measuresSlowly}, "", ""},
		{"lds8160", "a warm room", []turn{room(38), measuresSlowly}, "", ""},
		{"lds8160", "positive is dimmer", []turn{positiveIsDimmer, measuresSlowly}, "table sign", `table_sign = "dimmer"`},
		{"lds8160", "the offset is subtracted", []turn{offsetIsSubtracted, room(35)}, "offset sign", `offset_sign = "subtracted"`},
		{"lds8160", "both", []turn{positiveIsDimmer, offsetIsSubtracted, room(18)}, "table sign, offset sign", "dimmer"},
	} {
		t.Run(c.part+"/"+c.name, func(t *testing.T) {
			results := observe(t, c.part, bustest.Faults{}, c.turns...)
			if exceptions(results) != c.differs {
				t.Fatalf("got %q, want %q: %+v", exceptions(results), c.differs, results)
			}
			first := slices.IndexFunc(results, func(r selftest.Result) bool { return r.Verdict == feature.Fails })
			if first >= 0 {
				chiptest.WantText(t, results[first].Found+"; "+results[first].Remedy, c.says)
			}
		})
	}
}

func TestAPoorBusIsNotBlamedOnTheChip(t *testing.T) {
	for _, part := range []string{"ktd2052a", "ktd2026", "ktd2061", "lds8160"} {
		for name, faults := range map[string]bustest.Faults{"drops": {DropEvery: 7, Pi: true}, "slow": {Delay: 30 * time.Millisecond}} {
			t.Run(part+"/"+name, func(t *testing.T) {
				for _, result := range observe(t, part, faults) {
					if result.Verdict == feature.Fails || result.Verdict == feature.Unsettled && !strings.Contains(result.Found, "this bus") {
						t.Errorf("%+v", result)
					}
				}
			})
		}
	}
}

func TestAnswersFromAFile(t *testing.T) {
	for _, c := range []struct {
		name, answers string
		typed         bool
		differs, err  string
	}{
		{"all as assumed", "1\n2\n2\n3\n1\n12.3\n12.4 s", false, "", ""},
		{"a BOM, CRLF, blanks and a repeat", "\ufeff1\r\n\r\n R \r\n1\r\n2\r\n3\r\n1\r\n12.3\r\n12.4\r\n", false, "ramp step", ""},
		{"nothing could be told", strings.Repeat("?\n", 7), false, "ramp step?, second timer?, restart?, steady channel?, clock?, one-shot?", ""},
		{"keys that came early time nothing", "1\n2\n2\n3\n1\n\n\n", false, "clock?, one-shot?", ""},
		{"a person corrects a slip", "1\nyes\n0\n2\n2\n-1\n3\n1\n0\nNaN\n12.3\n12.4\n", true, "", ""},
		{"a file cannot", "1\n2\n6\n", false, "second timer?, restart?, steady channel?, clock?, one-shot?", `line 3 of the answers: "6" is not an answer; give a number from 1 to 5`},
		{"the input ends while the LEDs are lit", "1\n2\n2\n3\n1\n", false, "clock?, one-shot?", "the answers ended before the questions did; the LEDs are off"},
		{"dark LEDs", "2\n", false, "ramp step?, second timer?, restart?, steady channel?, clock?, one-shot?", "its LEDs stay dark"},
	} {
		t.Run(c.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				program, bus := board(t, "ktd2026", bustest.Faults{})
				results, err := selftest.Run(t.Context(), bus, program, selftest.Options{Answers: strings.NewReader(c.answers), Questions: io.Discard, Interactive: c.typed})
				if c.err != "" {
					chiptest.WantError(t, err, c.err)
				} else if err != nil {
					t.Error(err)
				}
				if exceptions(results) != c.differs {
					t.Errorf("got %q, want %q", exceptions(results), c.differs)
				}
				wantDark(t, bus)
			})
		})
	}
}

func unsure() selftest.Options {
	return selftest.Options{Answers: strings.NewReader(strings.Repeat("?\n", 9)), Questions: io.Discard}
}

func TestAStopAtAnyMomentLeavesTheLEDsOff(t *testing.T) {
	for _, part := range []string{"ktd2052b", "ktd2026", "ktd2061", "lds8160"} {
		for after := time.Duration(0); after < 30*time.Second; after += 1700 * time.Millisecond {
			synctest.Test(t, func(t *testing.T) {
				program, bus := board(t, part, bustest.Faults{})
				ctx, cancel := context.WithTimeout(t.Context(), after)
				defer cancel()
				start := time.Now()
				_, err := selftest.Run(ctx, bus, program, unsure())
				chiptest.WantError(t, err, "stopped; the LEDs are off")
				if late := time.Since(start) - after; late > 100*time.Millisecond {
					t.Errorf("the %s took %v to stop", part, late)
				}
				wantDark(t, bus)
			})
		}
	}
}

func TestALostChipIsToldAndNoVerdictIsGiven(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program, bus := board(t, "ktd2052a", bustest.Faults{})
		time.AfterFunc(10*time.Second, func() { bus.Set(bustest.Faults{Unplugged: true}) })
		results, err := selftest.Run(t.Context(), bus, program, unsure())
		chiptest.WantError(t, err, "stopped answering", "could not be turned off")
		if got := exceptions(results); !strings.HasPrefix(got, "count?, clock?") {
			t.Error(got)
		}
	})
}

func TestTheGuardsComeBeforeAnyWrite(t *testing.T) {
	for says, faults := range map[string]bustest.Faults{
		"another ledtui":   {Locked: 0x68},
		"a kernel driver":  {Busy: 0x68},
		"is not a KTD2061": {Stuck: map[byte]byte{0: 0x37}},
		"nothing answers":  {Unplugged: true},
	} {
		program, bus := board(t, "ktd2061", faults)
		results, err := selftest.Run(t.Context(), bus, program, unsure())
		chiptest.WantError(t, err, says)
		if results != nil || bus.Written() != nil {
			t.Errorf("%s: it went on, and wrote %v", says, bus.Written())
		}
	}
}
