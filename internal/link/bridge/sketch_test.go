package bridge_test

import (
	"errors"
	"path/filepath"
	"testing"
	"time"

	"ledtui/chips/catalog"
	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

// sketchOn builds the sketch on the pretend core of testdata/arduino.
func sketchOn(t *testing.T, core string) program {
	path := filepath.Join(t.TempDir(), "sketch")
	testkit.WriteFile(t, path+".cpp", bridge.Sketch())
	command(t, "g++", "-std=gnu++11", "-Wall", "-Werror", "-D"+core, "-Itestdata/arduino", path+".cpp", "-o", path)
	return program{path}
}

func TestASlowFailedReadIsAnAbsentDevice(t *testing.T) {
	onBoard(t, sketchOn(t, "ESP32"), Program(t, "ktd2052a", lights), func(b *board) {
		bus := b.bus()
		found, err := link.Scan(bus, catalog.Parts())
		if err != nil || len(found) != 1 || found[0].Address != 0x74 || b.overruns > 0 {
			b.Errorf("found %+v, with %d overruns: %v", found, b.overruns, err)
		}
		push(b, bus, b.program, "steady", link.PushOptions{Verify: true})

		b.chips.Set(bustest.Faults{Unplugged: true})
		if err := bus.Tx(0x74, []byte{0}, make([]byte, 1)); !errors.Is(err, link.ErrNoAnswer) {
			b.Errorf("an unplugged chip gives %v", err)
		}
		b.chips.Set(bustest.Faults{})
		push(b, bus, b.program, "steady", link.PushOptions{Verify: true})
	})
}

func TestAWireWithNoTimeoutIsKeptOffAStuckBus(t *testing.T) {
	onBoard(t, sketchOn(t, "SAMD"), Program(t, "ktd2052a", lights), func(b *board) {
		bus := b.bus()
		for range 2 { // before Wire has started, and after
			b.chips.Set(bustest.Faults{Jammed: true})
			WantError(b, bus.Tx(0x74, []byte{2, 0}, nil), "timed out")
			WantError(b, bus.Tx(0x74, nil, make([]byte, 1)), "timed out")
			b.chips.Set(bustest.Faults{})
			time.Sleep(time.Second)
			push(b, bus, b.program, "steady", link.PushOptions{Verify: true})
		}
	})
}
