package tweak_test

import (
	"fmt"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/tweak"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const blink = `palette.a = { r = 4 }
pattern.p.slots = [{ time = "70ms", leds = "a" }, { time = "90ms", leds = "off" }]
`

func parse(program *chips.Program, typed string) (tweak.Tweak, error) {
	return tweak.Parse(program, typed, chips.NewPlayer(program, program.Patterns[0]).Chip)
}

func TestParse(t *testing.T) {
	program := Compile(t, Design(t, "ktd2052a", "address = [0x74, 0x75]\n"+blink))
	for typed, want := range map[string]string{
		"IRED1=0x40": "74 03 ff 40", "02=83": "74 02 ff 83", "ired1=10": "74 03 ff 10", "0x0e = 7Fh": "74 0e ff 7f", "75:IBLU4=2.5mA": "75 0e ff 14",
		"PG_FADE=0b10000001": "74 10 ff 81", "PG_FADE=0b": "74 10 ff 0b", "control.en_mode=night": "74 02 c0 40", "CONTROL.FADE_RATE0=125ms": "74 02 07 02",
		"CONTROL.FADE_RATE0=5": "74 02 07 05", "CONTROL.5=1": "74 02 20 20", "CONTROL.1=1": "74 02 07 02",
		"IRED1": "write a register and its value", "IRDE1=40": `did you mean "IRED1"`, "16=00": "not in this chip's map", "76:02=00": "not this design's chip",
		"IRED1=140": "use hex from 00 to ff", "IRED1=": "use hex", "IRED1=-1": "use hex", "IRED1=8.1mA": "the nearest is 8.125 mA", "IRED1=25mA": "the nearest is 24 mA",
		"CONTROL=8mA": "use hex", "CONTROL.MODE=1": "use EN_MODE, BE_EN", "CONTROL.8=1": "a bit from 0 to 7", "CONTROL.EN_MODE=4": `use "off", "night", "normal", "reset" or a number from 0 to 3`,
	} {
		got, err := parse(program, typed)
		if err != nil {
			WantError(t, err, want)
		} else if spelled := fmt.Sprintf("% x", []byte{got.Address, got.Register, got.Mask, got.Value}); spelled != want {
			t.Errorf("%s is %s, want %s", typed, spelled, want)
		}
	}
}

func TestGuards(t *testing.T) {
	for _, c := range []struct{ part, typed, want string }{
		{"ktd2052a", "IGRN1=28", ""},
		{"ktd2052a", "IGRN1=29", "IGRN1 = 29 is 5.125 mA, above board.max_ma, 5 mA"},
		{"ktd2052a", "ID=00", "read-only"},
		{"ktd2052a", "02=c0", "resets the chip"},
		{"ktd2061", "CONTROL.6=1", "resets the chip"},
		{"ktd2061", "ISELA12=ff", ""},
		{"ktd2026", "00=07", "resets the chip"},
		{"ktd2026", "00=1e", ""}, // only the timer
		{"ktd2026", "00=98", "factory bits of EN_RST (80)"},
		{"lds8160", "1f=80", "resets the chip"},
		{"lds8160", "CONFIG.5=1", "factory bits"},
		{"lds8160", "CURRENT_A=c8", "25 mA, above board.max_ma"},
	} {
		program := Compile(t, Design(t, c.part, "board.max_ma = 5\n"+blink))
		made, err := parse(program, c.typed)
		if err != nil {
			t.Fatal(err)
		}
		got := tweak.Hazard(program, made)
		if err := tweak.Check(program, program.Patterns[0], []tweak.Tweak{made}); err != nil && got == "" {
			got = err.Error()
		}
		if WantText(t, got, c.want); c.want == "" && got != "" {
			t.Errorf("%s, %s: %s", c.part, c.typed, got)
		}
	}
}

func TestAPowerOnCurrentOverTheLimitIsNotSwitchedOn(t *testing.T) {
	program := Compile(t, Design(t, "ktd2026", "board.max_ma = 5\npattern.p.writes = ['00=18', '06=1f', '04=01']"))
	green := tweak.Tweak{Address: 0x30, Register: 0x04, Mask: 0x0c, Value: 0x04}
	WantError(t, tweak.Check(program, program.Patterns[0], []tweak.Tweak{green}), "would light LED 1 at 10 mA, above board.max_ma")
	if err := tweak.Check(program, program.Patterns[0], []tweak.Tweak{{Address: 0x30, Register: 0x07, Mask: 0xff, Value: 0x0f}, green}); err != nil {
		t.Error(err)
	}
}

func TestATweakHoldsUnderAnyPatternAndIsKept(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part"))
		program := Compile(t, design)
		address, r := rapid.SampledFrom(program.Addresses).Draw(t, "chip"), rapid.SampledFrom(program.Spec.Registers).Draw(t, "register")
		made := tweak.New(address, &r, 0xff, rapid.ByteRange(0, 0xbf).Draw(t, "value"))
		if r.ReadOnly || r.Volatile != 0 || r.Refuses != nil || tweak.Hazard(program, made) != "" {
			return
		}
		played, at := tweak.Apply(program, program.Patterns[0], []tweak.Tweak{made}), time.Duration(rapid.IntRange(0, 20_000).Draw(t, "ms"))*time.Millisecond
		player := chips.NewPlayer(program, played)
		if player.Seek(at); player.Chip(address).Read(r.Address) != made.Value {
			t.Fatalf("%s is %02x, not %02x", r.Name, player.Chip(address).Read(r.Address), made.Value)
		}
		keptProgram := Compile(t, edit.AddPattern(design, 0, model.Pattern{Name: "kept", Writes: tweak.Keep(program, played, at)}))
		kept := chips.NewPlayer(keptProgram, keptProgram.Patterns[0])
		kept.Seek(keptProgram.Patterns[0].Length())
		for _, address := range program.Addresses {
			for _, r := range program.Spec.Registers {
				if got, want := kept.Chip(address).Read(r.Address), player.Chip(address).Read(r.Address); (got^want)&^r.Volatile != 0 {
					t.Fatalf("%s is kept as %02x, not %02x\n%s", r.Name, got, want, design.Marshal())
				}
			}
		}
	})
}

func TestAFieldsNumberIsNeverReadAsOctal(t *testing.T) {
	program := Program(t, "ktd2026", blink)
	for typed, want := range map[string]byte{"11": 11, "0b0011": 3, "0xb": 11, "07": 7, "0": 0} {
		if got, err := parse(program, "RAMP.TRISE="+typed); err != nil || got.Value != want {
			t.Errorf("%s is %d, want %d (%v)", typed, got.Value, want, err)
		}
	}
	_, err := parse(program, "RAMP.TRISE=0011")
	WantError(t, err, "write 0b0011 for bits")
}
