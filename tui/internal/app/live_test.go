package app

import (
	"math"
	"strings"
	"testing"
	"time"

	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

// matches checks that the real LEDs show what the preview does.
func (u *user) matches(toleranceMA float64) {
	u.Helper()
	u.app.deck.Advance()
	for led, real := range u.bus.Light() {
		for channel, mA := range real {
			if math.Abs(mA-u.app.deck.Light[led][channel]) > toleranceMA {
				u.Fatalf("the LEDs show %v, and the preview %v", u.bus.Light(), u.app.deck.Light)
			}
		}
	}
}

func (u *user) dark() {
	u.Helper()
	time.Sleep(2 * time.Second)
	for _, led := range u.bus.Light() {
		if led[model.Red]+led[model.Green]+led[model.Blue] > 0.02 {
			u.Fatalf("the LEDs show %v", u.bus.Light())
		}
	}
}

func TestLive(t *testing.T) {
	for _, file := range []string{"speaker.toml", "notifier.toml", "ring-chase.toml", "backlight.toml"} {
		story(t, "playing, pausing and resuming "+file, func(u *user) {
			u.plug(file, bustest.Faults{})
			u.start(file)
			u.wait(2345 * time.Millisecond)
			u.matches(0.1)
			u.press("space")
			u.wait(time.Second)
			u.matches(map[bool]float64{false: 0.13, true: 3}[file == "ring-chase.toml"]) // whose LEDs share two levels
			u.press("space")
			u.wait(3456 * time.Millisecond)
			u.matches(0.1)
			u.press("Q")
			equal(u, u.leave(), "The LEDs are off.")
			u.dark()
		})
	}
	story(t, "a colour tweak is one transfer, and the pattern plays on", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.press("x")
		u.answer("end c", "r1 g1")
		u.wait(700 * time.Millisecond)
		u.press("tab enter j j j j")
		u.bus.Take()
		u.press("right")
		equal(u, strings.Join(u.bus.Written(), ", "), "04=09")
		equal(u, u.app.deck.Now > 700*time.Millisecond, true)
	})
	story(t, "a stuck bus holds no key up, and builds no queue", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.wait(100 * time.Millisecond)
		u.bus.Set(bustest.Faults{Delay: time.Second})
		u.bus.Take()
		u.press("tab enter j j j j " + strings.Repeat("right ", 16))
		u.see("g2 ")
		u.wait(5 * time.Second)
		equal(u, len(u.bus.Written()), 2)
		u.bus.Set(bustest.Faults{})
	})
	story(t, "an unplugged chip is told of, and restored within 2 s", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.bus.Set(bustest.Faults{Unplugged: true})
		u.wait(1500 * time.Millisecond)
		u.see("LOST", "The chip at 0x74 on test-bus stopped answering")
		u.press("] ]")
		u.bus.Set(bustest.Faults{})
		u.wait(2 * time.Second)
		u.see("● LIVE", "It is set up again")
		u.matches(0.1)
	})
	story(t, "every fault is put in words, on the smallest screen", func(u *user) {
		u.config.Width, u.config.Height = 80, 24
		u.plug("speaker.toml", bustest.Faults{Stuck: map[byte]byte{0x01: 0x0f}})
		u.start("speaker.toml")
		u.editOutside("[palette]", "[palette")
		u.wait(1500 * time.Millisecond)
		u.see("FAULT", "Short circuit", "Dropout", "Hot", "Undervoltage", "last good design")
	})
	story(t, "reordering and renaming send nothing", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.press("tab tab")
		u.bus.Take()
		u.answer("J J u r", "sweep")
		u.see("▸ sweep")
		equal(u, len(u.bus.Written()), 0)
	})
	story(t, "a host pattern goes dark on quitting", func(u *user) {
		u.plug("ring.toml", bustest.Faults{})
		u.start("ring.toml")
		u.wait(time.Second)
		equal(u, u.leave(), "The LEDs are off.")
		u.dark()
	})
	story(t, "quitting during a scan waits for the LEDs to go dark", func(u *user) {
		u.plug("ring.toml", bustest.Faults{Delay: 100 * time.Millisecond})
		u.start("ring.toml")
		u.wait(3 * time.Second)
		u.press("L c")
		equal(u, u.leave(), "The LEDs are off.")
		u.dark()
	})
	story(t, "send again", func(u *user) {
		u.plug("notifier.toml", bustest.Faults{})
		u.start("notifier.toml")
		u.wait(100 * time.Millisecond)
		first := strings.Join(u.bus.Written(), ", ")
		u.click("R send again")
		equal(u, strings.Join(u.bus.Written(), ", "), first)
	})
}

func TestConnecting(t *testing.T) {
	story(t, "connect and disconnect from inside", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.config.Bus = ""
		u.start("speaker.toml")
		u.press("L")
		u.see("/dev/i2c-1", "test adapter")
		equal(u, len(u.bus.Take()), 0)
		u.press("enter")
		u.see("● LIVE")
		u.press("L o")
		u.see("offline", "Disconnected. The LEDs are off.")
		u.dark()
	})
	story(t, "a wrong ID is written to only after a confirmation", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{Stuck: map[byte]byte{0: 0x55}})
		u.start("speaker.toml")
		u.see("Nothing was written", "reads 55")
		u.press("enter enter")
		equal(u, len(u.bus.Written()), 0)
		u.press("L enter !")
		u.see("● LIVE")
	})
	story(t, "silence cannot be forced, and the chip that is there is found", func(u *user) {
		u.plug("ring.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.wait(100 * time.Millisecond)
		u.see("Nothing answers at 0x74")
		u.miss("anyway")
		u.press("c")
		u.wait(time.Second)
		u.answer("", "2061")
		u.press("esc")
		u.see("KTD2061 at 0x68", "● LIVE")
	})
	story(t, "a refusal that waited behind a dialog is not offered for the next bus", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{Stuck: map[byte]byte{0: 0x55}, Delay: 100 * time.Millisecond})
		u.start("speaker.toml")
		u.press("L")
		u.wait(2 * time.Second)
		u.see("Choose another chip on this bus")
		u.plug("speaker.toml", bustest.Faults{})
		u.answer("b", "2")
		u.see("● LIVE")
		u.miss("Write to it anyway")
	})
	story(t, "a refusal that waited behind a dialog gives way to a scan", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{Stuck: map[byte]byte{0: 0x55}, Delay: 100 * time.Millisecond})
		u.start("speaker.toml")
		u.press("L")
		u.wait(2 * time.Second)
		u.press("c c")
		u.wait(10 * time.Second)
		u.miss("Nothing was written")
	})
	story(t, "force does not carry over to another address", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{Busy: 0x75})
		u.config.Force = true
		u.start("speaker.toml")
		u.answer(":", "address")
		u.answer("enter", "0x75")
		u.see("A kernel driver owns 0x75")
		u.dark()
	})
	story(t, "a chip with no ID is not written to just because its design was opened", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.press("N 2 0 2 6")
		u.see("not sent")
		u.plug("phone.toml", bustest.Faults{})
		u.answer("esc o", "phone")
		u.see("Connect to another chip?")
		equal(u, len(u.bus.Take()), 0)
		u.press("y")
		u.see("● LIVE")
	})
	story(t, "the wiring helper", func(u *user) {
		u.plug("speaker.toml", bustest.Faults{})
		u.start("speaker.toml")
		u.press("W")
		for output, place := range []string{"4", "3", "2", "1"} {
			u.wait(time.Second)
			if lit := u.bus.Light()[output]; lit[model.Red] < 1 {
				u.Fatalf("output %d shows %v", output+1, lit)
			}
			u.answer("", place)
			u.answer("", "green")
			u.answer("", "red")
		}
		u.has("order = [4, 3, 2, 1]", `wiring = "grb"`)
	})
}
