package check_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/design/check"
	"ledtui/internal/program/feature"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// targetsOf is the sum of what the fades are heading for, or 0 on chips with no fade engine.
func targetsOf(program *chips.Program, player *chips.Player) (sum float64) {
	perChip := program.Spec.Pins()
	for _, led := range program.LEDs {
		fader, fades := player.Chip(program.Addresses[led.Chip]).(feature.Fader)
		if fades {
			pins := make([]float64, perChip)
			fader.Targets(pins)
			sum += pins[led.Pin%perChip] + pins[led.Pin%perChip+1] + pins[led.Pin%perChip+2]
		}
	}
	return sum
}

// sampled is the highest sum of the currents, or of their targets, up to a time. It looks at every step, at
// and just before every write, and then, on a chip with an engine, at every 20 µs around the best.
func sampled(program *chips.Program, pattern *chips.Pattern, end, step time.Duration, temperatures []float64) (peak float64) {
	player := chips.NewPlayer(program, pattern)
	var light []model.Currents
	var best time.Duration
	look := func(t time.Duration) {
		player.Seek(t)
		for _, player.Celsius = range temperatures {
			peak = max(peak, targetsOf(program, player))
			sum := 0.0
			light = player.Light(light[:0])
			for i := range light {
				sum += light[i][0] + light[i][1] + light[i][2] + light[i][3]
			}
			if sum > peak {
				peak, best = sum, t
			}
		}
	}
	for t, write := time.Duration(0), pattern.Next(1); t <= end; t += step {
		if look(t); player.Steady() && !program.Spec.Exponential { // a fade engine is steady within a step of its target
			t = max(t, (min(write, end) - 1).Truncate(step)) // the steps up to the next write would all find the same
		}
		if write == chips.Endless && program.Spec.WriteOnly && len(program.Addresses) == 1 {
			// One KTD202x that is left alone repeats itself, and its period is a multiple of the step.
			end = min(end, t+time.Duration(player.Chip(program.Addresses[0]).Read(0x01)&0x7f+3)*128*time.Millisecond)
		}
		for ; write <= t+step; write = pattern.Next(write + 1) {
			look(write - 1)
			look(write)
		}
	}
	for t, last := max(best-step, 0), best+step; t < last && !program.Spec.Corrects; t += 20 * time.Microsecond {
		look(t)
	}
	return peak
}

// wantPeak holds the peak to dense sampling, which may find no more, and only a little less.
func wantPeak(t *rapid.T, design model.Design) {
	program := Compile(t, design)
	pattern, temperatures := program.Patterns[0], []float64{model.Reference}
	// Every generator's slot is a multiple of the step. A timer's pulse can be as short as the second.
	end, step := 70*time.Second, 62500*time.Microsecond/4
	switch {
	case program.Spec.Corrects:
		end, step = min(pattern.Length(), pattern.Start.Length+pattern.Loop.Length)+time.Second, time.Second/2
		end += pattern.End.Length
		for celsius := -75.0; celsius <= 160; celsius += 5 {
			temperatures = append(temperatures, celsius)
		}
	case !program.Spec.Exponential:
		end, step = 40*time.Second, time.Millisecond/2
	}
	if pattern.Raw {
		end += pattern.Length()
	}
	got, want := check.Review(design, program).PeakMA[0], sampled(program, pattern, end, step, temperatures)
	inStepLater := len(program.Addresses) > 1 && pattern.Raw // than the sampling goes on for
	cutShort := !program.Spec.Exponential && slices.ContainsFunc(pattern.Slots, func(t chips.Timing) bool { return t.Fade > t.Time })
	if got < want-0.1 || got > want+0.1+want/100 && !inStepLater && !cutShort {
		t.Fatalf("the peak is %g mA, and sampling finds %g\n%s", got, want, design.Marshal())
	}
}

func TestThePeakIsWhatDenseSamplingFinds(t *testing.T) {
	t.Run("slots", func(t *testing.T) {
		testkit.Property(t, func(t *rapid.T) {
			design := RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part"))
			if design.Patterns = design.Patterns[:1]; Compile(t, design).Spec.Corrects {
				design.Patterns[0].Slots = design.Patterns[0].Slots[:min(len(design.Patterns[0].Slots), 2)] // each write is tried at 48 temperatures
				addCurves(t, &design)
			}
			wantPeak(t, design)
		})
	})
	t.Run("raw", func(t *testing.T) {
		testkit.Property(t, func(t *rapid.T) { wantPeak(t, RandomTraffic(t, rapid.SampledFrom(Families).Draw(t, "part"))) })
	})
}

func addCurves(t *rapid.T, design *model.Design) {
	for channel := range model.White {
		for _, celsius := range []float64{-35, 50, 100} {
			dB := math.Round(rapid.Float64Range(-5, 5).Draw(t, "dB"))
			design.LUT.Correction[channel] = append(design.LUT.Correction[channel], model.Point{Celsius: celsius, Value: dB})
		}
	}
	design.LUT.Shutdown = new(rapid.SampledFrom([]float64{105, 60, 0}).Draw(t, "shutdown"))
	design.Settings = model.Settings{
		"offset_led":     rapid.SampledFrom([]string{"0", "-40", "35"}).Draw(t, "offset"),
		"global_dimming": rapid.SampledFrom([]string{"0", "-6"}).Draw(t, "dimming"),
		"soft_start":     rapid.SampledFrom([]string{"off", "slow"}).Draw(t, "start"),
	}
}

func TestAPeakBetweenTheTurnsOfTwoChips(t *testing.T) {
	// One chip rises fast while the other falls slowly: the sum is highest in mid-wait.
	design := Design(t, "ktd2052a", `address = [0x74, 0x75]
pattern.p.writes = ["74:03=c0", "74:02=80", "wait 1s", "74:02=05", "75:03=c0", "75:02=80", "wait 10s", "75:02=00"]`)
	if got := check.Review(design, Compile(t, design)).PeakMA[0]; math.Abs(got-44.8) > 0.05 {
		t.Errorf("the peak is %g mA", got)
	}
}

func TestAPeakAfterASoftStartThatOutlastsTheCycle(t *testing.T) {
	design := Design(t, "lds8160", `settings.soft_start = "slow"
palette.a = { b = 10 }
pattern.p.slots = [{ time = "20ms", leds = "off" }, { time = "20ms", leds = "a" }]`)
	if got := check.Review(design, Compile(t, design)).PeakMA[0]; math.Abs(got-20) > 0.05 {
		t.Errorf("the peak is %g mA", got)
	}
}

func BenchmarkReview(b *testing.B) {
	design, err := model.Parse("large", []byte(Large(1000)))
	if err != nil {
		b.Fatal(err)
	}
	program := Compile(b, design)
	for b.Loop() {
		check.Review(design, program)
	}
}
