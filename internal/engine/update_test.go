package engine_test

import (
	"fmt"
	"testing"
	"time"

	"ledtui/internal/engine"
)

// blinking sets a whole frame, and then has red on for 100 ms and off for 100 ms.
func blinking() engine.State {
	steps := table("05 74 02 80 40 00 00", forever, wait100ms, "c2 74 03 00", wait100ms, "c2 74 03 40", again, end)
	return stateOf(engine.Variant{Table: steps, OnceMS: 200, Resumes: true})
}

func TestTheInitGoesFirstAndItsWaitsGetAMargin(t *testing.T) {
	design := designFor(fadingChip(), playing("02 74 03 40", end))
	design.Init = table("02 f4 02 c0", "f2", "f4 0000012c", "02 74 2f 01", end)
	p := newProduct(t, design, nil)
	p.Set(0, true)
	p.wantUntil(ms, "0s 74:02=c0")
	p.Trigger(0) // an event does not cut the wait short
	p.wantUntil(second, "1.3ms 74:2f=01", "1.3ms 74:03=40")
}

func TestWithNoStateTheChipSleepsAndSoDoesTheHost(t *testing.T) {
	p := newProduct(t, designFor(fadingChip(), blinking()), nil)
	p.wantUntil(time.Hour, "0s 74:2f=01", "0s 74:2f=00")
	p.wantUpdates(1)
}

func TestAnEarlyUpdateOnlyReturnsTheRestOfTheWait(t *testing.T) {
	p := started(t, designFor(fadingChip(), blinking()), nil)
	p.Set(0, true)
	p.skipTo(30 * ms)
	wait := p.update()
	p.wantLog()
	if wait != 70*ms {
		t.Errorf("the wait is %v", wait)
	}
}

func TestARefreshSendsTheInitAndGoesOnFromThePresent(t *testing.T) {
	p := started(t, designFor(fadingChip(), blinking()), nil)
	p.Set(0, true)
	p.skipTo(150 * ms)
	p.Refresh()
	p.wantUntil(250*ms, "150ms 74:2f=01", "150ms 74:02=80 40 00 00", "150ms 74:02=80 00 00 00", "200ms 74:03=40")
}

func TestARefusalIsTriedAgainAfterAWaitThatDoubles(t *testing.T) {
	p := started(t, designFor(fadingChip(), playing("02 74 03 40", end)), nil)
	p.refusals = 3
	p.Set(0, true)
	p.wantUntil(5*ms, "0s 74:03=40 refused", "1ms 74:03=40 refused", "3ms 74:03=40 refused")
	if !p.Failing() {
		t.Error("it does not say that the bus refuses")
	}
	p.wantUntil(second, "7ms 74:03=40")
	if p.Failing() {
		t.Error("it still says that the bus refuses")
	}
}

func TestAChipThatRefusedFiveTimesGetsTheInitAgain(t *testing.T) {
	p := started(t, designFor(fadingChip(), playing("02 74 03 40", end)), nil)
	p.refusals = 5
	p.Set(0, true)
	p.skipTo(20 * ms)
	// The first transfer that it answers starts the init from its beginning.
	p.wantUntil(second, "31ms 74:2f=01", "31ms 74:2f=01", "31ms 74:03=40")
}

// wantRetries refuses every transfer, and checks the waits between the tries in milliseconds.
func (p *product) wantRetries(count int, want string) {
	p.t.Helper()
	p.refusals = count
	var waits []int64
	for range count {
		wait := p.update()
		waits = append(waits, wait.Milliseconds())
		p.now += wait
	}
	p.log = nil
	if fmt.Sprint(waits) != want {
		p.t.Fatalf("the waits are %v, want %s", waits, want)
	}
}

func TestAMissingChipIsTriedEvery128msWhileThereIsLightToMake(t *testing.T) {
	p := newProduct(t, designFor(fadingChip(), playing("02 74 03 40", end)), nil)
	p.Set(0, true)
	p.wantRetries(10, "[1 2 4 8 16 32 64 128 128 128]")
}

func TestAMissingChipIsTriedEverMoreRarelyInTheDarkUntilAnEvent(t *testing.T) {
	p := newProduct(t, designFor(fadingChip(), playing("02 74 03 40", end)), nil)
	p.wantRetries(17, "[1 2 4 8 16 32 64 128 256 512 1024 2048 4096 8192 16384 30000 30000]")
	p.now = 70 * second // the next try is due at 92.767 s
	p.wantUntil(71 * second)
	p.Set(0, true)
	p.wantUntil(72*second, "1m11s 74:2f=01", "1m11s 74:2f=01", "1m11s 74:03=40")
}

func TestAtBrightnessZeroTheChipSleepsAndThePatternKeepsItsPlace(t *testing.T) {
	p := started(t, designFor(fadingChip(), blinking()), nil)
	p.Set(0, true)
	p.skipTo(50 * ms)
	p.Brightness(0)
	p.wantUntil(10_030*ms, "50ms 74:2f=00")
	p.wantUpdates(1)
	p.Brightness(100)
	p.wantUntil(10_150*ms, "10.03s 74:02=80 40 00 00", "10.03s 74:02=80 40 00 00", "10.1s 74:03=00")
}

func TestAtMostHalfAnHourPassesForAPatternInTheDark(t *testing.T) {
	p := started(t, designFor(fadingChip(), blinking()), nil)
	p.Set(0, true)
	p.skipTo(50 * ms)
	p.Brightness(0)
	p.skipTo(time.Hour)
	p.Brightness(100)
	p.skipTo(time.Hour + ms)
	p.wantUntil(time.Hour+100*ms, "1h0m0.05s 74:03=00")
}

func TestATableThatCannotResumeStartsAgainAfterTheDark(t *testing.T) {
	state := stateOf(engine.Variant{Table: table("02 74 0f 01", wait100ms, "02 74 0f 02", end), LeastBrightness: 10})
	p := started(t, designFor(fadingChip(), state), nil)
	p.Set(0, true)
	p.skipTo(second)
	p.Brightness(9)
	p.wantUntil(2*second, "1s 74:2f=00")
	p.Brightness(100)
	p.wantUntil(3*second, "2s 74:0f=01", "2.1s 74:0f=02")
}

func TestUnderADarkStateTheChipSleepsOnceTheLightIsOut(t *testing.T) {
	dark := stateOf(engine.Variant{Table: table("02 74 03 00", end), Dark: true, Tail: 512 * ms})
	p := started(t, designFor(fadingChip(), blinking(), dark), nil)
	p.Set(0, true)
	p.skipTo(50 * ms)
	p.Set(1, true)
	p.wantUntil(time.Hour, "50ms 74:03=00", "562ms 74:2f=00")
	p.wantUpdates(2)
}

func TestACountedStateFadesOutButOneThatIsTurnedOffDoesNot(t *testing.T) {
	flash := stateOf(engine.Variant{Table: table("02 74 03 40", wait100ms, "02 74 03 00", end), OnceMS: 100, Tail: 256 * ms})
	flash.Counted = true
	p := started(t, designFor(fadingChip(), flash), nil)
	p.Trigger(0)
	p.wantUntil(second, "0s 74:03=40", "100ms 74:03=00", "356ms 74:2f=00")
	p.Set(0, true)
	p.wantUntil(1050*ms, "1s 74:03=40")
	p.Set(0, false)
	p.wantUntil(2*second, "1.05s 74:2f=00")
}

func TestRawWritesHaveTheInitBeforeAndAfterThem(t *testing.T) {
	raw := stateOf(engine.Variant{Table: table("02 74 0f 01", end), OnceMS: 100, Raw: true})
	p := started(t, designFor(fadingChip(), playing("02 74 03 40", end), raw), nil)
	p.Set(0, true)
	p.skipTo(second)
	p.Trigger(1)
	p.wantUntil(2*second, "1s 74:2f=01", "1s 74:0f=01", "1.1s 74:2f=01", "1.1s 74:03=40")
}

// ramping is a state that the host plays as one ramp.
func ramping(ramp string) engine.State {
	return stateOf(engine.Variant{Table: table(straightRamps, ramp, end), Ramped: true})
}

// breathing runs on the chip's timers. They rise to 32 steps in 40 ms, and fall in 40 ms.
func breathing() engine.State {
	trace := table(straightRamps, forever, "f8 00009c40 00009c40 2000 0000 0000", "f8 00009c40 00009c40 0000 0000 0000", again, end)
	return stateOf(engine.Variant{Table: table("02 30 01 8e", end), Trace: trace, FadesIn: true, OnceMS: 80})
}

func TestARampStartsFromTheLightThatTheTimersHaveReached(t *testing.T) {
	p := started(t, designFor(rampedChip(), breathing(), ramping("f8 00009c40 00009c40 4000 0000 0000")), nil)
	p.Set(0, true)
	p.skipTo(860 * ms) // half-way down
	p.Set(1, true)
	p.wantUntil(second, "860ms 30:06=0f 00 00", "860ms 30:04=01", "880ms 30:06=27", "900ms 30:06=3f")
}

func TestTheHostPlaysATimerPatternFromLightUntilItsNextDark(t *testing.T) {
	p := started(t, designFor(rampedChip(), ramping("f8 00000000 00000000 1000 0000 0000"), breathing()), nil)
	p.Set(1, true)
	p.wantUntil(second, "0s 30:01=8e")

	p.Set(1, false)
	p.Set(0, true)
	p.skipTo(2 * second)
	p.Set(1, true)
	p.wantUntil(3*second,
		"2s 30:06=0f 00 00", "2s 30:04=01", "2.02s 30:06=17", "2.04s 30:06=1f", "2.06s 30:06=0f",
		"2.08s 30:01=8e")
}
