package avrtest

import (
	"bufio"
	"fmt"
	"io"
	"time"
)

// Answer is what a chip makes of a byte.
type Answer int

// The answers. A bus that Holds never finishes the byte.
const (
	Refuses Answer = iota
	Acknowledges
	Holds
)

// Wire is the chips on a board's I²C bus. Its times are on the board's clock.
type Wire struct {
	// Answer is asked after the address, when nothing is written yet, and after each byte. Nil acknowledges all.
	Answer func(at time.Duration, address uint8, written []byte) Answer
	// Tx gets a write at its stop. For a read it is called at each byte, with one more to fill than before.
	Tx func(at time.Duration, address uint8, w, r []byte)
}

// serve answers the events of testdata/uno.c until they end.
func (w Wire) serve(events io.Reader, answers io.Writer) error {
	var address uint8
	var written []byte
	var read int
	var heard, reading bool
	answer := func(at time.Duration, written []byte) Answer {
		if w.Answer == nil {
			return Acknowledges
		}
		return w.Answer(at, address, written)
	}
	for lines := bufio.NewScanner(events); lines.Scan(); {
		var us int64
		var letter rune
		var value byte
		if _, err := fmt.Sscanf(lines.Text(), "%d %c %d", &us, &letter, &value); err != nil {
			return fmt.Errorf("%q: %w", lines.Text(), err)
		}
		at, reply := time.Duration(us)*time.Microsecond, 0
		switch letter {
		case 'a':
			address, reading, read = value>>1, value&1 != 0, 0
			if !reading {
				written = nil
			}
			reply = int(answer(at, nil))
			heard = reply == int(Acknowledges)
		case 'w':
			written = append(written, value)
			reply = int(answer(at, written))
		case 'r':
			read++
			r := make([]byte, read)
			w.Tx(at, address, written, r)
			reply = int(r[read-1])
		case 'p':
			if heard && !reading {
				w.Tx(at, address, written, nil)
			}
			written = nil
		}
		_, _ = fmt.Fprintln(answers, reply) // a board that has stopped has no more events either
	}
	return nil
}
