package chips_test

import (
	"testing"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/program/states"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// newFamily is a family from outside the catalog. It has one RGB LED, and a current register for each pin from first on.
type newFamily struct {
	first byte
	mA    func(code byte) float64
}

func eighths(code byte) float64 { return float64(code) / 8 }

func (newFamily) Settings() []chips.Setting               { return nil }
func (newFamily) NewChip(chips.Values) chips.Chip         { return nil }
func (f newFamily) NewCompiler(*chips.Job) chips.Compiler { return f }
func (newFamily) Round(_ int, mA float64) float64         { return mA }

func (f newFamily) Spec(chips.Values) chips.Spec {
	spec := chips.Spec{Outputs: []string{"rgb"}, MaxMA: 24, StepMA: 0.125, Addresses: []uint8{0x40}, MaxChips: 1}
	for pin, name := range []string{"RED", "GREEN", "BLUE"} {
		spec.Registers = append(spec.Registers, chips.Register{Address: f.first + byte(pin), Name: name, MA: f.mA, Top: 192})
	}
	return spec
}

func (f newFamily) setCodes(codes ...byte) chips.Sequence {
	return chips.Sequence{Writes: []chips.Write{{Address: 0x40, Register: f.first, Data: codes}}}
}

func (f newFamily) Setup() chips.Setup {
	return chips.Setup{Init: f.setCodes(0, 0, 0), Off: f.setCodes(0, 0, 0)}
}

// Pattern gives the one pattern that compile asks for.
func (f newFamily) Pattern(*chips.Score) chips.Pattern {
	return chips.Pattern{Engine: model.OnChip, Start: f.setCodes(0x40, 0x20, 0x10), Slots: []chips.Timing{{}}, Duration: chips.Endless, Gain: 1}
}

func (f newFamily) compile(t *testing.T) (*chips.Program, error) {
	design := Design(t, "new", "[palette]\nwarm = { r = 8, g = 4, b = 2 }\n[pattern.lit]\nslots = [{ leds = 'warm' }]")
	return chips.Compile(chips.Part{Name: "new", Address: 0x40, Family: f}, design)
}

func TestAFamilyBeyondTheEnginesLimitsIsRefused(t *testing.T) {
	for want, family := range map[string]newFamily{
		"its current register BLUE is at 0x20, and brightness reaches only those below 0x20": {first: 0x1e, mA: eighths},
		"its lowest current code is lit":  {mA: func(code byte) float64 { return eighths(code + 1) }},
		"its map has no current register": {},
	} {
		_, err := family.compile(t)
		WantError(t, err, "the engine cannot drive the NEW", want)
	}
}

func TestAFamilyWithCurrentsUpToRegister0x1fIsDimmed(t *testing.T) {
	for first, want := range map[byte]string{0x0f: "0f=10 08 04", 0x10: "10=10 08 04", 0x1d: "1d=10 08 04"} {
		program, err := newFamily{first: first, mA: eighths}.compile(t)
		if err != nil {
			t.Fatal(err)
		}
		machine := states.New(program)
		machine.Apply(states.Event{Verb: states.On, Pattern: "lit"})
		machine.Apply(states.Event{Verb: states.Brightness, Percent: 25})
		var last string
		machine.Update(0, func(w chips.Write) bool {
			last = Spell([]chips.Write{w})[0]
			return true
		})
		if last != want {
			t.Errorf("the last write is %s, want %s", last, want)
		}
	}
}

func TestAStateBeyondTheEnginesLimitsIsRefused(t *testing.T) {
	for want, pattern := range map[string]string{
		"more than the engine counts": `effect = "blink-code", level = 3, period = "4min", repeat = 9000`,
		"the engine follows at most":  `effect = "blink", period = "31min", finish = true`,
		"no cycle to finish":          `writes = ["02=80"], finish = true`,
	} {
		_, _, err := catalog.Parse("t.toml", []byte("format = 1\nchip = \"ktd2052a\"\npattern.p = { "+pattern+" }\n"))
		WantError(t, err, "t.toml:3", want)
	}
}
