package cost

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// Table has the names of the columns and then a row for each cost, with the cells aligned to the right.
func Table(costs []Cost) [][]string {
	rows := [][]string{append(usageColumns(), "flash B")}
	for _, c := range costs {
		flash := strconv.Itoa(c.Own)
		if c.Besides > 0 {
			flash += "+" + strconv.Itoa(c.Besides)
		}
		rows = append(rows, append(c.cells(), flash))
	}
	return alignRight(rows)
}

// TotalFlash says what the tables and drawings of all the states take.
func TotalFlash(costs []Cost) string {
	total := 0
	for _, c := range costs {
		total += c.AsState
	}
	return "the states link " + text.Count(total, "byte") + " of these tables and drawings"
}

// StoryTable is Table for a story, which has no flash of its own.
func StoryTable(u Usage) [][]string { return alignRight([][]string{usageColumns(), u.cells()}) }

func usageColumns() []string { return []string{"mean mA", "chip mA", "mAh/day", "wakes/s", "bus %"} }

func (u Usage) cells() []string {
	return []string{Figure(u.MeanMA), Figure(u.ChipMA), Figure(u.MAhADay()), Figure(u.Wakeups), Figure(100 * u.Bus)}
}

func alignRight(rows [][]string) [][]string {
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, len(row[column]))
		}
		for _, row := range rows {
			row[column] = fmt.Sprintf("%*s", width, row[column])
		}
	}
	return rows
}

// Remark says for how long the figures hold, if the pattern ends.
func (c Cost) Remark() string {
	if c.Seconds == 0 {
		return ""
	}
	return "for " + Time(c.Seconds) + ", then " + Figure(c.AfterMA) + " mA"
}

// Time words a length of any size, in the unit that suits it.
func Time(seconds float64) string {
	const hour, day, year = 3600, 24 * 3600, 365.25 * 24 * 3600
	switch {
	case seconds >= 2*year:
		return Figure(seconds/year) + " years"
	case seconds >= 2*day:
		return Figure(seconds/day) + " days"
	case seconds >= hour:
		return Figure(seconds/hour) + " h"
	}
	return units.Duration(time.Duration(seconds * float64(time.Second)).Round(time.Microsecond))
}

// Figure has three significant digits, so that a standby current is not shown as 0.
func Figure(value float64) string {
	if value <= 0 {
		return "0"
	}
	const nudge = 1 + 1e-9 // a mean of exactly 18.25 goes up, whichever way its sum was rounded
	return units.Decimal(value*nudge, min(max(2-int(math.Floor(math.Log10(value))), 0), 6))
}

// Remark says how long a story is, and how long the battery lasts.
func (s Story) Remark() string {
	words := "over " + Time(s.Seconds)
	if s.BatteryHours() > 0 {
		words += "; " + units.Decimal(s.BatteryMAh, 3) + " mAh lasts " + Time(math.Round(s.BatteryHours()*3600))
	}
	return words
}
