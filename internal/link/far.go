package link

import (
	"time"

	"ledtui/chips"
)

// This file has what a player does only on a Pipeline.

// sendFrame sends the writes of one step of the engine. While the light needs the host,
// the far end holds the writes that turn the LEDs off, in case the connection is lost.
func (p *player) sendFrame(writes []chips.Write) error {
	needed := p.stays || p.unfinished()
	if needed {
		if err := p.arm(true); err != nil {
			return err
		}
	}
	if err := p.send(writes...); err != nil {
		return err
	}
	return p.arm(needed)
}

// arm gives the far end the writes that turn the LEDs off, or takes them back.
func (p *player) arm(on bool) error {
	if p.pipe == nil || p.armed != nil && *p.armed == on {
		return nil
	}
	var writes []chips.Write
	p.armed = &on
	if on {
		writes = p.Program.Off.Start.Writes
	}
	return p.pipe.Farewell(writes)
}

// flush waits until the chips have all that was sent.
func (p *player) flush() error {
	if p.pipe == nil {
		return nil
	}
	return p.pipe.Flush()
}

// awaitRoom waits while the far end is behind, so that edits queue here, where a later one replaces them.
func (p *player) awaitRoom() {
	for p.pipe != nil && p.pipe.Err() == nil {
		wait := time.Until(p.pipe.Ready())
		if wait <= 0 {
			return
		}
		time.Sleep(min(wait, pollRoom))
	}
}
