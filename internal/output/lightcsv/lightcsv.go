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

// Write gives a row for each step from 0 to length. It keeps none of them in memory.
func Write(w io.Writer, program *chips.Program, player *chips.Player, length, step time.Duration) error {
	row := []byte("time_ms")
	columns := make([][]model.Channel, len(program.LEDs))
	for i, led := range program.LEDs {
		columns[i] = slices.Sorted(slices.Values(led.Channels))
		for _, channel := range columns[i] {
			row = fmt.Appendf(row, ",led%d_%s", i+1, channel.Letter())
		}
	}
	out := bufio.NewWriterSize(w, 1<<16)
	if _, err := out.Write(append(row, '\n')); err != nil {
		return err
	}
	var light []model.Currents
	for n := range length/step + 1 {
		player.Seek(n * step)
		light = player.Light(light[:0])
		row = append(row[:0], units.Millis(n*step)...)
		for i, channels := range columns {
			for _, channel := range channels {
				row = strconv.AppendFloat(append(row, ','), light[i][channel], 'f', 4, 64)
			}
		}
		if _, err := out.Write(append(row, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}
