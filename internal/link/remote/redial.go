package remote

import (
	"context"
	"errors"
	"time"

	"ledtui/internal/base/crash"
	"ledtui/internal/link"
)

const (
	redialPause = 250 * time.Millisecond
	// A try that hangs gets company after this long, unless the board is known to be slower.
	leastStagger, mostStagger = time.Second, 5 * time.Second
)

// lose halts the bus, and looks for a new connection once the old one is closed, if it is to be.
func (b *Bus) lose(closed <-chan struct{}) {
	if b.stopDialing != nil {
		return
	}
	b.halt(b.cut("was lost", "check the board, and the network or the cable"))
	ctx, stop := context.WithCancel(b.life)
	b.stopDialing = stop
	crash.Go(func() {
		if b.way.Exclusive {
			<-closed
		}
		if b.redial(ctx) && b.way.LogIn != nil {
			b.try(ctx, b.way.LogIn)
		}
	})
}

// redial goes on until its context ends, or until it finds that the user has to log in. Tries
// overlap, since one that began in an outage may not notice its end for many seconds.
func (b *Bus) redial(ctx context.Context) (login bool) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	failed, running := make(chan error), 0
	next := time.NewTimer(0)
	defer next.Stop()
	for {
		select {
		case <-ctx.Done():
			return false
		case <-next.C:
			if running++; !b.way.Exclusive {
				next.Reset(min(max(b.dialTime*3/2, leastStagger), mostStagger))
			}
			crash.Go(func() {
				select {
				case failed <- b.try(ctx, b.way.Redial):
				case <-ctx.Done():
				}
			})
		case err := <-failed:
			if needsLogin(err) {
				return true // more tries would only get this computer banned
			}
			if running--; running == 0 {
				next.Reset(redialPause)
			}
		}
	}
}

func needsLogin(err error) bool {
	loss, ok := errors.AsType[*link.Loss](err)
	return ok && loss.Login
}

// try adopts a new connection, or else puts the reason in the loss that is told.
func (b *Bus) try(ctx context.Context, dial Dialer) error {
	conn, err := dial(ctx)
	b.mu.Lock()
	defer b.mu.Unlock()
	switch {
	case ctx.Err() != nil && err == nil:
		crash.Go(func() { _ = conn.Close() }) // another came first
	case ctx.Err() != nil:
	case err == nil:
		b.adopt(conn)
	default:
		b.loss = b.cut("was lost", link.Advised(err).Error())
		b.loss.Login = needsLogin(err)
		b.signal()
	}
	return err
}
