package chips_test

import (
	"slices"
	"testing"

	"ledtui/chips"
	"ledtui/chips/catalog"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestErrorsSayWhereWhatAndHow(t *testing.T) {
	for _, test := range []struct{ part, body, want string }{
		{"ktd2025", "", `test.toml:2: chip: unknown part "ktd2025"; did you mean`},
		{"ktd2052a", "[palette]\nhot = { r = 25 }", `test.toml:4: colour "hot": red is 25 mA, above the chip's 24 mA; lower it`},
		{"ktd2052a", "[board]\nmax_ma = 5\n[palette]\nred = \"#f00\"", "above board.max_ma, 5 mA; darken the colour"},
		{"ktd2052a", "[board]\nmax_ma = 5\n[pattern.p]\nwrites = [\"03=29\"]", "IRED1 = 29 is 5.125 mA, above board.max_ma"},
		{"ktd2052a", "[pattern.p]\nslots = [{ leds = \"off off\" }]", "2 colours for 4 LEDs"},
		{"ktd2052a", "[pattern.p]\nwrites = [\"50:00=00\"]", "0x50 is not this design's chip"},
		{"ktd2052a", "[settings]\nnight_mod = true", `did you mean "night_mode"?`},
		{"ktd2052a", "[settings]\ncool_extend = 100", "unknown value"},
		{"ktd2052a", "[board]\norder = [1, 5]", "there is no output 5; use 1 to 4"},
		{"ktd2052a", "[lut]\nshutdown = 85", "has no temperature correction"},
		{"ktd2027", "address = [0x30, 0x31, 0x32]", "at most 2 KTD2027 chips"},
		{"ktd2026", "[palette]\nw = { w = 1 }\n[pattern.p]\nslots = [{ leds = \"w\" }]", "no LED here has a white channel"},
		{"ktd2061", "[palette]\nr = { r = 1 }\n[pattern.p]\nengine = \"chip\"\nslots = [{ time = \"1s\", leds = \"r\" }, { time = \"1s\", leds = \"off\" }]", "no pattern generator"},
		{"lds8160", "[pattern.p]\nsettings = { mode = \"wled\" }\nslots = [{ leds = \"off\" }]", "move it to [settings]"},
	} {
		_, err := catalog.Compile(Design(t, test.part, test.body))
		WantError(t, err, test.want)
	}
}

func TestPartsGoByTheirOrderCodes(t *testing.T) {
	for typed, want := range map[string]string{
		"KTD2052": "ktd2052a", "KTD2052DEVAA-TR": "ktd2052d", "ktd2064": "ktd2064a", "KTD2064BEUAC-TR": "ktd2064b",
		"KTD2061Q": "ktd2061", "KTD2058QGUAC-TR": "ktd2058", "KTD2026BEWE-TR": "ktd2026b", "LDS8160 002-T2": "lds8160",
	} {
		if part, err := catalog.Find(typed); err != nil || part.Name != want {
			t.Errorf("%s is %s, %v; want %s", typed, part.Name, err, want)
		}
	}
}

func TestEveryValueOfEveryRegisterHasWords(t *testing.T) {
	for _, part := range catalog.Parts() {
		spec, chip := part.Family.Spec(part.Defaults()), part.Family.NewChip(part.Defaults())
		for _, r := range spec.Registers {
			if got := chip.Read(r.Address); got != r.Reset {
				t.Errorf("%s %s starts as %02x, and its table says %02x", part, r.Name, got, r.Reset)
			}
			for value := range 256 {
				if r.Describe(byte(value), chip) == "" {
					t.Errorf("%s %s = %02x has no words", part, r.Name, value)
				}
			}
		}
	}
}

func TestOrderAndWiringFollowTheEye(t *testing.T) {
	program := Program(t, "ktd2052a", `address = [0x74, 0x75]
[board]
order = [6, 1]
wiring = ["grb", "rgb"]
[palette]
red = { r = 8 }
[pattern.p]
slots = [{ time = "1s", leds = "red ." }, { time = "1s", leds = ". red" }]`)
	WantWrites(t, program.Patterns[0].Start,
		"03=00 00 00 00 00 00 00 00 00 00 00 00 00", "03=00 00 00 00 40 00 00 00 00 00 00 00 00", "02=80", "02=80")
	WantLight(t, At(t, program, "", 900), 1, 8, 0, 0)
	WantText(t, program.Patterns[0].Why, "drift")
}

func TestRecompileKeepsWhatAnEditLeavesAlone(t *testing.T) {
	design, program := Sample(t, "speaker")
	design.Patterns = slices.Clone(design.Patterns)
	design.Patterns[1].Repeat = 3
	again, err := program.Recompile(design)
	if err != nil {
		t.Fatal(err)
	}
	if again.Patterns[0] != program.Patterns[0] || again.Patterns[1].Duration != Ms(12_000) {
		t.Errorf("scanner was compiled again, or breathe lasts %v", again.Patterns[1].Duration)
	}
	if got, want := Said(again.Findings), Said(Compile(t, design).Findings); got != want {
		t.Errorf("findings are\n%s\nwant\n%s", got, want)
	}
}

func TestStillHoldsTheNearestLight(t *testing.T) {
	_, program := Sample(t, "speaker")
	still := program.Still(program.Patterns[1], At(t, program, "breathe", 1500).Light(nil))
	WantLight(t, At(t, still, "", 5000), 3, 0, 0, 2.5)
	if still.Patterns[0].Engine != model.OnChip {
		t.Error("a still needs the host")
	}
}

func TestSimulatorIsABus(t *testing.T) {
	sim := chips.NewSimulator(Program(t, "ktd2052b", ""))
	read := make([]byte, 3)
	if err := sim.Tx(0x74, []byte{0}, read); err != nil || !slices.Equal(read, []byte{0xa7, 0, 0xbc}) {
		t.Errorf("read % x, %v", read, err)
	}
	WantError(t, sim.Tx(0x75, []byte{0}, nil), "nothing answers at 0x75")
}

func TestRawTrafficIsCheckedForDriverMistakes(t *testing.T) {
	for _, test := range []struct {
		part   string
		writes []string
		want   string
	}{
		{"ktd2052a", []string{"03=ff"}, "above full scale"},
		{"ktd2052a", []string{"0f=c0", "15=ff", "02=80"}, "PG_WD is written only once"},
		{"ktd2052a", []string{"0f=c0", "02=80", "15=ff", "15=ff"}, "first loaded after switching on"},
		{"ktd2052b", []string{"03=40", "02=80"}, "AutoBreathe is never stopped"},
		{"ktd2052a", []string{"03=40", "02=c3"}, "resets the chip"},
		{"ktd2061", []string{"0e=00 00"}, "register 0f is outside the map, so"},
		{"ktd2064a", []string{"0d=88"}, "register 0d is outside the map: it is for C1 and C2, which this part does not have"},
		{"ktd2026", []string{"09=10"}, "register 09 is outside the map: it is for D4, which this part does not have"},
		{"ktd2026", []string{"0a=10"}, "register 0a is outside the map, so"},
		{"ktd2026", []string{"06=00", "04=01"}, "D1 is on at code 0"},
		{"ktd2026", []string{"01=06 10 00 02 04"}, "the rise of 512 ms is longer than PWM1's on time of 64 ms"},
		{"ktd2026", []string{"00=98"}, "factory bits"},
		{"ktd2026", []string{"06=10", "00=07"}, "reset wipes"},
		{"ktd2026", []string{"00=02 06 10 10 03"}, "Tslot3 is unknown"},
		{"lds8160", []string{"00=a0 90 78"}, "wraps after four"},
		{"lds8160", []string{"1e=a0"}, "factory bits"},
		{"lds8160", []string{"1e=82", "00=10", "05=ff", "03=01"}, "tables at 50 to 7f are not all loaded"},
	} {
		WantText(t, Said(Raw(t, test.part, test.writes...).Findings), "warning: ", test.want)
	}
}
