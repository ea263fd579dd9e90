package link

import (
	"errors"
	"fmt"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/crash"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/states"
)

const (
	pollEvery   = time.Second
	searchEvery = 250 * time.Millisecond
	// rarestSearch is the longest wait between two searches, which is reached only while there is no light to show.
	rarestSearch = 30 * time.Second
	// pollRoom is the gap between two writes that a poll needs.
	pollRoom = 5 * time.Millisecond
	// While a user can see the registers, each poll reads a few more of them, and there are several
	// polls a second. A far end gets fewer, since it starts a process for each read.
	registersPerPoll, nearPolls, farPolls = 4, 6, 3
)

// keeper is a player that watches its chips, and sets them up again when they come back.
type keeper struct {
	*player
	force bool

	// lost is why the chips are out of reach, since lostAt.
	lost   error
	lostAt time.Time
	// restored is the last loss that it recovered from, and restorations how many there were.
	restored     error
	restorations int
	// requests is nil outside a Session. It holds a value while the user's edit is waiting.
	requests <-chan struct{}
	// events is nil unless more may come from outside. While it is set, the keeper wakes only for the light.
	events <-chan states.Event
	// yielded describes someone else's write. While it is set, nothing is sent until the user asks.
	yielded string

	nextPoll time.Time
	turn     int // the chip that is polled next
	// asking is set while reads are under way on a Pipeline. It receives the function that takes their results.
	asking chan func()
}

// connect claims the chips. It writes nothing yet. After an error, the keeper is of use only to search for them.
func connect(bus Bus, cue Cue, force bool) (*keeper, error) {
	k := &keeper{player: newPlayer(bus, cue), force: force, nextPoll: time.Now()}
	return k, claim(bus, cue.Program, force)
}

// attended reports whether a user is there to see the registers, and to say what becomes of someone else's write.
func (k *keeper) attended() bool { return k.requests != nil }

// foreign words the writes that someone else has made, if there are any.
func (k *keeper) foreign() string {
	var told []string
	for _, t := range k.targets {
		const mostNamed = 3
		writes := t.foreignWrites(&k.Program.Spec)
		if len(writes) > mostNamed {
			told = append(told, fmt.Sprintf("%d registers at 0x%02x", len(writes), t.address))
		} else if writes != nil {
			told = append(told, fmt.Sprintf("%s at 0x%02x", text.List(writes, "and"), t.address))
		}
	}
	if told == nil {
		return ""
	}
	return "someone else wrote " + text.List(told, "and")
}

// due is the player's, but no write is due while the chips are left to someone else.
func (k *keeper) due() (at time.Time, ok bool) {
	if k.yielded != "" {
		return at, false
	}
	return k.player.due()
}

// wake is when work next has something to do.
func (k *keeper) wake() time.Time {
	due, ok := k.due()
	switch {
	case k.lost != nil:
		return k.nextPoll
	case !k.polls() && ok:
		return due
	case !k.polls():
		return never()
	case !ok || k.pollOverdue() || units.Later(k.nextPoll, time.Now()).Add(pollRoom).Before(due):
		return k.nextPoll
	}
	return due
}

// never is a time that no wait reaches.
func never() time.Time { return time.Now().AddDate(100, 0, 0) }

// polls reports whether a poll is to come. With events from outside, a poll only follows
// a write, so that the process sleeps while the light needs nothing.
func (k *keeper) polls() bool {
	wanted := k.events == nil || k.lastSent.Compare(k.nextPoll) >= 0 || k.targets[k.turn].suspect
	return wanted && k.asking == nil
}

// pollOverdue reports whether a poll, which gives way to a write, has waited too long for room.
func (k *keeper) pollOverdue() bool { return k.polls() && time.Since(k.nextPoll) > pollEvery }

// await waits for a time, an interruption or news from a far end, and reports which of the first two came.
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
	case event, open := <-k.events:
		if open {
			k.takeEvent(event)
		} else {
			k.endEvents()
		}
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
	case k.polls() && !k.nextPoll.After(time.Now()):
		k.runPoll(k.poll())
	}
}

// runPoll calls ask, which reads, and then finish. On a Pipeline the pattern plays on meanwhile,
// so ask must touch nothing but the bus, and finish is skipped if the chips are lost by then.
func (k *keeper) runPoll(ask, finish func()) {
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

// show takes a cue, which waits if the chips are lost or left to someone else.
func (k *keeper) show(cue Cue) {
	cue = k.receive(cue)
	if k.lost == nil && k.yielded == "" {
		k.note(k.take(cue))
		return
	}
	k.Cue = cue
	k.keepTime()
}

// keepTime lets the states go on while their writes cannot be sent.
func (k *keeper) keepTime() {
	if k.States {
		k.step()
	}
}

// takeEvent acts on an event from outside, with an update of its own.
func (k *keeper) takeEvent(event states.Event) {
	k.schedule(event)
	if k.lost == nil {
		k.note(k.advance())
		return
	}
	if k.machine.IsDark() {
		k.nextPoll = time.Now()
	}
	k.keepTime()
}

// endEvents starts the wait for chips that are lost, which was endless while events could come.
func (k *keeper) endEvents() {
	k.events = nil
	if k.lost != nil {
		k.lostAt = time.Now()
		k.nextPoll = k.lostAt
	}
}

// note takes any error as a loss of the chips, and schedules the search for them.
func (k *keeper) note(err error) {
	if err == nil {
		return
	}
	if k.lost == nil {
		k.lostAt = time.Now()
	}
	k.lost = err
	k.asking = nil
	k.nextPoll = time.Now().Add(k.searchWait())
	if errors.Is(err, errPowerLost) {
		k.nextPoll = time.Now()
	}
}

// searchWait is the time until the next search. While only an event can bring light,
// it is as long as the chips have been away, so it doubles each time.
func (k *keeper) searchWait() time.Duration {
	if k.events == nil || k.nextAt() != chips.Endless || !k.machine.IsDark() {
		return searchEvery
	}
	return min(max(time.Since(k.lostAt), searchEvery), rarestSearch)
}

// poll checks one chip, so that a row of them never holds the bus for long.
func (k *keeper) poll() (ask, finish func()) {
	t, polls, besides := k.targets[k.turn], len(k.targets), 0
	if k.attended() && !k.Program.Spec.WriteOnly {
		polls, besides = max(polls, nearPolls), registersPerPoll
		if k.pipe != nil {
			polls = max(len(k.targets), farPolls)
		}
	}
	k.nextPoll = time.Now().Add(pollEvery / time.Duration(polls))
	c := t.checkup(k.Program, besides, func() bool { return len(k.requests) > 0 })
	return c.ask, func() {
		k.note(t.judge(c))
		if t.suspect && k.lost == nil {
			k.nextPoll = time.Now()
			return
		}
		k.turn = (k.turn + 1) % len(k.targets)
		foreign := k.foreign()
		if k.attended() && foreign != "" && k.lost == nil {
			k.yielded = foreign
			k.note(k.arm(false))
		}
	}
}

// search tries to get lost chips back. It identifies them again, since what comes back may be another device.
func (k *keeper) search() {
	k.keepTime()
	if err := k.bus.Reopen(); err != nil {
		k.note(err)
		return
	}
	if err := claim(k.bus, k.Program, k.force); err != nil {
		refusal, ok := errors.AsType[*Refusal](err)
		if ok && refusal.Forcible {
			_ = k.arm(false) // if this fails, so will the next search
		} else if !ok || !isCut(k.lost) {
			err = k.lost
		}
		k.note(err)
		k.nextPoll = time.Now().Add(k.searchWait())
		return
	}
	var from time.Duration
	if !k.epoch.IsZero() {
		from = time.Since(k.epoch)
	}
	err := k.startAfresh(from)
	if err == nil {
		err = k.flush()
	}
	if err != nil {
		k.note(err)
		return
	}
	k.restored = k.lost
	k.restorations++
	k.lost = nil
}

// startAfresh sends everything, since the chips may hold anything.
func (k *keeper) startAfresh(from time.Duration) error {
	k.forget()
	k.yielded = ""
	k.asking = nil
	return k.start(from)
}

func isCut(err error) bool {
	loss, ok := errors.AsType[*Loss](err)
	return ok && loss.Cut
}

// allFaults names the chip of each fault if there are several. With no user to ask, someone else's write counts as a fault.
func (k *keeper) allFaults() (all []string) {
	for _, t := range k.targets {
		for _, fault := range t.faults {
			if len(k.targets) > 1 {
				fault = fmt.Sprintf("0x%02x: %s", t.address, fault)
			}
			all = append(all, fault)
		}
	}
	if !k.attended() && k.foreign() != "" {
		all = append(all, k.foreign()+"; the pattern plays on")
	}
	return all
}
