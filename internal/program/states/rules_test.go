package states_test

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/internal/program/feature"
	"ledtui/internal/program/states"
	"ledtui/internal/story"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// lookEvery is how often the engine is compared with the rulebook, beside the instants of the events.
const lookEvery = 23 * time.Millisecond

func TestTheEngineFollowsTheRulebook(t *testing.T) {
	t.Parallel()
	exact := map[Fitting]int{}
	testkit.Property(t, func(t *rapid.T) {
		// Rapid favours small numbers, so the draw is scattered to give each board its share.
		board := Boards[rapid.Uint64().Draw(t, "board")*0x9e3779b97f4a7c15>>32%uint64(len(Boards))]
		exact[board] += followTheRulebook(t, board)
	})
	for _, board := range Boards {
		if exact[board] < 500 {
			t.Errorf("on %v only %d lit LEDs were held to their colour", board, exact[board])
		}
	}
}

// followTheRulebook plays a random story on a random product. It returns how many lit LEDs it could hold to their colour.
func followTheRulebook(t *rapid.T, board Fitting) (exact int) {
	design := RandomProduct(t, board, rapid.IntRange(0, 2).Draw(t, "mixes") > 0)
	program := Compile(t, design)
	events := slices.DeleteFunc(RandomStory(t, program), func(e states.Event) bool { return mayRestartABar(e, design) })
	if len(events) > 0 && rapid.IntRange(0, 3).Draw(t, "refresh") == 3 {
		i := rapid.IntRange(0, len(events)-1).Draw(t, "before")
		events = slices.Insert(events, i, states.Event{At: events[i].At, Verb: states.Refresh})
	}
	t.Logf("%s\n%s", design.Marshal(), story.Format(events))

	engine := states.NewPlayer(program, events)
	book := newRulebook(program, design)
	light := newLightbook(book, design, program)
	open := false
	book.decided = func() {
		light.follow()
		open = open || isLeftOpen(light)
	}
	end := 6 * time.Second
	if len(events) > 0 {
		end += events[len(events)-1].At
	}
	for now := time.Duration(0); now < end; now = nextLook(now, events) {
		book.runTo(now)
		for len(events) > 0 && events[0].At == now {
			light.hear(t, events[0])
			book.take(events[0])
			events = events[1:]
		}
		book.decide()
		if open {
			break
		}
		engine.Seek(now)
		if engine.Initing() {
			light.loseTrack()
			light.interrupt()
		}
		wantTheSameStates(t, engine, book)
		exact += light.check(t, engine.Light(nil))
	}
	if !open && light.staysDark() {
		wantSleep(t, engine, end+time.Minute)
	}
	engine.Seek(end + time.Minute)
	engine.Do(states.Event{Verb: states.Stop})
	wantSleep(t, engine, end+2*time.Minute)
	return exact
}

func wantSleep(t *rapid.T, engine *states.Player, at time.Duration) {
	engine.Seek(at)
	if !engine.Done() {
		t.Fatalf("at %v there is no light to make, but the host still wakes", at)
	}
	for _, address := range engine.Program().Addresses {
		forecast := engine.Chip(address).(feature.Forecaster).Forecast()
		// The LDS8160's standby is the highest, and the other chips take more than that while they are awake.
		if forecast.OwnMA > asleepMA["lds8160"] {
			t.Fatalf("at %v there is no light to make, but the chip at %#x takes %g mA", at, address, forecast.OwnMA)
		}
	}
}

// mayRestartABar says that an event gives a level to a bar whose place matters. The manual leaves open whether that bar starts again.
func mayRestartABar(e states.Event, design model.Design) bool {
	return e.Verb == states.Level && slices.ContainsFunc(design.Patterns, func(p model.Pattern) bool {
		return p.Name == e.Pattern && (p.Effect.Name == "charging" || (p.Effect.Name == "gauge" && p.Finish))
	})
}

// isLeftOpen says that the story has come to where the manual allows the engine more than one way on.
func isLeftOpen(b *lightbook) bool {
	// The engine's timers count whole milliseconds, so one that starts between two may end up to 1 ms early.
	if b.handedOver%time.Millisecond != 0 {
		return true
	}
	// Turns stand still while all is dark.
	var taking, lit bool
	for _, s := range b.states {
		taking = taking || (s.Turns && s.wanted() && b.turns[s.Priority] != s)
		lit = lit || (s.wanted() && b.isSurelyLit(s))
	}
	return taking && !lit
}

func nextLook(now time.Duration, events []states.Event) time.Duration {
	if len(events) > 0 {
		return min(now+lookEvery, events[0].At)
	}
	return now + lookEvery
}

func wantTheSameStates(t *rapid.T, engine *states.Player, book *rulebook) {
	for led, owner := range book.owners {
		want := "off"
		if owner != nil {
			want = owner.Name
		}
		if got := engine.Owner(led).Name; got != want {
			t.Fatalf("at %v LED %d shows %s, want %s", book.now, led+1, got, want)
		}
	}
	for i, s := range book.states {
		if got := engine.Status(i).Active; got != book.active(s) {
			t.Fatalf("at %v %s is active: %t", book.now, s.Name, got)
		}
		want := s.on || book.active(s) || s.said == states.Trigger
		if got := engine.Busy(i); got != want {
			t.Fatalf("at %v firmware is told that %s is active: %t", book.now, s.Name, got)
		}
	}
}
