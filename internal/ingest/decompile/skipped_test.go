package decompile_test

import (
	"strings"
	"testing"

	"ledtui/export"
	. "ledtui/internal/testkit/chiptest"
)

func TestAnOpeningDarkThatSlotsLeaveOutIsTold(t *testing.T) {
	const (
		dark = `{ time = "1536ms", fade = "512ms", leds = "off" }`
		red  = `{ time = "1536ms", fade = "512ms", leds = "red" }`
		blue = `{ time = "1536ms", fade = "512ms", leds = "blue" }`
	)
	exported := func(slots ...string) string {
		program := Program(t, "ktd2026", "[palette]\nred = { r = 8 }\nblue = { b = 8 }\n[pattern.p]\nslots = ["+strings.Join(slots, ", ")+"]")
		code, _ := export.Source(program, export.Options{Format: export.Shell})
		return string(code)
	}
	for name, c := range map[string]struct{ part, script, wait string }{
		"timers started late":      {"ktd2026", exported(dark, red), "1536 ms"},
		"timers started each time": {"ktd2026", exported(dark, red, dark, blue), "1536 ms"},
		"a steady light":           {"ktd2052a", script(0x74, "03=40", "sleep 2", "02=80"), "2 s"},
		"a loop":                   {"ktd2052a", script(0x74, "02=80", "sleep 0.1") + "while true; do\n" + script(0x74, "03=40", "sleep 1", "03=00", "sleep 1") + "done", "100 ms"},
		"timers started at once":   {"ktd2026", exported(red, dark), ""},
		"a wait after the light":   {"ktd2052a", script(0x74, "03=40", "02=80", "sleep 2"), ""},
	} {
		design, said := imported(t, c.part, c.script)
		if len(design.Patterns[0].Slots) == 0 {
			t.Errorf("%s is kept as writes:\n%s", name, said)
		}
		if strings.Contains(said, "first wait for "+c.wait) != (c.wait != "") {
			t.Errorf("%s: want a note of %q, got:\n%s", name, c.wait, said)
		}
	}
}

func TestWritesToOtherAddressesAreTold(t *testing.T) {
	const header = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
	ours := script(0x74, "03=40", "02=80")
	for content, want := range map[string]string{
		ours + script(0x75, "03=40", "02=80") + script(0x48, "01=60"): "3: note: skipped: every write to 0x48 and 0x75; ",
		// An analyser's addresses may have 8 bits.
		header + "0,0,0xE8,0x02,Write,ACK\n0,0,0xE8,0x80,Write,ACK\n1,1,0xEA,0x02,Write,ACK\n1,1,0xEA,0x80,Write,ACK\n": "4: note: skipped: every write to 0x75; ",
	} {
		_, said := imported(t, "ktd2052a", content)
		WantText(t, said, want)
	}
	if _, said := imported(t, "ktd2052a", ours); said != "" {
		t.Error(said)
	}
}
