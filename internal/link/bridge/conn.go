package bridge

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"ledtui/internal/base/crash"
	"ledtui/internal/link/remote"
)

const (
	// answerTime is how long a bridge may take over a request before that counts as lost, and so as out of its buffer.
	answerTime = 250 * time.Millisecond
	// slowProbe is how much longer a Read or a Write may take, since those are what meets
	// an absent device first. An ESP32 needs a second to give up on one.
	slowProbe = time.Second
	// mostSettle is the longest that a transfer is held back, since the heartbeat queues behind it. The
	// player times a longer wait itself, so what comes that early is a poll, or the end of the pattern.
	mostSettle = 250 * time.Millisecond
)

// conn is a remote.Conn. A bridge has no flow control and does not wait out a write's Settle, so this does both.
type conn struct {
	stream io.ReadWriteCloser
	// patience is answerTime, and the wire's time for a full buffer each way.
	patience time.Duration
	greeting uint16
	// settled is when the last write will have settled. Only Send uses it.
	settled time.Time

	hellos, replies chan remote.Reply
	answered        chan struct{}
	closing, ended  chan struct{}
	// echoed and chattered record what came in besides replies, to explain a port where no bridge answers.
	echoed, chattered atomic.Bool

	mu         sync.Mutex
	unanswered []sentLine
}

type sentLine struct {
	number    uint16
	length    int
	mayBeSlow bool
}

func newConn(stream io.ReadWriteCloser, baud int, greeting uint16) *conn {
	const bitsPerByte = 10
	return &conn{
		stream: stream, patience: answerTime + 2*room*bitsPerByte*time.Second/time.Duration(baud), greeting: greeting,
		hellos: make(chan remote.Reply, 8), replies: make(chan remote.Reply), answered: make(chan struct{}, 1),
		closing: make(chan struct{}), ended: make(chan struct{}),
	}
}

// sayHello waits no longer than a context lasts, since a port may have stopped taking bytes.
func (c *conn) sayHello(ctx context.Context) {
	written := make(chan struct{})
	crash.Go(func() {
		defer close(written)
		_, _ = c.stream.Write(requestLine(hello, c.greeting, nil)) // a port that fails also ends listen
	})
	select {
	case <-written:
	case <-ctx.Done():
	}
}

// listen reads the port until it fails.
func (c *conn) listen() {
	defer close(c.ended)
	var line []byte
	var greeted, resumed bool
	for input := bufio.NewReader(c.stream); ; {
		char, err := input.ReadByte()
		if err != nil {
			return
		} else if char != '\n' && char != '\r' {
			c.chattered.Store(true)
			line = append(line[max(len(line)+1-replyLength, 0):], char)
			continue
		}
		reply, ok := decode(line)
		switch {
		case !ok:
			if !greeted && bytes.Contains(line, []byte{'#', hello}) {
				c.echoed.Store(true)
			}
		case reply.Unasked:
			greeted = greeted || reply.Number == c.greeting
			offer(c.hellos, reply)
			if resumed { // until then it answers a spare hello of ours
				c.pass(reply)
			}
		case greeted:
			resumed = true
			c.free(reply.Number)
			c.pass(reply)
		}
		line = nil
	}
}

func offer[T any](to chan T, value T) {
	select {
	case to <- value:
	default:
	}
}

func (c *conn) pass(reply remote.Reply) {
	select {
	case c.replies <- reply:
	case <-c.closing:
	}
}

// free notes that the bridge has read up to the end of a request.
func (c *conn) free(number uint16) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.unanswered = c.unanswered[1+slices.IndexFunc(c.unanswered, func(l sentLine) bool { return l.number == number }):]
	offer(c.answered, struct{}{})
}

func (c *conn) hasRoom(length int) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, line := range c.unanswered {
		length += line.length
	}
	return length <= room
}

// answerLimit is how long the oldest unanswered request may take.
func (c *conn) answerLimit() time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.unanswered) > 0 && c.unanswered[0].mayBeSlow {
		return c.patience + slowProbe
	}
	return c.patience
}

// awaitRoom waits until the bridge's buffer can take some bytes, or the connection is closing.
func (c *conn) awaitRoom(length int) {
	for !c.hasRoom(length) {
		select {
		case <-c.answered:
		case <-c.closing:
			return
		case <-time.After(c.answerLimit()):
			c.mu.Lock()
			c.unanswered = nil
			c.mu.Unlock()
		}
	}
}

func (c *conn) Send(request remote.Request) error {
	wait := time.Until(c.settled)
	if request.IsTransfer() && wait <= mostSettle {
		time.Sleep(wait)
	}
	line := encode(request)
	c.awaitRoom(len(line))
	select {
	case <-c.closing:
		return io.ErrClosedPipe
	default:
	}
	c.mu.Lock()
	c.unanswered = append(c.unanswered, sentLine{request.Number, len(line), request.Kind == remote.Read || request.Kind == remote.Write})
	c.mu.Unlock()
	if _, err := c.stream.Write(line); err != nil {
		return err
	}
	if request.Kind == remote.Post {
		if request.Settle > 0 {
			c.awaitRoom(room)
		}
		c.settled = time.Now().Add(request.Settle)
	}
	return nil
}

func (c *conn) Receive() (remote.Reply, error) {
	select {
	case reply := <-c.replies:
		return reply, nil
	case <-c.ended:
		return remote.Reply{}, io.EOF
	}
}

// Close has the bridge make its kept writes now. It would by itself, but the next opening of the port may reset it first.
func (c *conn) Close() error {
	close(c.closing)
	for len(c.hellos) > 0 {
		<-c.hellos
	}
	wait, cancel := context.WithTimeout(context.Background(), c.patience)
	defer cancel()
	c.sayHello(wait)
	select {
	case <-c.hellos:
	case <-c.ended:
	case <-wait.Done():
	}
	return c.stream.Close()
}
