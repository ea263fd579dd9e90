//go:build linux

package main

import (
	"os/exec"
	"slices"
	"testing"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/boardtest"
	"ledtui/internal/testkit/bridgetest"
	"ledtui/internal/testkit/bustest"
	"ledtui/internal/testkit/chiptest"
)

func TestThroughThePrintedSketchOnAnUno(t *testing.T) {
	source, err := exec.Command("ledtui", "bridge", "--format", "arduino").Output()
	if err != nil {
		t.Fatal(err)
	}
	sketch := bridgetest.Build(t, string(source))
	onUno := func(name, sample string, test func(farChips, *bridgetest.Uno)) {
		t.Run(name, func(t *testing.T) {
			inFolder(t)
			testkit.WriteFile(t, "design.toml", testkit.ReadFile(t, chiptest.SamplePath(sample)))
			_, program := chiptest.Sample(t, sample)
			chips := bustest.New(program, bustest.Faults{})
			uno := bridgetest.Plug(t, sketch, bridgetest.Wire(chips))
			test(farChips{T: t, Board: &boardtest.Board{Bus: uno.Bus}, program: program, chips: chips}, uno)
		})
	}

	onUno("every command", "speaker", func(f farChips, _ *bridgetest.Uno) {
		f.ledtui("scan", "0x74", "KTD2052A")
		f.ledtui("push design.toml --verify", "verified 19 registers")
		f.ledtui("status design.toml", "ID a6", "no faults")
		f.ledtui("pull --chip ktd2052a", "r = 8", "slots = [")
		f.ledtui("regs design.toml IRED1=0x21")
		f.ledtui("regs design.toml", "IRED1", "21")
		f.ledtui("push design.toml --pattern charged")
		bustest.Eventually(f, "the light to outlast the connection", f.lit)
		f.ledtui("off design.toml")
		bustest.Eventually(f, "the dark", f.chips.Dark)
	})

	onUno("a killed push", "ring-chase", func(f farChips, _ *bridgetest.Uno) {
		term := start(f.T, "ledtui", "push", "design.toml", "--bus", f.Bus)
		bustest.Eventually(f, "the light", f.lit)
		said, _ := exec.Command("ledtui", "off", "design.toml", "--bus", f.Bus).CombinedOutput()
		chiptest.WantText(f, string(said), "another program has")
		if err := term.cmd.Process.Kill(); err != nil {
			f.Fatal(err)
		}
		bustest.Eventually(f, "the dark", f.chips.Dark)
	})

	onUno("the designer", "ring-chase", func(f farChips, uno *bridgetest.Uno) {
		term := start(f.T, "ledtui", "design.toml", "--fps", "5")
		term.see("offline")
		term.press("L" + f.Bus + "\r")
		term.see("LIVE")
		bustest.Eventually(f, "the light", f.lit)

		uno.Unplug()
		term.see("The connection to")
		term.press("?")
		term.see("esc close")
		term.press("?")
		uno.Replug()
		term.see("LIVE")
		f.chips.WantNoStrayWrite(f, f.program.Patterns[0])

		currents := func() []string {
			return slices.DeleteFunc(f.chips.Written(), func(w string) bool { return w < "03" || w >= "09" })
		}
		bustest.Eventually(f, "only the slots to be sent", func() bool { return f.lit() && len(currents()) == 0 })
		term.press("\t\rjjjj\x1b[C") // a colour's slider
		bustest.Eventually(f, "the edit", func() bool { return len(currents()) > 0 })
	})
}
