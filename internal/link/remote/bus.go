package remote

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/crash"
	"ledtui/internal/link"
)

// Bus is a link.Pipeline.
type Bus struct {
	way     Way
	changed chan struct{}
	// life ends with Close.
	life context.Context
	end  context.CancelFunc
	// dialTime is how long the first connection took.
	dialTime time.Duration

	mu sync.Mutex
	// moved is broadcast when calls leave the waiting list.
	moved   *sync.Cond
	line    *line // nil while there is no connection
	number  uint16
	waiting []*call
	pace    pace
	doubts  doubts
	forced  bool
	// loss stops every transfer until Reopen, which has to wait until the far end has resumed.
	loss    *link.Loss
	resumed bool
	// stopDialing is set while a new connection is being sought.
	stopDialing context.CancelFunc
}

// call is a request that has been sent.
type call struct {
	Request
	sent     time.Time
	answered bool
	reply    Reply
}

// Open makes the first connection.
func Open(ctx context.Context, way Way, dial Dialer) (link.Bus, error) {
	began := time.Now()
	conn, err := dial(ctx)
	if err != nil {
		return nil, link.Advised(err)
	}
	b := &Bus{way: way, changed: make(chan struct{}, 1), dialTime: time.Since(began)}
	b.moved = sync.NewCond(&b.mu)
	b.life, b.end = context.WithCancel(context.Background())
	b.mu.Lock()
	defer b.mu.Unlock()
	b.adopt(conn)
	crash.Go(b.beat)
	return b, nil
}

// send waits for room in the window, and sends a request unless the bus has stopped.
func (b *Bus) send(request Request) *call {
	for b.loss == nil && len(b.waiting) >= b.way.Window {
		b.moved.Wait()
	}
	if b.loss != nil {
		return &call{answered: true, reply: Reply{Err: b.loss}}
	}
	return b.enqueue(request)
}

// ask sends some requests together, and waits for the values that they read.
func (b *Bus) ask(requests ...Request) (values []byte, err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	calls := make([]*call, len(requests))
	for i, request := range requests {
		if i > 0 && request.Kind == Read {
			b.giveWay()
		}
		calls[i] = b.send(request)
	}
	for _, c := range calls {
		for !c.answered {
			b.moved.Wait()
		}
		if c.reply.Err != nil {
			return nil, c.reply.Err
		}
		values = append(values, c.reply.Value)
	}
	return values, nil
}

// giveWay holds a read back until the far end will be free, so that no write queues behind a row of reads.
func (b *Bus) giveWay() {
	wait := b.pace.backlog(b.waiting, time.Now())
	if wait > 0 && b.loss == nil {
		b.mu.Unlock()
		defer b.mu.Lock()
		time.Sleep(wait)
	}
}

// tell sends some requests, and does not wait for them.
func (b *Bus) tell(requests ...Request) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, request := range requests {
		b.send(request)
	}
	return b.err()
}

// pieces splits a write that is too long for the far end. The chips step through their registers, so it means the same.
func (b *Bus) pieces(kind Kind, w chips.Write) (requests []Request) {
	register := w.Register
	for values := range slices.Chunk(w.Data, b.way.Longest) {
		requests = append(requests, Request{Kind: kind, Address: w.Address, Bytes: append([]byte{register}, values...), MayNACK: w.MayNACK})
		register += byte(len(values))
	}
	if len(requests) > 0 {
		requests[len(requests)-1].Settle = w.Settle
	}
	return requests
}

// Tx waits for a transfer. It reads several bytes one register at a time.
func (b *Bus) Tx(addr uint16, w, r []byte) error {
	address := uint8(addr)
	var requests []Request
	switch {
	case len(r) > 0 && len(w) > 1, len(r) > 1 && len(w) == 0, len(r)+len(w) == 0:
		return errors.ErrUnsupported
	case len(r) == 0 && len(w) == 1:
		requests = []Request{b.probe(address, w[0])}
	case len(r) == 0:
		requests = b.pieces(Write, chips.Write{Address: address, Register: w[0], Data: w[1:]})
	case len(w) == 0:
		requests = []Request{{Kind: Read, Address: address}}
	default:
		for i := range r {
			requests = append(requests, Request{Kind: Read, Address: address, Bytes: []byte{w[0] + byte(i)}})
		}
	}
	values, err := b.ask(requests...)
	copy(r, values)
	return err
}

// ReadEach reads some registers in one round trip.
func (b *Bus) ReadEach(address uint8, registers []byte) ([]byte, error) {
	requests := make([]Request, len(registers))
	for i, register := range registers {
		requests[i] = Request{Kind: Read, Address: address, Bytes: []byte{register}}
	}
	return b.ask(requests...)
}

// Post sends a write without waiting for it.
func (b *Bus) Post(w chips.Write) error { return b.tell(b.pieces(Post, w)...) }

// Farewell replaces the writes that the far end makes if the connection is lost.
func (b *Bus) Farewell(writes []chips.Write) error {
	requests := []Request{{Kind: Forget}}
	for _, w := range writes {
		requests = append(requests, b.pieces(Keep, w)...)
	}
	return b.tell(requests...)
}

// Flush waits for all that was posted.
func (b *Bus) Flush() error {
	_, err := b.ask(Request{Kind: Ping})
	return err
}

// Lock keeps other ledtui processes off an address.
func (b *Bus) Lock(address uint8) error {
	if b.way.Exclusive {
		return nil
	}
	_, err := b.ask(Request{Kind: Lock, Address: address})
	return err
}

// Leave has the far end make its kept writes and free its locks, so that the next session can use the connection.
func (b *Bus) Leave() error {
	_, err := b.ask(Request{Kind: Leave})
	b.mu.Lock()
	defer b.mu.Unlock()
	b.forced = false
	clear(b.doubts.of)
	return err
}

// Force lets transfers reach the addresses that kernel drivers own.
func (b *Bus) Force() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.forced = true
}

// Ready is when more can be posted without queueing at the far end.
func (b *Bus) Ready() time.Time {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.pace.ready(b.waiting, time.Now())
}

// Err is the loss that has stopped the bus, if any.
func (b *Bus) Err() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.err()
}

func (b *Bus) err() error {
	if b.loss == nil {
		return nil
	}
	return b.loss
}

// Changed receives when the bus has stopped, and when it can be reopened.
func (b *Bus) Changed() <-chan struct{} { return b.changed }

// Reopen lets transfers through again, once the far end is there and has resumed.
func (b *Bus) Reopen() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.resumed {
		b.loss = nil
	}
	return b.err()
}

// Close ends the connection. The far end then makes the writes that it keeps.
func (b *Bus) Close() error {
	b.end()
	b.mu.Lock()
	last := b.line
	b.line = nil
	b.halt(b.cut("was closed", ""))
	b.mu.Unlock()
	if last == nil {
		return nil
	}
	return last.close()
}

func (b *Bus) String() string { return b.way.Name }
