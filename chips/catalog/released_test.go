package catalog_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

func TestTheFrozenDesignsKeepTheLightOfTheirRelease(t *testing.T) {
	sections := strings.Split(testkit.ReadFile(t, "testdata/released_light.txt"), "\n\n")
	for _, section := range sections[1:] {
		lines := strings.Split(strings.TrimSpace(section), "\n")
		t.Run(lines[0], func(t *testing.T) {
			_, program := Sample(t, lines[0])
			story, err := states.Parse(lines[1], program)
			if err != nil {
				t.Fatal(err)
			}
			player := states.NewPlayer(program, story)
			for _, line := range lines[2:] {
				row := numbers(t, line)
				player.Seek(Ms(row[0]))
				got := channelCurrents(program, player)
				if !slices.EqualFunc(got, row[1:], func(a, b float64) bool { return math.Abs(a-b) < 0.006 }) {
					t.Errorf("at %g ms\n got %.2f\nwant %.2f", row[0], got, row[1:])
				}
			}
		})
	}
}

func numbers(t *testing.T, line string) (row []float64) {
	for _, word := range strings.Fields(line) {
		number, err := strconv.ParseFloat(word, 64)
		if err != nil {
			t.Fatal(err)
		}
		row = append(row, number)
	}
	return row
}

// channelCurrents is in the order of sim's columns.
func channelCurrents(program *chips.Program, player *states.Player) (mA []float64) {
	for led, light := range player.Light(nil) {
		for _, channel := range slices.Sorted(slices.Values(program.LEDs[led].Channels)) {
			mA = append(mA, light[channel])
		}
	}
	return mA
}
