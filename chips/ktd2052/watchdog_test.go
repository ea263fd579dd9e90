package ktd2052_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/explain"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestTheWatchdogsWrites(t *testing.T) {
	_, program := Sample(t, "watchdog")
	blink, steady := Pattern(t, program, "blink"), Pattern(t, program, "steady")
	WantWrites(t, blink.Start, "02=00", "0f=00", "03=40 00 00 40 00 00 40 00 00 40 00 00 48 00 03 03 03 03", "15=0a", "15=0a", "02=80")
	WantWrites(t, blink.Loop, "15=0a", "15=0a", "02=80")
	WantText(t, explain.Engine(blink), "runs on the chip: the processor only feeds the watchdog, every 4 s")
	WantWrites(t, steady.Start, "02=07", "0f=00", "03=00 20 00 00 20 00 00 20 00 00 20 00 40 00 0f 0f 0f 0f", "15=0d", "15=0d", "02=80")
	WantLight(t, At(t, program, "steady", 36e6), 4, 0, 4, 0)
	for _, name := range []string{"counted", "charging"} {
		if length := Pattern(t, program, name).Length(); length != 0 {
			t.Errorf("%s needs the host for %v", name, length)
		}
	}
}

func TestAWatchdogThatCannotBeKept(t *testing.T) {
	const start = "settings = { watchdog = 2 }\n[palette]\na = { r = 8 }\nb = { g = 8 }\n[pattern.p]\n"
	slow := Program(t, "ktd2052a", start+`slots = [{ time = "2s", leds = "a" }, { time = "2s", leds = "off" }]`)
	WantText(t, Said(slow.Findings), "warning: ", "may stay lit for 8 s")
	for _, body := range []string{
		`slots = [{ time = "2h", leds = "a" }, { time = "2s", leds = "b" }]`,
		"repeat = 60000\nend = \"hold\"\n" + `slots = [{ time = "1s", leds = "a" }, { time = "1s", leds = "b" }]`,
	} {
		_, err := chips.Compile(slow.Part, Design(t, "ktd2052a", start+body))
		WantError(t, err, "over 10000 writes; make it longer, or 0 for this pattern")
	}
}

// bench sends a program's first pattern to chips whose clock runs at some rate.
type bench struct {
	*chips.Simulator
	pattern *chips.Pattern
	rate    float64
	now     time.Duration
}

func newBench(program *chips.Program, rate float64) *bench {
	return &bench{Simulator: chips.NewPlayer(program, &chips.Pattern{}).Simulator, pattern: program.Patterns[0], rate: rate}
}

func (b *bench) idle(until time.Duration) {
	b.Advance(time.Duration(float64(until)*b.rate) - time.Duration(float64(b.now)*b.rate))
	b.now = until
}

func (b *bench) play(until time.Duration) (reports []string) {
	for w := range b.pattern.From(b.now) {
		if w.At >= until {
			break
		}
		b.idle(w.At)
		_, said := b.Chip(w.Address).Write(w.Register, w.Data)
		reports = append(reports, said...)
	}
	b.idle(until)
	return reports
}

func TestAWatchdogChangesNoLightUntilTheHostHangs(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := RandomDesign(t, rapid.SampledFrom([]string{"ktd2052a", "ktd2052b"}).Draw(t, "part"))
		if rapid.Bool().Draw(t, "row") {
			design.Addresses, design.Board.Order = []uint8{0x74, 0x75}, nil
			other := rapid.SampledFrom([]string{model.Off, "c0"}).Draw(t, "other chip")
			design.Patterns = design.Patterns[:1]
			for i, slot := range design.Patterns[0].Slots {
				design.Patterns[0].Slots[i].LEDs = slices.Concat(slot.LEDs, []string{other, other, other, other})
			}
		}
		rate, seconds := rapid.SampledFrom([]float64{0.9, 1, 1.1}).Draw(t, "clock"), rapid.SampledFrom([]int{1, 3, 10}).Draw(t, "watchdog")
		plain := Compile(t, design)
		design.Settings["watchdog"] = fmt.Sprint(seconds)
		want, got := newBench(plain, rate), newBench(Compile(t, design), rate)
		hang := Ms(float64(rapid.IntRange(1, 40_000).Draw(t, "hang")))
		for now := Ms(1); now <= hang; now += Ms(331) {
			if reports := slices.Concat(want.play(now), got.play(now)); reports != nil {
				t.Fatal(reports)
			}
			for led, mA := range want.Light(nil) {
				for channel, lit := range got.Light(nil)[led] {
					if math.Abs(lit-mA[channel]) > 0.01 {
						t.Fatalf("at %v LED %d has %g mA, and %g without the watchdog", now, led+1, lit, mA[channel])
					}
				}
			}
		}
		within := max(time.Duration(seconds)*time.Second, 1500*time.Millisecond, 2*generatorCycle(got, plain))
		if source := design.Patterns[0]; source.Repeat > 0 && plain.Patterns[0].Engine == model.OnChip {
			within = max(within, plain.Patterns[0].Duration+16*time.Second) // the generator counts the repeats
		}
		got.idle(got.now + time.Duration(float64(within)/rate) + time.Millisecond)
		for _, address := range plain.Addresses {
			chip := got.Chip(address)
			if chip.Read(0x02)&0xc0 != 0 && slices.ContainsFunc([]byte{3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}, func(r byte) bool { return chip.Read(r) > 0 }) {
				t.Fatalf("the chip at %#x is still on, %v after the host hung", address, within)
			}
		}
	})
}

func generatorCycle(b *bench, program *chips.Program) (longest time.Duration) {
	for _, address := range program.Addresses {
		pgCntl := b.Chip(address).Read(0x0f)
		slot := Ms([]float64{187.5, 250, 375, 500, 750, 1000, 1500, 2000}[pgCntl>>3&7])
		longest = max(longest, []time.Duration{0, 4, 6, 8}[pgCntl>>6]*slot)
	}
	return longest
}

func TestALateHostBringsTheLightBack(t *testing.T) {
	_, program := Sample(t, "watchdog")
	b := newBench(program, 1)
	b.pattern = Pattern(t, program, "steady")
	b.play(time.Second)
	b.idle(11 * time.Second)
	dark := b.Light(nil)[0]
	reports := b.play(15 * time.Second)
	if back := b.Light(nil)[0]; dark != (model.Currents{}) || back != (model.Currents{0, 4}) || reports != nil {
		t.Errorf("LED 1 is %v and then %v; %q", dark, back, reports)
	}
}
