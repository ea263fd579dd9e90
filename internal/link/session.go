package link

import (
	"slices"
	"sync"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/crash"
	"ledtui/internal/program/explain"
)

// State is how a session stands.
type State uint8

// The states. A session that is Refused or Closed is over.
const (
	Connecting State = iota
	Live
	Lost
	Refused
	Closed
)

// Status is a session at one moment.
type Status struct {
	State State
	Bus   string
	// Err says why it is Lost or Refused, or why it could not turn the LEDs off.
	Err    error
	Faults []string
	// Foreign tells of someone else's write. Nothing more is sent until SendAgain.
	Foreign string
	// Epoch is when the pattern on the LEDs started. Cues is the number of the last cue that was taken.
	Epoch time.Time
	Cues  int
	// Restored is the last loss that it recovered from, and Restorations how many there were.
	Restored     error
	Restorations int
	// LeftOn says that a Closed session left a pattern showing.
	LeftOn bool
}

// Transfer is an entry of the bus log.
type Transfer struct {
	At    time.Time
	Write chips.Write
	Err   error

	spec   *chips.Spec
	mirror chips.Chip
}

// Words says what the transfer meant.
func (t Transfer) Words() string { return explain.Line(t.spec, t.mirror, t.Write) }

const logLength = 500

// Session keeps real LEDs in step with an editor. The bus is driven from a
// goroutine of its own, so no method but GiveWay waits for it.
type Session struct {
	wake    chan struct{}
	changed chan struct{}
	done    chan struct{}

	mu      sync.Mutex
	pending *Cue          // only the latest, so that a held key builds no queue
	shown   chan struct{} // closed once that has been sent
	cues    int
	again   bool
	closing bool
	off     bool
	status  Status
	log     []Transfer
	// readings has every register of each chip in turn, and next is the buffer for the next ones.
	readings, next []Reading
}

// Start opens a bus, identifies the chips and shows the first cue.
func Start(name string, open func() (Bus, error), first Cue, force bool) *Session {
	s := &Session{wake: make(chan struct{}, 1), changed: make(chan struct{}, 1), done: make(chan struct{}), status: Status{Bus: name}}
	crash.Go(func() { s.run(open, first, force) })
	return s
}

func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (s *Session) request(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	signal(s.wake)
}

// Show replaces any cue that is still waiting, and returns the new one's number.
// The cue is for the same part and addresses as the first.
func (s *Session) Show(cue Cue) (number int) {
	s.request(func() {
		if s.pending != nil && cue.States && !cue.Restart {
			cue.Events = slices.Concat(s.pending.Events, cue.Events)
		}
		if s.pending != nil && s.pending.Restart && !cue.Restart {
			cue.Restart = true
			cue.From = s.pending.From
		}
		s.pending, s.shown, s.cues = &cue, make(chan struct{}), s.cues+1
		number = s.cues
	})
	return number
}

// GiveWay waits until the last cue is sent, for a millisecond at most. A redraw that
// began at once would now and then take the processor from the bus.
func (s *Session) GiveWay() {
	s.mu.Lock()
	shown := s.shown
	s.mu.Unlock()
	select {
	case <-shown:
	case <-time.After(time.Millisecond):
	}
}

// SendAgain sends the init and the pattern afresh, for a chip whose loss of power cannot be seen, or that someone else has written.
func (s *Session) SendAgain() { s.request(func() { s.again = true }) }

// Close ends the session. The LEDs go off if they are asked to, or if the pattern needs the host.
func (s *Session) Close(off bool) { s.request(func() { s.closing, s.off = true, off }) }

// Changed receives when the status has changed, or a cue has added to the log. It is closed when the session is over.
func (s *Session) Changed() <-chan struct{} { return s.changed }

// Done is closed when the session is over.
func (s *Session) Done() <-chan struct{} { return s.done }

// Status is the session as it stands.
func (s *Session) Status() Status {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.status
}

// Log is the latest writes, oldest first.
func (s *Session) Log() []Transfer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.log[max(len(s.log)-logLength, 0):])
}

// Readings has every register of each chip in turn. It is empty until the session is live.
func (s *Session) Readings() []Reading {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.readings)
}

func (s *Session) publish(change func(*Status)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	old := s.status
	change(&s.status)
	now := s.status
	if now.State != old.State || now.Cues != old.Cues || !now.Epoch.Equal(old.Epoch) ||
		now.Restorations != old.Restorations || reason(now.Err) != reason(old.Err) || !slices.Equal(now.Faults, old.Faults) || now.Foreign != old.Foreign {
		signal(s.changed)
	}
}

// takeReadings tells of a change only while the pattern has no writes to come, since an editor redraws for those anyway.
func (s *Session) takeReadings(k *keeper) {
	s.next = s.next[:0]
	for _, t := range k.targets {
		s.next = t.readings(&k.Program.Spec, s.next)
	}
	_, playing := k.due()
	if !playing && !slices.Equal(s.next, s.readings) {
		signal(s.changed)
	}
	s.readings, s.next = s.next, s.readings
}

func reason(err error) string {
	if err == nil {
		return ""
	}
	return Advised(err).Error() // a lost connection's advice changes with each answer to dialing
}

func (s *Session) run(open func() (Bus, error), first Cue, force bool) {
	defer close(s.done)
	defer close(s.changed)
	bus, err := open()
	var k *keeper
	if err == nil {
		defer bus.Close()
		k, err = connect(bus, first, force)
	}
	if err != nil {
		s.publish(func(status *Status) { status.State, status.Err = Refused, err })
		return
	}
	k.sent = func(w chips.Write, mirror chips.Chip, err error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		if len(s.log) == 2*logLength {
			s.log = s.log[:copy(s.log, s.log[logLength:])]
		}
		s.log = append(s.log, Transfer{time.Now(), w, err, &k.Program.Spec, mirror.Clone()})
	}
	k.requests = s.wake
	k.note(k.start(first.From))
	s.serve(k)
}

func (s *Session) serve(k *keeper) {
	for taken := 0; ; {
		s.publish(func(status *Status) {
			*status = Status{
				State: Live, Bus: k.bus.String(), Err: k.lost, Faults: k.allFaults(), Foreign: k.yielded, Epoch: k.epoch, Cues: taken,
				Restored: k.restored, Restorations: k.restorations,
			}
			if k.lost != nil {
				status.State = Lost
			}
			s.takeReadings(k)
		})
		// A request goes first: on a slow bus a poll is always due.
		came, requested := k.await(k.wake(), s.wake)
		if !requested {
			if came && len(s.wake) == 0 {
				k.work()
			}
			if len(s.wake) == 0 {
				continue
			}
			<-s.wake
		}
		k.awaitRoom()
		s.mu.Lock()
		cue, shown, again, closing, off := s.pending, s.shown, s.again, s.closing, s.off
		s.pending, s.again, taken = nil, false, s.cues
		s.mu.Unlock()
		if cue != nil {
			k.show(*cue)
			close(shown)
		}
		if again && k.lost == nil {
			k.note(k.startAfresh(0))
		}
		if closing {
			s.finish(k, off || k.unfinished() && k.yielded == "")
			return
		}
	}
}

func (s *Session) finish(k *keeper, off bool) {
	err := k.lost
	if off && err == nil {
		err = k.off()
	} else if err == nil {
		err = k.flush()
	}
	s.publish(func(status *Status) { status.State, status.Err, status.LeftOn = Closed, err, !off })
}
