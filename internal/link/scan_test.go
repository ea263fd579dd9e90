package link_test

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"ledtui/chips/catalog"
	"ledtui/internal/link"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
)

func scan(t *testing.T, bus link.Bus) (lines string) {
	t.Helper()
	found, err := link.Scan(bus, catalog.Parts())
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range found {
		lines += s.Names() + ": " + s.Note + "\n"
	}
	return lines
}

func TestScanWritesNoRegister(t *testing.T) {
	for part, want := range map[string]string{
		"ktd2052b": "KTD2052B: ID a7", "ktd2064a": "KTD2064A: ID a4", "ktd2026": "KTD2026 or KTD2027: cannot be identified", "lds8160": "LDS8160: cannot be",
	} {
		bus := bustest.New(Program(t, part, ""), bustest.Faults{Busy: 0x75, Pi: true})
		WantText(t, scan(t, bus), want, "a kernel driver owns it")
		wantWritten(t, bus)
	}
}

func TestOnlyAnLEDDriverIsToBeUnbound(t *testing.T) {
	for _, c := range []struct {
		faults bustest.Faults
		want   string
	}{
		{bustest.Faults{Busy: 0x30, Owner: "leds-ktd202x"}, "unbind it with: echo 1-0030 | sudo tee /sys/bus/i2c/drivers/leds-ktd202x/unbind ; " +
			"give it back with: echo 1-0030 | sudo tee /sys/bus/i2c/drivers/leds-ktd202x/bind"},
		{bustest.Faults{Busy: 0x68, Owner: "ds3231"}, `another device: not probed, since a kernel driver owns it: it is the device 1-0068, "ds3231", which is not`},
		{bustest.Faults{Busy: 0x74, Owner: "pca9548"}, "leave it bound"},
		{bustest.Faults{Busy: 0x68}, "/sys/bus/i2c/devices/1-0068/name says"},
	} {
		got := scan(t, bustest.New(Program(t, "lds8160", ""), c.faults))
		if WantText(t, got, c.want); strings.Contains(got, "unbind") != strings.Contains(c.want, "unbind") {
			t.Errorf("%+v: %s", c.faults, got)
		}
	}
}

func TestAStuckBusIsNamedAtItsFirstError(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program, began := Program(t, "ktd2061", lights), time.Now()
		bus := bustest.New(program, bustest.Faults{Jammed: true})
		_, err := link.Scan(bus, catalog.Parts())
		WantError(t, err, "the bus test-bus is stuck", "timed out", "SDA or SCL")
		WantError(t, link.Off(bus, program, false), "the bus test-bus is stuck")
		if took := time.Since(began); took != 2*time.Second {
			t.Errorf("two first errors took %v", took)
		}
	})
}
