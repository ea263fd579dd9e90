package feature

import (
	"fmt"
	"math"
	"time"

	"ledtui/chips"
)

// Experimenter is a chips.Family that can test its assumptions on a real chip.
type Experimenter interface {
	// Experiments are run once, in order, since one may use what an earlier one found.
	Experiments() []Experiment
}

// ExperimentMA is the most current that an experiment gives a channel.
const ExperimentMA = 2

// Experiment settles one assumption.
type Experiment struct {
	// Name is a few words, such as "ramp step".
	Name string
	// Remedy names the setting or the engine that avoids the assumption.
	Remedy string
	// Run starts after the init, and need not turn the LEDs off.
	Run func(Bench) Outcome
}

// Bench is one real chip, and the person who watches its LEDs. After a failure or a request to
// stop, every method returns at once and the Outcome is dropped, so an experiment handles no errors.
type Bench interface {
	Address() uint8
	Read(register byte) byte
	Write(register byte, data ...byte)
	// WriteOnce does not try again after a NACK. It is not sure of that on a bus whose far end makes the tries.
	WriteOnce(register, value byte) (sure bool)
	// Play makes writes at their times, and returns at the sequence's end.
	Play(chips.Sequence)
	Wait(time.Duration)
	// Ask calls show and then turns the LEDs off, as often as the person wants to see it. Each show starts after the init.
	Ask(question Question, show func()) (answer int, told bool)
	// TimeLight has the person time how long the LEDs stay lit after light returns.
	TimeLight(light func()) (lasted time.Duration, told bool)
}

// Question needs only eyes, and does not depend on which colour a pin has.
type Question struct {
	Text string
	// Choices are the answers, whose index Ask returns. Without any, the answer is a count.
	Choices []string
}

// The questions that several families ask.
var (
	FlashCount = Question{Text: "How many flashes do you see?"}
	Onset      = Question{Text: "How does the light come on?", Choices: []string{AtOnce: "at once", Slowly: "slowly, over seconds"}}
	SuddenStep = Question{
		Text:    "Apart from coming on and going out, does the light make a sudden step?",
		Choices: []string{StepUp: "yes, to brighter", StepDown: "yes, to dimmer", NoStep: "no"},
	}
)

// The answers to Onset.
const (
	AtOnce = iota
	Slowly
)

// The answers to SuddenStep.
const (
	StepUp = iota
	StepDown
	NoStep
)

// Verdict says whether an assumption holds.
type Verdict int

// The verdicts.
const (
	Unsettled Verdict = iota
	Holds
	Fails
)

// Outcome is a verdict, and what was seen or read.
type Outcome struct {
	Verdict Verdict
	Found   string
}

// Untold is the Outcome when the person could not tell.
var Untold = Unsettled.Because("you could not tell")

// Because gives a verdict its evidence.
func (v Verdict) Because(format string, args ...any) Outcome {
	return Outcome{v, fmt.Sprintf(format, args...)}
}

// ClockTolerance is how far from nominal a chip's clock is assumed to be, at most.
const ClockTolerance = 0.1

// JudgeClock compares how long something took with how long it should take.
func JudgeClock(nominal, measured time.Duration) Outcome {
	percent := math.Round(100 * (float64(nominal)/float64(measured) - 1))
	verdict := Holds
	if math.Abs(percent) > 100*ClockTolerance {
		verdict = Fails
	}
	return verdict.Because("it runs at %.0f %% of nominal: %.2f s took %.2f s", 100+percent, nominal.Seconds(), measured.Seconds())
}

// Flashes has the host start some flashes, and asks how many were seen.
// Each call of flash takes care of one flash and the dark after it.
func Flashes(bench Bench, prepare, flash func(), holds, fails string) Outcome {
	const started = 3
	seen, told := bench.Ask(FlashCount, func() {
		prepare()
		for range started {
			flash()
		}
	})
	switch {
	case !told:
		return Untold
	case seen == started:
		return Holds.Because("%s", holds)
	}
	return Fails.Because("%s: you saw %d of %d flashes", fails, seen, started)
}
