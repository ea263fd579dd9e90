package ktd2052

import (
	"bytes"
	"math"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/program/feature"
)

// testCode is 1 mA.
const testCode = 8

// The values of PG_CNTL that the experiments use.
const (
	fourOf750ms = 1<<pgModeShift | 4<<pgTimeShift
	eightOf2s   = 3<<pgModeShift | 7<<pgTimeShift
)

// Experiments test what the compiler takes for granted about the generator.
func (family) Experiments() []feature.Experiment {
	const onHost = `set engine = "host" in each pattern, and leave watchdog at 0`
	var run countdown
	return []feature.Experiment{
		{Name: "loading the count", Remedy: onHost, Run: testTwoWrites},
		{Name: "a single write", Remedy: "no setting is needed, since ledtui writes the count twice", Run: testOneWrite},
		{Name: "count", Remedy: `set engine = "host" in each pattern that has a repeat`, Run: run.testCount},
		{Name: "clock", Remedy: `set engine = "host" in each pattern whose times matter; fades still follow the chip's clock`, Run: run.testClock},
		{Name: "first slot", Remedy: `set engine = "host" in each pattern whose first cycle matters, or that has a repeat`, Run: testFirstSlot},
		{Name: "writes while running", Remedy: onHost, Run: testOtherWrites},
		{Name: "colour changes", Remedy: "leave watchdog at 0", Run: testColorChanges},
	}
}

// loadGenerator switches the chip off, and gives every LED the same mask.
func loadGenerator(bench feature.Bench, pgCntl, mask byte) {
	bench.Write(regControl, kinetic.ModeOff)
	bench.Write(regPGCntl, generatorOff)
	bench.Write(regColors, append(bytes.Repeat([]byte{testCode}, pins), pgCntl, 0, mask, mask, mask, mask)...)
}

func loadCount(bench feature.Bench, count, control byte) {
	bench.Play(chips.Sequence{Writes: switchOn(0, bench.Address(), count, control)})
}

func testTwoWrites(bench feature.Bench) feature.Outcome {
	for _, count := range []byte{5, 9} { // two, since the chip may hold one of them already
		loadCount(bench, count, kinetic.ModeOff)
		read := bench.Read(regWatchdog)
		if read != count {
			return feature.Fails.Because("after two writes of %02x, PG_WD reads %02x", count, read)
		}
	}
	return feature.Holds.Because("two writes in a row load it")
}

func testOneWrite(bench feature.Bench) feature.Outcome {
	const count = 7
	loadCount(bench, count+1, kinetic.ModeOff)
	sure := bench.WriteOnce(regWatchdog, count)
	switch {
	case bench.Read(regWatchdog) != count:
		return feature.Holds.Because("it does not load the count")
	case !sure:
		return feature.Unsettled.Because("it loaded the count, but this bus may have sent it twice")
	}
	return feature.Fails.Because("it is enough to load the count")
}

// The run that is read for the count and the clock.
const (
	testCycles = 5
	testCycle  = 3 * time.Second
	pollEvery  = 50 * time.Millisecond
	// longestRun is ample for one cycle too many on a slow clock.
	longestRun = 2 * testCycles * testCycle
)

// countdown is what reading a counted run showed.
type countdown struct {
	// cycle is the time between two steps of the count, or 0 if there were not two.
	cycle time.Duration
	// lasted is when the chip switched itself off, or 0 if it did not.
	lasted time.Duration
}

// watch times the cycle from one step of the count to another, so that it does not depend on the first slot.
// The LEDs stay dark, or their flashes would be counted in the next question.
func (c *countdown) watch(bench feature.Bench) {
	loadGenerator(bench, fourOf750ms, 0)
	loadCount(bench, testCycles, kinetic.ModeNormal)
	start := time.Now()
	count := bench.Read(regWatchdog)
	var firstStep time.Time
	var afterFirstStep byte
	for polls := longestRun / pollEvery; polls > 0 && c.lasted == 0 && time.Since(start) < longestRun; polls-- {
		bench.Wait(pollEvery)
		if bench.Read(regControl)&kinetic.ModeMask == kinetic.ModeOff {
			c.lasted = time.Since(start)
		}
		read := bench.Read(regWatchdog)
		if read >= count || read == 0 { // the end may clear a count that is not used up
			continue
		}
		count = read
		if firstStep.IsZero() {
			firstStep = time.Now()
			afterFirstStep = count
		} else {
			c.cycle = time.Since(firstStep) / time.Duration(afterFirstStep-count)
		}
	}
}

func (c *countdown) testCount(bench feature.Bench) feature.Outcome {
	c.watch(bench)
	switch {
	case c.lasted == 0:
		return feature.Fails.Because("a count of %d had not ended after %.0f s", testCycles, longestRun.Seconds())
	case c.cycle == 0:
		return feature.Fails.Because("a count of %d ended after %.1f s, and was not read counting down", testCycles, c.lasted.Seconds())
	}
	// A first cycle that starts at a later slot still counts as one. A sixth of a cycle allows for slow reads.
	cycles := math.Ceil(float64(c.lasted)/float64(c.cycle) - 1.0/6)
	verdict := feature.Holds
	if cycles != testCycles {
		verdict = feature.Fails
	}
	return verdict.Because("a count of %d plays %.0f cycles, and then switches the chip off", testCycles, cycles)
}

func (c *countdown) testClock(feature.Bench) feature.Outcome {
	if c.cycle == 0 {
		return feature.Unsettled.Because("the count did not go down, so there was nothing to time")
	}
	return feature.JudgeClock(testCycle, c.cycle)
}

// testFirstSlot lights only the first slot, and runs the generator for less than a slot at a time. A dark run goes first.
// If the generator does not restart at its first slot, that run leaves it in another slot.
func testFirstSlot(bench feature.Bench) feature.Outcome {
	run := func(mask byte, length time.Duration) {
		loadGenerator(bench, eightOf2s, mask)
		loadCount(bench, forever, kinetic.ModeNormal)
		bench.Wait(length)
		bench.Write(regControl, kinetic.ModeOff)
	}
	prepare := func() { run(0, 3*time.Second) }
	flash := func() {
		run(0b0001, 600*time.Millisecond)
		bench.Wait(900 * time.Millisecond)
	}
	return feature.Flashes(bench, prepare, flash, "the generator starts at its first slot", "the generator does not start at its first slot")
}

// testOtherWrites feeds the watchdog more often than once a slot. If that restarted the generator, the third slot would never come.
func testOtherWrites(bench feature.Bench) feature.Outcome {
	seen, told := bench.Ask(feature.FlashCount, func() {
		loadGenerator(bench, fourOf750ms, 0b0100)
		for range 16 {
			loadCount(bench, testCycles, kinetic.ModeNormal)
			bench.Write(regColors, testCode)
			bench.Wait(400 * time.Millisecond)
		}
	})
	switch {
	case !told:
		return feature.Untold
	case seen == 0:
		return feature.Fails.Because("the generator never reached its third slot while it was being fed")
	}
	return feature.Holds.Because("the generator runs on through them")
}

// testColorChanges flashes the colour registers faster than the slots of a generator that is all lit.
func testColorChanges(bench feature.Bench) feature.Outcome {
	hold := func(code byte) {
		bench.Write(regColors, bytes.Repeat([]byte{code}, pins)...)
		bench.Wait(500 * time.Millisecond)
	}
	prepare := func() {
		loadGenerator(bench, eightOf2s, 0xff)
		hold(0)
		loadCount(bench, forever, kinetic.ModeNormal)
	}
	flash := func() {
		hold(0)
		hold(testCode)
	}
	return feature.Flashes(bench, prepare, flash, "a running generator shows them at once", "a running generator does not show them at once")
}
