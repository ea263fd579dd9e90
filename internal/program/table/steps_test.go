package table_test

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/internal/engine"
	"ledtui/internal/program/table"
	. "ledtui/internal/testkit/chiptest"
)

const palette = "[palette]\nred = { r = 8 }\ngreen = { g = 4 }\n"

// build makes the engine's data for all of a design's patterns.
func build(t *testing.T, part, body string) *table.Firmware {
	t.Helper()
	program := Program(t, part, body)
	return table.Build(program, program.Patterns, nil)
}

// wantBytes checks a table against its steps in hex. engine/c/format.h describes them.
func wantBytes(t *testing.T, got []byte, steps ...string) {
	t.Helper()
	want := strings.ReplaceAll(strings.Join(steps, ""), " ", "")
	if fmt.Sprintf("%x", got) != want {
		t.Errorf("\n got % x\nwant %s", got, strings.Join(steps, " | "))
	}
}

func firstTable(f *table.Firmware) []byte { return f.Design.States[0].Variants[0].Table }

func TestTheInitWaitsForAResetAndTheSleepEndsInStandby(t *testing.T) {
	design := build(t, "ktd2026", "").Design
	wantBytes(t, design.Init,
		"02 b0 04 00",    // a chip that sleeps may miss its first write
		"02 b0 00 07",    // and it does not acknowledge its reset
		"f2 f4 0000012c", // 300 µs from the end of that
		"02 30 00 18",
		"f0")
	wantBytes(t, design.Sleep, "02 b0 04 00", "02 30 04 00", "02 30 00 08", "f0")
}

func TestAHostPatternOpensWithWritesAndLoopsWithSets(t *testing.T) {
	f := build(t, "ktd2061", palette+`
[pattern.blink]
slots = [{ time = "100ms", leds = "red" }, { time = "400ms", leds = "green" }]
`)
	wantBytes(t, firstTable(f),
		"0d 68 03 40 00 00 00 00 00 88 88 88 88 88 88", "02 68 02 80", "f5 000186a0", // red for 100 ms
		"f3 00000000",                   // for ever:
		"c3 68 03 00 20", "f5 00061a80", // green for 400 ms
		"c3 68 03 40 00", "f5 000186a0", // red for 100 ms
		"f6 0007a120", "f1", // a pass is 500 ms
		"f0")
}

func TestAWatchdogIsFedByOneTwiceStep(t *testing.T) {
	f := build(t, "ktd2052a", "settings.watchdog = 3\n"+palette+"[pattern.on]\nslots = [{ leds = 'red' }]")
	wantBytes(t, firstTable(f),
		"02 74 02 07", "02 74 0f 00",
		"13 74 03 40 00 00 40 00 00 40 00 00 40 00 00 40 00 0f 0f 0f 0f",
		"e2 74 15 04", "02 74 02 80", "f5 000b71b0",
		"f3 00000000", // every 750 ms:
		"e2 74 15 04", "c2 74 02 80", "f5 000b71b0",
		"f6 000b71b0", "f1",
		"f0")
}

func TestAFadeThatTheHostMakesIsKeptAsItsEnds(t *testing.T) {
	f := build(t, "ktd2026", palette+`
[pattern.pulse]
engine = "host"
repeat = 3
slots = [{ time = "300ms", fade = "100ms", leds = "red" }, { time = "200ms", fade = "200ms", leds = "off" }]
`)
	wantBytes(t, firstTable(f),
		"02 b0 00 18", "02 30 00 18", "f7 00000000",
		"f3 00000003",                                        // three times:
		"f8 000186a0 000186a0 4000 0000 0000", "f5 00030d40", // to 64 steps in 100 ms, and stay for 200
		"f8 00030d40 00030d40 0000 0000 0000", // to dark in 200 ms
		"f6 0007a120", "f1",
		"02 30 00 08", "f0")
}

func TestTheChipSleepsInALongDarkRest(t *testing.T) {
	f := build(t, "ktd2026", palette+`
[pattern.beacon]
engine = "host"
slots = [{ time = "100ms", leds = "red" }, { time = "5s", leds = "off" }]
`)
	wantBytes(t, firstTable(f),
		"02 b0 00 18", "02 30 00 18", "f7 00000000",
		"f3 00000000",                // for ever:
		"02 b0 00 18", "02 30 00 18", // wake
		"f8 00000000 00000000 4000 0000 0000", "f5 000186a0",
		"f8 00000000 00000000 0000 0000 0000",
		"02 b0 00 08", "f5 004c4b40", // sleep for 5 s
		"f6 004dd1e0", "f1",
		"f0")
}

func TestRawWritesAsAStateFollowThePowerOnCurrents(t *testing.T) {
	f := build(t, "ktd2026", "[pattern.raw]\nwrites = ['04=01', 'wait 50ms', '04=00']")
	const own = "02 30 04 01" + "f2 f4 0000c350" + "02 30 04 00" + "f0"
	wantBytes(t, engine.Encode(table.Steps(f.Program, f.Patterns[0])...), own)
	wantBytes(t, firstTable(f), "04 30 06 4f 4f 4f", own)
}
