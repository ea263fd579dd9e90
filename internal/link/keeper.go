package link

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"ledtui/internal/base/crash"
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
	// asking receives what is left to do of the reads that are under way on a Pipeline.
	asking chan func()
}

// connect claims the chips. It writes nothing yet.
func connect(bus Bus, cue Cue, force bool) (*keeper, error) {
	if err := claim(bus, cue.Program, force); err != nil {
		return nil, err
	}
	return &keeper{player: newPlayer(bus, cue), force: force, faults: make([][]string, len(cue.Program.Addresses)), nextPoll: time.Now()}, nil
}

// wake is when work next has something to do.
func (k *keeper) wake() time.Time {
	due, ok := k.due()
	switch {
	case k.lost != nil:
		return k.nextPoll
	case k.asking != nil && ok:
		return due
	case k.asking != nil:
		return time.Now().Add(pollEvery)
	case !ok || k.pollOverdue() || later(k.nextPoll, time.Now()).Add(pollRoom).Before(due):
		return k.nextPoll
	}
	return due
}

// pollOverdue reports whether a poll, which gives way to a write, has waited too long for room.
func (k *keeper) pollOverdue() bool { return k.asking == nil && time.Since(k.nextPoll) > pollEvery }

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

// await reports whether a time came before an interruption, and before any news from a far end.
func (k *keeper) await(until time.Time, interruption <-chan struct{}) (came, interrupted bool) {
	var changed <-chan struct{}
	if k.pipe != nil {
		changed = k.pipe.Changed()
	}
	timer := time.NewTimer(time.Until(until))
	defer timer.Stop()
	select {
	case <-timer.C:
		return true, false
	case <-interruption:
		return false, true
	case finish := <-k.asking:
		k.asking = nil
		finish()
	case <-changed:
		if k.lost == nil {
			k.note(k.pipe.Err())
		}
		if k.lost != nil {
			k.nextPoll = time.Now()
		}
	}
	return false, false
}

// work does the one thing that wake was for.
func (k *keeper) work() {
	due, ok := k.due()
	switch {
	case k.lost != nil:
		k.search()
	case ok && !due.After(time.Now()) && !k.pollOverdue():
		k.note(k.advance())
	case k.asking == nil && !k.nextPoll.After(time.Now()):
		k.aside(k.poll())
	}
}

// aside makes some reads and then finishes with them. On a Pipeline the pattern plays on
// meanwhile, so ask must touch nothing but the bus, and a loss in that time leaves finish out.
func (k *keeper) aside(ask, finish func()) {
	if k.pipe == nil {
		ask()
		finish()
		return
	}
	asking := make(chan func(), 1)
	k.asking = asking
	crash.Go(func() {
		ask()
		asking <- finish
	})
}

// show takes a cue, which waits for the chips if they are lost.
func (k *keeper) show(cue Cue) {
	if cue = k.hear(cue); k.lost != nil {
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
	k.lost, k.nextPoll, k.asking = err, time.Now().Add(searchEvery), nil
	if errors.Is(err, errPowerLost) {
		k.nextPoll = time.Now()
	}
}

// poll checks one chip, so that a row of them never holds the bus for long.
func (k *keeper) poll() (ask, finish func()) {
	turn := k.turn
	k.nextPoll, k.turn = time.Now().Add(pollEvery/time.Duration(len(k.targets))), (turn+1)%len(k.targets)
	c := k.targets[turn].checkup(k.Program)
	return c.ask, func() {
		var err error
		k.faults[turn], err = k.targets[turn].judge(c)
		k.note(err)
	}
}

// search makes sure of the chips again, since what comes back may be another device.
func (k *keeper) search() {
	if err := k.bus.Reopen(); err != nil {
		k.note(err)
		return
	}
	if err := claim(k.bus, k.Program, k.force); err != nil {
		if refusal, ok := errors.AsType[*Refusal](err); ok && refusal.Forcible {
			_ = k.arm(false) // if this fails, so will the next search
		} else if !ok || !isCut(k.lost) {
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

func isCut(err error) bool {
	loss, ok := errors.AsType[*Loss](err)
	return ok && loss.Cut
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
