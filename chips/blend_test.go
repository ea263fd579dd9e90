package chips_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/cost"
	"ledtui/internal/program/feature"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// busShare is what the writes between two times take of a 100 kHz bus.
func busShare(pattern *chips.Pattern, from, to time.Duration) float64 {
	bits := 0
	for w := range pattern.From(from) {
		if w.At >= to {
			break
		}
		bits += 2 + 9*(2+len(w.Data))
	}
	return float64(bits) / 100e3 / (to - from).Seconds()
}

func TestAGaugeKeepsItsAmber(t *testing.T) {
	design, program := fitSample(t, "gauge")
	WantLight(t, At(t, program, "", 2000), 1, 0, 10, 0)
	WantLight(t, At(t, program, "", 2000), 12, 10, 0, 0)
	WantText(t, Said(program.Findings), "shown on LED 9;")

	design.Settings = model.Settings{"blend": "true"}
	program = Compile(t, design)
	player := At(t, program, "", 3000)
	for now := Ms(3000); now < Ms(4000); now += Ms(1) {
		player.Seek(now)
		WantLight(t, player, 1, 0, 10, 0)
		if amber := player.Light(nil)[8]; amber[model.Red] != 10 || math.Abs(amber[model.Green]-2.125) > 0.2 {
			t.Fatalf("at %v amber is %v", now, amber)
		}
	}
	if said := Said(program.Findings); slices.ContainsFunc(program.Findings, func(f chips.Finding) bool { return f.Severity > chips.Note }) {
		t.Error(said)
	}
	WantText(t, Said(program.Findings), fmt.Sprintf("costs %.0f wake-ups a second", cost.All(program)[0].Wakeups), "% of the bus", "ripple by about 2.0 %")

	design.Patterns = []model.Pattern{{Name: "p", Slots: []model.Slot{{Fade: Ms(62.5), LEDs: design.Patterns[0].Slots[0].LEDs}}}}
	WantText(t, Said(Compile(t, design).Findings), `warning: pattern "p", slot 1: under a fade of 62.5 ms, blended colours ripple by about 8 %`)
}

func TestTooManyShadesAreOneWarning(t *testing.T) {
	const palette = "[palette]\na = { r = 2 }\nb = { r = 9 }\nc = { r = 10 }\n[pattern.p]\nslots = [\n"
	for slots, want := range map[string]string{
		"aaaa acba":           `slot 2: the chip has two levels of each channel at a time, so the nearest colour is shown on LED 3; use`,
		"acba acba":           "on LED 3 in slots 1-2; use",
		"acba bcaa acba":      "on LED 3 in slots 1 and 3, and on LED 1 in slot 2; use",
		"acba bcaa abca acab": "on LED 3 in slot 1, and on some of LEDs 1-2 and 4 in slots 2-4; use",
	} {
		body := palette
		for slot := range strings.FieldsSeq(slots) {
			body += fmt.Sprintf("{ time = \"1s\", leds = \"%s . . . .\" },\n", strings.Join(strings.Split(slot, ""), " "))
		}
		findings := Program(t, "ktd2064a", body+"]\n").Findings
		if WantText(t, Said(findings), want); len(findings) != 1 || !feature.OffersBlend(findings[0]) {
			t.Errorf("%s: %s", slots, Said(findings))
		}
	}
}

func TestBlendedLightIsWithinTwoPercentOnAFifthOfTheBus(t *testing.T) {
	var worstMiss, worstRipple, worstShare [2]float64
	testkit.Property(t, func(t *rapid.T) {
		design, brightest := BlendedDesign(t), 0.0
		for _, color := range design.Palette {
			brightest = max(brightest, slices.Max(color.MA[:]))
		}
		program, more := Compile(t, design), len(design.Addresses)-1
		b := &bench{Simulator: chips.NewSimulator(program), clock: rapid.SampledFrom(clocks).Draw(t, "clock")}
		b.scramble(t, program)
		want := newAsked(design, program, b)
		b.start(want.played)

		led, channel := rapid.IntRange(0, len(program.LEDs)-1).Draw(t, "led"), model.Channel(rapid.IntRange(0, 2).Draw(t, "channel"))
		var least, most, sum, count float64
		for now := time.Duration(0); now < 4*want.played.Cycle+Ms(2000); now += Ms(7) {
			b.until(now)
			miss := 100 * (b.Light(nil)[led][channel] - want.at(now, led, channel)) / max(brightest, 1)
			least, most, sum, count = min(least, miss), max(most, miss), sum+miss, count+1
		}
		share := busShare(want.played, 1, 3*want.played.Cycle+Ms(1000))
		// Two chips share the bus, so their frames are longer, and only their mean is as near.
		miss, ripple := [...]float64{max(-least, most), math.Abs(sum / count)}[more], most-least
		worstMiss[more], worstRipple[more], worstShare[more] = max(worstMiss[more], miss), max(worstRipple[more], ripple), max(worstShare[more], 100*share)
		if miss > 2 || ripple > [...]float64{4, 5}[more] || share > [...]float64{0.2, 0.25}[more] {
			t.Fatalf("LED %d %s is %.2f to %.2f %% off, on %.1f %% of the bus\n%s", led+1, channel, least, most, 100*share, design.Marshal())
		}
	})
	t.Logf("on one chip and on two: off by %.2f %%, ripple %.2f %%, bus %.1f %%", worstMiss, worstRipple, worstShare)
}

func TestTheBrightestWhiteIsNeverTinted(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := BlendedDesign(t)
		design.Settings, design.Palette[0].MA = nil, model.Currents{24, 24, 24}
		leds := design.Patterns[0].Slots[0].LEDs
		leds[0] = design.Palette[0].Name
		design.Patterns = []model.Pattern{{Name: "p", Slots: []model.Slot{{LEDs: leds}}}}
		if head := At(t, Compile(t, design), "", 1000).Light(nil)[0]; slices.Min(head[:3]) <= 0.9*slices.Max(head[:3]) {
			t.Fatalf("the head is %v\n%s", head, design.Marshal())
		}
	})
}

func TestAHeadOutshinesALongTail(t *testing.T) {
	for head, mA := range map[string][]float64{"{ r = 10, g = 10, b = 10 }": {10, 10, 10}, "{ r = 10 }": {10, 0, 0}} {
		program := Program(t, "ktd2061", "[palette]\nh = "+head+"\na = { r = 3 }\nb = { r = 1 }\n[pattern.p]\nslots = [{ leds = \"h a a a a a b b b b b b\" }]")
		WantLight(t, At(t, program, "", 1000), 1, mA...)
	}
}

func TestTheRemedyForTooManyShadesCanBeFollowed(t *testing.T) {
	const (
		palette = "palette = { red = { r = 10 }, dim = { r = 2 }, mid = { r = 5 }, user = { r = 7 } }\nfirmware.colors = [\"user\"]\n"
		another = "choose an effect with fewer shades"
	)
	for _, c := range []struct {
		part, pattern, remedy string
		blends                bool
	}{
		{"lds8160", `effect = "gauge", color = "red", partial = true`, "remove partial, or " + another, false},
		{"lds8160", `effect = "gauge", color = "red", partial = true, background = "dim"`, "remove partial and background, or " + another, false},
		{"lds8160", `effect = "gradient", colors = ["red", "dim"]`, another, false},
		{"lds8160", `slots = [{ leds = "red dim" }]`, "give the lit LEDs one colour", false},
		{"ktd2061", `effect = "gradient", colors = ["red", "dim"]`, another + ", or set blend = true", true},
		{"ktd2061", `effect = "gradient", colors = ["user", "dim"]`, another, false},
		{"ktd2061", `effect = "gauge", color = "red", partial = true, background = "dim"`, "remove partial and background, or " + another, false},
		{"ktd2061", `zone = [1, 2, 3], slots = [{ leds = "red mid dim" }]`, "use fewer shades in one slot, or set blend = true", true},
		{"ktd2061", `zone = [1, 2, 3], slots = [{ leds = "red user dim" }]`, "use fewer shades in one slot", false},
	} {
		var warnings []chips.Finding
		for _, f := range Program(t, c.part, palette+"pattern.p = { "+c.pattern+" }").Findings {
			if f.Severity == chips.Warning {
				warnings = append(warnings, f)
			}
		}
		if len(warnings) != 1 || !strings.HasSuffix(warnings[0].Message, "; "+c.remedy) || feature.OffersBlend(warnings[0]) != c.blends {
			t.Errorf("%s, %s: want %q, and an offer to blend: %t; got %s", c.part, c.pattern, c.remedy, c.blends, Said(warnings))
		}
	}
}
