package units

import (
	"math"
	"strings"
	"testing"
	"time"
)

func TestTimesAsPeopleTypeThem(t *testing.T) {
	for typed, want := range map[string]time.Duration{
		"188 ms": 188 * time.Millisecond, "1,5 s": 1500 * time.Millisecond, "0,125S": 125 * time.Millisecond, "300 µs": 300 * time.Microsecond,
		"1m30s": 90 * time.Second, "2 min": 2 * time.Minute, ".5s": 500 * time.Millisecond, "0": 0,
	} {
		if got, err := ParseDuration(typed); got != want || err != nil {
			t.Errorf("%q is %v, %v; want %v", typed, got, err, want)
		}
	}
	for typed, cause := range map[string]string{"250": "no unit", "1,500 s": "decimals or thousands", "1 5 s": "not a time", "soon": "not a time", "8 mA": "not a time"} {
		if _, err := ParseDuration(typed); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gives %v, want %q", typed, err, cause)
		}
	}
}

func TestNumbersWithUnits(t *testing.T) {
	for _, c := range []struct {
		typed, unit string
		want        float64
	}{{"8 mA", "mA", 8}, {"8MA", "mA", 8}, {"125 µA", "mA", 0.125}, {"−35 °C", "°C", -35}, {"68 Ω", "ohm", 68}, {"2,5", "", 2.5}} {
		if got, err := ParseNumber(c.typed, c.unit); got != c.want || err != nil {
			t.Errorf("%q is %v, %v; want %v", c.typed, got, err, c.want)
		}
	}
	for _, typed := range []string{"8 A", "NaN", "inf", "1e999", ""} {
		if got, err := ParseNumber(typed, "mA"); err == nil {
			t.Errorf("%q is taken as %v", typed, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"188 ms", "1,5 s", "8 mA", "#F80", "0x74", "24MHz", "1h2m3s"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if d, err := ParseDuration(typed); err == nil && d.Abs() < 1000*time.Hour {
			if back, err := ParseDuration(Duration(d)); err != nil || (back-d).Abs() > time.Microsecond {
				t.Errorf("%q is %v, which reads back as %v, %v", typed, d, back, err)
			}
		}
		if value, err := ParseNumber(typed, "mA"); err == nil && (math.IsNaN(value) || math.IsInf(value, 0)) {
			t.Errorf("%q is %v mA", typed, value)
		}
		if rate, err := ParseHertz(typed); err == nil && (rate <= 0 || math.IsInf(rate, 0)) {
			t.Errorf("%q is %v Hz", typed, rate)
		}
		if hex, err := ParseHex(typed); err == nil && (len(hex) != 7 || strings.Trim(hex[1:], "0123456789abcdef") != "") {
			t.Errorf("%q is the colour %q", typed, hex)
		}
		if address, err := ParseAddress(typed); err == nil && CheckAddress(address) != nil {
			t.Errorf("%q is the address %#x", typed, address)
		}
	})
}
