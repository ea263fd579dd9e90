package export_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/avrtest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const (
	wideLEDs = `board.led.red = { xy = [0.70, 0.30], mcd = 565 }
board.led.green = { xy = [0.17, 0.72], mcd = 1270 }
board.led.blue = { xy = [0.135, 0.05], mcd = 255 }
`
	// The blue of these is too green for sRGB's, and their yellow would pass the full scale of green.
	narrowLEDs = `board.full_scale = { r = 20, g = 12, b = 15 }
board.led.red = { xy = [0.68, 0.31], mcd = 110 }
board.led.green = { xy = [0.21, 0.70], mcd = 280 }
board.led.blue = { xy = [0.125, 0.08], mcd = 70 }
`
	// Every primary of these is inside sRGB's gamut.
	paleLEDs = `board.full_scale = { r = 24, g = 23.95, b = 24 }
board.led.red = { xy = [0.55, 0.33], mcd = 300 }
board.led.green = { xy = [0.30, 0.52], mcd = 600 }
board.led.blue = { xy = [0.18, 0.12], mcd = 150 }
`
	userColor = `palette.user = "#ff6a13"
firmware.colors = ["user"]
pattern.on = { effect = "steady", color = "user" }
pattern.chase = { effect = "comet", color = "user", brightness = 60 }
`
)

func randomColor(t *rapid.T) (rgb [3]byte, hex string) {
	for i := range rgb {
		rgb[i] = rapid.OneOf(rapid.SampledFrom([]byte{0, 255}), rapid.Map(rapid.Uint32(), func(n uint32) byte { return byte(n * 157) })).Draw(t, "value")
	}
	return rgb, fmt.Sprintf("#%x", rgb[:])
}

func levelsInGo(program *chips.Program, rgb [3]byte) engine.Levels {
	return engine.LevelsOfSRGB(hidden.Of(program).Gamut(), rgb[0], rgb[1], rgb[2])
}

// wantTheCompilersCodes allows one step from the codes that the compiler sets, and a quarter of one from the exact currents.
func wantTheCompilersCodes(t *rapid.T, program *chips.Program, hex string, levels engine.Levels) {
	wanted, set := program.Round(model.Color{Hex: hex})
	for channel, level := range levels {
		steps := float64(level) / 256
		code := math.Floor(steps + 0.5)
		tooBright := !program.Board.LED.IsZero() && code/8 > program.Board.FullScale[channel]
		held := math.Round(wanted[channel]*8) > program.Board.FullScale[channel]*8 // under a step that would pass the full scale
		inexact := math.Abs(steps-wanted[channel]*8) > 0.25 && !held
		if tooBright || inexact || math.Abs(code-set[channel]*8) > 1 {
			t.Fatalf("%s is %.2f steps of %s, and the compiler sets %v mA for %.3f", hex, steps, model.Channel(channel), set, wanted)
		}
	}
}

func TestTheCsColoursAreWithinAStepOfTheCompilers(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "colors.c", read(t, "testdata/colors.c"))
	var all []*chips.Program
	for i, c := range []struct{ part, leds string }{
		{"ktd2052a", ""}, {"ktd2061", wideLEDs}, {"ktd2052a", narrowLEDs}, {"ktd2027", paleLEDs},
	} {
		all = append(all, Program(t, c.part, c.leds+userColor))
		write(t, dir, "leds.h", source(t, all[i], export.Options{Format: export.C}))
		run(t, dir, fmt.Sprint(gcc, "-fsanitize=undefined -fno-sanitize-recover=all colors.c -o c", i))
	}
	testkit.Property(t, func(t *rapid.T) {
		index := rapid.IntRange(0, len(all)-1).Draw(t, "design")
		colors, hexes := make([][3]byte, 10), make([]string, 10)
		for i := range colors {
			colors[i], hexes[i] = randomColor(t)
		}
		command := exec.Command(filepath.Join(dir, fmt.Sprint("c", index)))
		command.Stdin = strings.NewReader(strings.Join(hexes, " "))
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatal(err, string(out))
		}
		printed := strings.NewReader(string(out))
		for i, hex := range hexes {
			var inC engine.Levels
			_, err := fmt.Fscan(printed, &inC[0], &inC[1], &inC[2], &inC[3])
			if inGo := levelsInGo(all[index], colors[i]); err != nil || inC != inGo {
				t.Fatalf("%s is %v in C and %v in Go: %v", hex, inC, inGo, err)
			}
			wantTheCompilersCodes(t, all[index], hex, inC)
		}
	})
}

// The engine in Go stands in for the C, which the test above holds equal to it.
func TestWholeNumbersSuitAnyLEDs(t *testing.T) {
	design := Design(t, "ktd2052a", userColor)
	testkit.Property(t, func(t *rapid.T) {
		// between is spread evenly, where rapid's own ranges favour their ends.
		between := func(least, most float64) float64 {
			return least + (most-least)*float64(rapid.Uint32().Draw(t, "figure")*0x9e3779b1)/(1<<32)
		}
		for channel, nm := range []float64{between(595, 680), between(505, 560), between(440, 485)} {
			xy, purity := model.Primary{NM: nm}.Chromaticity(), between(0.7, 1)
			xy = [2]float64{0.33 + (xy[0]-0.33)*purity, 0.33 + (xy[1]-0.33)*purity}
			design.Board.LED[channel] = model.Primary{XY: xy, MCD: between(30, 1500)}
			design.Board.FullScale[channel] = between(1, 24)
		}
		if len(design.Problems()) > 0 {
			t.Skip("these LEDs cannot mix white")
		}
		program := Compile(t, design)
		for range 30 {
			rgb, hex := randomColor(t)
			wantTheCompilersCodes(t, program, hex, levelsInGo(program, rgb))
		}
	})
}

func TestOnlyLEDsThatLackColoursCostMore(t *testing.T) {
	for leds, want := range map[string]bool{"": false, wideLEDs: false, narrowLEDs: true, wideLEDs + "board.full_scale.g = 9.99\n": true} {
		program := Program(t, "ktd2052a", leds+userColor)
		for _, format := range []export.Format{export.C, export.Go} {
			code := strings.ToLower(source(t, program, export.Options{Format: format}))
			if strings.Contains(code, "substitutes") != want {
				t.Errorf("the %v for these LEDs should have substitutes: %v\n%s", format, want, leds)
			}
		}
	}
}

// An AVR's int has 16 bits. Its count of cycles is the same in every run.
func TestColoursOnAnAVR(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	var boards []*chips.Program
	for i, leds := range []string{wideLEDs, narrowLEDs, paleLEDs} {
		name := fmt.Sprint("board", i)
		boards = append(boards, Program(t, "ktd2052a", leds+userColor))
		write(t, dir, name+".h", source(t, boards[i], export.Options{Format: export.C, Prefix: name}))
	}
	write(t, dir, "sketch.cpp", read(t, "testdata/colors.cpp"))

	results, slowest := 0, make([]uint16, len(boards))
	receive := func(_ time.Duration, address uint8, sent, _ []byte) {
		var result struct {
			Color  [3]byte
			Levels [3]uint16
			Cycles uint16
		}
		board := address - 0x10
		_, err := binary.Decode(sent, binary.LittleEndian, &result)
		want := levelsInGo(boards[board], result.Color)
		if err != nil || result.Levels != [3]uint16(want[:]) {
			t.Errorf("on board %d, %x is %v, and %v in Go: %v", board, result.Color, result.Levels, want, err)
		}
		results++
		slowest[board] = max(slowest[board], result.Cycles)
	}
	avrtest.Build(t, filepath.Join(dir, "sketch.cpp")).Run(t, 2*time.Second, avrtest.Wire{Tx: receive})
	t.Log("the most cycles on each board:", slowest)
	if results != len(boards)*6*6*6 || slices.Max(slowest) > 3200 {
		t.Errorf("%d colours took up to %v cycles", results, slowest)
	}
}
