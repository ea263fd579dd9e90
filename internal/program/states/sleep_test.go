package states_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	. "ledtui/internal/testkit/chiptest"
)

// asleepMA is what a chip of each family takes in its lowest power.
var asleepMA = map[string]float64{"ktd2052a": 0.0006, "ktd2026": 0.0001, "ktd2061": 0.0004, "lds8160": 0.125}

const sleeper = `palette.green = { g = 4 }
[pattern]
lit = { slots = [{ leds = "green" }] }
blink = { effect = "blink", color = "green" }
code = { effect = "blink-code", color = "green", count = 5 }
hosted = { engine = "host", slots = [{ time = "1s", leds = "green" }, { time = "1s", leds = "off" }] }
beacon = { slots = [{ time = "100ms", leds = "green" }, { time = "29.9s", leds = "off" }] }
one = { turns = true, slots = [{ leds = "green" }] }
two = { turns = true, slots = [{ leds = "green" }] }
device_off = { priority = 9, slots = [{ leds = "off" }] }
`

func eachSleeper(t *testing.T, test func(t *testing.T, program *chips.Program, asleep float64)) {
	for part, asleep := range asleepMA {
		eachShow(t, part, sleeper, func(t *testing.T, program *chips.Program) { test(t, program, asleep) })
	}
}

// writesAfter spells the writes after a time, up to and with an end.
func writesAfter(log *Log, from, end float64) []string {
	return Spell(slices.DeleteFunc(slices.Clone(log.Writes), func(w chips.Write) bool { return w.At <= Ms(from) || w.At > Ms(end) }))
}

func TestWithNoLightToMakeTheChipAndTheHostSleep(t *testing.T) {
	var stories []string
	for _, states := range []string{"lit", "blink", "code", "hosted", "one; 0s on two"} {
		for _, darkness := range []string{"brightness 0", "on device_off", "stop"} {
			stories = append(stories, "0s on "+states+"; 250ms "+darkness)
		}
	}
	eachSleeper(t, func(t *testing.T, program *chips.Program, asleep float64) {
		for _, story := range stories {
			t.Run(story, func(t *testing.T) {
				log := logOf(t, program, story, 100_000)
				log.WantLED(1000, 1, RGB{})
				log.WantChipMA(1000, asleep)
				log.WantWakes(1000, 100_000)
			})
		}
	})
}

func TestABrightnessThatRoundsToDarkIsSleepToo(t *testing.T) {
	for _, part := range []string{"ktd2052a", "ktd2026", "ktd2061"} {
		eachShow(t, part, sleeper, func(t *testing.T, program *chips.Program) {
			for _, states := range []string{"lit", "blink", "hosted", "one; 0s on two"} {
				log := logOf(t, program, "0s on "+states+"; 250ms brightness 1", 100_000)
				log.WantChipMA(1000, asleepMA[part])
				log.WantWakes(1000, 100_000)
			}
		})
	}
}

func TestAFirmwareColourThatRoundsToDarkIsSleepToo(t *testing.T) {
	const design = `firmware.colors = ["user"]
palette.user = "#00ff00"
pattern.breath = { effect = "breathe", color = "user" }
pattern.hosted = { effect = "blink", color = "user", engine = "host" }`
	for _, part := range []string{"ktd2052a", "ktd2026", "ktd2061"} {
		for _, state := range []string{"breath", "hosted"} {
			log := logOf(t, Program(t, part, design), "0s on "+state+"; 250ms color user #030303", 100_000)
			log.WantChipMA(10_000, asleepMA[part])
			log.WantWakes(4000, 100_000) // a ramp that has begun runs to its end
		}
	}
}

func TestAPatternThatTheHostPlaysKeepsItsPlaceInTheDark(t *testing.T) {
	eachSleeper(t, func(t *testing.T, program *chips.Program, _ float64) {
		log := logOf(t, program, "0s on hosted; 250ms brightness 0; 61.2s brightness 50", 64_000)
		log.WantLED(61_900, 1, RGB{})
		log.WantLED(62_900, 1, RGB{0, 2, 0})
		log.WantLED(63_900, 1, RGB{})
	})
}

func TestTheChipSleepsInALongDarkRest(t *testing.T) {
	eachSleeper(t, func(t *testing.T, program *chips.Program, asleep float64) {
		log := logOf(t, program, "0s on beacon", 61_000)
		log.WantWakes(0, 61_000, 100, 30_000, 30_100, 60_000, 60_100)
		log.WantChipMA(1000, asleep)
		log.WantChipMA(29_990, asleep)
		log.WantChipMA(31_000, asleep)
		if got := log.Flashes(1, green, 61_000); len(got) != 3 {
			t.Errorf("it flashes at %g ms", got)
		}
	})
}

func TestARestMayGoOnIntoTheNextCycle(t *testing.T) {
	const design = `palette.green = { g = 4 }
pattern.beacon = { engine = "host", slots = [{ time = "1.5s", leds = "off" }, { time = "100ms", leds = "green" }, { time = "1.5s", leds = "off" }] }`
	for part, asleep := range asleepMA {
		eachShow(t, part, design, func(t *testing.T, program *chips.Program) {
			log := logOf(t, program, "0s on beacon", 7000)
			log.WantChipMA(3000, asleep)
			log.WantChipMA(4590, asleep)
			log.WantChipMA(6000, asleep)
			if got := log.Flashes(1, green, 7000); len(got) != 2 || got[1] < 4600 || got[1] > 4650 {
				t.Errorf("it flashes at %g ms", got)
			}
		})
	}
}

func TestTheChipSleepsUnderAStateThatHoldsDarkness(t *testing.T) {
	for _, pattern := range []string{`effect = "breathe"`, `effect = "blink"`, `effect = "blink", engine = "host"`, `effect = "breathe", engine = "host"`} {
		design := `palette.green = { g = 4 }
pattern.lit.slots = [{ leds = "green" }]
pattern.farewell = { priority = 1, color = "green", repeat = 2, end = "hold", ` + pattern + ` }`
		for part, asleep := range asleepMA {
			eachShow(t, part, design, func(t *testing.T, program *chips.Program) {
				for _, story := range []string{"0s on farewell", "0s on lit; 1s on farewell"} {
					t.Run(pattern+": "+story, func(t *testing.T) {
						log := logOf(t, program, story, 60_000)
						log.WantChipMA(20_000, asleep)
						log.WantWakes(20_000, 60_000)
					})
				}
			})
		}
	}
}

func TestAChangeEndsASlowFadeIntoSleep(t *testing.T) {
	const design = `palette.green = { g = 8 }
pattern.slow = { engine = "host", slots = [{ time = "1s", leds = "green" }, { time = "20s", fade = "4s", leds = "off" }] }
pattern.late = { engine = "host", priority = 1, slots = [{ time = "3s", leds = "off" }, { time = "1s", leds = "green" }] }`
	for _, part := range []string{"ktd2052a", "ktd2061"} {
		eachShow(t, part, design, func(t *testing.T, program *chips.Program) {
			log := logOf(t, program, "0s on slow; 1.1s on late", 5000)
			log.WantLED(1500, 1, RGB{})
			log.WantLED(4900, 1, RGB{0, 8, 0})
			for _, event := range []string{"off slow", "cancel slow", "stop"} {
				logOf(t, program, "0s on slow; 1.1s "+event, 2000).WantLED(1500, 1, RGB{})
			}
		})
	}
}

func TestBrightnessZeroSwitchesAKTD2052OffInOneWrite(t *testing.T) {
	eachShow(t, "ktd2052a", sleeper, func(t *testing.T, program *chips.Program) {
		got := writesAfter(logOf(t, program, "0s on code; 1s brightness 0; 30s off code", 60_000), 999, 60_000)
		if !slices.Equal(got, []string{"02=00"}) {
			t.Errorf("it sends %q", got)
		}
	})
}

func TestADarkStatePutsAKTD2026ToSleep(t *testing.T) {
	eachShow(t, "ktd2026", sleeper, func(t *testing.T, program *chips.Program) {
		got := strings.Join(writesAfter(logOf(t, program, "0s on lit; 1s on device_off", 60_000), 999, 60_000), " ")
		if !strings.HasSuffix(got, "04=00 00=08") {
			t.Errorf("it sends %s", got)
		}
	})
}

func gapsOf(times []float64) (gaps []float64) {
	for i := 1; i < len(times); i++ {
		gaps = append(gaps, times[i]-times[i-1])
	}
	return gaps
}

func TestAMissingChipIsTriedEverMoreRarely(t *testing.T) {
	eachSleeper(t, func(t *testing.T, program *chips.Program, _ float64) {
		never := func(time.Duration) bool { return false }
		gaps := gapsOf(logOnBus(t, program, "0s stop", 200_000, never).WakesAfter(0, 200_000))
		if !slices.IsSorted(gaps) || len(gaps) > 12 || gaps[len(gaps)-1] != 30_000 {
			t.Errorf("with no state on, the wake-ups are %g ms apart", gaps)
		}
		gaps = gapsOf(logOnBus(t, program, "0s on lit", 5000, never).WakesAfter(0, 5000))
		if slices.Max(gaps) != 128 {
			t.Errorf("with a state on, the wake-ups are %g ms apart", gaps)
		}
	})
}

func TestAnEventTriesAMissingChipAtOnce(t *testing.T) {
	eachSleeper(t, func(t *testing.T, program *chips.Program, _ float64) {
		log := logOnBus(t, program, "100s on lit", 101_000, func(at time.Duration) bool { return at >= Ms(99_900) })
		if log.Writes[0].At != Ms(100_000) {
			t.Errorf("the first write is at %v", log.Writes[0].At)
		}
		log.WantLED(100_500, 1, RGB{0, 4, 0})
	})
}
