package export_test

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/avrtest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// fromTheManual is the block of docs/export.md that starts with a file's name.
func fromTheManual(t *testing.T, name string) string {
	block := regexp.MustCompile("(?s)\n(?:#|//) " + regexp.QuoteMeta(name) + "\n(.*?)```").FindStringSubmatch(read(t, testkit.Path("docs/export.md")))
	if block == nil {
		t.Fatalf("the manual has no %s", name)
	}
	return block[1]
}

func buildSketch(t *testing.T, program *chips.Program, code string) *avrtest.Sketch {
	dir := t.TempDir()
	write(t, dir, "leds.h", source(t, program, export.Options{Format: export.C}))
	write(t, dir, "sketch.cpp", code)
	return avrtest.Build(t, filepath.Join(dir, "sketch.cpp"))
}

func TestTheManualsSketchOnAnUno(t *testing.T) {
	t.Parallel()
	const button, charger, fault = 2, 3, 4
	const absentUntil, end = 40 * time.Millisecond, 9500 * time.Millisecond
	_, lamp, _ := strings.Cut(fromTheManual(t, "lamp.toml"), `chip = "lds8160"`)
	for _, part := range []string{"lds8160", "ktd2026", "ktd2052b", "ktd2061"} {
		t.Run(part, func(t *testing.T) {
			t.Parallel()
			program := Program(t, part, lamp)
			sketch := buildSketch(t, program, fromTheManual(t, "sketch.cpp"))
			atMost(t, "the sketch's flash", sketch.Flash, 11<<10)
			atMost(t, "the sketch's RAM", sketch.RAM, 400)

			var traffic []chips.Write
			sketch.Run(t, end, avrtest.Wire{
				Answer: func(at time.Duration, address uint8, _ []byte) avrtest.Answer {
					if at < absentUntil || address != program.Addresses[0] {
						return avrtest.Refuses
					}
					return avrtest.Acknowledges
				},
				Tx: func(at time.Duration, address uint8, w, _ []byte) {
					traffic = append(traffic, chips.Write{At: at, Address: address, Register: w[0], Data: w[1:]})
				},
			}, pin(4200, charger, 1), pin(5500, button, 1), pin(7000, fault, 1), pin(8200, charger, 0), pin(8700, fault, 0))

			wantTheInit(t, program, traffic)
			story, err := states.Parse("0s on idle; 4.2s on charging; 5.5s trigger pressed; 7s on error; 8.2s off charging; 8.7s off error", program)
			if err != nil {
				t.Fatal(err)
			}
			wantTheLight(t, states.NewPlayer(program, story), traffic, end)
		})
	}
}

func pin(ms float64, number, level int) avrtest.Pin {
	return avrtest.Pin{At: Ms(ms), Number: number, Level: level}
}

// wantTheInit allows for a first write or two that only found the chip to be back.
func wantTheInit(t *testing.T, program *chips.Program, traffic []chips.Write) {
	want := program.Init.Writes
	for skip := range 3 {
		if got := traffic[skip:]; slices.Equal(Spell(got[:len(want)]), Spell(want)) {
			for i, w := range want {
				if gap := got[i+1].At - got[i].At; gap < w.Settle {
					t.Errorf("%v is followed after %v, and needs %v", w, gap, w.Settle)
				}
			}
			return
		}
	}
	t.Errorf("the traffic starts with\n%q, want\n%q", Spell(traffic[:len(want)]), Spell(want))
}

// wantTheLight plays some traffic on a simulated chip, whose light may lag the preview's by the time that the bus takes.
func wantTheLight(t *testing.T, preview *states.Player, traffic []chips.Write, end time.Duration) {
	const step, lag, settled, within = time.Millisecond, 12, 400, 0.4 // within is in mA: a ramp's step
	sim, now := chips.NewSimulator(preview.Program()), time.Duration(0)
	var recent []model.Currents
	for ms := 0; time.Duration(ms)*step < end; ms++ {
		at := time.Duration(ms) * step
		for ; len(traffic) > 0 && traffic[0].At <= at; traffic = traffic[1:] {
			sim.Advance(traffic[0].At - now)
			now = traffic[0].At
			sim.Apply(traffic[0])
		}
		sim.Advance(at - now)
		now = at
		preview.Seek(at + step)
		if recent = append(recent, preview.Light(nil)[0]); ms < settled {
			continue
		}
		got := sim.Light(nil)[0]
		for channel, mA := range got {
			byChannel := func(a, b model.Currents) int { return cmp.Compare(a[channel], b[channel]) }
			least, most := slices.MinFunc(recent[ms-lag:], byChannel), slices.MaxFunc(recent[ms-lag:], byChannel)
			if mA < least[channel]-within || mA > most[channel]+within {
				t.Fatalf("at %v, with %s showing, LED 1 is %.2f mA, want %.2f", at, preview.Showing().Name, got, recent[ms])
			}
		}
	}
}

func TestATriggerSurvivesAtAnyCycleOfAnUpdate(t *testing.T) {
	t.Parallel()
	program := Program(t, "ktd2061", "[pattern.only]\neffect = \"steady\"")
	var report string
	buildSketch(t, program, read(t, "testdata/interrupt.cpp")).Run(t, 3*time.Second, avrtest.Wire{
		Tx: func(_ time.Duration, _ uint8, w, _ []byte) { report = string(w) },
	})
	var tried, inside, lost int
	if _, err := fmt.Sscan(report, &tried, &inside, &lost); err != nil || lost > 0 || inside < 500 || inside == tried {
		t.Errorf("of %d triggers, %d came inside the update and %d were lost (%v)", tried, inside, lost, err)
	}
}

func TestAWriteThatWireWouldCutFailsTheBuild(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "fits.h", source(t, Raw(t, "ktd2061", "02="+strings.Repeat("01 ", 31)), export.Options{Format: export.C}))
	write(t, dir, "cut.h", source(t, Raw(t, "ktd2061", "02="+strings.Repeat("01 ", 32)), export.Options{Format: export.C}))
	const build = avr + "-fsyntax-only -DARDUINO "
	run(t, dir, build+"fits.h")
	run(t, dir, build+"-DLEDTUI_MAX_TRANSFER=64 cut.h")
	said, err := try(t, dir, build+"cut.h")
	if WantText(t, said, "a write is longer than the I2C buffer"); err == nil {
		t.Error("it was built")
	}
}
