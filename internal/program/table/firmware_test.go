package table_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"
	"time"

	"ledtui/internal/engine"
	"ledtui/internal/program/table"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func wantEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func TestEachFamilyIsDescribedToTheEngine(t *testing.T) {
	for part, want := range map[string]engine.Drive{
		"ktd2052a": {Addresses: []uint8{0x74}, Bursts: true, Frame: 0xfffc, Currents: 0x7ff8, Top: 192},
		"ktd2061":  {Addresses: []uint8{0x68}, Bursts: true, Frame: 0x7ffc, Currents: 0x1f8, Top: 192},
		"ktd2026": {
			Addresses: []uint8{0x30}, Bursts: true, Frame: 0x1d0, Currents: 0x1c0, Top: 191, Bias: 1,
			FirstCode: 6, Codes: 3, Share: 1, Width: 2, Enable: 4,
		},
		"lds8160": {
			Addresses: []uint8{0x11}, Frame: 0xe8, Currents: 0x07, Top: 200,
			FirstCode: 5, Codes: 3, Share: 2, Width: 1, Enable: 3,
		},
	} {
		got := build(t, part, "").Design.Drive
		got.Curve = engine.Curve{} // the families' tests check the light of each code
		wantEqual(t, part, got, want)
	}
}

func TestStatesAreRankedByPriorityAndThenByTheFile(t *testing.T) {
	f := build(t, "ktd2052a", palette+`
[pattern]
a = { priority = 5, turns = true, slots = [{ leds = "red" }] }
b = { priority = 9, turns = true, slots = [{ leds = "red" }] }
c = { priority = 5, slots = [{ leds = "red" }] }
d = { priority = 5, turns = true, slots = [{ leds = "red" }] }
e = { slots = [{ leds = "red" }] }
`)
	var ranks, nextTurns []int
	for _, state := range f.Design.States {
		ranks = append(ranks, state.Rank)
		nextTurns = append(nextTurns, state.NextTurn)
	}
	wantEqual(t, "ranks", ranks, []int{1, 4, 2, 3, 0})
	wantEqual(t, "next turns", nextTurns, []int{3, 1, 2, 0, 4})
}

func TestHowLongATriggerShowsAState(t *testing.T) {
	const blink = `slots = [{ time = "100ms", leds = "red" }, { time = "300ms", fade = "125ms", leds = "off" }]`
	for keys, want := range map[string]string{
		`slots = [{ leds = "red" }]`:         "2000 ms, counted false, tail 0s",
		blink:                                "400 ms, counted false, tail 0s",
		blink + "\nrepeat = 3":               "1200 ms, counted true, tail 1.28s",
		blink + "\nrepeat = 3\nend = 'hold'": "1200 ms, counted false, tail 0s",
	} {
		state := build(t, "ktd2061", palette+"[pattern.p]\n"+keys).Design.States[0]
		variant := state.Variants[0]
		wantEqual(t, keys, fmt.Sprintf("%d ms, counted %v, tail %v", variant.OnceMS, state.Counted, variant.Tail), want)
	}
}

func TestTheLeastBrightnessLeavesHalfAStep(t *testing.T) {
	for mA, want := range map[string]byte{"0.125": 50, "0.375": 17, "1": 7, "8": 1} {
		for _, part := range []string{"ktd2052a", "ktd2061", "ktd2026"} {
			for _, hidden := range []string{"restart", "continue"} { // without the mixer, and with it
				f := build(t, part, "palette.dim = { r = "+mA+" }\n[pattern.p]\nslots = [{ leds = 'dim' }]\nhidden = '"+hidden+"'")
				wantEqual(t, part+" at "+mA+" mA, "+hidden, f.Design.States[0].Variants[0].LeastBrightness, want)
			}
		}
	}
}

func TestOnlyAPatternThatTheHostPlaysResumes(t *testing.T) {
	const blink = "[pattern.p]\nslots = [{ time = '500ms', leds = 'red' }, { time = '500ms', leds = 'off' }]\n"
	for keys, want := range map[string]bool{"engine = 'host'": true, "engine = 'chip'": false} {
		wantEqual(t, keys, build(t, "ktd2052a", palette+blink+keys).Design.States[0].Variants[0].Resumes, want)
	}
}

func TestAGaugeHasAVariantForEachLength(t *testing.T) {
	var limits []byte
	for _, variant := range build(t, "ktd2052a", palette+"[pattern.p]\neffect = 'gauge'\ncolors = ['red']").Design.States[0].Variants {
		limits = append(limits, variant.UpTo)
	}
	wantEqual(t, "levels", limits, []byte{0, 37, 62, 87, 100})
}

func TestOnlyADesignThatNeedsTheMixerHasIt(t *testing.T) {
	const steady = "[pattern.p]\nslots = [{ leds = 'red' }]\n"
	for rest, want := range map[string]bool{
		steady + "finish = true\nturns = true\nhidden = 'wait'\nmin_brightness = 9": false,
		steady + "zone = [1]":                   true,
		steady + "hidden = 'continue'":          true,
		steady + "[firmware]\ncolors = ['red']": true,
	} {
		wantEqual(t, rest, build(t, "ktd2052a", palette+rest).Board != nil, want)
	}
}

func TestADrawingHasEachShadeOnceAndJoinsSlotsThatChangeNothing(t *testing.T) {
	f := build(t, "ktd2061", palette+`
[pattern.p]
zone = [4, 2]
slots = [
  { time = "100ms", fade = "125ms", leds = "red green" },
  { time = "200ms", fade = "125ms", leds = "red green" },
  { time = "300ms", fade = "250ms", leds = "green" },
]
`)
	state := f.Design.States[0]
	wantEqual(t, "zone", state.Zone, []byte{3, 1})
	wantEqual(t, "drawing", *state.Variants[0].Drawing, engine.Drawing{
		Slots:   []engine.DrawnSlot{{End: 300 * time.Millisecond, Fade: 2}, {End: 600 * time.Millisecond, Fade: 3}},
		Shades:  []engine.Shade{{Fixed: engine.Levels{0x4000}}, {Fixed: engine.Levels{0, 0x2000}}},
		Cells:   []byte{0, 1, 1, 1},
		Columns: 2,
		Control: 0x80,
	})
}

func TestAFirmwareColourIsAShareAndNotALight(t *testing.T) {
	f := build(t, "ktd2061", palette+"[firmware]\ncolors = ['green', 'red']\n[pattern.p]\nslots = [{ leds = 'red' }]")
	wantEqual(t, "first values", f.Board.Colors, []engine.Levels{{0, 0x2000}, {0x4000}})
	wantEqual(t, "shades", f.Design.States[0].Variants[0].Drawing.Shades, []engine.Shade{{Shares: []uint16{0, engine.WholeColor}}})
}

func TestWiringFollowsTheBoard(t *testing.T) {
	f := build(t, "ktd2052a", "board = { order = [3, 1], wiring = 'grb' }\n"+palette+"[pattern.p]\nzone = [1]\nslots = [{ leds = 'red' }]")
	wantEqual(t, "LED and channel of each pin", fmt.Sprint(f.Board.Wiring),
		"[{1 1} {1 0} {1 2} {255 0} {255 0} {255 0} {0 1} {0 0} {0 2} {255 0} {255 0} {255 0}]")
}

func TestAnEditKeepsTheVariantsOfThePatternsThatItLeavesAlone(t *testing.T) {
	design := Design(t, "ktd2052a", palette+"[pattern]\na.slots = [{ leds = 'red' }]\nb.slots = [{ leds = 'green' }]")
	program := Compile(t, design)
	before := table.Build(program, program.Patterns, nil)
	design.Patterns = slices.Clone(design.Patterns)
	design.Patterns[1].Slots = []model.Slot{{LEDs: []string{"red"}}}
	edited, err := program.Recompile(design)
	if err != nil {
		t.Fatal(err)
	}
	after := table.Build(edited, edited.Patterns, before)
	for id, want := range []bool{true, false} {
		kept := after.Design.States[id].Variants[0] == before.Design.States[id].Variants[0]
		wantEqual(t, "kept "+edited.Patterns[id].Name, kept, want)
	}
}
