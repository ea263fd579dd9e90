package lds8160_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/program/feature"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestZonesHaveAPWMEach(t *testing.T) {
	program := Program(t, "lds8160", `settings.mode = "zones"
palette = { a = { w = 18 }, b = { w = 9.04 } }
lut.white = [[30, -0.17]]
pattern.p.slots = [{ time = "1s", leds = "a a b . . b" }, { time = "1s", leds = "b b a a a a" }]
pattern.differs.slots = [{ leds = "a b . . . ." }]`)
	wantRegisters(t, program, map[byte]byte{0x1e: 0x82, 0x00: 0x90, 0x01: 0x90, 0x05: 0xff, 0x06: 0xdc, 0x07: 0xdc, 0x03: 0x27, 0x56: 0xf0, 0x66: 0xf0, 0x76: 0xf0})
	said := Said(program.Findings)
	if WantText(t, said, "the two LEDs of a zone share"); strings.Contains(said, `warning: pattern "p"`) {
		t.Error(said)
	}
	_, err := catalog.Compile(Design(t, "lds8160", "settings = { mode = \"zones\", pwm = \"linear\" }\nlut.white = [[50, 1]]"))
	WantError(t, err, "needs log PWM")
}

// Each chip of a row, and each zone of a chip, follows its own colours, through fades and in the heat.
func TestRowsAndZonesShowWhatIsPainted(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		mode := rapid.SampledFrom([]string{"rgb", "wled", "zones"}).Draw(t, "mode")
		design := model.Design{Chip: "lds8160", Settings: model.Settings{"mode": mode}}
		design.Addresses = []uint8{0x55, 0x11, 0x51, 0x15}[:rapid.IntRange(1, 4).Draw(t, "chips")]
		blank := Compile(t, design)
		channel, alike := blank.Channels()[0], map[string]int{"rgb": 2, "wled": 6, "zones": 2}[mode]
		design.LUT.Correction[channel] = model.Curve{{Celsius: 60, Value: 1.7}}
		design.Settings["tempco_"+channel.String()] = "2"
		var slots [2]model.Slot
		var asked [2][]float64
		for i := range slots {
			slots[i] = model.Slot{Time: Ms(1000), Fade: Ms(400)}
			for group := range len(blank.LEDs) / alike {
				color := model.Color{Name: fmt.Sprint("c", i, "-", group)}
				color.MA[channel] = rapid.SampledFrom([]float64{0, 2, 7.5, 20}).Draw(t, "mA")
				design.Palette = append(design.Palette, color)
				for range alike {
					slots[i].LEDs, asked[i] = append(slots[i].LEDs, color.Name), append(asked[i], color.MA[channel])
				}
			}
		}
		design.Patterns = []model.Pattern{{Name: "p", Slots: slots[:]}}
		program := Compile(t, design)
		if said := Said(program.Findings); strings.Contains(said, "warning") {
			t.Fatal(said)
		}
		for _, c := range []struct{ ms, celsius, first, second float64 }{{900, 25, 1, 0}, {1200, 25, 0.5, 0.5}, {3900, 60, 0, 1.216}} {
			player := At(t, program, "", c.ms)
			player.Celsius = c.celsius
			for led, mA := range player.Light(nil) {
				if want := c.first*asked[0][led] + c.second*asked[1][led]; math.Abs(mA[channel]-want) > 0.025*want {
					t.Fatalf("at %g ms LED %d is %g mA, want %g", c.ms, led+1, mA[channel], want)
				}
			}
		}
	})
}

// faulty is a chip on which every output tests open.
type faulty uint8

func (f faulty) Address() uint8      { return uint8(f) }
func (faulty) Write(_, _ byte) error { return nil }
func (faulty) Read(register byte) (byte, error) {
	return map[byte]byte{0x1d: 0x3f}[register], nil
}

func TestEachChipOfARowHasItsOwnLEDs(t *testing.T) {
	program := Program(t, "lds8160", "address = [0x11, 0x15]\nboard.order = [1, 4]\nlut.red = [[85, 1]]")
	WantText(t, Said(program.Findings), "no LED is on C1 at 0x15")
	sim := chips.NewSimulator(program)
	for _, w := range program.Init.Writes[:len(program.Init.Writes)-2] {
		sim.Apply(w)
	}
	for address, want := range map[uint8]struct {
		enabled byte
		open    string
	}{0x11: {0x15, "A1, B1 and C1;"}, 0x15: {0x2a, "A2, B2 and C2;"}} {
		faults, err := program.Part.Family.(feature.Monitor).Faults(faulty(address), program)
		if got := sim.Chip(address).Read(0x03); got != want.enabled || err != nil {
			t.Errorf("0x%02x calibrates with the outputs %02x; %v", address, got, err)
		}
		WantText(t, strings.Join(faults, "\n"), want.open)
	}
}
