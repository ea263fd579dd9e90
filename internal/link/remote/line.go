package remote

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"ledtui/internal/base/crash"
	"ledtui/internal/link"
)

const (
	beatEvery = 200 * time.Millisecond
	// A connection is lost after mostSilence with no word at all, or mostDelay with no answer.
	mostSilence = 1500 * time.Millisecond
	mostDelay   = 15 * time.Second
)

// line is a connection in use. The methods of this file run with the Bus locked, but for its goroutines.
type line struct {
	conn Conn
	// outbox keeps a connection that has stopped taking bytes from holding up the player.
	outbox          chan Request
	heard, answered time.Time
}

func (l *line) close() error {
	close(l.outbox)
	return l.conn.Close()
}

// adopt makes a connection the one in use.
func (b *Bus) adopt(conn Conn) {
	b.drop()
	l := &line{conn: conn, outbox: make(chan Request, 2*b.way.Window), heard: time.Now(), answered: time.Now()}
	b.line, b.waiting, b.pace = l, nil, pace{}
	crash.Go(func() {
		for request := range l.outbox {
			if err := conn.Send(request); err != nil {
				b.broke(l)
			}
		}
	})
	crash.Go(func() {
		for reply, err := conn.Receive(); err == nil; reply, err = conn.Receive() {
			b.hear(l, reply)
		}
		b.broke(l)
	})
	b.enqueue(Request{Kind: Resume})
	b.resume()
}

// drop lets go of the connection. Closing one can take a while, which only an Exclusive way has to wait for.
func (b *Bus) drop() (closed <-chan struct{}) {
	old, done := b.line, make(chan struct{})
	b.line = nil
	crash.Go(func() {
		defer close(done)
		if old != nil {
			_ = old.close() // it has failed already
		}
	})
	return done
}

func (b *Bus) enqueue(request Request) *call {
	b.number++
	request.Number, request.Force = b.number, b.forced
	c := &call{Request: request, sent: time.Now()}
	b.waiting = append(b.waiting, c)
	select {
	case b.line.outbox <- request:
	default: // to the far end this is a lost request, on a connection that is as good as lost
	}
	return c
}

func (b *Bus) hear(from *line, reply Reply) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if from != b.line {
		return
	}
	from.heard = time.Now()
	if reply.Unasked {
		if reply.Err != nil && b.resumed {
			b.halt(b.cut("stalled", "check the network or the cable"))
		}
		return
	}
	from.answered = from.heard
	i := slices.IndexFunc(b.waiting, func(c *call) bool { return c.Number == reply.Number })
	if i < 0 {
		return // from before a halt
	}
	c := b.waiting[i]
	owner, ok := errors.AsType[*link.Owner](reply.Err)
	if ok {
		owner.Address = c.Address
	}
	reply.Err = b.doubts.settle(b, c.Request, reply.Err)
	switch {
	case errors.Is(reply.Err, ErrHalted), slices.ContainsFunc(b.waiting[:i], (*call).needsItsAnswer):
		b.halt(b.cut("lost or damaged some bytes", "check the cable"))
	case c.Kind == Post && reply.Err != nil:
		b.halt(link.Explain(b, c.Address, reply.Err))
	default:
		b.pace.learn(c, from.heard)
		for _, earlier := range b.waiting[:i+1] {
			earlier.answered = true
		}
		c.reply, b.waiting = reply, b.waiting[i+1:]
		b.moved.Broadcast()
		if c.Kind == Resume && !b.resumed {
			b.resume()
		}
	}
}

// needsItsAnswer reports whether a later answer cannot stand in for this call's.
func (c *call) needsItsAnswer() bool { return c.Kind == Lock || c.Kind == Read || c.Kind == Write }

// cut is a loss that is the connection's fault.
func (b *Bus) cut(what, advice string) *link.Loss {
	return &link.Loss{Reason: fmt.Sprintf("the connection to %s %s", b.way.Peer, what), Advice: advice, Cut: true}
}

// halt fails all that is under way, and asks the far end to resume.
func (b *Bus) halt(loss *link.Loss) {
	for _, c := range b.waiting {
		c.answered, c.reply.Err = true, loss
	}
	b.loss, b.resumed, b.waiting = loss, false, nil
	b.moved.Broadcast()
	b.signal()
	if b.line != nil {
		b.enqueue(Request{Kind: Resume})
	}
}

func (b *Bus) resume() {
	b.resumed = true
	if b.stopDialing != nil {
		b.stopDialing()
		b.stopDialing = nil
	}
	b.signal()
}

func (b *Bus) signal() {
	select {
	case b.changed <- struct{}{}:
	default:
	}
}

func (b *Bus) broke(l *line) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if l == b.line {
		b.lose(b.drop())
	}
}

// beat sends the heartbeat, which keeps the far end from timing out, times the round trip and notices silence.
func (b *Bus) beat() {
	ticker := time.NewTicker(beatEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			b.pulse()
		case <-b.life.Done():
			return
		}
	}
}

func (b *Bus) pulse() {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch l := b.line; {
	case l == nil:
	case b.stopDialing == nil && (time.Since(l.heard) > mostSilence || time.Since(l.answered) > mostDelay):
		if b.way.Exclusive {
			b.lose(b.drop())
		} else {
			b.lose(nil) // it may yet come back sooner than a new one is made, and without a password
		}
	case !b.resumed:
		b.waiting = b.waiting[max(len(b.waiting)-b.way.Window, 0):]
		b.enqueue(Request{Kind: Resume})
	case len(b.waiting) < b.way.Window:
		b.enqueue(Request{Kind: Ping})
	}
}
