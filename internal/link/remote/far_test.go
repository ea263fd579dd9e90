package remote_test

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/link/remote"
	"ledtui/internal/testkit/bustest"
)

// network leads to far ends that keep the package's rules, on a pretend clock.
type network struct {
	chips *bustest.Bus

	mu     sync.Mutex
	oneWay time.Duration
	// down networks lose everything, and a connection that was begun then never comes up.
	down bool
	// refusal is what dialing fails with.
	refusal error
	// loseEvery drops every nth message.
	loseEvery, messages int
	dials               int
	// dialing is how many dials are under way, and mostDialing the most that were.
	dialing, mostDialing int
	latest               *farEnd
}

func (n *network) set(change func()) {
	n.mu.Lock()
	defer n.mu.Unlock()
	change()
}

// dial takes ten round trips, about what ssh does.
func (n *network) dial(ctx context.Context) (remote.Conn, error) {
	n.mu.Lock()
	wait, down, refusal := 20*n.oneWay, n.down, n.refusal
	n.dials, n.dialing, n.mostDialing = n.dials+1, n.dialing+1, max(n.mostDialing, n.dialing+1)
	n.mu.Unlock()
	defer n.set(func() { n.dialing-- })
	if down {
		wait, refusal = 10*time.Second, errors.New("timed out")
	}
	select {
	case <-time.After(wait):
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if refusal != nil {
		return nil, refusal
	}
	f := &farEnd{network: n, requests: make(chan parcel[remote.Request], 1024), replies: make(chan parcel[remote.Reply], 1024), halted: true}
	f.life, f.hangUp = context.WithCancel(context.Background())
	n.set(func() { n.latest = f })
	go f.serve()
	return f, nil
}

type parcel[T any] struct {
	content T
	due     time.Time
}

func mail[T any](n *network, box chan parcel[T], content T) {
	n.set(func() {
		if n.messages++; !n.down && (n.loseEvery == 0 || n.messages%n.loseEvery != 0) {
			box <- parcel[T]{content, time.Now().Add(n.oneWay)}
		}
	})
}

type farEnd struct {
	*network
	requests chan parcel[remote.Request]
	replies  chan parcel[remote.Reply]
	life     context.Context
	hangUp   context.CancelFunc

	last   uint16
	halted bool
	kept   []remote.Request
}

func (f *farEnd) Send(r remote.Request) error {
	mail(f.network, f.requests, r)
	return f.life.Err()
}

func (f *farEnd) Receive() (remote.Reply, error) {
	select {
	case p := <-f.replies:
		time.Sleep(time.Until(p.due))
		return p.content, nil
	case <-f.life.Done():
		return remote.Reply{}, io.EOF
	}
}

func (f *farEnd) Close() error {
	f.hangUp()
	return nil
}

func (f *farEnd) serve() {
	defer f.part()
	for watchdog := time.NewTimer(time.Second); ; {
		select {
		case <-f.life.Done():
			return
		case <-watchdog.C:
			f.part()
			mail(f.network, f.replies, remote.Reply{Unasked: true, Err: remote.ErrHalted})
		case p := <-f.requests:
			time.Sleep(time.Until(p.due))
			r := p.content
			f.halted, f.last = r.Kind != remote.Resume && (f.halted || r.Number != f.last+1), r.Number
			reply := remote.Reply{Number: r.Number, Err: remote.ErrHalted}
			if !f.halted {
				reply.Value, reply.Err = f.do(r)
			}
			if !f.halted && r.Kind != remote.Resume {
				watchdog.Reset(time.Second)
			}
			f.halted = f.halted || r.Kind == remote.Post && reply.Err != nil
			mail(f.network, f.replies, reply)
		}
	}
}

func (f *farEnd) do(r remote.Request) (value byte, err error) {
	switch r.Kind {
	case remote.Keep:
		r.Kind = remote.Write
		f.kept = append(f.kept, r)
	case remote.Forget:
		f.kept = nil
	case remote.Read:
		var read [1]byte
		err = link.Retry(false, func() error { return f.chips.Tx(uint16(r.Address), r.Bytes, read[:]) })
		value = read[0]
	case remote.Write, remote.Post:
		err = link.Retry(r.MayNACK, func() error { return f.chips.Tx(uint16(r.Address), r.Bytes, nil) })
		time.Sleep(r.Settle)
	}
	return value, err
}

func (f *farEnd) part() {
	for _, r := range f.kept {
		_, _ = f.do(r) // there is nobody to tell
	}
	f.kept, f.halted = nil, true
}
