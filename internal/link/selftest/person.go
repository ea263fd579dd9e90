package selftest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/crash"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
)

const (
	mostFlashes = 99
	// A key outside these times did not time the light: it was typed ahead, or the moment was missed.
	earliestKey, latestKey = time.Second, time.Minute
)

// person is the one who watches the LEDs, as questions out and lines in.
type person struct {
	Options
	ctx   context.Context
	lines chan line
}

// line is one line of the answers, or the reason why there are no more.
type line struct {
	number int
	text   string
	err    error
}

// answer is a choice or a time, if it is told.
type answer struct {
	told, again bool
	choice      int
	lasted      time.Duration
}

// newPerson reads on a goroutine, so that a wait for an answer can be stopped.
func newPerson(ctx context.Context, options Options) *person {
	p := &person{Options: options, ctx: ctx, lines: make(chan line)}
	deliver := func(l line) error {
		select {
		case p.lines <- l:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	crash.Go(func() {
		answers := io.MultiReader(options.Answers) // which repeats the end of input; a terminal reports it only once
		err := text.Lines(answers, func(number int, s string) error { return deliver(line{number: number, text: s}) })
		if err == nil {
			err = errors.New("the answers ended before the questions did")
		}
		_ = deliver(line{err: err}) // nobody may be listening any more
	})
	return p
}

// say ignores a failure, which must not keep the test from turning the LEDs off.
func (p *person) say(format string, args ...any) {
	_, _ = fmt.Fprintf(p.Questions, format+"\n", args...)
}

func (p *person) offer(key, meaning string) { p.say("  %7s  %s", key, meaning) }

func (p *person) offerTheRest() {
	p.offer("?", "I could not tell")
	p.offer("r", "show it again")
}

func (p *person) pose(question feature.Question) {
	p.say("  %s", question.Text)
	for i, choice := range question.Choices {
		p.offer(strconv.Itoa(i+1), choice)
	}
	if question.Choices == nil {
		p.offer("0, 1...", "that many")
	}
	p.offerTheRest()
}

func (p *person) poseTiming() {
	p.say("  The light stays on for some seconds. Press Enter the moment that it goes out.")
	p.offer("Enter", "now")
	p.offer("9.5", "it lasted that many seconds, by a stopwatch")
	p.offerTheRest()
}

// choice waits for the answer to a question.
func (p *person) choice(question feature.Question) (answer, error) {
	return p.listen(func(typed string) (answer, error) {
		number, err := strconv.Atoi(typed)
		if question.Choices == nil {
			if err != nil || number < 0 || number > mostFlashes {
				return answer{}, errors.New("give the count in digits")
			}
			return answer{told: true, choice: number}, nil
		}
		if err != nil || number < 1 || number > len(question.Choices) {
			return answer{}, fmt.Errorf("give a number from 1 to %d", len(question.Choices))
		}
		return answer{told: true, choice: number - 1}, nil
	})
}

// timing waits for the key that says when a light, which has just come on, goes out.
func (p *person) timing() (answer, error) {
	start := time.Now()
	return p.listen(func(typed string) (answer, error) {
		if typed == "" {
			elapsed := time.Since(start)
			return answer{told: elapsed >= earliestKey && elapsed <= latestKey, lasted: elapsed - reaction}, nil
		}
		seconds, err := units.ParseNumber(typed, "s")
		if err != nil || seconds < earliestKey.Seconds() || seconds > latestKey.Seconds() {
			return answer{}, fmt.Errorf("give the seconds, from %g to %g", earliestKey.Seconds(), latestKey.Seconds())
		}
		return answer{told: true, lasted: time.Duration(seconds * float64(time.Second))}, nil
	})
}

// listen reads lines until one is an answer. In a file a bad line is an error, since the lines after it would answer the wrong questions.
func (p *person) listen(parse func(typed string) (answer, error)) (answer, error) {
	for {
		l := p.prompt()
		if l.err != nil {
			return answer{}, l.err
		}
		typed := strings.ToLower(strings.TrimSpace(l.text))
		if typed == "?" || typed == "r" {
			return answer{again: typed == "r"}, nil
		}
		heard, err := parse(typed)
		if err == nil {
			return heard, nil
		}
		err = fmt.Errorf("%s is not an answer; %w, ? if you could not tell, or r to see it again", text.Quote(l.text), err)
		switch {
		case typed == "":
		case p.Interactive:
			p.say("  %v", err)
		default:
			return answer{}, fmt.Errorf("line %d of the answers: %w", l.number, err)
		}
	}
}

// prompt waits for a line. It echoes the line if no terminal does.
func (p *person) prompt() (l line) {
	_, _ = fmt.Fprint(p.Questions, "  > ") // as in say
	select {
	case l = <-p.lines:
	case <-p.ctx.Done():
		l.err = errStopped
	}
	if !p.Interactive || l.err != nil {
		p.say("%s", text.Printable(l.text))
	}
	return l
}
