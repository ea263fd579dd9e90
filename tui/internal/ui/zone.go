package ui

import (
	"fmt"
	"strconv"
	"strings"

	"ledtui/internal/design/edit"
	"ledtui/tui/internal/term/canvas"
)

// LEDPlace is where an LED, counted from 0, is on the screen.
type LEDPlace struct {
	LED int
	// Area takes the mouse. Marked is the part that gets a mark on each side while the LED is selected, and may be empty.
	Area, Marked canvas.Area
}

// ZoneOf is the LEDs that a pattern shows on, counted from 1.
func (s *Scene) ZoneOf(index int) []int {
	return edit.ZoneOn(s.Design.Patterns[index].Zone, len(s.Program.LEDs))
}

// Owned are the LEDs that each state has on the switchboard, by its name. They are counted from 1.
func (s *Scene) Owned() map[string][]int {
	if !s.Switchboard {
		return nil
	}
	leds := map[string][]int{}
	for led := range s.Program.LEDs {
		owner := s.States.Owner(led)
		if owner != s.Program.Off {
			leds[owner.Name] = append(leds[owner.Name], led+1)
		}
	}
	return leds
}

// SpellLEDs words some LEDs' numbers in their order, with runs as ranges: "1-3 7 12-10".
func SpellLEDs(leds []int) string {
	const shortestRun = 3
	var words []string
	for len(leds) > 0 {
		run := max(runOf(leds, 1), runOf(leds, -1))
		if run < shortestRun {
			run = 1
			words = append(words, strconv.Itoa(leds[0]))
		} else {
			words = append(words, fmt.Sprintf("%d-%d", leds[0], leds[run-1]))
		}
		leds = leds[run:]
	}
	return strings.Join(words, " ")
}

// runOf counts the numbers at the start of a list that follow each other by a step.
func runOf(numbers []int, step int) int {
	run := 1
	for run < len(numbers) && numbers[run] == numbers[run-1]+step {
		run++
	}
	return run
}
