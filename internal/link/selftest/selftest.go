// Package selftest runs a family's experiments on one real chip, with a person to watch its LEDs.
package selftest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// Options say who answers the questions.
type Options struct {
	Force bool
	// Answers has a line for each of the Questions.
	Answers   io.Reader
	Questions io.Writer
	// Interactive says that a person types the answers, and so can correct a bad one.
	Interactive bool
}

// Result is what one experiment found.
type Result struct {
	Name string
	feature.Outcome
	// Remedy is empty unless the assumption fails.
	Remedy string
}

// Compile makes the program that Run needs: one chip, and a steady light of 1 mA on every pin.
func Compile(part chips.Part, addresses []uint8) (*chips.Program, error) {
	const name = "lit"
	color := model.Color{Name: name}
	for _, channel := range model.Channels(part.Family.Spec(part.Defaults()).Outputs[0]) {
		color.MA[channel] = 1
	}
	return chips.Compile(part, model.Design{
		Chip: part.Name, Addresses: addresses, Palette: []model.Color{color},
		Patterns: []model.Pattern{{Name: name, Slots: []model.Slot{{LEDs: []string{name}}}}},
	})
}

// Run claims the chip, runs every experiment and turns the LEDs off. If it is stopped
// after the claim, it returns a result for each experiment as well as an error.
func Run(ctx context.Context, bus link.Bus, program *chips.Program, options Options) ([]Result, error) {
	family, ok := program.Part.Family.(feature.Experimenter)
	if !ok {
		return nil, fmt.Errorf("the %s has no self-test", program.Part)
	}
	chip, err := link.Claim(bus, program, options.Force)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	b := &bench{ctx: ctx, chip: chip, program: program, person: newPerson(ctx, options)}
	b.fail(chip.Farewell(program.Off.Start.Writes))

	experiments := family.Experiments()
	b.person.say("Self-test of the %s at 0x%02x: %s, at up to %d mA a channel.", program.Part, b.Address(),
		text.Count(len(experiments), "experiment"), feature.ExperimentMA)
	b.person.say("Read each question, and then watch the LEDs. With no question, wait while the chip is read.")
	b.person.say("Ctrl+C stops the test.")
	b.checkLight()
	var results []Result
	for i, experiment := range experiments {
		results = append(results, b.run(experiment, fmt.Sprintf("%d of %d: %s", i+1, len(experiments), experiment.Name)))
	}
	return results, b.finish(bus)
}

// checkLight goes first, since several experiments take darkness for an answer.
func (b *bench) checkLight() {
	const dark = 1
	b.person.say("\nFirst, the wiring")
	answer, told := b.Ask(feature.Question{Text: "Do the LEDs light up?", Choices: []string{"yes", dark: "no"}}, func() {
		b.Play(b.program.Patterns[0].Start)
		b.Wait(2 * time.Second)
	})
	if told && answer == dark {
		b.fail(errors.New("the chip answers but its LEDs stay dark, so nothing can be tested; check the LEDs' supply and wiring"))
	}
}

func (b *bench) run(experiment feature.Experiment, title string) Result {
	result := Result{Name: experiment.Name, Outcome: feature.Unsettled.Because("not run")}
	if b.stopped() {
		return result
	}
	b.person.say("\n%s", title)
	b.Play(b.program.Init)
	outcome := experiment.Run(b)
	if b.stopped() {
		return result
	}
	b.person.say("  Result: %s.", outcome.Found)
	result.Outcome = outcome
	if outcome.Verdict == feature.Fails {
		result.Remedy = experiment.Remedy
	}
	return result
}

// finish turns the LEDs off whatever has happened. The init clears what the experiments set.
func (b *bench) finish(bus link.Bus) error {
	cause := b.err
	if cause != nil {
		_ = bus.Reopen() // if the bus is still away, the writes say so
	}
	b.ctx = context.WithoutCancel(b.ctx)
	b.err = nil
	b.Play(b.program.Off.Start)
	b.Play(b.program.Init)
	b.Play(b.program.Off.Start)
	if b.err != nil {
		return fmt.Errorf("%w; the LEDs could not be turned off", cmp.Or(cause, b.err))
	}
	if cause != nil {
		return fmt.Errorf("%w; the LEDs are off", cause)
	}
	return nil
}
