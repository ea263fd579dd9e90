package story

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/effect"
	"ledtui/model"
)

// Parse reads a story such as "0s on charging; 2s trigger volume". Its events are
// parted by semicolons or lines, and are returned in order of time.
func Parse(story string, design model.Design) (events []Event, err error) {
	for _, typed := range oneEvent.FindAllString(story, -1) {
		typed = strings.TrimSpace(typed)
		if typed == "" {
			continue
		}
		event, err := parseTimed(typed, design)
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

// Named reads one of a design's own stories, whose name may be in any letter case.
func Named(name string, design model.Design) ([]Event, error) {
	i := design.StoryIndex(name)
	if i >= 0 {
		return Parse(design.Stories[i].Events, design)
	}
	if len(design.Stories) == 0 {
		return nil, errors.New(`the design has no stories; add one under [story], as in demo = "0s on NAME; 2s off NAME"`)
	}
	var names []string
	for _, story := range design.Stories {
		names = append(names, story.Name)
	}
	return nil, fmt.Errorf("no story %s; %s", text.Quote(name), text.Suggest(name, names))
}

// Problems has the first mistake of each of a design's stories.
func Problems(design model.Design) (problems model.Problems) {
	for _, story := range design.Stories {
		if _, err := Parse(story.Events, design); err != nil {
			problems = append(problems, design.ProblemAt(model.Place{Story: story.Name}, "%v", err))
		}
	}
	return problems
}

// oneEvent runs up to a semicolon or the end of the line. A name in double quotes may hold semicolons.
var oneEvent = regexp.MustCompile(`(?:"(?:\\.|[^"\n])*"?|[^;"\n])+`)

func cutWord(s string) (word, rest string) {
	i := strings.IndexAny(s, " \t")
	if i >= 0 {
		return s[:i], strings.TrimSpace(s[i:])
	}
	return s, ""
}

// cutLastWord gives an empty rest if there is only one word.
func cutLastWord(s string) (rest, word string) {
	i := strings.LastIndexAny(s, " \t")
	return strings.TrimSpace(s[:i+1]), s[i+1:]
}

func verbOf(word string) (verb Verb, known bool) {
	word = strings.ToLower(word)
	if word == "colour" {
		return Color, true
	}
	return Verb(word), slices.Contains(verbs, word)
}

func parseTimed(typed string, design model.Design) (Event, error) {
	when, rest := cutWord(typed)
	_, isVerb := verbOf(when)
	if isVerb {
		return Event{}, fmt.Errorf("it has no time; write %s", text.Quote("0s "+typed))
	}
	unit, afterUnit := cutWord(rest)
	if _, err := units.ParseDuration(when + unit); err == nil { // "500 ms"
		when += unit
		rest = afterUnit
	}
	at, err := units.ParseDuration(when)
	if err != nil {
		return Event{}, err
	}
	if at < 0 {
		return Event{}, errors.New("use a time from 0")
	}
	event, err := ParseEvent(rest, design)
	event.At = at
	return event, err
}

// ParseEvent reads one event that has no time, such as "level volume 40".
func ParseEvent(typed string, design model.Design) (e Event, err error) {
	word, rest := cutWord(strings.TrimSpace(typed))
	verb, known := verbOf(word)
	if !known {
		if _, err := units.ParseDuration(word); err == nil {
			return e, fmt.Errorf("%s is a time where the event belongs; leave it out", text.Quote(word))
		}
		return e, fmt.Errorf("%s is no event; %s", text.Quote(word), text.Suggest(word, verbs))
	}
	e.Verb = verb
	switch verb {
	case Stop, Refresh:
		if rest != "" {
			err = fmt.Errorf("%s is for all the states; remove %s", verb, text.Quote(rest))
		}
	case Brightness:
		e.Percent, err = ParsePercent(rest)
	case Level:
		e.Pattern, e.Percent, err = parseLevel(rest, design)
	case Color:
		e.Color, e.RGB, err = parseColor(rest, design)
	default:
		var pattern model.Pattern
		pattern, err = findPattern(rest, design)
		e.Pattern = pattern.Name
	}
	return e, err
}

func parseLevel(typed string, design model.Design) (name string, level int, err error) {
	name, value := cutLastWord(typed)
	if name == "" {
		return "", 0, errors.New(`give a pattern and a percentage, as in "level volume 40"`)
	}
	pattern, err := findPattern(name, design)
	if err != nil {
		return "", 0, err
	}
	param, takes := effect.LevelOf(pattern.Effect)
	if !takes {
		return "", 0, fmt.Errorf("%s takes no level; only an effect such as a gauge does, or a blink code with level in place of count", text.Quote(pattern.Name))
	}
	if param.Replaces != effect.Count {
		level, err = ParsePercent(value)
		return pattern.Name, level, err
	}
	level, err = strconv.Atoi(value)
	if err != nil || level < 0 {
		return "", 0, fmt.Errorf("use a count of flashes, from 0 to %d", effect.MostFlashes)
	}
	return pattern.Name, min(level, effect.MostFlashes), nil
}

func parseColor(typed string, design model.Design) (name string, rgb [3]uint8, err error) {
	name, value := cutLastWord(typed)
	if name == "" {
		return "", rgb, errors.New(`give a colour and its new value, as in "color user #ff8000"`)
	}
	name = unquoted(name, design.ColorIndex)
	i := slices.IndexFunc(design.FirmwareColors, func(known string) bool { return strings.EqualFold(known, name) })
	if i < 0 && (len(design.FirmwareColors) == 0 || design.ColorIndex(name) >= 0) {
		return "", rgb, fmt.Errorf("firmware may not change %s; list it under [firmware], as in colors = [%[1]s]", text.Quote(name))
	}
	if i < 0 {
		return "", rgb, fmt.Errorf("no firmware colour %s; %s", text.Quote(name), text.Suggest(name, design.FirmwareColors))
	}
	value, err = units.ParseHex(value)
	if err != nil {
		return "", rgb, err
	}
	_, err = hex.Decode(rgb[:], []byte(strings.TrimPrefix(value, "#")))
	return design.FirmwareColors[i], rgb, err
}

// unquoted takes the quotes off a name, unless find knows it only with them.
func unquoted(name string, find func(string) int) string {
	plain, err := strconv.Unquote(name)
	if err != nil || find(plain) < 0 && find(name) >= 0 {
		return name
	}
	return plain
}

func findPattern(name string, design model.Design) (model.Pattern, error) {
	name = unquoted(name, design.PatternIndex)
	i := design.PatternIndex(name)
	switch {
	case name == "":
		return model.Pattern{}, errors.New("it names no pattern; add a pattern's name")
	case i >= 0:
		return design.Patterns[i], nil
	case strings.EqualFold(name, model.Off):
		return model.Pattern{}, errors.New(`"off" shows by itself while no state is true; turn the others off, or use "stop"`)
	case len(design.Patterns) == 0:
		return model.Pattern{}, errors.New("the design has no patterns; add one under [pattern.NAME]")
	}
	var names []string
	for _, pattern := range design.Patterns {
		names = append(names, pattern.Name)
	}
	return model.Pattern{}, fmt.Errorf("no pattern %s; %s", text.Quote(name), text.Suggest(name, names))
}

// ParsePercent reads a level or a brightness.
func ParsePercent(typed string) (int, error) {
	percent, err := strconv.Atoi(strings.TrimSuffix(typed, "%"))
	if err != nil || percent < 0 || percent > 100 {
		return 0, errors.New("use a whole percentage from 0 to 100")
	}
	return percent, nil
}
