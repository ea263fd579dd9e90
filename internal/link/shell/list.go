package shell

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
)

// ParseWithoutBus reads ssh://[USER@]HOST[:PORT] or adb://[SERIAL], which name a board and none of its buses.
func ParseWithoutBus(name string) (board Board, ok bool) {
	scheme, place, found := strings.Cut(name, "://")
	name = scheme + "://" + strings.TrimSuffix(place, "/")
	board, err := Parse(name + "/0")
	board.name = name
	board.bus = link.NoNumber
	return board, found && err == nil && !strings.Contains(strings.TrimSuffix(place, "/"), "/")
}

// Buses lists the buses of a board from ParseWithoutBus. It opens none, and needs no I²C tools there.
func (b Board) Buses(ctx context.Context) ([]link.Adapter, error) {
	c, err := b.dial(ctx, b.MayAsk(), dialTime)
	if err != nil {
		return nil, link.Advised(err)
	}
	defer c.Close()
	ctx, cancel := context.WithTimeout(ctx, dialTime)
	defer cancel()
	context.AfterFunc(ctx, c.kill)
	var adapters []link.Adapter
	for c.lines.Scan() {
		words := strings.Fields(text.Printable(c.lines.Text()))
		switch {
		case len(words) < 3 || words[0] != "ledtui":
		case words[1] == "bus":
			if number, err := strconv.Atoi(words[2]); err == nil {
				path := fmt.Sprintf("%s/%d", b.name, number)
				adapters = append(adapters, link.Adapter{Number: number, Path: path, Name: strings.Join(words[3:], " ")})
			}
		case words[1] == "listed" && len(adapters) == 0:
			return nil, fmt.Errorf("%s has no I²C bus; %s", b.peer(), b.noBusAdvice(words[2] == noModule))
		case words[1] == "listed":
			slices.SortFunc(adapters, func(a, b link.Adapter) int { return cmp.Compare(a.Number, b.Number) })
			return adapters, nil
		}
	}
	return nil, link.Advised(b.unreachable(c.stderr.String()))
}
