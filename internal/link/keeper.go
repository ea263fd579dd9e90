package link

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

const (
	pollEvery   = time.Second
	searchEvery = 250 * time.Millisecond
	// pollRoom is the gap between two writes that a poll needs.
	pollRoom = 5 * time.Millisecond
)

// keeper is a player that watches its chips, and sets them up again when they come back.
type keeper struct {
	*player
	bus   Bus
	force bool

	// lost is why the chips are out of reach, since lostAt.
	lost   error
	lostAt time.Time
	// restored is the last loss that was made good, and restorations how many there were.
	restored     error
	restorations int
	faults       [][]string // of each chip

	nextPoll time.Time
	turn     int // the chip that is polled next
}

// connect claims the chips. It writes nothing yet.
func connect(bus Bus, cue Cue, force bool) (*keeper, error) {
	if err := claim(bus, cue.Program, force); err != nil {
		return nil, err
	}
	return &keeper{player: newPlayer(bus, cue), bus: bus, force: force, faults: make([][]string, len(cue.Program.Addresses)), nextPoll: time.Now()}, nil
}

// wake is when work next has something to do.
func (k *keeper) wake() time.Time {
	due, ok := k.due()
	if k.lost != nil || !ok {
		return k.nextPoll
	}
	// A poll gives way to a write, unless there is never room for one.
	if poll := later(k.nextPoll, time.Now()); poll.Add(pollRoom).Before(due) || time.Since(k.nextPoll) > pollEvery {
		return k.nextPoll
	}
	return due
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

// work does the one thing that wake was for.
func (k *keeper) work() {
	due, ok := k.due()
	switch {
	case k.lost != nil:
		k.search()
	case ok && !due.After(time.Now()) && time.Since(k.nextPoll) <= pollEvery:
		k.note(k.advance())
	default:
		k.poll()
	}
}

// show takes a cue, which waits for the chips if they are lost.
func (k *keeper) show(cue Cue) {
	if k.lost != nil {
		k.Cue = cue
		return
	}
	k.note(k.take(cue))
}

func (k *keeper) note(err error) {
	if err == nil {
		return
	}
	if k.lost == nil {
		k.lostAt = time.Now()
	}
	k.lost, k.nextPoll = err, time.Now().Add(searchEvery)
	if errors.Is(err, errPowerLost) {
		k.nextPoll = time.Now()
	}
}

// poll checks one chip, so that a row of them never holds the bus for long.
func (k *keeper) poll() {
	k.nextPoll = time.Now().Add(pollEvery / time.Duration(len(k.targets)))
	faults, err := k.targets[k.turn].check(k.Program)
	k.faults[k.turn], k.turn = faults, (k.turn+1)%len(k.targets)
	k.note(err)
}

// search makes sure of the chips again, since what comes back may be another device.
func (k *keeper) search() {
	if err := claim(k.bus, k.Program, k.force); err != nil {
		if refusal, ok := errors.AsType[*Refusal](err); !ok || !refusal.Forcible {
			err = k.lost
		}
		k.note(err)
		k.nextPoll = time.Now().Add(searchEvery)
		return
	}
	k.forget()
	if err := k.start(time.Since(k.epoch)); err != nil {
		k.note(err)
		return
	}
	k.lost, k.restored, k.restorations = nil, k.lost, k.restorations+1
}

// allFaults names the chip of each fault if there are several.
func (k *keeper) allFaults() (all []string) {
	if len(k.faults) == 1 {
		return slices.Clone(k.faults[0])
	}
	for i, faults := range k.faults {
		for _, fault := range faults {
			all = append(all, fmt.Sprintf("0x%02x: %s", k.targets[i].address, fault))
		}
	}
	return all
}
