package engine_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"ledtui/internal/engine"
)

// The ids of states, lowest first.
const (
	a = iota
	b
	c
)

// ruled is a product that follows which state each LED shows. It notes a change as "2s: a+500ms -",
// which says that at 2 s the first LED shows state a, 500 ms from its start, and the second none.
type ruled struct {
	*product
	leds, states int
	owners       string
}

func withStates(t *testing.T, leds int, states ...engine.State) *ruled {
	design := designFor(fadingChip(), states...)
	design.Sleep = table(end)
	design.LEDs = leds
	design.HasLevels = true
	r := &ruled{product: started(t, design, nil), leds: leds, states: len(states)}
	r.owners = r.describe(0)
	return r
}

// describe names each LED's state, with how long it has played by some time.
func (r *ruled) describe(at time.Duration) string {
	var words []string
	for led := range r.leds {
		id := r.Owner(led)
		if id == r.states {
			words = append(words, "-")
			continue
		}
		word := string(rune('a' + id))
		played := at - r.Status(id).Began
		if played != 0 {
			word += "+" + played.String()
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// wantUntil runs until some time, and checks each change of state and each new start.
func (r *ruled) wantUntil(end time.Duration, want ...string) {
	r.t.Helper()
	r.runUntil(end, func() time.Duration {
		wait := r.update()
		owners := r.describe(0)
		if owners != r.owners {
			r.owners = owners
			r.log = append(r.log, fmt.Sprintf("%v: %s", r.now, r.describe(r.now)))
		}
		return wait
	})
	r.wantLog(want...)
}

func (r *ruled) wantActive(id int, want bool) {
	r.t.Helper()
	if r.Active(id) != want {
		r.t.Fatalf("at %v, Active(%c) is %v", r.now, 'a'+id, !want)
	}
}

// endless has a cycle of a second, and sends nothing.
func endless() engine.State {
	return stateOf(engine.Variant{Table: table(end), OnceMS: 1000, Cycle: second})
}

// twice has two such cycles.
func twice() engine.State {
	state := endless()
	state.Repeat = 2
	state.Counted = true
	state.Variants[0].OnceMS = 2000
	return state
}

func finishing(state engine.State) engine.State {
	state.Finish = true
	return state
}

func whenHidden(rule engine.Hidden, state engine.State) engine.State {
	state.Hidden = rule
	return state
}

func inZone(state engine.State, leds ...byte) engine.State {
	state.Zone = leds
	return state
}

func takingTurns(next int) engine.State {
	state := endless()
	state.Turns = true
	state.NextTurn = next
	return state
}

func TestTheHighestActiveStateShowsAndOneThatComesBackStartsAgain(t *testing.T) {
	r := withStates(t, 1, endless(), endless(), endless())
	r.Set(b, true)
	r.wantUntil(second, "0s: b")
	r.Set(a, true)
	r.Set(b, true)
	r.wantUntil(2 * second)
	r.Set(c, true)
	r.wantUntil(3*second, "2s: c")
	r.Set(c, false)
	r.wantUntil(4*second, "3s: b")
	r.Stop()
	r.wantUntil(5*second, "4s: -")
}

func TestATriggerPlaysOnceFromItsStart(t *testing.T) {
	r := withStates(t, 1, endless())
	r.Trigger(a)
	r.wantActive(a, true)
	r.wantUntil(400*ms, "0s: a")
	r.Trigger(a)
	r.wantUntil(2*second, "400ms: a", "1.4s: -")
	r.wantActive(a, false)
}

func TestTheLastEventBeforeAnUpdateCounts(t *testing.T) {
	r := withStates(t, 1, endless())
	r.Trigger(a)
	r.Cancel(a)
	r.wantActive(a, false)
	r.wantUntil(second)
	r.Cancel(a)
	r.Trigger(a)
	r.wantUntil(3*second, "1s: a", "2s: -")
}

func TestAnEventForNoStateIsIgnored(t *testing.T) {
	r := withStates(t, 1, endless())
	for _, id := range []int{-1, 1} {
		r.Set(id, true)
		r.Trigger(id)
		r.Cancel(id)
		r.Level(id, 50)
		r.Color(id, 1, 2, 3)
		r.wantActive(id, false)
	}
	r.wantUntil(second)
}

func TestACountedStateYieldsThoughItIsStillOn(t *testing.T) {
	r := withStates(t, 1, endless(), twice())
	r.Set(a, true)
	r.Set(b, true)
	r.wantUntil(5*second, "0s: b", "2s: a")
	r.wantActive(b, true)
}

func TestWhatAHiddenStateDoes(t *testing.T) {
	for rule, want := range map[engine.Hidden][]string{
		engine.HiddenRestarts:  {"500ms: b", "1.5s: a", "2s: -"},
		engine.HiddenContinues: {"500ms: b", "1.5s: a+1.5s", "2s: -"},
		engine.HiddenWaits:     {"500ms: b", "1.5s: a", "3.5s: -"},
	} {
		r := withStates(t, 1, whenHidden(rule, twice()), endless())
		r.Trigger(a)
		r.wantUntil(500*ms, "0s: a")
		r.Trigger(b)
		r.wantUntil(5*second, want...)
	}
}

func TestTriggersThatWaitQueueByPriority(t *testing.T) {
	waits := whenHidden(engine.HiddenWaits, endless())
	r := withStates(t, 1, waits, waits, waits)
	r.Trigger(a)
	r.Trigger(c)
	r.Trigger(b)
	r.wantUntil(5*second, "0s: c", "1s: b", "2s: a", "3s: -")
}

func TestEachLEDShowsTheHighestStateOfItsZone(t *testing.T) {
	r := withStates(t, 3, inZone(endless(), 0, 1), inZone(endless(), 1, 2), endless())
	r.Set(a, true)
	r.wantUntil(second, "0s: a a -")
	r.Trigger(b)
	r.wantUntil(3*second, "1s: a+1s b b", "2s: a+2s a+2s -")
	r.Trigger(c)
	r.wantUntil(5*second, "3s: c c c", "4s: a a -")
}

func TestACycleIsFinishedBeforeAnOffOrAHigherState(t *testing.T) {
	r := withStates(t, 1, finishing(endless()), endless())
	r.Set(a, true)
	r.wantUntil(1300*ms, "0s: a")
	r.Set(a, false)
	r.wantUntil(1500 * ms)
	r.wantActive(a, true)
	r.wantUntil(3*second, "2s: -")

	r.Set(a, true)
	r.wantUntil(3300*ms, "3s: a")
	r.Set(b, true)
	r.wantUntil(5*second, "4s: b")
}

func TestTriggersDuringACycleToFinishPlayItOnceMore(t *testing.T) {
	r := withStates(t, 1, finishing(endless()))
	r.Trigger(a)
	r.wantUntil(200*ms, "0s: a")
	r.Trigger(a)
	r.wantUntil(400 * ms)
	r.Trigger(a)
	r.wantUntil(5*second, "1s: a", "2s: -")
}

func TestOnlyACancelCutsACycleToFinishShort(t *testing.T) {
	r := withStates(t, 1, finishing(endless()))
	r.Set(a, true)
	r.wantUntil(300*ms, "0s: a")
	r.Cancel(a)
	r.wantUntil(second, "300ms: -")
}

func TestTurnsGoRoundAmongTheActiveStates(t *testing.T) {
	r := withStates(t, 1, takingTurns(b), takingTurns(c), takingTurns(a))
	r.Set(a, true)
	r.Set(c, true)
	r.wantUntil(2500*ms, "0s: a", "1s: c", "2s: a")
	r.Set(b, true)
	r.wantUntil(4500*ms, "3s: b", "4s: c")
	r.Set(c, false)
	r.wantUntil(6*second, "4.5s: a", "5.5s: b")
}

func TestAStateThatHadAWholeTurnAloneYieldsAtOnce(t *testing.T) {
	r := withStates(t, 1, takingTurns(b), takingTurns(a))
	r.Set(a, true)
	r.wantUntil(2300*ms, "0s: a")
	r.Set(b, true)
	r.wantUntil(3*second, "2.3s: b")
}

func TestAStateThatWentOffHasAWholeTurnWhenItComesBack(t *testing.T) {
	r := withStates(t, 1, takingTurns(b), takingTurns(a))
	r.Set(a, true)
	r.wantUntil(500*ms, "0s: a")
	r.Set(a, false)
	r.wantUntil(second, "500ms: -")
	r.Set(a, true)
	r.Set(b, true)
	r.wantUntil(2500*ms, "1s: a", "2s: b")
}

func TestALevelRestartsAStateOnlyIfItPlaysDifferently(t *testing.T) {
	gauge := endless()
	gauge.Variants = append(endless().Variants, gauge.Variants...)
	gauge.Variants[0].UpTo = 30
	r := withStates(t, 1, gauge)
	r.Set(a, true)
	r.wantUntil(second, "0s: a")
	r.Level(a, 30)
	r.wantUntil(2 * second)
	r.Level(a, 31)
	r.wantUntil(3*second, "2s: a")
	r.Level(a, 999)
	r.wantUntil(4 * second)
}

func TestABlinkCodeLastsAFlashLongerForEachLevelUpTo20(t *testing.T) {
	code := endless()
	code.Variants[0].Flash = 100 * ms
	for level, want := range map[int]string{3: "1.3s: -", 20: "3s: -", 21: "3s: -"} {
		r := withStates(t, 1, code)
		r.Level(a, level)
		r.Trigger(a)
		r.wantUntil(5*second, "0s: a", want)
	}
}

func TestABlinkCodeFinishesItsCountBeforeANewLevel(t *testing.T) {
	code := finishing(endless())
	code.Variants[0].Flash = 100 * ms
	code.Level = 3
	r := withStates(t, 1, code)
	r.Set(a, true)
	r.wantUntil(500*ms, "0s: a")
	r.Level(a, 5)
	r.wantUntil(5*second, "1.3s: a")
}

func TestUpdatesWithinAMillisecondLoseNoTime(t *testing.T) {
	r := withStates(t, 1, endless(), endless())
	r.Trigger(b)
	r.wantUntil(700*time.Microsecond, "0s: b")
	r.Set(a, true)
	r.wantUntil(2*second, "1s: a")
}
