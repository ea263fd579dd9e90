// Package states plays a design as a product does: firmware says what is true,
// and the LEDs show the most important of it. The rules are package engine's.
package states

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// Verb is a kind of event.
type Verb string

// The verbs of a story.
const (
	On         Verb = "on"
	Off        Verb = "off"
	Trigger    Verb = "trigger"
	Level      Verb = "level"
	Brightness Verb = "brightness"
)

// Only is for an editor: the pattern is the one that is true, from its start.
const Only Verb = "only"

// Event is something that firmware says.
type Event struct {
	// At is its time in a story.
	At   time.Duration
	Verb Verb
	// Pattern is the name as the program has it, and Percent a level or a brightness.
	Pattern string
	Percent int
}

// String is "level volume 40", without the time.
func (e Event) String() string {
	switch e.Verb {
	case Brightness:
		return fmt.Sprintf("%s %d", e.Verb, e.Percent)
	case Level:
		return fmt.Sprintf("%s %s %d", e.Verb, e.Pattern, e.Percent)
	}
	return fmt.Sprintf("%s %s", e.Verb, e.Pattern)
}

// Parse reads a story such as "0s on charging; 2s trigger volume". Its events are
// parted by semicolons or lines, and are returned in order of time.
func Parse(story string, program *chips.Program) (events []Event, err error) {
	for _, typed := range split(story) {
		event, err := parseEvent(typed, program)
		if err != nil {
			return nil, fmt.Errorf("event %d, %s: %w", len(events)+1, text.Quote(typed), err)
		}
		events = append(events, event)
	}
	if len(events) == 0 {
		return nil, errors.New(`the story has no events; write some such as "0s on NAME; 2s off NAME"`)
	}
	slices.SortStableFunc(events, func(a, b Event) int { return cmp.Compare(a.At, b.At) })
	return events, nil
}

// oneEvent runs up to a semicolon or the end of the line. A name in double quotes may hold semicolons.
var oneEvent = regexp.MustCompile(`(?:"(?:\\.|[^"\n])*"?|[^;"\n])+`)

func split(story string) (events []string) {
	for _, event := range oneEvent.FindAllString(story, -1) {
		event = strings.TrimSpace(event)
		if event != "" {
			events = append(events, event)
		}
	}
	return events
}

func cutWord(s string) (word, rest string) {
	i := strings.IndexAny(s, " \t")
	if i >= 0 {
		return s[:i], strings.TrimSpace(s[i:])
	}
	return s, ""
}

func parseEvent(typed string, program *chips.Program) (e Event, err error) {
	verbs := []string{string(On), string(Off), string(Trigger), string(Level), string(Brightness)}
	at, rest := cutWord(typed)
	if slices.Contains(verbs, strings.ToLower(at)) {
		return e, fmt.Errorf("it has no time; write %s", text.Quote("0s "+typed))
	}
	verb, rest := cutWord(rest)
	if _, err := units.ParseDuration(at + verb); err == nil && verb != "" { // "500 ms"
		at += verb
		verb, rest = cutWord(rest)
	}
	if e.At, err = units.ParseDuration(at); err != nil {
		return e, err
	} else if e.At < 0 {
		return e, errors.New("use a time from 0")
	}
	e.Verb = Verb(strings.ToLower(verb))
	if !slices.Contains(verbs, string(e.Verb)) {
		return e, fmt.Errorf("%s is no event; %s", text.Quote(verb), text.Suggest(verb, verbs))
	}
	if e.Verb == Brightness {
		e.Percent, err = ParsePercent(rest)
		return e, err
	}
	if e.Verb == Level {
		last := strings.LastIndexAny(rest, " \t")
		if last < 0 {
			return e, errors.New(`give a pattern and a percentage, as in "level volume 40"`)
		} else if e.Percent, err = ParsePercent(rest[last+1:]); err != nil {
			return e, err
		}
		rest = strings.TrimSpace(rest[:last])
	}
	pattern, err := named(rest, program)
	if err != nil {
		return e, err
	} else if e.Verb == Level && len(pattern.Levels) == 0 {
		return e, fmt.Errorf("%s takes no level; only an effect such as a gauge does", text.Quote(pattern.Name))
	}
	e.Pattern = pattern.Name
	return e, nil
}

func named(name string, program *chips.Program) (*chips.Pattern, error) {
	if unquoted, err := strconv.Unquote(name); err == nil {
		_, missing := program.Pattern(name)
		if missing != nil {
			name = unquoted
		}
	}
	if name == "" {
		return nil, errors.New("it names no pattern")
	}
	pattern, err := program.Pattern(name)
	if pattern == program.Off {
		return nil, errors.New(`"off" shows by itself while no state is true; turn the others off`)
	}
	return pattern, err
}

// ParsePercent reads a level or a brightness.
func ParsePercent(typed string) (int, error) {
	percent, err := strconv.Atoi(strings.TrimSuffix(typed, "%"))
	if err != nil || percent < 0 || percent > 100 {
		return 0, errors.New("use a whole percentage from 0 to 100")
	}
	return percent, nil
}
