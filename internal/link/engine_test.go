package link_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// anyProduct has only so many patterns, since compiling takes most of a test's time.
func anyProduct(t *rapid.T, patterns int) model.Design {
	design := RandomProduct(t, rapid.SampledFrom(Boards).Draw(t, "board"), rapid.Bool().Draw(t, "mixes"))
	design.Patterns = design.Patterns[:patterns]
	return design
}

func sameLight(got, want []model.Currents, within float64) bool {
	return slices.EqualFunc(got, want, func(a, b model.Currents) bool {
		return slices.EqualFunc(a[:], b[:], func(x, y float64) bool { return math.Abs(x-y) <= within })
	})
}

func TestPushSendsWhatTheEngineSendsForAStory(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		program := Compile(rt, anyProduct(rt, 3))
		story := RandomStory(rt, program)
		length := story[len(story)-1].At + 2*time.Second + 7*time.Microsecond

		want := states.Opening(program).Writes
		player := states.NewPlayer(program, story)
		player.Wrote = func(w chips.Write) { want = append(want, w) }
		player.Seek(length)
		want = append(want, program.Off.Start.Writes...)

		var got []string
		var err error
		synctest.Test(t, func(t *testing.T) {
			bus := bustest.New(program, bustest.Faults{})
			_, err = push(t.Context(), t, bus, program, "", link.PushOptions{Story: story, For: length})
			// A reset, which is never acknowledged, goes twice.
			got = strings.Split(strings.ReplaceAll(strings.Join(bus.Written(), ","), "00=07,00=07", "00=07"), ",")
		})
		if err != nil || !slices.Equal(got, Spell(want)) {
			rt.Fatalf("%v; it sent\n%q, want\n%q", err, got, Spell(want))
		}
	})
}

// The preview plays states.Solo, and the link an engine of its own.
func TestAPatternOnTheBusIsThePreviewsEvenAfterAnEdit(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		design := anyProduct(rt, 1)
		before := Compile(rt, design)
		design.Palette = slices.Clone(design.Palette)
		for i := range design.Palette {
			design.Palette[i].Hex = rapid.SampledFrom([]string{"#ff9040", "#204080", "#000000"}).Draw(rt, "colour")
		}
		after := Compile(rt, design)
		solo, err := states.Solo(after, after.Patterns[0], states.FullBrightness)
		if err != nil {
			rt.Fatal(err)
		}
		var got, want []model.Currents
		synctest.Test(t, func(t *testing.T) {
			s, bus := start(t, before, "")
			s.Show(cue(t, after, ""))
			time.Sleep(14*time.Second + 7*time.Microsecond)
			preview := chips.NewPlayer(after, solo)
			preview.Seek(time.Since(s.Status().Epoch))
			got, want = bus.Light(), preview.Light(nil)
		})
		if !sameLight(got, want, 0.05) {
			rt.Fatalf("the LEDs show %v, and the preview %v", got, want)
		}
	})
}

func TestAColourTweakIsOneTransferWithAMixerToo(t *testing.T) {
	for _, engine := range []string{"chip", "host"} {
		synctest.Test(t, func(t *testing.T) {
			design := Design(t, "ktd2052a", `palette.a = { r = 8 }
pattern.p = { zone = [2], engine = "`+engine+`", slots = [{ time = "500ms", leds = "a" }, { time = "500ms", leds = "off" }] }`)
			s, bus := start(t, Compile(t, design), "")
			epoch := s.Status().Epoch
			s.Show(cue(t, withRed(t, design, 9), ""))
			synctest.Wait()
			wantWritten(t, bus, "06=48")
			if !s.Status().Epoch.Equal(epoch) {
				t.Errorf("on the %s, the pattern restarted", engine)
			}
		})
	}
}

func TestAChangeOfPatternFadesFromTheLightThatIsThere(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "ktd2026", `palette = { a = { r = 8 }, b = { g = 8 } }
pattern.red.slots = [{ leds = "a" }]
pattern.green.slots = [{ leds = "b", fade = "1s" }]`)
		s, bus := start(t, program, "red")
		s.Show(link.Cue{Program: program, Pattern: Pattern(t, program, "green"), Restart: true, FadesIn: true})
		time.Sleep(Ms(510))
		wantLED(t, bus, model.Currents{4, 4})
	})
}

const held = `palette = { r = { r = 8 }, g = { g = 4 } }
pattern.boot = { engine = "host", repeat = 3, end = "hold", slots = [{ time = "200ms", leds = "r" }, { time = "200ms", leds = "g" }] }`

func TestPushWaitsOutAFaultThatOverlapsTheEnd(t *testing.T) {
	for _, part := range Families {
		for _, faults := range []bustest.Faults{{Unplugged: true}, {Removed: true}, {Jammed: true}} {
			for length, want := range map[time.Duration]model.Currents{0: {0, 4}, Ms(950): {}, Ms(1300): {}} {
				synctest.Test(t, func(t *testing.T) {
					program := Program(t, part, held)
					bus := bustest.New(program, bustest.Faults{})
					time.AfterFunc(Ms(900), func() { bus.Set(faults) })
					time.AfterFunc(Ms(2600), func() { bus.Set(bustest.Faults{}) })
					said, err := push(t.Context(), t, bus, program, "", link.PushOptions{For: length})
					if err != nil {
						t.Fatalf("%s, %+v, for %v: %v", part, faults, length, err)
					}
					WantText(t, said, "is back")
					time.Sleep(3 * time.Second)
					wantLED(t, bus, want)
				})
			}
		}
	}
}

// service is push with events from outside.
type service struct {
	bus    *bustest.Bus
	events chan states.Event
	stop   context.CancelFunc
	done   chan struct{}
	said   string
	err    error
}

func serve(t *testing.T, program *chips.Program, bus *bustest.Bus, through link.Bus) *service {
	s := &service{bus: bus, events: make(chan states.Event), done: make(chan struct{})}
	var ctx context.Context
	ctx, s.stop = context.WithCancel(t.Context())
	go func() {
		defer close(s.done)
		s.said, s.err = push(ctx, t, through, program, "", link.PushOptions{Events: s.events})
	}()
	t.Cleanup(func() { <-s.done })
	synctest.Wait()
	bus.Take()
	return s
}

func TestEachEventFromOutsideHasItsOwnUpdate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "ktd2052a", lights)
		bus := bustest.New(program, bustest.Faults{})
		s := serve(t, program, bus, bus)
		s.events <- states.Event{Verb: states.On, Pattern: "steady"}
		s.events <- states.Event{Verb: states.Off, Pattern: "steady"}
		synctest.Wait()
		wantWritten(t, bus, "03=40 00 00 40 00 00 40 00 00 40 00 00 00", "02=80", "02=00")
	})
}

func TestPushSleepsBetweenEventsAndEndsAsAStoryDoes(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		bus := bustest.New(program, bustest.Faults{})
		s := serve(t, program, bus, bus)
		s.events <- states.Event{Verb: states.On, Pattern: "steady"}
		time.Sleep(Ms(10))
		bus.Take()
		time.Sleep(time.Hour)
		if transfers := bus.Take(); len(transfers) > 0 {
			t.Errorf("it made %d transfers with nothing due", len(transfers))
		}
		s.events <- states.Event{Verb: states.Trigger, Pattern: "host"}
		close(s.events)
		closed := time.Now()
		<-s.done
		if s.err != nil || time.Since(closed) != Ms(700) {
			t.Errorf("%v after %v", s.err, time.Since(closed))
		}
		time.Sleep(time.Second)
		wantLED(t, bus, model.Currents{8})
	})
}

// searchLog notes when each search for the chips begins.
type searchLog struct {
	*bustest.Bus
	at []time.Time
}

func (b *searchLog) Reopen() error {
	b.at = append(b.at, time.Now())
	return b.Bus.Reopen()
}

func TestAMissingChipIsTriedEverMoreRarelyUntilAnEvent(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		bus := &searchLog{Bus: bustest.New(program, bustest.Faults{Unplugged: true})}
		s := serve(t, program, bus.Bus, bus)
		time.Sleep(10 * time.Minute)
		bus.Set(bustest.Faults{})
		s.events <- states.Event{Verb: states.On, Pattern: "steady"}
		time.Sleep(Ms(300))
		wantLED(t, bus.Bus, model.Currents{8})
		s.stop()
		<-s.done
		time.Sleep(time.Second)
		wantLED(t, bus.Bus, model.Currents{})

		if len(bus.at) != 27 || bus.at[20].Sub(bus.at[19]).Round(time.Second) != 30*time.Second {
			t.Errorf("it searched %d times", len(bus.at))
		}
		if s.err != nil || strings.Count(s.said, "nothing answers") != 1 {
			t.Errorf("it said %q, %v", s.said, s.err)
		}
	})
}

func TestAServiceStopsCleanlyWithoutItsChip(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "ktd2061", lights)
		bus := bustest.New(program, bustest.Faults{})
		s := serve(t, program, bus, bus)
		s.events <- states.Event{Verb: states.On, Pattern: "host"}
		time.Sleep(time.Second)
		bus.Set(bustest.Faults{Unplugged: true})
		time.Sleep(time.Minute)
		s.stop()
		<-s.done
		if WantText(t, s.said, "the LEDs could not be turned off"); s.err != nil {
			t.Error(s.err)
		}
	})
}

func TestAnEditBesideOtherStatesIsOneTransfer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		design := Design(t, "ktd2052a", `palette = { a = { r = 8 }, b = { g = 4 } }
pattern.lamp.slots = [{ leds = "b" }]
pattern.p = { zone = [2], slots = [{ time = "500ms", leds = "a" }, { time = "500ms", leds = "off" }] }`)
		beside := func(program *chips.Program) link.Cue {
			return link.Cue{Program: program, Pattern: program.Patterns[1], Beside: program.Patterns[:1]}
		}
		program := Compile(t, design)
		bus := bustest.New(program, bustest.Faults{})
		s := link.Start("test", bus.Open, beside(program), false)
		time.Sleep(Ms(1010))
		bus.Take()
		s.Show(beside(withRed(t, design, 9)))
		synctest.Wait()
		wantWritten(t, bus, "06=48")
		wantLED(t, bus, model.Currents{0, 4})
		s.Close(true)
		<-s.Done()
	})
}
