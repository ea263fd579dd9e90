package cost

import (
	"fmt"
	"math"
	"strconv"

	"ledtui/internal/base/units"
)

// Table has the names of the columns and then a row for each cost, with the cells aligned to the right.
func Table(costs []Cost) [][]string {
	rows := [][]string{{"mean mA", "chip mA", "mAh/day", "wakes/s", "bus %", "flash B"}}
	for _, c := range costs {
		flash := strconv.Itoa(c.Flash)
		if c.StatesFlash > 0 {
			flash += "+" + strconv.Itoa(c.StatesFlash)
		}
		rows = append(rows, []string{Figure(c.MeanMA), Figure(c.ChipMA), Figure(c.MAhADay()), Figure(c.Wakeups), Figure(100 * c.Bus), flash})
	}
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
	if c.Over == 0 {
		return ""
	}
	return "for " + units.Duration(c.Over) + ", then " + Figure(c.AfterMA) + " mA"
}

// Figure has three significant digits, so that a standby current is not shown as 0.
func Figure(value float64) string {
	if value <= 0 {
		return "0"
	}
	const nudge = 1 + 1e-9 // a mean of exactly 18.25 goes up, whichever way its sum was rounded
	return units.Decimal(value*nudge, min(max(2-int(math.Floor(math.Log10(value))), 0), 6))
}
