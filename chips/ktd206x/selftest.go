package ktd206x

import (
	"bytes"
	"math"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/kinetic"
	"ledtui/internal/program/feature"
	"ledtui/model/fade"
)

// The selections that give both LEDs of a register colour 0, or colour 1.
const (
	allColor0 = enableBit<<4 | enableBit
	allColor1 = 0xff
)

// Experiments test the fade engines, which are all that the chip does by itself.
func (f family) Experiments() []feature.Experiment {
	const onlyFades = "; the host times the slots, so only the fades are affected"
	return []feature.Experiment{
		{Name: "fading selections", Remedy: "leave blend = false; a change between the two colours will not fade", Run: f.testSelectionFades},
		{Name: "blending", Remedy: "leave blend = false", Run: f.testBlend},
		{Name: "clock", Remedy: "where a fade looks wrong, set the next longer fade on a fast clock, or the next shorter on a slow one" + onlyFades, Run: f.testClock},
	}
}

func (f family) selectAll(selection byte) []byte { return bytes.Repeat([]byte{selection}, f.outputs/2) }

// setGreys gives all three channels of each colour one code.
func setGreys(bench feature.Bench, code0, code1 byte) {
	bench.Write(regColor0, code0, code0, code0, code1, code1, code1)
}

func (f family) testSelectionFades(bench feature.Bench) feature.Outcome {
	answer, told := bench.Ask(feature.Onset, func() {
		setGreys(bench, 0, 8)
		bench.Write(regSelect, f.selectAll(allColor0)...)
		bench.Write(regControl, kinetic.ModeNormal|kinetic.Rate(2*time.Second))
		bench.Write(regSelect, f.selectAll(allColor1)...)
		bench.Wait(4 * time.Second)
	})
	switch {
	case !told:
		return feature.Untold
	case answer == feature.Slowly:
		return feature.Holds.Because("an LED fades to a new selection")
	}
	return feature.Fails.Because("an LED jumps to a new selection")
}

// testBlend shows a plain light, and then the same light as a blend in which one frame in four is high.
// If the fade engine stalls or misses frames, the light flickers or ends near one of the two levels.
// Those differ from the plain light by a factor of three or more.
func (f family) testBlend(bench feature.Bench) feature.Outcome {
	const low, high, mean = 1, 13, 4
	const length = 3 * time.Second
	const alike = 0
	question := feature.Question{
		Text:    "The light comes on twice. How does it look the second time?",
		Choices: []string{alike: "about the same", "much brighter", "much dimmer, or dark", "flickering"},
	}
	blend := chips.Sequence{Length: length}
	for frame := range length / shortestFrame {
		selection := byte(allColor0)
		if frame%4 == 0 {
			selection = allColor1
		}
		blend.Writes = append(blend.Writes, chips.Write{At: frame * shortestFrame, Address: bench.Address(), Register: regSelect, Data: f.selectAll(selection)})
	}
	var took time.Duration
	answer, told := bench.Ask(question, func() {
		on := kinetic.ModeNormal | kinetic.Rate(blendFade)
		setGreys(bench, mean, mean)
		bench.Write(regSelect, f.selectAll(allColor0)...)
		bench.Write(regControl, on)
		bench.Wait(length)
		bench.Write(regControl, kinetic.ModeOff)
		bench.Wait(700 * time.Millisecond)
		setGreys(bench, low, high)
		bench.Write(regControl, on)
		start := time.Now()
		bench.Play(blend)
		took = time.Since(start)
	})
	switch {
	case !told:
		return feature.Untold
	case answer == alike:
		return feature.Holds.Because("selections that alternate give their mean")
	case took > length*3/2:
		return feature.Unsettled.Because("this bus took %d ms for a frame, and blending needs 5 ms", took.Milliseconds()/int64(len(blend.Writes)))
	}
	return feature.Fails.Because("a blend looked %s beside the plain light", question.Choices[answer])
}

// testClock has to work by eye: the clock cannot be read, and a fade has no clear end to time. It interrupts a fade
// with a jump to where the slowest or the fastest allowed clock would be, and asks which way the light jumped.
func (f family) testClock(bench feature.Bench) feature.Outcome {
	const tau, fading = 2 * time.Second, 4 * time.Second
	jumpTo := func(speed float64) (step int, told bool) {
		reached := byte(math.Round(kinetic.TopCode * fade.Decay(time.Duration(float64(fading)*speed), tau)))
		return bench.Ask(feature.SuddenStep, func() {
			setGreys(bench, kinetic.TopCode, 0) // 1.5 mA in night mode, whose steps are fine enough
			bench.Write(regSelect, f.selectAll(allColor0)...)
			bench.Write(regControl, kinetic.ModeNight)
			bench.Wait(time.Second)
			write := func(at time.Duration, register byte, data ...byte) chips.Write {
				return chips.Write{At: at, Address: bench.Address(), Register: register, Data: data}
			}
			bench.Play(chips.Sequence{Length: fading + 2*time.Second, Writes: []chips.Write{
				write(0, regControl, kinetic.ModeNight|kinetic.Rate(tau)),
				write(0, regColor0, 0, 0, 0),
				write(fading, regColor0, reached, reached, reached),
				write(fading, regControl, kinetic.ModeNight),
			}})
		})
	}
	toSlowest, toldSlowest := jumpTo(1 - feature.ClockTolerance)
	toFastest, toldFastest := jumpTo(1 + feature.ClockTolerance)
	switch {
	case toldSlowest && toSlowest == feature.StepDown:
		return feature.Fails.Because("it is over 10 %% slow")
	case toldFastest && toFastest == feature.StepUp:
		return feature.Fails.Because("it is over 10 %% fast")
	case !toldSlowest || !toldFastest:
		return feature.Untold
	}
	return feature.Holds.Because("no error beyond 10 %% can be seen in a fade")
}
