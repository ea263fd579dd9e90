package ktd2052_test

import (
	"fmt"
	"testing"

	"ledtui/chips"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestSpeaker(t *testing.T) {
	_, program := Sample(t, "speaker")
	WantWrites(t, Pattern(t, program, "scanner").Start,
		"02=02", "0f=00", "03=40 00 00 40 00 00 40 00 00 40 00 00 c2 00 81 42 24 18", "15=ff", "15=ff", "02=82")
	WantWrites(t, Pattern(t, program, "breathe").Start,
		"02=04", "0f=00", "03=00 00 40 00 00 40 00 00 40 00 00 40 df 07 07 07 07 07", "15=40", "15=40", "02=84")
	WantWrites(t, Pattern(t, program, "charged").Start, "03=50 11 00 50 11 00 50 11 00 50 11 00 00", "02=84")
	WantLight(t, At(t, program, "breathe", 1500), 1, 0, 0, 2.5)
	WantLight(t, At(t, program, "breathe", 2000), 4, 0, 0, 0.92)
	WantLight(t, At(t, program, "breathe", 257_500), 1, 0, 0, 0)
	WantLight(t, At(t, program, "charged", 9000), 2, 10, 2.125, 0)

	handover := Pattern(t, program, "handover")
	if handover.Engine != model.OnHost || handover.Why != "LED 1 shows two colours" || handover.Length() != Ms(1800) {
		t.Errorf("handover runs on the %s for %v: %s", handover.Engine, handover.Length(), handover.Why)
	}
	WantWrites(t, handover.Loop, "03=00 00 40", "0c=40 00 00", "03=40 00 00", "0c=00 00 40")
	WantText(t, Said(program.Findings), "in slots 1-8, a time of 188 ms plays as 187.5 ms", "green 2.159 mA is set as 2.125 mA")
}

func TestVendorFirmware(t *testing.T) {
	_, program := Sample(t, "firmware-ktd2052")
	WantLight(t, At(t, program, "charging", 1500), 1, 8)
	WantLight(t, At(t, program, "charging", 938), 2, 6.19)
	if blue := At(t, program, "gauge", 3000).Light(nil)[0][model.Blue]; blue < 1.88 || blue > 1.92 {
		t.Errorf("blue is %g mA", blue)
	}
	if before, after := At(t, program, "gauge", 7999).Chip(0x74).Read(2), At(t, program, "gauge", 8000).Chip(0x74).Read(2); before != 0xb2 || after != 0x32 {
		t.Errorf("CONTROL goes from %02x to %02x", before, after)
	}
	if len(program.Findings) > 0 {
		t.Errorf("the vendor's code is faulted: %s", Said(program.Findings))
	}
}

func TestAutoBreatheEndsAfter256Seconds(t *testing.T) {
	sim := chips.NewSimulator(Program(t, "ktd2052b", ""))
	sim.Advance(Ms(253_500))
	if sim.Light(nil)[0][model.Blue] < 2.4 || sim.Steady() {
		t.Errorf("the last breath is %v", sim.Light(nil))
	}
	sim.Advance(Ms(4000))
	if sim.Light(nil)[0] != (model.Currents{}) || sim.Chip(0x74).Read(2) != 0x3c || !sim.Steady() {
		t.Errorf("after 256 s the light is %v", sim.Light(nil))
	}
	sim.Apply(chips.Write{Address: 0x74, Register: 2, Data: []byte{0xc0}})
	if sim.Steady() {
		t.Error("a reset did not start AutoBreathe again")
	}
}

func TestCodeTables(t *testing.T) {
	for code, tau := range []float64{31.25, 62.5, 125, 250, 500, 1000, 2000, 4000} {
		WantLight(t, At(t, Raw(t, "ktd2052a", "03=50", fmt.Sprintf("02=8%d", code)), "", tau), 1, 6.32)
	}
	for code, ms := range []float64{187.5, 250, 375, 500, 750, 1000, 1500, 2000} {
		program := Raw(t, "ktd2052a", "03=50", fmt.Sprintf("0f=%02x 00 02", 0x40|code<<3), "15=ff", "15=ff", "02=80")
		WantLight(t, At(t, program, "", ms), 1, 0)
		WantLight(t, At(t, program, "", ms+31.25), 1, 6.32)
	}
	for code, mA := range map[string]float64{"00": 0, "01": 0.125, "28": 5, "bf": 23.875, "c0": 24, "ff": 24} {
		WantLight(t, At(t, Raw(t, "ktd2052a", "03="+code, "02=80"), "", 1000), 1, mA)
		WantLight(t, At(t, Raw(t, "ktd2052a", "03="+code, "02=40"), "", 1000), 1, mA/16)
	}
}

func TestWhyTheHostPlays(t *testing.T) {
	const palette = "[palette]\nr = { r = 8 }\n[pattern.p]\n"
	for body, want := range map[string]string{
		`slots = [{ time = "100ms", leds = "r" }, { time = "100ms", leds = "." }]`:                                                  "slot 1 lasts 100 ms",
		`slots = [{ time = "250ms", leds = "r" }, { time = "9s", leds = "." }]`:                                                     "do not divide",
		"repeat = 1021\n" + `slots = [{ time = "1s", leds = "r" }, { time = "1s", leds = "." }]`:                                    "cannot count 1021 repeats",
		"repeat = 2\nend = \"hold\"\n" + `slots = [{ time = "1s", leds = "." }, { time = "1s", leds = "r" }]`:                       "holds its last slot",
		`slots = [{ time = "1s", leds = "r" }, { time = "1s", fade = "1s", leds = "." }, { time = "2s", fade = "2s", leds = "r" }]`: "3 different fades",
	} {
		WantText(t, Program(t, "ktd2052a", palette+body).Patterns[0].Why, want)
	}
}
