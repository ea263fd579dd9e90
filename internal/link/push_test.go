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
	"ledtui/chips/catalog"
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
		for _, dropEvery := range []int{0, 2, 3} {
			bus := bustest.New(program, bustest.Faults{DropEvery: dropEvery})
			if _, err := push(t.Context(), t, bus, program, "steady", link.PushOptions{Verify: true}); err != nil {
				t.Fatal(err)
			}
			wantWritten(t, bus, Spell(slices.Concat(program.Init.Writes, program.Patterns[0].Start.Writes))...)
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
		{"ktd2052a", "0x74", bustest.Faults{Locked: 0x74}, "another ledtui is driving 0x74", false},
		{"ktd2026", "0x30", bustest.Faults{Busy: 0x30}, "a kernel driver owns 0x30 on test-bus; unbind it with: unbind it", true},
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

func TestScanWritesNoRegister(t *testing.T) {
	for part, want := range map[string]string{
		"ktd2052b": "KTD2052B ID a7", "ktd2064a": "KTD2064A ID a4", "ktd2026": "KTD2026 KTD2027 cannot be identified", "lds8160": "LDS8160 cannot be",
	} {
		bus, got := bustest.New(Program(t, part, ""), bustest.Faults{Busy: 0x75}), ""
		for _, s := range link.Scan(bus, catalog.Parts()) {
			for _, p := range s.Parts {
				got += p.String() + " "
			}
			got += s.Note + "\n"
		}
		WantText(t, got, want, "a kernel driver owns it")
		wantWritten(t, bus)
	}
}
