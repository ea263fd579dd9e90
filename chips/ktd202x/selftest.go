package ktd202x

import (
	"bytes"
	"math"
	"time"

	"ledtui/internal/program/feature"
)

const (
	testCode = 7 // 1 mA
	// everyChannel, times a mode, is the Reg4 that gives all channels that mode.
	everyChannel = 0b01010101
	// timedOn is the on time that the user times with a key press: three quarters of the period.
	timedOn = 192
)

// timerTests are the experiments on one chip.
type timerTests struct {
	pins int
	// slowness is how many times longer than nominal the timers take, or 0 if that is not known.
	slowness float64
}

// Experiments test what the compiler assumes about the timers. The chip cannot be read, so a person has to watch each one.
func (f family) Experiments() []feature.Experiment {
	t := &timerTests{pins: len(f.wiring)}
	return []feature.Experiment{
		{Name: "ramp step", Remedy: "set ramp_step = 96 in [settings]", Run: t.testRampStep},
		{Name: "second timer", Remedy: `set engine = "host" in each pattern for which ledtui check names PWM2`, Run: t.testSecondTimer},
		{Name: "restart", Remedy: `set engine = "host" in each pattern that ledtui check says the timers play or the host starts`, Run: t.testRestart},
		{Name: "steady channel", Remedy: `set engine = "host" in every pattern, so that no ramp time is ever set`, Run: t.testSteady},
		{Name: "clock", Remedy: `set engine = "host" in each pattern that is not a steady light`, Run: t.testClock},
		{Name: "one-shot", Remedy: `set engine = "host" in each pattern that has a repeat, or flashes over 13 s apart`, Run: t.testOneShot},
	}
}

// timerSetup is the registers of an experiment. Its ramps are linear, and 4 times slower than normal.
type timerSetup struct{ tslot, period, on1, on2, rise, fall, channels byte }

const testScale = 2

// load sets everything but the channels, which stay dark.
func (t *timerTests) load(bench feature.Bench, s timerSetup) {
	regs := []byte{enableMask | testScale<<scaleShift | s.tslot, s.period | linearBit, s.on1, s.on2, 0, s.fall<<4 | s.rise}
	bench.Write(regControl, append(regs, bytes.Repeat([]byte{testCode}, t.pins)...)...)
}

// start switches the channels on with a fresh period, in the write that compiled patterns use.
func (t *timerTests) start(bench feature.Bench, s timerSetup) {
	fitted := byte(1<<(2*t.pins) - 1)
	bench.Write(regPeriod, s.period|linearBit, s.on1, s.on2, s.channels&fitted)
}

func (t *timerTests) play(bench feature.Bench, s timerSetup, length time.Duration) {
	t.load(bench, s)
	t.start(bench, s)
	bench.Wait(length)
}

// testRampStep compares a fall with the period, so the clock's speed does not matter. The period is 6.8 s.
// The fall lasts 7.7 s if the step is 128 ms, and 5.8 s if the step is 96 ms.
func (t *timerTests) testRampStep(bench feature.Bench) feature.Outcome {
	const staysLit = 1
	question := feature.Question{
		Text:    "The light fades, and then jumps back up. Is it fully dark just before it jumps?",
		Choices: []string{"yes, for about a second", staysLit: "no, it is dim but still lit"},
	}
	answer, told := bench.Ask(question, func() {
		t.play(bench, timerSetup{period: 51, on1: 4, fall: 15, channels: everyChannel * onTimer1}, 10*time.Second)
	})
	switch {
	case !told:
		return feature.Untold
	case answer == staysLit:
		return feature.Holds.Because("it is 128 ms")
	}
	return feature.Fails.Because("it is shorter than 128 ms, as in the earlier datasheet")
}

// testSecondTimer has D1 on PWM1 for 1 s, and D2 on PWM2 for 4 s. Each falls for 1 s.
func (t *timerTests) testSecondTimer(bench feature.Bench) feature.Outcome {
	const assumed = 1
	question := feature.Question{
		Text: "Two colours light up. When does the second come on?",
		Choices: []string{
			"together with the first",
			assumed: "as the first begins to fade, and it stays on much longer than the first",
			"as the first begins to fade, and it stays on about as long as the first",
			"only when the first is dark",
			"never: there is only one colour",
		},
	}
	answer, told := bench.Ask(question, func() {
		t.play(bench, timerSetup{tslot: tslot2, period: longestPeriod, on1: 16, on2: 64, fall: 2, channels: onTimer2<<2 | onTimer1}, 9*time.Second)
	})
	switch {
	case !told:
		return feature.Untold
	case answer == assumed:
		return feature.Holds.Because("PWM2 starts when PWM1's on time ends")
	}
	return feature.Fails.Because("with D1 on PWM1 and D2 on PWM2, the second came on %s", question.Choices[answer])
}

// testRestart starts a period of 16 s again and again. Its flash comes only at its start.
func (t *timerTests) testRestart(bench feature.Bench) feature.Outcome {
	setup := timerSetup{period: longestPeriod, on1: 8, channels: everyChannel * onTimer1}
	prepare := func() { t.load(bench, setup) }
	flash := func() {
		t.start(bench, setup)
		bench.Wait(1500 * time.Millisecond)
	}
	return feature.Flashes(bench, prepare, flash, "a write to PERIOD restarts the period", "a write to PERIOD does not restart the period")
}

// testSteady switches the channels on while the rise is 4 s.
func (t *timerTests) testSteady(bench feature.Bench) feature.Outcome {
	answer, told := bench.Ask(feature.Onset, func() {
		t.play(bench, timerSetup{period: longestPeriod, rise: 8, channels: everyChannel * alwaysOn}, 4*time.Second)
	})
	switch {
	case !told:
		return feature.Untold
	case answer == feature.AtOnce:
		return feature.Holds.Because(`"always on" does not ramp`)
	}
	return feature.Fails.Because(`"always on" ramps as the timers do`)
}

func (t *timerTests) timeFlash(bench feature.Bench, periodCode byte) (lasted time.Duration, told bool) {
	return bench.TimeLight(func() {
		t.play(bench, timerSetup{period: periodCode, on1: timedOn, channels: everyChannel * onTimer1}, 0)
	})
}

func (t *timerTests) testClock(bench feature.Bench) feature.Outcome {
	lasted, told := t.timeFlash(bench, longestPeriod)
	if !told {
		return feature.Untold
	}
	nominal := onTime(longestPeriod, timedOn)
	t.slowness = float64(lasted) / float64(nominal)
	return feature.JudgeClock(nominal, lasted)
}

// testOneShot corrects for the measured speed of the chip's clock, so that a wrong clock is not reported twice.
func (t *timerTests) testOneShot(bench feature.Bench) feature.Outcome {
	lasted, told := t.timeFlash(bench, oneShot)
	if !told {
		return feature.Untold
	}
	base := lasted.Seconds() * onSteps / timedOn
	if t.slowness > 0 {
		base /= t.slowness
	}
	switch {
	case math.Abs(base/period(oneShot).Seconds()-1) <= feature.ClockTolerance:
		return feature.Holds.Because("its base is about %.1f s", base)
	case t.slowness == 0:
		return feature.Unsettled.Because("its base seems to be %.1f s, but the clock was not timed", base)
	}
	return feature.Fails.Because("its base is about %.1f s, not 16.5 s", base)
}
