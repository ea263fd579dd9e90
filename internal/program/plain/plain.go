// Package plain turns a program into plain tables: a row for each register, and no loops.
package plain

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/program/table"
	"ledtui/model"
)

// LongestWait is the most that a row can wait: 32 bits of microseconds.
const LongestWait = math.MaxUint32 * time.Microsecond

// Choice is which patterns get a table. The init and "off" always get one, and are not listed.
type Choice struct {
	Patterns []*chips.Pattern
	LeftOut  []Omission
}

// Omission is the patterns that have no table for one reason.
type Omission struct {
	Names []string
	// Why also says how to mend it.
	Why string
}

// String is a sentence for the user, without its full stop.
func (o Omission) String() string {
	quoted := make([]string, len(o.Names))
	for i, name := range o.Names {
		quoted[i] = text.Quote(name)
	}
	return "Left out " + text.List(quoted, "and") + ": " + o.Why
}

// Choose takes the named patterns, and fails if one of them can have no table.
// With no names it takes every pattern that can have one of a modest size.
func Choose(program *chips.Program, names []string) (Choice, error) {
	patterns, err := table.Choose(program, names)
	if err != nil {
		return Choice{}, err
	}
	named := len(names) > 0
	var choice Choice
	var total int64
	for _, pattern := range patterns {
		why := whyNot(pattern, named)
		if why != "" && named {
			return Choice{}, fmt.Errorf("pattern %s can have no plain table: %s", text.Quote(pattern.Name), why)
		}
		if why != "" {
			choice.leaveOut(pattern, why)
			continue
		}
		total += countRows(pattern)
		if total > limits.ExportWrites {
			return Choice{}, fmt.Errorf("with pattern %s the tables pass their limit of %d rows; export fewer patterns with --pattern",
				text.Quote(pattern.Name), limits.ExportWrites)
		}
		choice.Patterns = append(choice.Patterns, pattern)
	}
	return choice, nil
}

func (c *Choice) leaveOut(pattern *chips.Pattern, why string) {
	i := slices.IndexFunc(c.LeftOut, func(o Omission) bool { return o.Why == why })
	if i < 0 {
		i = len(c.LeftOut)
		c.LeftOut = append(c.LeftOut, Omission{Why: why})
	}
	c.LeftOut[i].Names = append(c.LeftOut[i].Names, pattern.Name)
}

// whyNot says why a pattern can have no table, or is empty if it can have one.
// Each reason reads well after one name and after several.
func whyNot(pattern *chips.Pattern, named bool) string {
	const orEngine = ", or export without --plain"
	track := table.Track(pattern)
	unexpanded := track != nil && track.Unexpanded
	endless := pattern.Passes == chips.Forever && len(pattern.Loop.Writes) > 0
	feedsWatchdog := endless && pattern.Engine == model.OnChip
	rows := countRows(pattern)
	switch {
	case feedsWatchdog:
		return "the host would have to feed the watchdog for ever; set watchdog = 0" + orEngine
	case endless:
		return "the host would have to write for ever; set repeat" + orEngine
	case unexpanded && !named:
		return fmt.Sprintf("the design's ramps take over %d writes in all; choose fewer patterns with --pattern%s", limits.ExportWrites, orEngine)
	case unexpanded || rows > limits.ExportWrites:
		return fmt.Sprintf("a table would pass the limit of %d rows; shorten the pattern%s", limits.ExportWrites, orEngine)
	case rows > limits.PlainRows && !named:
		return fmt.Sprintf("a table would have over %d rows; to get one even so, ask for it with --pattern", limits.PlainRows)
	case rows == 0:
		return "there is no write to put in a table"
	case pattern.Next(0) > 0:
		return "a table cannot start with a wait; remove that wait" + orEngine
	}
	for _, wait := range withWaits(pattern) {
		if wait > LongestWait {
			return "a wait of over 71 minutes does not fit in a row; shorten it" + orEngine
		}
	}
	return ""
}

// countRows is the most rows that a pattern's table has. It leaves out a loop that never ends.
func countRows(pattern *chips.Pattern) int64 {
	passes := int64(max(pattern.Passes, 0))
	return countBytes(pattern.Start) + passes*countBytes(pattern.Loop) + countBytes(pattern.End)
}

func countBytes(sequence chips.Sequence) (bytes int64) {
	for _, write := range sequence.Writes {
		bytes += int64(len(write.Data))
	}
	return bytes
}
