package export_test

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/export"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

// The channels of an LED.
const (
	redChannel = iota
	greenChannel
	blueChannel
)

var unlit RGB

// scene is something that happens to a product, and what it should then do.
type scene struct {
	name string
	// story is C that calls the firmware. The clock stands at 0, and only sleep_until(ms) moves it.
	story string
	check func(*Log)
}

// playProduct builds an example's exported C with its firmware, and plays each scene on a board that has just booted.
func playProduct(t *testing.T, name string, scenes []scene) {
	t.Parallel()
	_, program, err := catalog.Load(testkit.Path("examples/" + name + ".toml"))
	if err != nil {
		t.Fatal(err)
	}
	var stories strings.Builder
	for i, s := range scenes {
		fmt.Fprintf(&stories, "case %d: sleep_until(0); %s; break;\n", i, s.story)
	}
	dir := t.TempDir()
	write(t, dir, "leds.h", source(t, program, export.Options{Format: export.C}))
	write(t, dir, "firmware.c", read(t, testkit.Path("examples/"+name+".c")))
	write(t, dir, "product.c", read(t, "testdata/product.c"))
	write(t, dir, "stories.h", stories.String())
	run(t, dir, gcc+"-fsanitize=bounds,undefined -fno-sanitize-recover=all product.c -o product")
	for i, s := range scenes {
		t.Run(s.name, func(t *testing.T) {
			s.check(readLog(t, program, run(t, dir, fmt.Sprint("./product ", i))))
		})
	}
}

func readLog(t *testing.T, program *chips.Program, printed string) *Log {
	log := &Log{T: t, Program: program}
	for line := range strings.Lines(printed) {
		var us int64
		var what string
		if _, err := fmt.Sscan(line, &us, &what); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		at := time.Duration(us) * time.Microsecond
		if what == "wake" {
			log.Wakes = append(log.Wakes, at)
			continue
		}
		bytes, err := hex.DecodeString(what)
		if err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		log.Writes = append(log.Writes, chips.Write{At: at, Address: bytes[0], Register: bytes[1], Data: bytes[2:]})
	}
	return log
}
