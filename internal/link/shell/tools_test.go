//go:build linux

package shell_test

import (
	"errors"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/link/shell"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

const lights = `
palette.a = { r = 8 }
palette.b = { g = 3, b = 5 }
pattern.steady.slots = [{ leds = "a" }]
pattern.host = { engine = "host", slots = [{ time = "60ms", leds = "a" }, { time = "60ms", leds = "b" }] }
`

// rig is a design's chips on a board.
type rig struct {
	*testing.T
	*boardtest.Board
	program *chips.Program
	chips   *bustest.Bus
}

// onBoards runs a test on each kind of board, side by side. With setup it makes as many as it needs.
func onBoards(t *testing.T, test func(t *testing.T, setup func(part string, faults bustest.Faults) rig)) {
	network := boardtest.Install(t)
	for _, kind := range []boardtest.Kind{boardtest.Debian, boardtest.Android} {
		t.Run(kind.Scheme, func(t *testing.T) {
			t.Parallel()
			test(t, func(part string, faults bustest.Faults) rig {
				return add(t, network, kind, Program(t, part, lights), faults)
			})
		})
	}
}

func (r rig) open() link.Bus {
	r.Helper()
	bus, err := buses.Open(r.Context(), r.Bus, buses.Options{})
	r.must(err)
	r.Cleanup(func() { r.must(bus.Close()) })
	return bus
}

func (r rig) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r rig) push(bus link.Bus, options link.PushOptions) error {
	options.Say = func(string) {}
	return link.Push(r.Context(), bus, r.program, Pattern(r, r.program, "steady"), options)
}

func TestPushSendsTheProgramEvenOnALooseWire(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		for _, part := range Families {
			r := setup(part, bustest.Faults{Pi: part != "ktd2061", DropEvery: 3})
			r.must(r.push(r.open(), link.PushOptions{Verify: true}))
			want := Spell(slices.Concat(r.program.Init.Writes, r.program.Patterns[0].Start.Writes))
			if diff := cmp.Diff(strings.Join(want, ","), strings.Replace(strings.Join(r.chips.Written(), ","), "00=07,00=07", "00=07", 1)); diff != "" {
				t.Errorf("%s: (-want +got)\n%s", part, diff)
			}
		}
	})
}

func TestPullAndScanReadWhatIsThere(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		r := setup("ktd2052b", bustest.Faults{})
		r.Set(boardtest.Faults{NoBlocks: true, Busy: 0x30})
		bus := r.open()
		r.must(r.push(bus, link.PushOptions{Verify: true}))
		far, err1 := link.Pull(bus, r.program, false)
		near, err2 := link.Pull(r.chips, r.program, false)
		if r.must(errors.Join(err1, err2)); far != near || far.Values[3] != 0x40 {
			t.Errorf("pulled % x, and the chip has % x", far.Values[:22], near.Values[:22])
		}

		device := r.Root + "/sys/bus/i2c/devices/1-0030"
		testkit.WriteFile(t, device+"/name", "ktd2026\n")
		r.must(errors.Join(os.MkdirAll(r.Root+"/sys/bus/i2c/drivers/leds-ktd202x", 0o755), os.Symlink("../../drivers/leds-ktd202x", device+"/driver")))
		r.chips.Take()
		found, err := link.Scan(bus, catalog.Parts())
		if r.must(err); len(found) != 2 || len(r.chips.Written()) > 0 {
			t.Fatalf("found %+v", found)
		}
		WantText(t, found[0].Note+found[1].Names(), `1-0030, "ktd2026"`, "drivers/leds-ktd202x/unbind", "KTD2052B")
	})
}

func TestTheGuardsHold(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		for _, c := range []struct {
			part     string
			chips    bustest.Faults
			board    boardtest.Faults
			want     string
			forcible bool
		}{
			{"ktd2052a", bustest.Faults{Unplugged: true}, boardtest.Faults{}, "nothing answers at 0x74", false},
			{"ktd2026", bustest.Faults{Unplugged: true, Pi: true}, boardtest.Faults{}, "nothing answers at 0x30", false},
			{"ktd2061", bustest.Faults{Stuck: map[byte]byte{0: 0x59}}, boardtest.Faults{}, "is not a KTD2061", true},
			{"ktd2026", bustest.Faults{}, boardtest.Faults{Busy: 0x30}, "a kernel driver owns 0x30", true},
			{"lds8160", bustest.Faults{}, boardtest.Faults{Busy: 0x11}, "it is the device 1-0011", true},
			{"ktd2061", bustest.Faults{Jammed: true}, boardtest.Faults{}, "is stuck", false},
			{"ktd2061", bustest.Faults{}, boardtest.Faults{Denied: true}, "no permission for /dev/i2c-1 on board", false},
		} {
			r := setup(c.part, c.chips)
			r.Set(c.board)
			bus := r.open()
			if WantError(t, r.push(bus, link.PushOptions{}), c.want); len(r.chips.Written()) > 0 {
				t.Errorf("%s, but it wrote", c.want)
			}
			if err := r.push(bus, link.PushOptions{Force: true}); (err == nil) != c.forcible {
				t.Errorf("%s: forced: %v", c.want, err)
			}
		}
	})
}

func TestOneLedtuiAtATime(t *testing.T) {
	onBoards(t, func(t *testing.T, setup func(string, bustest.Faults) rig) {
		r := setup("ktd2061", bustest.Faults{})
		testkit.WriteFile(t, r.Root+"/tmp/ledtui-lock-1-68-1-999999999", "") // of a process that has gone
		first, second := r.open(), r.open()
		r.must(errors.Join(first.Lock(0x68), first.Lock(0x68), second.Lock(0x69)))
		WantError(t, r.push(second, link.PushOptions{Force: true}), "another ledtui is driving 0x68")
		r.must(first.Close())
		bustest.Eventually(t, "the lock", func() bool { return second.Lock(0x68) == nil })
		r.must(second.Close())
		bustest.Eventually(t, "an empty /tmp", func() bool {
			left, _ := os.ReadDir(r.Root + "/tmp")
			return len(left) == 0
		})
	})
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	network, program := boardtest.Install(t), Program(t, "ktd2061", lights)
	off := func(name string) error {
		bus, err := buses.Open(t.Context(), name, buses.Options{})
		if err != nil {
			return err
		}
		defer bus.Close()
		return link.Off(bus, program, false)
	}
	add := func(kind boardtest.Kind) string {
		return network.Add(t, kind, bustest.New(program, bustest.Faults{})).Bus
	}
	WantError(t, off("ssh://me@nowhere:22/1"), "cannot reach nowhere: ssh: no route to nowhere", "check the host's name")
	WantError(t, off("adb://nowhere/1"), "cannot reach nowhere", "adb devices")
	WantText(t, network.Calls(t), "ssh -T -o RemoteCommand=none -o BatchMode=yes -l me -p 22 -- nowhere sh\nadb -s nowhere shell sh\n")
	WantError(t, off(add(boardtest.Bare)), "board1 has no i2cset and i2cget; install i2c-tools")
	WantError(t, off(add(boardtest.Debian)+"2"), "board2 has no bus /dev/i2c-12; it has /dev/i2c-1")
	WantError(t, off(add(boardtest.Android)+"2"), "board3 has no bus /dev/i2c-12")
	t.Setenv("PATH", t.TempDir())
	WantError(t, off("adb:///1"), "there is no adb on this computer's PATH")
}

func TestTheFarEndPassesShellCheck(t *testing.T) {
	if said, err := exec.Command(testkit.Need(t, "shellcheck"), "far.sh").CombinedOutput(); err != nil {
		t.Errorf("%v:\n%s", err, said)
	}
}

func add(t *testing.T, network *boardtest.Network, kind boardtest.Kind, program *chips.Program, faults bustest.Faults) rig {
	bus := bustest.New(program, faults)
	return rig{t, network.Add(t, kind, bus), program, bus}
}

func TestAnOldBusyboxGetsNoBursts(t *testing.T) {
	network := boardtest.Install(t)
	program := Program(t, "ktd2052a", lights)
	want := bustest.Singly(Spell(slices.Concat(program.Init.Writes, program.Patterns[0].Start.Writes)))
	for _, kind := range []boardtest.Kind{boardtest.OldBusybox, boardtest.SilentBusybox} {
		r := add(t, network, kind, program, bustest.Faults{})
		r.must(r.push(r.open(), link.PushOptions{}))
		if diff := cmp.Diff(want, bustest.Singly(r.chips.Written())); diff != "" {
			t.Errorf("%s: (-want +got)\n%s", kind.StandIns, diff)
		}
	}
}

func TestAWriteOnlyChipIsFoundWithoutAnEmptyWrite(t *testing.T) {
	network := boardtest.Install(t)
	program := Program(t, "ktd2026", lights)
	r := add(t, network, boardtest.Android, program, bustest.Faults{})
	r.Set(boardtest.Faults{NoEmptyWrites: true})
	for _, force := range []bool{false, true} {
		bus := r.open()
		r.must(r.push(bus, link.PushOptions{Force: force}))
		if r.chips.Dark() {
			t.Errorf("with force %t the LED is dark", force)
		}
		r.must(link.Off(bus, program, force))
		r.must(bus.Close())
	}

	// What only looks neither writes, nor claims that the chip is there.
	bus := r.open()
	r.chips.Take()
	found, err := link.Scan(bus, catalog.Parts())
	if err != nil || len(found) > 0 || !slices.Equal(link.Unconfirmed(bus), []uint8{0x30, 0x31, 0x32}) || len(r.chips.Written()) > 0 {
		t.Errorf("found %+v, with %x unconfirmed: %v", found, link.Unconfirmed(bus), err)
	}
	_, err = link.Inspect(bus, program, 0x30, false)
	WantError(t, err, "may only be refusing the probe")

	// A chip that has missed a write stays absent until it takes one.
	r.chips.Set(bustest.Faults{Unplugged: true})
	WantError(t, link.Off(bus, program, false), "nothing answers at 0x30")
	bustest.Eventually(t, "the bus", func() bool { return bus.Reopen() == nil })
	WantError(t, link.Identify(bus, program, false), "nothing answers at 0x30")
	r.chips.Set(bustest.Faults{})
	r.must(link.Identify(bus, program, false))
}

func TestAWaitIsNotRoundedToWholeSeconds(t *testing.T) {
	r := add(t, boardtest.Install(t), boardtest.OpenWrt, Program(t, "ktd2061", lights), bustest.Faults{})
	pipe := r.open().(link.Pipeline)
	for range 5 {
		r.must(pipe.Post(chips.Write{Address: 0x68, Register: 3, Data: []byte{1}, Settle: Ms(25)}))
	}
	r.must(pipe.Flush())
	least := r.chips.LeastGap()
	if least < Ms(25) || least >= time.Second {
		t.Errorf("the shortest wait of 25 ms took %v", least)
	}
}

func TestABoardListsItsBuses(t *testing.T) {
	network := boardtest.Install(t)
	r := add(t, network, boardtest.Bare, Program(t, "ktd2061", lights), bustest.Faults{})
	for _, number := range []string{"10", "2"} {
		testkit.WriteFile(t, r.Root+"/dev/i2c-"+number, "")
	}
	testkit.WriteFile(t, r.Root+"/sys/class/i2c-dev/i2c-1/name", "bcm2835 (i2c@7e804000)\n")
	list := func(name string) ([]link.Adapter, error) {
		board, ok := shell.ParseWithoutBus(name)
		if !ok {
			t.Fatalf("%s names no board", name)
		}
		return board.Buses(t.Context())
	}
	want := []link.Adapter{
		{Number: 1, Path: "ssh://board1/1", Name: "bcm2835 (i2c@7e804000)"}, {Number: 2, Path: "ssh://board1/2"}, {Number: 10, Path: "ssh://board1/10"},
	}
	got, err := list("ssh://board1/")
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v (-want +got)\n%s", err, diff)
	}

	r.must(os.RemoveAll(r.Root + "/dev"))
	_, err = list("ssh://board1")
	WantError(t, err, "board1 has no I²C bus; no I²C controller is enabled")
	r.must(os.RemoveAll(r.Root + "/sys"))
	_, err = list("adb://board1")
	WantError(t, err, "its kernel needs i2c-dev")
	_, err = list("ssh://nowhere")
	WantError(t, err, "cannot reach nowhere", "check the host's name")
	for _, name := range []string{"1", "ssh", "adb", "ssh://board1/1", "adb:///1", "ssh://board1/dev", "ssh://-V", "ssh://"} {
		if _, ok := shell.ParseWithoutBus(name); ok {
			t.Errorf("%s is taken for a board without a bus", name)
		}
	}
}
