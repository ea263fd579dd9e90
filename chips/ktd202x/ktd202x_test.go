package ktd202x_test

import (
	"fmt"
	"testing"

	"ledtui/chips"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const palette = "[palette]\nr = { r = 10 }\ng = { g = 10 }\ny = { r = 10, g = 10 }\ndim = { r = 1 }\n"

func TestPhone(t *testing.T) {
	_, program := Sample(t, "phone")
	WantWrites(t, program.Init, "04=00", "00=07", "00=18")
	if reset := program.Init.Writes[1]; !reset.MayNACK || reset.Settle != Ms(0.3) {
		t.Errorf("the reset is %+v", reset)
	}
	WantWrites(t, Pattern(t, program, "message").Start, "00=18", "00=18 8e 80 00 00 42 00 4f 00", "01=8e 80 00 08")
	WantWrites(t, Pattern(t, program, "pairing").Start, "00=19", "00=19 86 40 40 00 00 0f 4f 00", "01=86 40 40 0e")
	WantWrites(t, program.Off.Start, "04=00", "04=00", "00=08")
	WantLight(t, At(t, program, "message", 128), 1, 0, 5, 0)
	WantLight(t, At(t, program, "message", 1024+384), 1, 0, 2.5, 0)
	WantText(t, Said(program.Findings), "period 2048 ms, PWM1 on 1024 ms, rise 256 ms, fall 512 ms")
}

func TestPublicDrivers(t *testing.T) {
	_, program := Sample(t, "firmware-ktd2026")
	for ms, mA := range map[float64]float64{10: 24, 447: 24, 452: 0, 895: 0, 900: 24} {
		WantLight(t, At(t, program, "linux_blink", ms), 1, mA, 0, 0)
	}
	for ms, mA := range map[float64]float64{4987: 0, 4991: 2.125, 5482: 2.125, 5486: 0, 5504 + 4991: 2.125} {
		WantLight(t, At(t, program, "missed_call", ms), 1, 0, 0, mA)
	}
}

func TestCodeTables(t *testing.T) {
	for code, ms := range map[int]float64{0: 128, 1: 384, 2: 512, 4: 768, 13: 1920, 111: 14464, 123: 16000, 126: 16384} {
		program := Raw(t, "ktd2026", fmt.Sprintf("01=%02x 80 00 02", code))
		for at, mA := range map[float64]float64{ms/2 - 1: 10, ms/2 + 3: 0, ms - 1: 0, ms + 3: 10} {
			WantLight(t, At(t, program, "", at), 1, mA)
		}
	}
	for scale, step := range []float64{128, 256, 512, 16} {
		for code := 1; code < 16; code++ {
			program := Raw(t, "ktd2026", fmt.Sprintf("00=%02x fe 80 00 02 %02x", scale<<5, code*0x11))
			WantLight(t, At(t, program, "", step*float64(code)/4), 1, 2.5)
			WantLight(t, At(t, program, "", 8192+step*float64(code)/4), 1, 7.5)
		}
	}
	for code, mA := range map[string]float64{"00": 0.125, "03": 0.5, "4f": 10, "9f": 20, "be": 23.875, "bf": 24, "c0": 24, "ff": 24} {
		WantLight(t, At(t, Raw(t, "ktd2027", "09="+code, "04=40"), "", 0), 1, 0, 0, 0, mA)
	}
}

func TestResetIsNotAcknowledged(t *testing.T) {
	sim := chips.NewSimulator(Program(t, "ktd2026", ""))
	for value, want := range []bool{true, true, true, true, true, false, true, false} {
		if acked, _ := sim.Apply(chips.Write{Address: 0x30, Data: []byte{byte(value)}}); acked != want {
			t.Errorf("Reg0 = %d is acknowledged: %v", value, acked)
		}
	}
}

func TestShapesThatFitTheTimers(t *testing.T) {
	for body, want := range map[string]string{
		`slots = [{ time = "768ms", leds = "." }, { time = "256ms", leds = "g" }]`:                            "00=19 86 c0 40 00 00 00 4f 00",
		`slots = [{ time = "512ms", leds = "y" }, { time = "512ms", leds = "g" }]`:                            "00=18 86 80 00 00 00 4f 4f 00",
		`slots = [{ time = "1s", fade = "48ms", leds = "r" }, { time = "1s", fade = "96ms", leds = "." }]`:    "00=78 8e 80 00 00 63 4f 00 00",
		`slots = [{ time = "4s", fade = "3584ms", leds = "r" }, { time = "4s", fade = "512ms", leds = "." }]`: "00=38 bc 80 00 00 2e 4f 00 00",
		"repeat = 1\n" + `slots = [{ time = "2064ms", fade = "256ms", leds = "r" }]`:                          "00=18 ff 20 00 00 22 4f 00 00",
		"settings = { ramp = \"s-curve\", enable = \"bus-high\" }\n" +
			`slots = [{ time = "512ms", leds = "r" }, { time = "512ms", leds = "." }]`: "00=00 06 80 00 00 00 4f 00 00",
	} {
		pattern := Program(t, "ktd2026", palette+"[pattern.p]\n"+body).Patterns[0]
		if got := Spell(pattern.Start.Writes)[1]; got != want || pattern.Engine != model.OnChip {
			t.Errorf("%s\ngives %s (%s), want %s", body, got, pattern.Why, want)
		}
	}
}

func TestWhyTheHostPlays(t *testing.T) {
	for body, want := range map[string]string{
		`slots = [{ time = "1s", leds = "r" }, { time = "1s", leds = "dim" }]`:                         "red has two levels",
		"repeat = 2\n" + `slots = [{ time = "1s", leds = "r" }, { time = "1s", leds = "." }]`:          "cannot count repeats",
		`slots = [{ time = "110ms", leds = "r" }, { time = "110ms", leds = "." }]`:                     "no period between 128 ms and 384 ms",
		`slots = [{ time = "1s", fade = "2s", leds = "r" }, { time = "1s", leds = "." }]`:              "longer than the slot",
		`slots = [{ time = "1s", fade = "1s", leds = "g" }, { time = "1s", fade = "1s", leds = "r" }]`: "into the next period",
		`slots = [{ fade = "1s", leds = "r" }]`:                                                        "cannot ramp",
	} {
		WantText(t, Program(t, "ktd2026", palette+"[pattern.p]\n"+body).Patterns[0].Why, want)
	}
}

func TestTheHostRestartsEachCountedBreath(t *testing.T) {
	pattern := Program(t, "ktd2026", palette+"[pattern.p]\nrepeat = 3\n"+
		`slots = [{ time = "1024ms", fade = "512ms", leds = "r" }, { time = "1024ms", fade = "512ms", leds = "." }]`).Patterns[0]
	// The period is 16.384 s, so that no clock begins a breath by itself.
	WantWrites(t, pattern.Start, "00=18", "00=18 fe 10 00 00 44 4f 00 00")
	WantWrites(t, pattern.Loop, "01=fe 10 00 02")
	WantWrites(t, pattern.End, "01=fe 10 00 02", "04=00", "00=08")
	if pattern.Passes != 2 || pattern.Loop.Length != Ms(2048) || pattern.End.Length != Ms(1707) {
		t.Errorf("%d passes of %v, and %v", pattern.Passes, pattern.Loop.Length, pattern.End.Length)
	}
}

func TestABreathWithNoRestIsTrimmedForASlowClock(t *testing.T) {
	program := Program(t, "ktd2026", palette+"[pattern.p]\nrepeat = 3\n"+
		`slots = [{ time = "1s", fade = "1s", leds = "r" }, { time = "1s", fade = "1s", leds = "." }]`)
	WantText(t, program.Patterns[0].Why, "only starts each flash")
	WantText(t, Said(program.Findings), "a fade of 1 s plays as 896 ms")
	if got := program.Patterns[0].Cycle; got != Ms(2000) {
		t.Errorf("a breath takes %v", got)
	}
}

func TestALongFallPicksItsScale(t *testing.T) {
	for _, body := range []string{
		`slots = [{ time = "200ms", leds = "r" }, { time = "7s", fade = "6s", leds = "." }]`,
		"engine = \"chip\"\n" + `slots = [{ time = "200ms", fade = "100ms", leds = "r" }, { time = "7s", fade = "6s", leds = "." }]`,
	} {
		if pattern := Program(t, "ktd2026", palette+"[pattern.p]\n"+body).Patterns[0]; pattern.Engine != model.OnChip || pattern.Slots[1].Fade != Ms(6144) {
			t.Errorf("%s\nplays as %v (%s)", body, pattern.Slots, pattern.Why)
		}
	}
}

func TestARowOfChips(t *testing.T) {
	program := Program(t, "ktd2026", "address = [0x30, 0x31, 0x32]\n"+palette+`[pattern.one]
slots = [{ time = "512ms", leds = "g r ." }, { time = "512ms", leds = "g . ." }]
[pattern.two]
slots = [{ time = "512ms", leds = "r . ." }, { time = "512ms", leds = ". . g" }]`)
	WantWrites(t, program.Init, "04=00", "00=07", "04=00", "00=07", "04=00", "00=07", "00=18", "00=18", "00=18")
	if one := program.Patterns[0]; one.Engine != model.OnChip {
		t.Error(one.Why)
	}
	WantLight(t, At(t, program, "one", 1100), 2, 10, 0, 0)
	WantLight(t, At(t, program, "one", 1600), 1, 0, 10, 0)
	WantText(t, program.Patterns[1].Why, "drift apart")
	WantLight(t, At(t, program, "two", 1600), 3, 0, 10, 0)
}

func TestOnlyTheKTD2027HasD4(t *testing.T) {
	for part, want := range map[string]bool{"ktd2026": false, "ktd2027": true} {
		spec := Program(t, part, "").Spec
		if register, fields := spec.Register(0x09) != nil, len(spec.Register(0x04).Fields); register != want || (fields == 4) != want {
			t.Errorf("the %s has register 09: %v, and %d channels", part, register, fields)
		}
	}
}

func TestTheHostRampsEvery20Milliseconds(t *testing.T) {
	start := Program(t, "ktd2026", palette+"[pattern.p]\n"+`slots = [{ fade = "80ms", leds = "r" }]`).Patterns[0].Start
	WantWrites(t, start, "00=18", "00=18", "06=00 00 00", "04=00", "06=13", "04=01", "06=27", "06=3b", "06=4f")
	if start.Length != Ms(80) {
		t.Errorf("the ramp takes %v", start.Length)
	}
}

func TestSeparateLEDsAndTheOlderRampStep(t *testing.T) {
	program := Program(t, "ktd2027", `[board]
wiring = ["r", "g", "g", "w"]
[settings]
separate_leds = true
ramp_step = 96
[palette]
all = "#ffffff"
[pattern.p]
slots = [{ time = "512ms", fade = "192ms", leds = ". . all all" }, { time = "512ms", leds = "." }]`)
	WantWrites(t, program.Patterns[0].Start, "00=18", "00=18 86 80 00 00 02 00 00 4f 4f", "01=86 80 00 a0")
	WantLight(t, At(t, program, "", 96), 3, 0, 5, 0, 0)
}
