//go:build linux

package export_test

import (
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

// scriptOnBoard is an exported script on a board with real tools.
type scriptOnBoard struct {
	*boardtest.Board
	t     *testing.T
	chips *bustest.Bus
}

func install(t *testing.T, network *boardtest.Network, kind boardtest.Kind, program *chips.Program) scriptOnBoard {
	bus := bustest.New(program, bustest.Faults{})
	board := network.Add(t, kind, bus)
	write(t, board.Root, "leds.sh", board.Confine(source(t, program, export.Options{Format: export.Shell})))
	return scriptOnBoard{board, t, bus}
}

// play runs the script's first pattern, and returns what it said.
func (s scriptOnBoard) play() string {
	s.t.Helper()
	return testkit.Run(s.t, s.Shell(s.Root+"/leds.sh", "1"))
}

func TestTheScriptWritesAlikeWithEveryI2cset(t *testing.T) {
	network := boardtest.Install(t)
	program := Program(t, "ktd2052a", "palette.a = { r = 8, g = 1 }\npattern.p.slots = [{ leds = \"a\" }]\n")
	bursts := Spell(slices.Concat(program.Init.Writes, program.Patterns[0].Start.Writes))
	for name, c := range map[string]struct {
		kind boardtest.Kind
		want []string
	}{
		"i2c-tools":      {boardtest.Debian, bursts},
		"toybox":         {boardtest.Android, bursts},
		"old busybox":    {boardtest.OldBusybox, bustest.Singly(bursts)},
		"silent busybox": {boardtest.SilentBusybox, bustest.Singly(bursts)},
	} {
		script := install(t, network, c.kind, program)
		if said := script.play(); said != "" {
			t.Errorf("%s: it said %s", name, said)
		}
		same(t, name, c.want, script.chips.Written())
	}
	bare := install(t, network, boardtest.Bare, program)
	said, _ := bare.Shell(bare.Root+"/leds.sh", "1").CombinedOutput()
	WantText(t, string(said), "there is no i2cset; install i2c-tools")
}

func TestTheScriptSplitsABurstWhereTheChipWraps(t *testing.T) {
	script := install(t, boardtest.Install(t), boardtest.OldBusybox, Raw(t, "lds8160", "00=01 02 03 04 05 06"))
	script.play()
	same(t, "writes", []string{"00=01", "01=02", "02=03", "03=04", "00=05", "01=06"}, script.chips.Written())
}

func TestTheScriptKeepsTimeWithoutAFractionalSleep(t *testing.T) {
	network := boardtest.Install(t)
	brief := Raw(t, "ktd2061", "03=01", "wait 80ms", "03=02", "wait 80ms", "03=03", "wait 80ms", "03=04")
	script := install(t, network, boardtest.OpenWrt, brief)
	WantText(t, script.play(), "sleep takes no fractions here")
	if least := script.chips.LeastGap(); least < Ms(80) || least >= time.Second {
		t.Errorf("the shortest wait of 80 ms took %v", least)
	}

	script = install(t, network, boardtest.OpenWrt, Raw(t, "ktd2061", "03=01", "wait 1.08s", "03=02"))
	usleep := script.Root + "/bin/usleep"
	if err := os.WriteFile(usleep, []byte("#!/bin/sh\necho \"usleep $1\"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	if said := script.play(); !strings.HasSuffix(said, "usleep 80000\n") || script.chips.LeastGap() < time.Second {
		t.Errorf("a wait of 1.08 s was not a sleep of 1 s and: %s", said)
	}
}

func TestCommentsNameTheBoardsLEDs(t *testing.T) {
	program := Program(t, "ktd2052a", "board = { wiring = \"grb\", order = [2, 1] }\npalette.a = { g = 8 }\npattern.p.slots = [{ leds = \"off a\" }]\n")
	for _, format := range []export.Format{export.C, export.Go, export.Shell} {
		WantText(t, source(t, program, export.Options{Format: format}), "IRED1: 8 mA (LED 2 green)")
	}
}

func TestCommentsGiveTheCurrentOfNightMode(t *testing.T) {
	program := Program(t, "ktd2052a", "palette.a = { r = 24 }\npattern.p = { slots = [{ leds = \"a\" }], settings = { night_mode = true } }\n")
	for _, format := range []export.Format{export.C, export.Shell} {
		WantText(t, source(t, program, export.Options{Format: format}), "IRED1: 1.5 mA in night mode (LED 1 red)")
	}
}
