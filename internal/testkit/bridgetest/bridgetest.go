// Package bridgetest is an Uno that runs the bridge's sketch on simavr, with simulated chips on its bus.
package bridgetest

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/avrtest"
	"ledtui/internal/testkit/bustest"
)

// Build compiles the source of a sketch.
func Build(t testing.TB, source string) *avrtest.Sketch {
	path := filepath.Join(t.TempDir(), "bridge.ino")
	testkit.WriteFile(t, path, source)
	return avrtest.Build(t, path)
}

// Wire puts some chips on a board's bus. They refuse only an address, since they get a write whole, at its end.
func Wire(chips *bustest.Bus) avrtest.Wire {
	return avrtest.Wire{
		Answer: func(_ time.Duration, address uint8, written []byte) avrtest.Answer {
			if written == nil {
				if err := chips.Tx(uint16(address), nil, nil); err != nil && !errors.Is(err, link.ErrNACK) {
					return avrtest.Refuses
				}
			}
			return avrtest.Acknowledges
		},
		Tx: func(_ time.Duration, address uint8, w, r []byte) { _ = chips.Tx(uint16(address), w, r) }, // it is too late to refuse
	}
}

// Uno is a board on a pseudo-terminal, which keeps its name as one in /dev/serial/by-id does.
type Uno struct {
	// Bus is the name that opens it.
	Bus string

	t        testing.TB
	path     string
	sketch   *avrtest.Sketch
	wire     avrtest.Wire
	powerOff func()
}

// Plug powers a board on until the test ends.
func Plug(t testing.TB, sketch *avrtest.Sketch, wire avrtest.Wire) *Uno {
	path := filepath.Join(t.TempDir(), "ttyACM0")
	u := &Uno{Bus: "serial:" + path, t: t, path: path, sketch: sketch, wire: wire}
	u.Replug()
	return u
}

// Unplug takes the port and the board's power away. The chips keep theirs.
func (u *Uno) Unplug() {
	if err := os.Remove(u.path); err != nil {
		u.t.Fatal(err)
	}
	u.powerOff()
}

// Replug undoes Unplug.
func (u *Uno) Replug() {
	var port string
	port, u.powerOff = u.sketch.Plug(u.t, u.wire)
	if err := os.Symlink(port, u.path); err != nil {
		u.t.Fatal(err)
	}
}
