package lds8160

import (
	"time"

	"ledtui/internal/program/feature"
)

const (
	everyOutput = 1<<pins - 1
	testCurrent = 16 // 2 mA
	// testDuty leaves room for the 12 dB that the tables add 50 °C away from 25 °C.
	testDuty = fullDuty - 10*mostSteps
	// The codes of 49 for +35 °C and -35 °C, for the LEDs and the diode alike.
	plus35, minus35 = 0x77, 0x99
	// sensingTime is more than the 2.5 s between two measurements.
	sensingTime = 4 * time.Second
	// testConfig senses with the diode, since only its coefficients are known without the board's.
	testConfig = rgbBit | diodeBit | noSoftStartBit
)

// signTests are the experiments on one chip. An offset stands in for heat.
type signTests struct {
	// positive is the change of light that a positive table made. It is valid if seen is true.
	positive int
	seen     bool
}

// Experiments test the two signs on which every curve depends.
func (family) Experiments() []feature.Experiment {
	t := &signTests{}
	return []feature.Experiment{
		{Name: "table sign", Remedy: `set table_sign = "dimmer" in [settings]`, Run: t.testTableSign},
		{Name: "offset sign", Remedy: `set offset_sign = "subtracted" in [settings]`, Run: t.testOffsetSign},
	}
}

// lightWith fills every table with the largest positive step, from firstEntry on.
// It lights the LEDs once the chip has measured the temperature.
func lightWith(bench feature.Bench, firstEntry int, config, offsets byte) {
	var steep table
	outward(func(entry, _ int) {
		if entry >= firstEntry {
			steep[entry/2] |= mostSteps << (4 * (entry % 2))
		}
	})
	bench.Write(regConfig, config|noCorrectionBit) // a correction could lift code 0, and calibration wants dark LEDs
	bench.Write(regOffsets, offsets)
	bench.Write(regShutdown, tCodeMask)
	for bank := range byte(banks) {
		bench.Write(regCurrents+bank, testCurrent)
		for i, value := range steep {
			bench.Write(regTables+bank*tableBytes+byte(i), value)
		}
	}
	bench.Write(regEnable, everyOutput)
	bench.Write(regControl, calibrateBit)
	bench.Wait(calibrationTime)
	bench.Write(regEnable, 0)
	bench.Write(regConfig, config)
	bench.Wait(sensingTime)
	for bank := range byte(banks) {
		bench.Write(regPWM+bank, testDuty)
	}
	bench.Write(regEnable, everyOutput)
	bench.Wait(2 * time.Second)
}

// testTableSign switches the correction on. The table is positive on both sides of 25 °C, so the offset's sign does not matter.
func (t *signTests) testTableSign(bench feature.Bench) feature.Outcome {
	step, told := bench.Ask(feature.SuddenStep, func() {
		lightWith(bench, 0, testConfig|noCorrectionBit, plus35)
		bench.Write(regConfig, testConfig)
		bench.Wait(sensingTime)
	})
	if !told {
		return feature.Untold
	}
	if step == feature.NoStep {
		return feature.Unsettled.Because("the correction made no step; try again with the board at 15 to 35 °C")
	}
	t.positive = step
	t.seen = true
	if step == feature.StepUp {
		return feature.Holds.Because("a positive entry is brighter")
	}
	return feature.Fails.Because("a positive entry is dimmer")
}

// testOffsetSign goes from the lowest offset to the highest. The table is positive only above 25 °C.
func (t *signTests) testOffsetSign(bench feature.Bench) feature.Outcome {
	step, told := bench.Ask(feature.SuddenStep, func() {
		lightWith(bench, referenceEntry, testConfig, minus35)
		bench.Write(regOffsets, plus35)
		bench.Wait(sensingTime)
	})
	switch {
	case !told:
		return feature.Untold
	case step == feature.NoStep:
		return feature.Unsettled.Because("the offset made no step; try again with the board at 15 to 35 °C")
	case !t.seen:
		return feature.Unsettled.Because("it cannot be told without the table's sign")
	case step == t.positive:
		return feature.Holds.Because("an offset is added to the temperature")
	}
	return feature.Fails.Because("an offset is subtracted from the temperature")
}
