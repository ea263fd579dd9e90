// Package story reads and writes what firmware says to the states: events, and timed lists of them.
package story

import (
	"fmt"
	"strconv"
	"strings"
	"time"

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
	Cancel     Verb = "cancel"
	Level      Verb = "level"
	Brightness Verb = "brightness"
	Color      Verb = "color"
	Stop       Verb = "stop"
	Refresh    Verb = "refresh"
)

var verbs = []string{
	string(On), string(Off), string(Trigger), string(Cancel), string(Level),
	string(Brightness), string(Color), string(Stop), string(Refresh),
}

// Event is something that firmware says.
type Event struct {
	// At is its time in a story.
	At   time.Duration
	Verb Verb
	// Pattern is the name as the design has it.
	Pattern string
	// Percent is a level or a brightness. The level of a blink code is a count.
	Percent int
	// Color is a firmware colour's name as the palette has it, and RGB its new sRGB value.
	Color string
	RGB   [3]uint8
}

// String is "level volume 40", without the time. ParseEvent reads it back.
func (e Event) String() string {
	switch e.Verb {
	case Stop, Refresh:
		return string(e.Verb)
	case Brightness:
		return fmt.Sprintf("%s %d", e.Verb, e.Percent)
	case Level:
		return fmt.Sprintf("%s %s %d", e.Verb, spellName(e.Pattern), e.Percent)
	case Color:
		return fmt.Sprintf("%s %s #%x", e.Verb, spellName(e.Color), e.RGB)
	}
	return fmt.Sprintf("%s %s", e.Verb, spellName(e.Pattern))
}

// Format writes events as a story that Parse reads back. Times are rounded to the microsecond.
func Format(events []Event) string {
	spelled := make([]string, len(events))
	for i, e := range events {
		spelled[i] = spellTimed(e)
	}
	return strings.Join(spelled, "; ")
}

func spellTimed(e Event) string {
	at := e.At.Round(time.Microsecond)
	if at == 0 {
		return "0s " + e.String()
	}
	return units.CompactDuration(at) + " " + e.String()
}

// spellName quotes a name that would not read back without quotes.
func spellName(name string) string {
	if strings.ContainsAny(name, ";\"'`") || name != strings.TrimSpace(name) || strings.ContainsFunc(name, text.Unprintable) {
		return strconv.Quote(name)
	}
	return name
}
