package remote

import (
	"context"
	"time"

	"ledtui/internal/base/crash"
	"ledtui/internal/link"
)

const (
	redialPause = 250 * time.Millisecond
	// While a try hangs, others start beside it at an interval in this range, longer for a board that is slow to log in to.
	leastStagger, mostStagger = time.Second, 5 * time.Second
)

// lose halts the bus, and looks for a new connection. An Exclusive way first waits until the old one is closed.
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
			_ = b.try(ctx, b.way.LogIn) // the loss has the reason
		}
	})
}

// redial goes on until its context ends, or until it finds that the user has to log in. A try that
// began in an outage may not notice its end for many seconds, so short ones are made beside it.
// Those are soon given up, or together they would swamp a board that is merely slow.
func (b *Bus) redial(ctx context.Context) (login bool) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	type outcome struct {
		short bool
		err   error
	}
	ended, trying := make(chan outcome), false
	stagger := min(max(b.dialTime*3/2, leastStagger), mostStagger)
	next := time.NewTimer(0)
	defer next.Stop()
	for {
		select {
		case <-ctx.Done():
			return false
		case <-next.C:
			if !b.way.Exclusive {
				next.Reset(stagger)
			}
			short := trying
			trying = true
			crash.Go(func() {
				life := ctx
				if short {
					var end context.CancelFunc
					life, end = context.WithTimeout(ctx, stagger*7/4)
					defer end()
				}
				select {
				case ended <- outcome{short, b.try(life, b.way.Redial)}:
				case <-ctx.Done():
				}
			})
		case try := <-ended:
			if link.NeedsLogin(try.err) {
				return true // more tries would only get this computer banned
			}
			if !try.short {
				trying = false
				next.Reset(redialPause)
			}
		}
	}
}

// try adopts a new connection, or else puts the reason in the loss that is told.
func (b *Bus) try(ctx context.Context, dial Dialer) error {
	conn, err := dial(ctx)
	b.mu.Lock()
	defer b.mu.Unlock()
	switch {
	case ctx.Err() != nil && err == nil:
		crash.Go(func() { _ = conn.Close() }) // another came first, or it is too late
	case ctx.Err() != nil:
	case err == nil:
		b.adopt(conn)
	default:
		b.loss = b.cut("was lost", link.Advised(err).Error())
		b.loss.Login = link.NeedsLogin(err)
		b.signal()
	}
	return err
}
