//go:build linux

package main

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ledtui/internal/link/buses"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
)

// onBoard puts a design's chips on a board, where they keep their registers from one command to the next.
func onBoard(t *testing.T, part, design string, faults bustest.Faults) farChips {
	inFolder(t)
	testkit.WriteFile(t, "design.toml", string(chiptest.Design(t, part, design).Marshal()))
	program := chiptest.Program(t, part, design)
	network := boardtest.Install(t)
	bus := bustest.New(program, faults)
	return farChips{t, network.Add(t, boardtest.Debian, bus), network, program, bus}
}

// fails runs a command that has to exit with status 1, and returns its standard output.
func (f farChips) fails(args string, want ...string) []byte {
	f.Helper()
	var said strings.Builder
	command := exec.Command("ledtui", append(strings.Fields(args), "--bus", f.Bus)...)
	command.Stderr = &said
	output, _ := command.Output()
	if command.ProcessState.ExitCode() != 1 {
		f.Errorf("%s exits with %d: %s", args, command.ProcessState.ExitCode(), &said)
	}
	chiptest.WantText(f, said.String(), want...)
	return output
}

func TestRegsRefusesPulsesOverTheLimit(t *testing.T) {
	f := onBoard(t, "lds8160", "board.max_ma = 5\n", bustest.Faults{})
	f.ledtui("regs --chip lds8160 00=c8", "25 mA (LEDs 1-2 blue)")
	f.chips.Take()
	f.fails("regs design.toml 03=3f 05=80", "LED 1 at 25 mA, above board.max_ma, 5 mA; lower its blue current first")
	if written := f.chips.Written(); len(written) > 0 {
		t.Errorf("it wrote %q", written)
	}
	f.ledtui("regs design.toml 00=28 03=3f 05=80", "5 mA")
}

func TestRegsTellsTheCurrentOfNightMode(t *testing.T) {
	f := onBoard(t, "ktd2052a", "", bustest.Faults{})
	f.ledtui("regs design.toml 02=40")
	f.ledtui("regs design.toml IRED1=1mA", "08  0000 1000  0.0625 mA in night mode (LED 1 red)")
}

func TestAStrictStatusFailsOnAFault(t *testing.T) {
	f := onBoard(t, "ktd2052a", "", bustest.Faults{Stuck: map[byte]byte{0x01: 0x08}})
	f.ledtui("status --chip ktd2052a", "fault: short circuit")
	f.ledtui("status --chip ktd2052a --json", `"ok": false`)
	f.fails("status design.toml --strict", "the chip at 0x74 has 1 fault, and --strict allows none")

	var got, want any
	output := f.fails("status --chip ktd2052a --address 0x74,0x75 --strict --json", "1 fault", "nothing answers at 0x75")
	if err := json.Unmarshal(output, &got); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal([]byte(`{"ok": false, "chip": "ktd2052a", "bus": "ssh://board1/1", "chips": [
		{"address": 116, "ok": false, "identity": "ID a6", "modes": ["CONTROL: off, fade 31.25 ms"],
		 "faults": ["short circuit: an LED output is shorted to ground; check the wiring"]},
		{"address": 117, "ok": false, "modes": [], "faults": null,
		 "error": "nothing answers at 0x75 on ssh://board1/1; check the power, the wiring and the address, or run: ledtui scan --bus ssh://board1/1"}]}`), &want); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}

	f.Set(boardtest.Faults{Cut: true})
	chiptest.WantText(t, string(f.fails("status design.toml --json")), `"ok": false`, `"error": "cannot reach board1`)
}

func TestAStrictStatusPassesOnlyAfterTheSelfTest(t *testing.T) {
	f := onBoard(t, "lds8160", "", bustest.Faults{})
	f.ledtui("status design.toml --strict --json", "{\n  \"ok\": true", `"faults": []`)

	other, err := buses.Open(t.Context(), f.Bus, buses.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer other.Close()
	if err := other.Lock(0x11); err != nil {
		t.Fatal(err)
	}
	f.fails("status design.toml --strict", "--strict needs the self-test of the chip at 0x11, but another ledtui is driving it")
}
