package pace

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"ledtui/internal/base/units"
)

const ms = time.Millisecond

// wire is a link that queues whatever it is given, as SSH does, with a program at one end and a terminal at the other.
// Its clock is its own.
type wire struct {
	Link
	baud int
	trip time.Duration
	// jitter is the most that a reply is held up, and overhead the bytes that wrap each write.
	jitter   time.Duration
	overhead int
	random   *rand.Rand
	// drops says which queries get no answer.
	drops func(Query) bool

	now, freeAt time.Time
	replies     []reply
	// frame is the bytes that each frame adds to owed, which are those of the picture that have yet to be sent.
	frame, owed, sent, queries int
	worstLag                   time.Duration
}

type reply struct {
	at    time.Time
	query Query
}

// The ring's first screen, its frames, and the most that a painting overshoots its room.
const firstScreen, frameBytes, overshoot = 14000, 300, 300

func newWire(baud int, trip time.Duration) *wire {
	w := &wire{baud: baud, trip: trip, drops: func(Query) bool { return false }, now: time.Unix(1e9, 0), frame: frameBytes, owed: firstScreen, random: rand.New(rand.NewPCG(1, 2))}
	w.Start(w.now)
	w.ask(w.Ask(w.now))
	return w
}

func (w *wire) write(bytes int) {
	w.freeAt = units.Later(w.freeAt, w.now).Add(time.Duration(bytes+w.overhead) * 10 * time.Second / time.Duration(w.baud))
	w.sent, w.worstLag = w.sent+bytes, max(w.worstLag, w.freeAt.Sub(w.now))
}

func (w *wire) ask(query Query, now bool) {
	if !now {
		return
	}
	if w.write(4); !w.drops(query) {
		at := w.freeAt.Add(w.trip + time.Duration(w.random.Float64()*float64(w.jitter)))
		if len(w.replies) > 0 {
			at = units.Later(at, w.replies[len(w.replies)-1].at)
		}
		w.replies = append(w.replies, reply{at, query})
	}
	w.queries++
}

func (w *wire) step() {
	for w.now = w.now.Add(10 * ms); len(w.replies) > 0 && !w.replies[0].at.After(w.now); w.replies = w.replies[1:] {
		w.Answered(w.replies[0].at, w.replies[0].query)
	}
}

// play animates at 25 frames a second, and returns the bytes a second that went out.
func (w *wire) play(length time.Duration) int {
	w.sent, w.worstLag = 0, 0
	for i := range length / (10 * ms) {
		if w.step(); i%4 == 0 && w.owed < 4*frameBytes {
			w.owed += w.frame
		}
		if w.owed == 0 {
			continue
		}
		w.ask(w.Ask(w.now))
		if room, _ := w.Room(w.now); room > 0 {
			bytes := min(w.owed-overshoot, room) + overshoot
			w.write(bytes)
			w.Sent(w.now, bytes)
			w.owed -= bytes
			w.ask(w.Ask(w.now))
		}
	}
	return int(float64(w.sent) / length.Seconds())
}

// quit is the time from a key to the prompt.
func (w *wire) quit(t *testing.T) time.Duration {
	t.Helper()
	left := w.now
	for w.now.Before(w.Parting(left)) {
		w.ask(w.Chase(w.now))
		w.step()
	}
	if len(w.replies) > 0 {
		t.Errorf("%d replies land in the shell", len(w.replies))
	}
	return units.Later(w.freeAt, w.now).Sub(left) + w.trip
}

// keepsUp checks that the link is well used, and not overfilled.
func (w *wire) keepsUp(t *testing.T) {
	t.Helper()
	if got, want := w.play(time.Minute), min(w.baud/10, 25*frameBytes); got < want*6/10 || w.worstLag > 1200*ms {
		t.Errorf("%d of %d bytes a second were sent, up to %v late", got, want, w.worstLag)
	}
}

func everyLink(t *testing.T, test func(*testing.T, *wire)) {
	for _, baud := range []int{9600, 19200, 57600, 115200, 100e6} {
		for _, trip := range []time.Duration{ms, 300 * ms, 900 * ms} {
			t.Run(fmt.Sprint(baud, " baud ", trip), func(t *testing.T) { test(t, newWire(baud, trip)) })
		}
	}
}

func TestTheScreenKeepsUpAndQuitsSoon(t *testing.T) {
	everyLink(t, func(t *testing.T, w *wire) {
		if w.play(20 * time.Second); w.worstLag > 2300*ms || w.owed > 5*frameBytes {
			t.Errorf("the first screen was %v late, and lacks %d bytes", w.worstLag, w.owed)
		}
		w.keepsUp(t)
		for range 20 {
			w.play(330 * ms)
			leaving := *w
			leaving.marks, leaving.replies = slices.Clone(w.marks), slices.Clone(w.replies)
			if took := leaving.quit(t); took > 3*time.Second {
				t.Errorf("quitting took %v", took)
			}
		}
	})
}

func TestJitterIsNotTakenForSpeed(t *testing.T) {
	everyLink(t, func(t *testing.T, w *wire) {
		w.jitter, w.overhead = 250*ms, 20
		w.replies[0].at = w.replies[0].at.Add(w.jitter)
		w.Remote = true
		for range 30 {
			w.owed = firstScreen
			if sent := w.play(20 * time.Second); w.worstLag > 2*time.Second+100*ms || sent < min(w.baud/10, 25*frameBytes)*4/10 {
				t.Fatalf("%d bytes a second were sent, up to %v late", sent, w.worstLag)
			}
		}
	})
}

func TestASlowFirstAnswerIsAwaitedOverSSH(t *testing.T) {
	w := newWire(9600, 1500*ms)
	w.Remote = true
	w.Typed(w.now)
	if w.play(20 * time.Second); w.worstLag > 2*time.Second {
		t.Errorf("the screen was %v late", w.worstLag)
	}
}

func TestQuittingAtOnceLeavesNoReply(t *testing.T) {
	everyLink(t, func(t *testing.T, w *wire) {
		w.play(40 * ms)
		w.quit(t)
	})
}

func TestLateRepliesAreNotCreditedToLaterQueries(t *testing.T) {
	everyLink(t, func(t *testing.T, w *wire) {
		w.play(20 * time.Second)
		w.freeAt = w.now.Add(time.Minute) // the link stalls
		w.play(3 * time.Second)
		if sent := w.play(55 * time.Second); sent > 5 {
			t.Errorf("%d bytes a second went into a stalled link", sent)
		}
		w.play(20 * time.Second)
		w.keepsUp(t)
		w.quit(t)
	})
}

func TestLostRepliesAreGotOver(t *testing.T) {
	everyLink(t, func(t *testing.T, w *wire) {
		for _, deaf := range []time.Duration{300 * ms, 2 * time.Second, time.Minute} {
			w.play(20 * time.Second)
			w.drops = func(Query) bool { return true }
			w.play(deaf)
			w.drops = func(Query) bool { return false }
			w.play(10*time.Second + deaf/4)
			w.keepsUp(t)
		}
		w.quit(t)
	})
}

func TestALinkThatChangesIsFollowed(t *testing.T) {
	w := newWire(100e6, ms)
	for _, link := range []wire{{baud: 9600, trip: 50 * ms}, {baud: 1e6, trip: 900 * ms}, {baud: 19200, trip: 300 * ms}, {baud: 100e6, trip: ms}} {
		w.play(10 * time.Second)
		w.baud, w.trip = link.baud, link.trip
		w.play(30 * time.Second)
		w.keepsUp(t)
	}
}

func TestATerminalThatNeverAnswersGetsEveryFrame(t *testing.T) {
	w := newWire(100e6, ms)
	w.replies, w.drops = nil, func(Query) bool { return true }
	w.play(time.Second)
	if got := w.play(10 * time.Minute); got < 25*frameBytes || w.queries > 40 {
		t.Errorf("it got %d bytes a second, and %d queries", got, w.queries)
	}
	if took := w.quit(t); took > 10*ms {
		t.Errorf("quitting took %v", took)
	}
}

func TestATerminalThatNeverAnswersIsNotFlooded(t *testing.T) {
	w := newWire(115200, ms)
	w.replies, w.drops = nil, func(Query) bool { return true }
	w.play(5 * time.Second)
	w.frame = 1200 // as with the gallery open
	if got := w.play(time.Minute); got < 8000 || got > 10_000 || w.worstLag > time.Second {
		t.Errorf("it got %d bytes a second, up to %v late", got, w.worstLag)
	}
	for room := 1; room > 0; room, _ = w.Room(w.now) {
		w.Sent(w.now, w.frame)
	}
	w.Typed(w.now)
	if room, _ := w.Room(w.now); room < firstScreen {
		t.Errorf("the answer to a key has room for %d bytes", room)
	}
}

func TestATerminalThatAnswersOnlyOneQueryIsPaced(t *testing.T) {
	w := newWire(57600, 100*ms)
	w.replies, w.drops = nil, func(query Query) bool { return query == Attributes }
	w.play(30 * time.Second)
	w.keepsUp(t)
}

func TestAKeyWakesATerminalThatHasStoppedAnswering(t *testing.T) {
	w := newWire(100e6, ms)
	w.play(time.Second)
	w.drops = func(Query) bool { return true }
	w.play(time.Minute)
	w.Typed(w.now)
	w.play(time.Second)
	if got := w.play(time.Minute); got < 25*frameBytes {
		t.Errorf("it got %d bytes a second", got)
	}
}

func TestReattachingAfterALongSilenceIsQuick(t *testing.T) {
	everyLink(t, func(t *testing.T, w *wire) {
		w.play(20 * time.Second)
		w.drops = func(Query) bool { return true }
		w.play(10 * time.Minute)
		w.drops, w.owed = func(Query) bool { return false }, firstScreen
		w.Recheck(w.now)
		if w.play(4*time.Second + 4*w.trip + firstScreen*15*time.Second/time.Duration(w.baud)); w.owed > 5*frameBytes || w.worstLag > 2500*ms {
			t.Errorf("the screen was %v late, and lacks %d bytes", w.worstLag, w.owed)
		}
	})
}
