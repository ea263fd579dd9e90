package link_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"ledtui/chips"
	"ledtui/internal/link"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const wireByte = 90 * time.Microsecond // nine bits at 100 kHz

const lights = `
palette.a = { r = 8 }
palette.b = { g = 3, b = 5 }
pattern.steady.slots = [{ leds = "a" }]
pattern.host = { engine = "host", slots = [{ time = "300ms", leds = "a" }, { time = "400ms", leds = "b" }] }
`

// push returns what Push said, and its error.
func push(ctx context.Context, t *testing.T, bus link.Bus, program *chips.Program, name string, options link.PushOptions) (said string, err error) {
	options.Say = func(message string) { said += message + "\n" }
	err = link.Push(ctx, bus, program, Pattern(t, program, name), options)
	return said, err
}

func wantLED(t *testing.T, bus *bustest.Bus, want model.Currents) {
	t.Helper()
	got := bus.Light()[0]
	for channel := range got {
		if math.Abs(got[channel]-want[channel]) > 0.1 {
			t.Fatalf("LED 1 shows %v, want %v", got, want)
		}
	}
}

func wantWritten(t *testing.T, bus *bustest.Bus, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, bus.Written()); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// eachFamily runs a test on a pretend clock.
func eachFamily(t *testing.T, test func(*testing.T, *chips.Program)) {
	for _, part := range Families {
		t.Run(part, func(t *testing.T) { synctest.Test(t, func(t *testing.T) { test(t, Program(t, part, lights)) }) })
	}
}

func TestPushSendsTheProgramEvenOnALooseWire(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		for _, faults := range []bustest.Faults{{}, {DropEvery: 2}, {DropEvery: 3}, {Pi: true}, {Pi: true, DropEvery: 2}, {Pi: true, DropEvery: 3}} {
			bus := bustest.New(program, faults)
			if _, err := push(t.Context(), t, bus, program, "steady", link.PushOptions{Verify: true}); err != nil {
				t.Fatal(err)
			}
			// A reset, which is never acknowledged, may go twice.
			want := Spell(slices.Concat(program.Init.Writes, program.Patterns[0].Start.Writes))
			if diff := cmp.Diff(want, strings.Split(strings.Replace(strings.Join(bus.Written(), ","), "00=07,00=07", "00=07", 1), ",")); diff != "" {
				t.Errorf("%+v: (-want +got)\n%s", faults, diff)
			}
			time.Sleep(time.Second)
			wantLED(t, bus, model.Currents{8})
		}
	})
}

func TestRefusalsWriteNoRegister(t *testing.T) {
	for _, c := range []struct {
		part, address string
		faults        bustest.Faults
		want          string
		forcible      bool
	}{
		{"ktd2052a", "0x74", bustest.Faults{Unplugged: true}, "nothing answers at 0x74 on test-bus", false},
		{"ktd2026", "0x30", bustest.Faults{Unplugged: true}, "nothing answers at 0x30", false},
		{"ktd2026", "0x30", bustest.Faults{Unplugged: true, Pi: true}, "nothing answers at 0x30 on test-bus; check the power", false},
		{"ktd2052a", "0x74", bustest.Faults{Locked: 0x74}, "another ledtui is driving 0x74", false},
		{"ktd2026", "0x30", bustest.Faults{Busy: 0x30}, "a kernel driver owns 0x30 on test-bus: it is the device 1-0030", true},
		{"ktd2061", "[0x68, 0x69]", bustest.Faults{Busy: 0x69}, "a kernel driver owns 0x69", true},
		{"ktd2061", "0x68", bustest.Faults{Stuck: map[byte]byte{0: 0x59}}, "0x68 on test-bus is not a KTD2061: its ID register reads 59, not a4", true},
		{"lds8160", "0x51", bustest.Faults{}, "0x51 on test-bus may be an EEPROM", true},
	} {
		program := Program(t, c.part, "address = "+c.address+lights)
		bus := bustest.New(program, c.faults)
		_, err := push(t.Context(), t, bus, program, "steady", link.PushOptions{})
		WantError(t, err, c.want)
		WantError(t, link.Off(bus, program, false), c.want)
		wantWritten(t, bus)
		if _, err := push(t.Context(), t, bus, program, "steady", link.PushOptions{Force: true}); (err == nil) != c.forcible {
			t.Errorf("%s: forced: %v", c.want, err)
		}
	}
}

// busSwitch has one register, which any write sets.
type busSwitch struct {
	*bustest.Bus
	channels byte
}

func (s *busSwitch) Tx(_ uint16, w, r []byte) error {
	if len(w) > 0 {
		s.channels = w[len(w)-1]
	}
	copy(r, []byte{s.channels})
	return nil
}

func TestABusSwitchKeepsItsChannels(t *testing.T) {
	program := Program(t, "ktd2052a", lights)
	bus := &busSwitch{bustest.New(program, bustest.Faults{}), 0x05}
	WantError(t, link.Off(bus, program, false), "is not a KTD2052A")
	if bus.channels != 0x05 {
		t.Errorf("the switch was left at %02x", bus.channels)
	}
}

func TestStoppingEarlyTurnsTheLEDsOff(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		for name, options := range map[string]link.PushOptions{"host": {}, "steady": {For: time.Second}} {
			bus, began := bustest.New(program, bustest.Faults{}), time.Now()
			ctx, stop := context.WithTimeout(t.Context(), Ms(1100))
			_, err := push(ctx, t, bus, program, name, options)
			if stop(); err != nil || time.Since(began) < time.Second {
				t.Fatalf("%s: %v after %v", name, err, time.Since(began))
			}
			time.Sleep(time.Second)
			wantLED(t, bus, model.Currents{})
		}
	})
}

func TestNoDriftAfterTenMinutes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, program := Sample(t, "ring-chase")
		bus := bustest.New(program, bustest.Faults{PerByte: wireByte})
		if _, err := push(t.Context(), t, bus, program, "", link.PushOptions{For: 10 * time.Minute}); err != nil {
			t.Fatal(err)
		}
		log := slices.DeleteFunc(bus.Take(), func(w bustest.Transfer) bool { return len(w.Bytes) < 2 })[len(program.Init.Writes):]
		i := 0
		for w := range program.Patterns[0].From(0) {
			if w.At >= 10*time.Minute {
				break
			}
			if late := log[i].At.Sub(log[0].At) - w.At; late < 0 || late > 2*time.Millisecond || !slices.Equal(log[i].Bytes, w.Bytes()) {
				t.Fatalf("the write due at %v is % x, %v late", w.At, log[i].Bytes, late)
			}
			i++
		}
	})
}

func TestAStallSkipsToThePresent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, program := Sample(t, "ring-chase")
		bus := bustest.New(program, bustest.Faults{})
		go func() { _, _ = push(t.Context(), t, bus, program, "", link.PushOptions{For: 10 * time.Second}) }()
		time.Sleep(Ms(100))
		bus.Set(bustest.Faults{Delay: 5 * time.Second})
		time.Sleep(time.Second)
		bus.Set(bustest.Faults{})
		bus.Take()
		time.Sleep(Ms(4050))
		if writes := bus.Written(); len(writes) == 0 || len(writes) > 2 {
			t.Errorf("after missing 45 slots it sent %q", writes)
		}
		time.Sleep(4 * time.Second)
		wantLED(t, bus, At(t, program, "", 9150).Light(nil)[0])
		time.Sleep(time.Second)
	})
}

func TestPushRidesOutAnUnplugButNotForEver(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		bus := bustest.New(program, bustest.Faults{})
		time.AfterFunc(time.Second, func() { bus.Set(bustest.Faults{Unplugged: true}) })
		time.AfterFunc(3*time.Second, func() { bus.Set(bustest.Faults{}) })
		time.AfterFunc(6*time.Second, func() { bus.Set(bustest.Faults{Unplugged: true}) })
		said, err := push(t.Context(), t, bus, program, "host", link.PushOptions{})
		WantText(t, said, "stopped answering", "the chip is back")
		WantError(t, err, "stopped answering, and was not back after 5")
	})
}

func TestVerifyNamesAWrongRegister(t *testing.T) {
	program := Program(t, "ktd2052a", lights)
	_, err := push(t.Context(), t, bustest.New(program, bustest.Faults{Stuck: map[byte]byte{3: 0x41}}), program, "steady", link.PushOptions{Verify: true})
	WantError(t, err, "(03) reads back as 41, not 40")
}

func TestFaultsInWords(t *testing.T) {
	for _, c := range []struct {
		part  string
		stuck map[byte]byte
		want  []string
	}{
		{"ktd2052a", map[byte]byte{1: 0x0f}, []string{"short", "dropout", "hot", "undervoltage"}},
		{"ktd2061", map[byte]byte{1: 0x08}, []string{"short"}},
		{"lds8160", map[byte]byte{0x1c: 0x01, 0x1d: 0x21}, []string{"short", "open"}},
		{"ktd2061", map[byte]byte{1: 0xf0}, nil},
	} {
		program := Program(t, c.part, lights)
		health, err := link.Inspect(bustest.New(program, bustest.Faults{Stuck: c.stuck}), program, program.Addresses[0], false)
		if err != nil || len(health.Faults) != len(c.want) {
			t.Errorf("%s: %q, %v", c.part, health.Faults, err)
		}
		WantText(t, strings.Join(health.Faults, "\n"), c.want...)
	}
}

func TestPushOpensAReturningAdapterAgain(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		bus := bustest.New(program, bustest.Faults{})
		time.AfterFunc(time.Second, func() { bus.Set(bustest.Faults{Removed: true}) })
		time.AfterFunc(9*time.Second, func() { bus.Set(bustest.Faults{}) })
		time.AfterFunc(11*time.Second, func() { wantLED(t, bus, model.Currents{8}) })
		said, err := push(t.Context(), t, bus, program, "steady", link.PushOptions{For: 12 * time.Second})
		if WantText(t, said, "the adapter of test-bus was unplugged", "the bus is back"); err != nil {
			t.Error(err)
		}
	})
}

func TestNoInitSendsOnlyThePattern(t *testing.T) {
	eachFamily(t, func(t *testing.T, program *chips.Program) {
		bus := bustest.New(program, bustest.Faults{})
		if _, err := push(t.Context(), t, bus, program, "steady", link.PushOptions{NoInit: true, Verify: true, For: 3 * time.Second}); err != nil {
			t.Fatal(err)
		}
		wantWritten(t, bus, Spell(slices.Concat(program.Patterns[0].Start.Writes, program.Off.Start.Writes))...)
	})
}

func TestNoInitStillSetsUpAChipThatLostItsPower(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "lds8160", lights)
		bus := bustest.New(program, bustest.Faults{})
		time.AfterFunc(Ms(1100), func() { bus.Set(bustest.Faults{Unplugged: true}); bus.Set(bustest.Faults{}) })
		said, _ := push(t.Context(), t, bus, program, "steady", link.PushOptions{NoInit: true, For: 3 * time.Second})
		WantText(t, said+strings.Join(bus.Written(), " "), "lost power", "1f=10")
	})
}

func TestNoInitTellsOfAChipThatWasNeverSetUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program := Program(t, "lds8160", lights)
		bus := bustest.New(program, bustest.Faults{})
		for i, options := range []link.PushOptions{{NoInit: true}, {}, {NoInit: true, For: time.Second}, {NoInit: true}} {
			said, err := push(t.Context(), t, bus, program, "steady", options)
			if err != nil || strings.Contains(said, "has not had this design's init") != (i == 0) {
				t.Errorf("push %d said %q, %v", i+1, said, err)
			}
		}
	})
}
