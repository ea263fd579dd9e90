package chips_test

import (
	"errors"
	"fmt"
	"regexp"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/effect"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

var (
	quantity     = `(-?[\d.]+(?:e[+-]\d+)?(?: (?:µs|ms|s|min|h|mA)\b)?)`
	advisedRange = regexp.MustCompile(`; (?:use|write) (?:at least |at most |` + quantity + ` to )` + quantity)
)

// numericKeys are the design files in which %s stands for a number, and those in which it stands for a time.
func numericKeys(part string) (numbers, times []string) {
	const slots = "[pattern.p]\nslots = [{ time = '1s', leds = 'a' }, { time = '1s', leds = 'off' }]\n"
	for _, key := range []string{"full_scale.r", "max_ma", "pulse_ma", "supply_ma", "supply_v", "forward_v.r", "ambient", "bus_khz"} {
		numbers = append(numbers, "[board]\n"+key+" = '%s'")
	}
	for _, key := range []string{"repeat", "priority", "brightness", "min_brightness"} {
		numbers = append(numbers, slots+key+" = '%s'")
	}
	for _, red := range []string{"nm = '%s', mcd = 500", "nm = 622, mcd = '%s'", "nm = 622, mcd = 500, trim = '%s'"} {
		numbers = append(numbers, "[board.led]\ngreen = { nm = 525, mcd = 900 }\nblue = { nm = 465, mcd = 200 }\nred = { "+red+" }")
	}
	numbers = append(numbers, "[board]\norder = ['%s']", slots+"zone = ['%s']")
	times = []string{
		"[pattern.p]\nslots = [{ time = '%s', leds = 'a' }]",
		"[pattern.p]\nslots = [{ time = '1s', fade = '%s', leds = 'a' }]",
		"[pattern.p]\nwrites = ['wait %s']",
	}
	if part == "lds8160" {
		numbers = append(numbers, "[lut]\nshutdown = '%s'", "[lut]\nred = [['%s', 1]]", "[lut]\nred = [[50, '%s']]",
			"[lut]\nshutdown = 85\n[lut.derate]\nto = '50%%'\nfrom = '%s'")
	}
	found, _ := catalog.Find(part)
	for _, setting := range found.Family.Settings() {
		if setting.Choices == nil {
			numbers = append(numbers, "[settings]\n"+setting.Name+" = '%s'")
		}
	}
	for _, e := range effect.All() {
		for _, param := range e.Params {
			body := "[pattern.p]\ncolor = 'a'\neffect = '" + e.Name + "'\n" + param.Name + " = '%s'"
			if param.Kind == effect.Time {
				times = append(times, body)
			} else if param.Kind != effect.Switch {
				numbers = append(numbers, body)
			}
		}
	}
	return numbers, times
}

func problemsWith(part, body, value string) model.Problems {
	file := fmt.Sprintf("format = 1\nchip = '%s'\npalette.a = { r = 1 }\n"+body, part, value)
	_, _, err := catalog.Parse("a.toml", []byte(file))
	problems, _ := errors.AsType[model.Problems](err)
	return problems
}

// Each key gets values far out of range. Both ends of every range that is then advised must be accepted for that key.
func TestEveryAdvisedRangeIsAccepted(t *testing.T) {
	tried := 0
	try := func(part, body string, wrongValues ...string) {
		advised := map[string]model.Problem{}
		for _, wrong := range wrongValues {
			for _, problem := range problemsWith(part, body, wrong) {
				ends := advisedRange.FindStringSubmatch(problem.Message)
				for i := 1; i < len(ends); i++ {
					advised[ends[i]] = problem
				}
			}
		}
		delete(advised, "")
		for value, advice := range advised {
			tried++
			for _, problem := range problemsWith(part, body, value) {
				if problem.Place == advice.Place {
					t.Errorf("%s, %q: after %q, %s gives %q", part, body, advice.Text(), value, problem.Message)
				}
			}
		}
	}
	for _, part := range []string{"ktd2026", "ktd2052a", "ktd2061", "lds8160"} {
		numbers, times := numericKeys(part)
		for _, body := range numbers {
			try(part, body, "-999999", "0", "999999")
		}
		for _, body := range times {
			try(part, body, "1us", "999h")
		}
	}
	if tried < 350 {
		t.Errorf("only %d advised values were found", tried)
	}
}

func TestTooManyRepeatsAdviseFromOne(t *testing.T) {
	problems := problemsWith("ktd2026", "[pattern.p]\neffect = 'blink'\ncolor = 'a'\nrepeat = %s", "65536")
	WantError(t, problems.Err(), `65536 repeats is out of range; use 1 to 65535, or "forever"`)
}
