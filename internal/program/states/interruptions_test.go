package states_test

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/chips"
	. "ledtui/internal/testkit/chiptest"
)

// everyEvent is a story that repeats an event.
func everyEvent(event string, firstMS, apartMS, count int) (story string) {
	for i := range count {
		story += fmt.Sprintf("%dms %s\n", firstMS+i*apartMS, event)
	}
	return story
}

func TestFinishKeepsABlinkCodesCount(t *testing.T) {
	const design = `palette = { red = { r = 2 }, blue = { b = 2 } }
[pattern.err3]
priority = 1
effect = "blink-code"
color = "red"
count = 3
repeat = 1
finish = true
[pattern.click]
priority = 2
repeat = 1
slots = [{ time = "100ms", leds = "blue" }]
`
	const story = "0s trigger err3; 0.7s trigger click"
	eachShow(t, "ktd2026", design, func(t *testing.T, program *chips.Program) {
		log := logOf(t, program, story, 6000)
		log.WantFlashes(1, red, 6000, 0, 500, 1000)
		log.WantFlashes(1, blue, 6000)
	})
	eachShow(t, "ktd2026", design+`hidden = "wait"`, func(t *testing.T, program *chips.Program) {
		log := logOf(t, program, story, 6000)
		log.WantFlashes(1, red, 6000, 0, 500, 1000)
		log.WantFlashes(1, blue, 6000, 2000)
	})
}

func TestAStateThatContinuesKeepsItsPlaceUnderBlips(t *testing.T) {
	program := Program(t, "lds8160", `palette = { blue = { b = 10 }, white = { r = 4, g = 4, b = 4 } }
[pattern.searching]
effect = "blink"
color = "blue"
period = "2s"
hidden = "continue"
[pattern.blip]
priority = 5
repeat = 1
slots = [{ time = "20ms", leds = "white" }]`)
	log := logOf(t, program, "0s on searching\n"+everyEvent("trigger blip", 800, 800, 4), 4000)
	for _, ms := range []float64{10, 830, 990, 2010, 2430} {
		log.WantLED(ms, 1, RGB{0, 0, 10})
	}
	for _, ms := range []float64{1010, 1590, 1630, 1990, 3010} {
		log.WantLED(ms, 1, RGB{})
	}
	log.WantLED(1610, 1, RGB{4, 4, 4})
}

func TestAStateThatFinishesFlickersUnderFastTriggers(t *testing.T) {
	const design = `palette.green = { g = 10 }
[pattern.traffic]
repeat = 1
finish = true
slots = [{ time = "60ms", leds = "green" }, { time = "60ms", leds = "off" }]`
	eachShow(t, "lds8160", design, func(t *testing.T, program *chips.Program) {
		log := logOf(t, program, everyEvent("trigger traffic", 0, 50, 11), 2000)
		log.WantFlashes(1, green, 2000, 0, 120, 240, 360, 480, 600)
		log.WantLED(150, 1, RGB{0, 10, 0})
		log.WantLED(210, 1, RGB{})
	})
}

func TestMinBrightnessKeepsADimStateLit(t *testing.T) {
	const design = "palette.soft = \"#004000\"\n[pattern.standby]\nslots = [{ leds = \"soft\" }]\n"
	for keys, mA := range map[string]float64{"": 0, "min_brightness = 25": 0.125, "min_brightness = 100": 0.5} {
		eachShow(t, "ktd2052a", design+keys, func(t *testing.T, program *chips.Program) {
			logOf(t, program, "0s brightness 10; 0s on standby", 1000).WantLED(1000, 1, RGB{0, mA, 0})
		})
	}
}

func TestABreathStartsFromTheLightThatIsThere(t *testing.T) {
	const design = `palette.green = { g = 10 }
[pattern.ready]
slots = [{ leds = "green" }]
[pattern.busy]
effect = "breathe"
color = "green"
priority = 1`
	eachShow(t, "ktd2026", design, func(t *testing.T, program *chips.Program) {
		log := logOf(t, program, "0s on ready; 1s on busy", 60_000)
		for _, ms := range []float64{999, 1000, 1001, 1500, 2500} {
			log.WantLED(ms, 1, RGB{0, 10, 0})
		}
		log.WantLED(3500, 1, RGB{})
		// The timers take over at the next dark, and keep the breath's rhythm of 3072 ms.
		log.WantWakes(4100, 60_000)
		log.WantLED(1000+3072+768, 1, RGB{0, 5, 0})
		log.WantLED(1000+10*3072+768, 1, RGB{0, 5, 0})
	})
}

func TestABreathThatHoldsStartsFromTheLightAndPlaysItsRepeatsOnce(t *testing.T) {
	const design = `palette.green = { g = 10 }
[pattern.ready]
slots = [{ leds = "green" }]
[pattern.farewell]
effect = "breathe"
color = "green"
repeat = 2
end = "hold"
priority = 1`
	eachShow(t, "ktd2026", design, func(t *testing.T, program *chips.Program) {
		log := logOf(t, program, "0s on ready; 1s on farewell; 30s off farewell", 31_000)
		log.WantLED(1001, 1, RGB{0, 10, 0})
		log.WantLED(1500, 1, RGB{0, 10, 0})
		log.WantLED(3500, 1, RGB{})
		log.WantLED(4750, 1, RGB{0, 4.875, 0}) // 750 ms into the second rise, of 1536 ms
		for ms := 7200.0; ms < 30_000; ms += 500 {
			log.WantLED(ms, 1, RGB{})
		}
		log.WantChipMA(8000, asleepMA["ktd2026"])
		log.WantWakes(8000, 29_000)
		log.WantLED(30_500, 1, RGB{0, 10, 0})
	})
}

// The chip's timers begin the next cycle at the very instant when the state gives way.
func TestAPatternOnTheTimersLeavesNoFlashBehind(t *testing.T) {
	const design = `palette = { red = { r = 8 }, green = { g = 8 } }
[pattern.dawn]
slots = [{ fade = "1s", leds = "green" }]
[pattern.blink]
slots = [{ time = "512ms", leds = "red" }, { time = "512ms", leds = "off" }]`
	eachShow(t, "ktd2026", design, func(t *testing.T, program *chips.Program) {
		logOf(t, program, "0s trigger blink; 0s on dawn", 2000).WantLED(1524, 1, RGB{0, 4, 0})
	})
}

const takingTurns = `palette = { red = { r = 4 }, green = { g = 4 }, blue = { b = 4 } }
[pattern]
a = { turns = true, effect = "steady", period = "1s", color = "red" }
b = { turns = true, effect = "steady", period = "1s", color = "green" }
c = { turns = true, effect = "steady", period = "1s", color = "blue", min_brightness = 50 }
blip = { priority = 1, repeat = 1, slots = [{ time = "20ms", leds = "off" }] }
`

func TestAStateWithAMinBrightnessGetsItsTurnInTheDark(t *testing.T) {
	eachShow(t, "ktd2026", takingTurns, func(t *testing.T, program *chips.Program) {
		log := logOf(t, program, "0s brightness 0; 0s on a; 0s on b; 0s on c", 7000)
		log.WantFlashes(1, blue, 7000, 2000, 5000)
		log.WantLED(2500, 1, RGB{0, 0, 2})
	})
}

func TestBlipsDoNotLengthenTheTurnOfAStateThatContinues(t *testing.T) {
	program := Program(t, "ktd2026", strings.ReplaceAll(takingTurns, "turns = true", `turns = true, hidden = "continue"`))
	log := logOf(t, program, "0s on a; 0s on b\n"+everyEvent("trigger blip", 400, 400, 5), 3000)
	log.WantLED(1030, 1, RGB{4, 0, 0})
	log.WantLED(1050, 1, RGB{0, 4, 0})
}
