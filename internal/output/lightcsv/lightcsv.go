// Package lightcsv streams a simulated pattern's currents as CSV.
package lightcsv

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// Player is a pattern or a story on simulated chips.
type Player interface {
	Seek(time.Duration)
	lit
}

type lit interface {
	Light(into []model.Currents) []model.Currents
}

// Write gives a row for each step from 0 to length. It keeps none of them in memory.
func Write(w io.Writer, program *chips.Program, player Player, length, step time.Duration) error {
	t := newTable(w, program, "time_ms")
	for n := range length/step + 1 {
		player.Seek(n * step)
		if err := t.add(units.Millis(n*step), player); err != nil {
			return err
		}
	}
	return t.Flush()
}

// table writes rows of currents. An error in writing its header is returned by the next write.
type table struct {
	*bufio.Writer
	columns [][]model.Channel
	light   []model.Currents
	row     []byte
}

func newTable(w io.Writer, program *chips.Program, first string) *table {
	t := &table{Writer: bufio.NewWriterSize(w, 1<<16), columns: make([][]model.Channel, len(program.LEDs))}
	fmt.Fprint(t, first)
	for i, led := range program.LEDs {
		t.columns[i] = slices.Sorted(slices.Values(led.Channels))
		for _, channel := range t.columns[i] {
			fmt.Fprintf(t, ",led%d_%s", i+1, channel.Letter())
		}
	}
	fmt.Fprintln(t)
	return t
}

func (t *table) add(first string, sim lit) error {
	t.light, t.row = sim.Light(t.light[:0]), append(t.row[:0], first...)
	for i, channels := range t.columns {
		for _, channel := range channels {
			t.row = strconv.AppendFloat(append(t.row, ','), t.light[i][channel], 'f', 4, 64)
		}
	}
	t.row = append(t.row, '\n')
	_, err := t.Write(t.row)
	return err
}
