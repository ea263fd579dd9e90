// Package units reads times, currents and colours as people type them, and
// writes them back.
package units

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"ledtui/internal/base/text"
)

var (
	quantity  = regexp.MustCompile(`^([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)(\D.*)?$`)
	thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
	// Word processors and keyboards have their own characters for minus, micro, degree and ohm.
	lookalikes = strings.NewReplacer("−", "-", "–", "-", "µ", "u", "μ", "u", "°", "", "º", "", "ω", "ohm", "ohms", "ohm")
)

func normalize(s string) string {
	return lookalikes.Replace(strings.ToLower(strings.Join(strings.Fields(s), "")))
}

// split cuts "1,5 s" into 1.5 and "s". It fails if s does not start with a number.
func split(s string) (value float64, unit string, ok bool, err error) {
	digits := strings.TrimRightFunc(strings.TrimSpace(s), func(r rune) bool { return !unicode.IsDigit(r) })
	match := quantity.FindStringSubmatch(normalize(s))
	if match == nil || strings.ContainsFunc(digits, unicode.IsSpace) {
		return 0, "", false, nil
	}
	number := match[1]
	if thousands.MatchString(number) {
		return 0, "", false, fmt.Errorf("the comma in %s could mark decimals or thousands; write %s or %s",
			text.Quote(s), strings.Replace(number, ",", ".", 1), strings.Replace(number, ",", "", 1))
	}
	value, parseErr := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	return value, match[2], parseErr == nil, nil
}

// ParseNumber reads a number that may be followed by its unit, such as "8 mA".
func ParseNumber(s, unit string) (float64, error) {
	value, given, ok, err := split(s)
	switch {
	case err != nil:
		return 0, err
	case ok && unit == "mA" && given == "ua":
		return value / 1000, nil
	case ok && (given == "" || given == normalize(unit)):
		return value, nil
	case unit == "":
		return 0, fmt.Errorf("%s is not a number; write one such as 1.5", text.Quote(s))
	}
	return 0, fmt.Errorf("%s is not a number of %s; write one such as 8 or \"8 %s\"", text.Quote(s), unit, unit)
}

var timeUnits = map[string]time.Duration{
	"us": time.Microsecond, "ms": time.Millisecond, "msec": time.Millisecond,
	"s": time.Second, "sec": time.Second, "m": time.Minute, "min": time.Minute, "h": time.Hour,
}

// ParseDuration reads a time such as "188 ms", "1,5 s" or "1m30s".
func ParseDuration(s string) (time.Duration, error) {
	const longest = 100_000 * time.Hour
	value, unit, ok, err := split(s)
	if err != nil {
		return 0, err
	}
	scale, known := timeUnits[unit]
	switch {
	case ok && unit == "" && value != 0:
		return 0, fmt.Errorf("the time %[1]s has no unit; write \"%[1]sms\" or \"%[1]ss\"", Decimal(value, 6))
	case !ok || !known && unit != "":
		compound, err := time.ParseDuration(strings.ToLower(s))
		if err != nil {
			return 0, fmt.Errorf("%s is not a time; write one such as \"250ms\" or \"1.5s\"", text.Quote(s))
		}
		value, scale = float64(compound), 1
	}
	micros := value * float64(scale) / 1000
	switch {
	case micros < 0:
		return 0, fmt.Errorf("the time %s is negative; remove the minus sign", text.Quote(s))
	case micros > float64(longest.Microseconds()):
		return 0, fmt.Errorf("the time %s is over ten years; check its unit", text.Quote(s))
	case math.Abs(micros-math.Round(micros)) > 1e-4+micros*1e-15:
		return 0, fmt.Errorf("the time %s is finer than a microsecond; use fewer decimals", text.Quote(s))
	}
	return time.Duration(math.Round(micros)) * time.Microsecond, nil
}

// Duration formats a time for people, to the microsecond: "187.5 ms", "2 s".
func Duration(d time.Duration) string {
	switch {
	case d > 0 && d < time.Millisecond:
		return Decimal(float64(d)/1e3, 0) + " us"
	case d < time.Second, d < 10*time.Second && d%(10*time.Millisecond) != 0:
		return Millis(d) + " ms"
	}
	return Decimal(d.Seconds(), 6) + " s"
}

// CompactDuration is Duration as a design file has it: "187.5ms".
func CompactDuration(d time.Duration) string { return strings.ReplaceAll(Duration(d), " ", "") }

// Millis is d as a bare number of milliseconds.
func Millis(d time.Duration) string { return Decimal(float64(d)/1e6, 3) }

// Decimal writes value with at most the given decimal places.
func Decimal(value float64, places int) string {
	s := strconv.FormatFloat(value, 'f', places, 64)
	if places > 0 {
		s = strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	if s == "-0" {
		return "0"
	}
	return s
}

// MA formats a current: "2.125 mA".
func MA(mA float64) string { return Decimal(mA, 3) + " mA" }

// ParseHex reads "#F80" or "#ff8800", and returns the long form in lower case.
func ParseHex(s string) (string, error) {
	digits := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(s)), "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	if _, err := strconv.ParseUint(digits, 16, 32); err != nil || len(digits) != 6 {
		return "", fmt.Errorf("%s is not a hex colour; write one such as \"#ff8000\"", text.Quote(s))
	}
	return "#" + digits, nil
}

// ParseAddress reads an I²C address, which is in hex only after "0x".
func ParseAddress(s string) (uint8, error) {
	typed := strings.ToLower(strings.TrimSpace(s))
	value, err := strconv.ParseUint(typed, 0, 8)
	if err != nil || len(typed) > 1 && typed[0] == '0' && unicode.IsDigit(rune(typed[1])) {
		return 0, fmt.Errorf("%s is not an I²C address; write one such as 0x74", text.Quote(s))
	}
	return uint8(value), CheckAddress(uint8(value))
}

// CheckAddress refuses what is not a 7-bit address that a device may have.
func CheckAddress(address uint8) error {
	switch {
	case address > 0x7f:
		return fmt.Errorf("0x%02x is an 8-bit address; write the 7-bit one, 0x%02x", address, address>>1)
	case address < 0x08 || address > 0x77:
		return fmt.Errorf("I²C reserves the address 0x%02x; use one from 0x08 to 0x77", address)
	}
	return nil
}

// Fields splits a typed list at its spaces and commas.
func Fields(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

// Decibels is a ratio of currents in dB, and Ratio the reverse.
func Decibels(ratio float64) float64 { return 20 * math.Log10(ratio) }

// Ratio is the factor by which a gain in dB changes a current.
func Ratio(dB float64) float64 { return math.Pow(10, dB/20) }

// ParseHertz reads a rate such as "1000000", "500 kHz" or "24M".
func ParseHertz(s string) (float64, error) {
	value, unit, ok, err := split(s)
	scale := map[string]float64{"": 1, "k": 1e3, "m": 1e6, "g": 1e9}[strings.TrimSuffix(unit, "hz")]
	if err == nil && (!ok || value*scale <= 0) {
		err = fmt.Errorf(`%s is not a rate; write one such as "1MHz"`, text.Quote(s))
	}
	return value * scale, err
}
