//go:build linux

package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// farChips are a sample's chips on a board, and the sample is design.toml.
type farChips struct {
	*testing.T
	*boardtest.Board
	network *boardtest.Network
	program *chips.Program
	chips   *bustest.Bus
}

// onEachBoard runs a test over ssh to i2c-tools, and over adb to toybox.
func onEachBoard(t *testing.T, sample string, test func(f farChips)) {
	for _, kind := range []boardtest.Kind{boardtest.Debian, boardtest.Android} {
		t.Run(kind.Scheme, func(t *testing.T) {
			inFolder(t)
			testkit.WriteFile(t, "design.toml", testkit.ReadFile(t, testkit.Path(sample)))
			_, program, err := catalog.Load("design.toml")
			if err != nil {
				t.Fatal(err)
			}
			network, bus := boardtest.Install(t), bustest.New(program, bustest.Faults{})
			test(farChips{t, network.Add(t, kind, bus), network, program, bus})
		})
	}
}

// ledtui runs a command on the board's bus, which has to succeed.
func (f farChips) ledtui(args string, want ...string) {
	f.Helper()
	said, err := exec.Command("ledtui", append(strings.Fields(args), "--bus", f.Bus)...).CombinedOutput()
	if chiptest.WantText(f, string(said), want...); err != nil {
		f.Fatalf("%s: %v: %s", args, err, said)
	}
}

func (f farChips) lit() bool { return !f.chips.Dark() }

func TestEveryCommandOnABoard(t *testing.T) {
	onEachBoard(t, "testdata/format1/speaker.toml", func(f farChips) {
		f.ledtui("scan", "0x74", "KTD2052A")
		f.ledtui("push design.toml --verify", "verified 19 registers")
		f.ledtui("status design.toml", "ID a6", "no faults")
		f.ledtui("pull --chip ktd2052a", "r = 8", "slots = [")
		f.chips.Take()
		f.ledtui("push design.toml --pattern charged --no-init")
		if got, want := f.chips.Written(), chiptest.Spell(chiptest.Pattern(f, f.program, "charged").Start.Writes); !slices.Equal(got, want) {
			f.Errorf("with no init it wrote %q, not %q", got, want)
		}
		bustest.Eventually(f, "the light to outlast the connection", f.lit)
		f.ledtui("regs design.toml IRED1=0x20")
		f.ledtui("regs design.toml", "IRED1", "4 mA")
		f.ledtui("off design.toml")
		bustest.Eventually(f, "the dark", f.chips.Dark)
		if calls := f.network.Calls(f); strings.Count(calls, "\n") != 8 {
			f.Errorf("eight commands made these connections:\n%s", calls)
		}
	})
}

func TestAnLDS8160IsSetUpAndTestedOnABoard(t *testing.T) {
	onEachBoard(t, "examples/backlight.toml", func(f farChips) {
		f.ledtui("push design.toml --verify", "verified")
		f.ledtui("status design.toml", "no faults")
		bustest.Eventually(f, "the light", f.lit)
	})
}

func TestAStoryPlaysOnABoard(t *testing.T) {
	onEachBoard(t, "testdata/format1/speaker.toml", func(f farChips) {
		push := exec.Command("ledtui", "push", "design.toml", "--bus", f.Bus, "--events", "0s on scanner; 300ms on charged; 600ms brightness 50")
		if said, err := push.CombinedOutput(); err != nil {
			f.Fatalf("%v: %s", err, said)
		}
		bustest.Eventually(f, "amber at half its 10 mA of red", func() bool {
			return !slices.ContainsFunc(f.chips.Light(), func(led model.Currents) bool { return led[model.Red] < 4.9 || led[model.Red] > 5.1 })
		})
	})
}

func TestAKilledPushLeavesNoRingLit(t *testing.T) {
	onEachBoard(t, "testdata/format1/ring-chase.toml", func(f farChips) {
		term := start(f.T, "ledtui", "push", "design.toml", "--bus", f.Bus)
		bustest.Eventually(f, "the light", f.lit)
		if err := term.cmd.Process.Kill(); err != nil {
			f.Fatal(err)
		}
		bustest.Eventually(f, "the dark", f.chips.Dark)
	})
}

func TestCtrlCSparesAClientThatHandlesIt(t *testing.T) {
	onEachBoard(t, "testdata/format1/ring-chase.toml", func(f farChips) {
		term := start(f.T, "ledtui", "push", "design.toml", "--bus", f.Bus)
		bustest.Eventually(f, "the light", f.lit)
		term.press("\x03")
		term.exits()
		term.see("the LEDs are off")
		if strings.Contains(term.screen(), "lost") || strings.Count(f.network.Calls(f), "\n") != 1 {
			f.Errorf("the connection did not last:\n%s", term.screen())
		}
	})
}

func TestScanListsABoardsBuses(t *testing.T) {
	onEachBoard(t, "testdata/format1/speaker.toml", func(f farChips) {
		board := strings.TrimSuffix(f.Bus, "/1")
		chiptest.WantText(f, testkit.Run(f, exec.Command("ledtui", "scan", "--bus", board)), "1  "+f.Bus)
		said, _ := exec.Command("ledtui", "off", "design.toml", "--bus", board).CombinedOutput()
		chiptest.WantText(f, string(said), "ledtui scan --bus "+board+" lists them")
	})
}

func TestTheDesignerAnswersKeysWhateverTheLinkDoes(t *testing.T) {
	onEachBoard(t, "testdata/format1/ring-chase.toml", func(f farChips) {
		term := start(f.T, "ledtui", "design.toml", "--bus", f.Bus, "--fps", "5")
		answers := func() {
			term.press("?")
			term.see("esc close")
			term.press("?")
			bustest.Eventually(f, "help to close", func() bool { return !strings.Contains(term.screen(), "esc close") })
		}
		term.see("LIVE")
		for _, outage := range []boardtest.Faults{{Cut: true}, {Frozen: true}, {Garble: bustest.Noise(1)}} {
			bustest.Eventually(f, "the light", f.lit)
			f.Set(outage)
			term.press("R") // which a frozen link never answers
			answers()
			term.see("The connection to board1")
			bustest.Eventually(f, "the dark", f.chips.Dark)
			f.Set(boardtest.Faults{})
			term.see("LIVE")
		}
		f.Set(boardtest.Faults{RoundTrip: 400 * time.Millisecond})
		answers()
		f.chips.WantNoStrayWrite(f, f.program.Patterns[0])
		f.Set(boardtest.Faults{})
		term.press("q")
		term.exits()
		bustest.Eventually(f, "the dark", f.chips.Dark)
	})
}

func TestLOffersTheLastBoardAgain(t *testing.T) {
	onEachBoard(t, "testdata/format1/speaker.toml", func(f farChips) {
		for _, typed := range []string{f.Bus, ""} {
			term := start(f.T, "ledtui", "design.toml")
			term.see("offline")
			term.press("L" + typed)
			term.see(f.Bus)
			term.press("\r")
			term.see("LIVE")
			term.press("Lc") // a scan, and then a new session
			term.see("Chips on " + f.Bus)
			term.press("\r")
			term.see("LIVE")
			term.press("q")
			term.exits()
		}
		if calls := f.network.Calls(f); strings.Count(calls, "\n") != 2 {
			f.Errorf("two designers made these connections:\n%s", calls)
		}
	})
}
