package cost_test

import (
	"math"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/cost"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestCostsWorkedByHand(t *testing.T) {
	const (
		palette = "palette.a = { r = 8 }\n"
		blink   = `pattern.p.slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "off" }]` + "\n"
		hosted  = blink + "pattern.p.engine = \"host\"\n"
	)
	for _, c := range []struct {
		part, body string
		want       cost.Usage
		afterMA    float64
	}{
		{"ktd2052a", `pattern.p.slots = [{ leds = "a" }]`, cost.Usage{MeanMA: 33, ChipMA: 1}, 0},
		{"ktd2052a", blink, cost.Usage{MeanMA: 17, ChipMA: 1}, 0},
		// The host wakes at the end of the count, and again to switch the chip off.
		{"ktd2052a", blink + "pattern.p.repeat = 200", cost.Usage{Seconds: 400, MeanMA: 17, ChipMA: 1, Wakeups: 2.0 / 400, Bus: 29 / 4e7}, 0.0006},
		// The chip takes its 1 mA until the fade is below half a step, 238 ms after it is switched off.
		// The engine runs after each wait, and once more to learn when the write between them ended.
		{"ktd2061", `pattern.p.writes = ["03=40 00 00", "09=80", "02=80", "wait 1s", "02=00", "wait 1s"]`,
			cost.Usage{Seconds: 2, MeanMA: 4.619, ChipMA: 0.619, Wakeups: 1.5, Bus: 29 / 2e5}, 0.0004},
		// One write of 29 clocks a second; 260 µA while lit and 190 while dark.
		{"ktd2026", hosted, cost.Usage{MeanMA: 4.225, ChipMA: 0.225, Wakeups: 1, Bus: 29 / 1e5}, 0},
		{"ktd2026", hosted + "board.bus_khz = 400", cost.Usage{MeanMA: 4.225, ChipMA: 0.225, Wakeups: 1, Bus: 29 / 4e5}, 0},
		{"lds8160", "settings.standby = \"low-power\"\npattern.p.repeat = 1\n" + `pattern.p.slots = [{ time = "1s", leds = "a" }]`,
			cost.Usage{Seconds: 1, MeanMA: 16.4, ChipMA: 0.4, Wakeups: 1, Bus: 2 * 29 / 1e5}, 0.005},
	} {
		got := cost.All(Program(t, c.part, palette+c.body))[0]
		want := cost.Cost{Usage: c.want, AfterMA: c.afterMA, Flash: got.Flash}
		if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0.002, 0)); diff != "" || got.Own == 0 {
			t.Errorf("%s, %d bytes\n%s\n%s", c.part, got.Own, c.body, diff)
		}
	}
}

func TestTheMeanIsWhatDenseSamplingFinds(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part"))
		design.Patterns = design.Patterns[:1]
		program := Compile(t, design)
		pattern, got := program.Patterns[0], cost.All(program)[0]
		from, length := time.Duration(0), pattern.Duration
		if length == chips.Endless {
			from, length = time.Hour, max(pattern.Loop.Length, pattern.Cycle)
		}
		const samples = 4000
		player, sum := chips.NewPlayer(program, pattern), 0.0
		var light []model.Currents
		for i := range time.Duration(samples) {
			player.Seek(from + length*(2*i+1)/(2*samples))
			light = player.Light(light[:0])
			for _, led := range light {
				sum += led[0] + led[1] + led[2] + led[3]
			}
		}
		if want := sum / samples; math.Abs(got.MeanMA-got.ChipMA-want) > 0.01*want+0.1 {
			t.Fatalf("%+v, and sampling finds %g mA\n%s", got, want, design.Marshal())
		}
	})
}
