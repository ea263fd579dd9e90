//go:build linux

package bridge_test

import (
	"strings"
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
	"ledtui/internal/link/serialport"
	"ledtui/internal/testkit/avrtest"
	"ledtui/internal/testkit/bridgetest"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

// This runs in real time, so it asks what happens and not how soon. The tests on a pretend clock have the times.
func TestTheSketchOnAnUno(t *testing.T) {
	sketch := bridgetest.Build(t, bridge.Sketch())
	t.Logf("Uno: %d bytes of flash, %d of RAM", sketch.Flash, sketch.RAM)
	portOf := func(t *testing.T, uno *bridgetest.Uno) bridge.Port {
		port, err := serialport.Parse(uno.Bus)
		if err != nil {
			t.Fatal(err)
		}
		return port
	}
	open := func(t *testing.T, wire avrtest.Wire) link.Bus {
		bus, err := bridge.Open(t.Context(), portOf(t, bridgetest.Plug(t, sketch, wire)))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = bus.Close() })
		return bus
	}

	t.Run("long writes overrun no buffer", func(t *testing.T) {
		long := "03=" + strings.Repeat("01 ", 40)
		design := Raw(t, "ktd2061", long, long, long, long)
		chips := bustest.New(design, bustest.Faults{})
		push(t, open(t, bridgetest.Wire(chips)), design, "", link.PushOptions{})
		if got := bytesOf(chips.Take()); len(got) != 160 || got[159] != "2a=01" {
			t.Errorf("got %v", got)
		}
	})

	t.Run("a stuck bus", func(t *testing.T) {
		bus := open(t, avrtest.Wire{Answer: func(time.Duration, uint8, []byte) avrtest.Answer { return avrtest.Holds }})
		WantError(t, bus.Tx(0x74, []byte{2, 0}, nil), "timed out")
		WantError(t, bus.Tx(0x74, nil, make([]byte, 1)), "timed out")
	})

	t.Run("outages", func(t *testing.T) {
		design := Program(t, "ktd2061", lights)
		chips := bustest.New(design, bustest.Faults{})
		uno := bridgetest.Plug(t, sketch, bridgetest.Wire(chips))
		port := portOf(t, uno)
		c := &cable{attach: port.Open}
		port.Open = c.open
		s := link.Start(uno.Bus, func() (link.Bus, error) { return bridge.Open(t.Context(), port) }, link.Cue{Program: design, Pattern: Pattern(t, design, "host")}, false)
		defer func() { s.Close(true); <-s.Done() }()
		shows := func(restorations int) {
			t.Helper()
			bustest.Eventually(t, "light", func() bool {
				return s.Status().State == link.Live && s.Status().Restorations >= restorations && !chips.Dark()
			})
		}
		shows(0)

		c.set(faults{frozen: true})
		bustest.Eventually(t, "the dark", func() bool { return chips.Dark() && s.Status().State == link.Lost })
		c.set(faults{garble: bustest.Noise(30), delay: Ms(20)})
		shows(s.Status().Restorations + 3)
		c.set(faults{})

		uno.Unplug()
		bustest.Eventually(t, "the loss to be told", func() bool {
			return s.Status().Err != nil && strings.Contains(link.Advised(s.Status().Err).Error(), "there is no serial port")
		})
		uno.Replug()
		shows(s.Status().Restorations + 1)
		chips.WantNoStrayWrite(t, Pattern(t, design, "host"))
	})
}
