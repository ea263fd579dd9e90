// Package live makes the real LEDs follow the designer.
package live

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/crash"
	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/tui/internal/state/deck"
	"ledtui/tui/internal/ui"
)

// Link is the designer's connection, if it has one.
type Link struct {
	system System
	deck   *deck.Deck
	post   ui.Post

	// last is the latest session. It is kept after it ends, for its log and so that the next can wait for the bus.
	last    *link.Session
	open    bool
	bus     string
	program *chips.Program // the first cue's, which names the chips
	status  link.Status
	cues    int
	// scanned says that the last session was ended for a scan, whose result its news must not hide.
	scanned bool
	// callOff ends the wait for a bus that is still being opened.
	callOff context.CancelFunc
}

// New returns a link that is not connected.
func New(system System, d *deck.Deck, post ui.Post) *Link {
	return &Link{system: system, deck: d, post: post}
}

// Connected reports whether there is a session, whether or not its chips answer.
func (l *Link) Connected() bool { return l.open }

// Status is the session as it was last heard of.
func (l *Link) Status() link.Status { return l.status }

// Log is the latest transfers.
func (l *Link) Log() []link.Transfer {
	if l.last == nil {
		return nil
	}
	return l.last.Log()
}

// Readings are the real chips' registers, or nil while those are not the deck's chips or do not answer.
func (l *Link) Readings() []link.Reading {
	if !l.open || l.Idle() || l.status.State != link.Live {
		return nil
	}
	return l.last.Readings()
}

// Reclaim sends everything again if the chips were left to someone else.
func (l *Link) Reclaim() {
	if l.open && l.status.Foreign != "" {
		l.last.SendAgain()
	}
}

// Connect starts a session for the deck's chips, and ends any other.
func (l *Link) Connect(bus string, force bool) ui.Intent {
	l.Disconnect(true)
	collectSeldom()
	cue, earlier := l.deck.Cue(), l.last
	ctx, callOff := context.WithCancel(context.Background())
	session := link.Start(bus, func() (link.Bus, error) {
		if earlier != nil {
			<-earlier.Done()
		}
		return l.system.Open(ctx, bus, buses.Options{Program: cue.Program})
	}, cue, force)
	l.last, l.open, l.bus, l.program, l.status, l.cues = session, true, bus, cue.Program, link.Status{Bus: bus}, 0
	l.callOff, l.scanned = callOff, false
	crash.Go(func() {
		for range session.Changed() {
			l.post(func() ui.Intent { return l.hear(session) })
		}
	})
	return nil
}

// collectSeldom trades a few megabytes for promptness: a collection that begins under a key holds its edit up for milliseconds.
func collectSeldom() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(250)
	}
}

// Disconnect ends the session. A pattern that the chip plays by itself stays, unless off is asked.
func (l *Link) Disconnect(off bool) {
	if l.open {
		l.open = false
		l.callOff()
		l.last.Close(off || !l.deck.InRealTime())
	}
}

func (l *Link) drives(program *chips.Program) bool { return link.SameChips(program, l.program) }

// Show passes a cue on, unless it is for other chips than those that the session identified.
func (l *Link) Show(cue link.Cue) {
	if l.drives(cue.Program) {
		l.cues = l.last.Show(cue)
		l.last.GiveWay()
	}
}

// Idle reports whether the deck shows other chips than those that are connected.
func (l *Link) Idle() bool { return l.open && !l.drives(l.deck.Program) }

// Retarget connects afresh, and without force, if the design has moved to other chips.
// It returns a question instead if they have no ID, since then any device would pass for them.
func (l *Link) Retarget() []ui.Later {
	switch {
	case !l.Idle():
	case len(l.deck.Program.Spec.IDs) > 0:
		l.Connect(l.bus, false)
	default:
		l.Disconnect(true)
		return []ui.Later{l.confirm}
	}
	return nil
}

// left reports whether the user has moved on from a session.
func (l *Link) left(session *link.Session) bool { return session != l.last || l.scanned }

func (l *Link) hear(session *link.Session) ui.Intent {
	if l.left(session) {
		return nil
	}
	before := l.status
	l.status = session.Status()
	switch {
	case l.status.State == before.State && (before.State == link.Closed || before.State == link.Refused):
		return nil
	case l.status.State == link.Closed:
		return ui.Say("Disconnected. " + parting(l.status))
	case !l.open:
		return nil
	case l.status.State == link.Refused:
		l.open = false
		err := l.status.Err
		return ui.Later(func() ui.Intent {
			if l.left(session) { // "write anyway" would force another bus
				return nil
			}
			return l.refused(err)
		})
	case link.NeedsLogin(l.status.Err) && !link.NeedsLogin(before.Err):
		return ui.Later(func() ui.Intent {
			if !l.open || !link.NeedsLogin(l.status.Err) {
				return nil
			}
			return l.offerLogin(l.status.Err)
		})
	case l.status.State == link.Live && l.status.Cues == l.cues && l.status.Foreign == "" && l.drives(l.deck.Program):
		l.deck.Follow(l.status.Epoch)
	}
	if l.status.State == link.Live && before.State == link.Connecting {
		crash.Go(func() { _ = buses.Remember(session.Status().Bus) }) // it is only a convenience
	}
	if l.status.Restorations > before.Restorations {
		l.deck.FromDark()
		return ui.Sayf("%s. It is set up again.", text.Sentence(l.status.Restored.Error()))
	}
	return nil
}

// Alarms say why the LEDs may not show what the preview does.
func (l *Link) Alarms() []string {
	switch {
	case !l.open:
		return nil
	case link.NeedsLogin(l.status.Err):
		return []string{text.Sentence(l.status.Err.Error()) + ". L connects again."}
	case l.status.State == link.Lost:
		return []string{text.Sentence(link.Advised(l.status.Err).Error()) + ". It is set up again when it returns."}
	case l.status.Foreign != "":
		return append([]string{text.Sentence(l.status.Foreign) + ". R sends again."}, l.status.Faults...)
	}
	return l.status.Faults
}

func parting(status link.Status) string {
	switch {
	case status.Err != nil:
		return fmt.Sprintf("The LEDs may still be lit: %v.", status.Err)
	case status.LeftOn:
		return "The LEDs stay on: the chip plays by itself."
	}
	return "The LEDs are off."
}

// Finish ends the session, waits for that, and says how it left the LEDs.
func (l *Link) Finish(off bool) string {
	const patience = 3 * time.Second
	if l.last == nil || !l.open && l.status.State >= link.Refused {
		return ""
	}
	l.Disconnect(off)
	select {
	case <-l.last.Done():
	case <-time.After(patience):
		return "The LEDs may still be lit: the bus " + l.bus + " is stuck."
	}
	status := l.last.Status()
	if status.State == link.Closed {
		return parting(status)
	}
	return ""
}
