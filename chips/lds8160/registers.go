package lds8160

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/words"
	"ledtui/internal/base/units"
)

const (
	bankA = 0
	bankC = 2
	banks = 3
	pins  = 2 * banks

	stepMA  = 0.125
	topCode = 0xc8

	// resetTime is that of the power-up sequence, which a reset is assumed to repeat.
	resetTime       = 10 * time.Millisecond
	calibrationTime = 16 * time.Millisecond
)

const (
	regCurrents = 0x00 // of banks A, B and C
	regEnable   = 0x03
	regGlobal   = 0x04
	regPWM      = 0x05 // of banks A, B and C
	regTest     = 0x19
	regShorted  = 0x1c
	regFaults   = 0x1d
	regConfig   = 0x1e
	regControl  = 0x1f
	regOffsets  = 0x49
	regShutdown = 0x4a
	regDouble   = 0x4b
	regTables   = 0x50 // tableBytes for each bank
)

// The bits of 03, 19 and 4B.
const (
	overheatedBit = 0x80

	diagnoseBit   = 0x20
	rampBypassBit = 0x10
	fastRampBit   = 0x08
	filterBit     = 0x02

	doubleBit = 0x20
	tCodeMask = 0x1f
)

// The bits of 1E.
const (
	rgbBit          = 0x80
	linearBit       = 0x40
	diodeBit        = 0x10
	togetherBit     = 0x08
	noCorrectionBit = 0x04
	noSoftStartBit  = 0x02
	lowPowerBit     = 0x01
)

// The bits of 1F.
const (
	resetBit     = 0x80
	standbyBit   = 0x40
	measureBit   = 0x20
	calibrateBit = 0x10
	trimBit      = 0x08
	trimMask     = 0x07
)

func current(code byte) float64 { return float64(min(code, topCode)) * stepMA }

func bankName(bank int) string { return "ABC"[bank : bank+1] }

func outputName(output int) string { return fmt.Sprint(bankName(output/2), output%2+1) }

func outputNames(mask byte) (names []string) {
	for output := range pins {
		if mask>>output&1 != 0 {
			names = append(names, outputName(output))
		}
	}
	return names
}

func outputsField(name, what string) chips.Field {
	return words.Field(name, 0x3f, func(mask byte) string {
		return cmp.Or(strings.Join(outputNames(mask), " "), "none") + " " + what
	})
}

func degrees(label string, celsius int) string { return fmt.Sprintf("%s %d °C", label, celsius) }

var registers = func() []chips.Register {
	table := slices.Concat(bankRegisters(), modeRegisters, sensingRegisters())
	slices.SortFunc(table, func(a, b chips.Register) int { return cmp.Compare(a.Address, b.Address) })
	return table
}()

func bankRegisters() (table []chips.Register) {
	for bank := range banks {
		name := bankName(bank)
		table = append(table,
			chips.Register{
				Address: regCurrents + byte(bank), Name: "CURRENT_" + name, MA: current, Top: topCode,
				Fields: []chips.Field{words.Field("ILED", 0xff, func(code byte) string { return units.MA(current(code)) })},
			},
			chips.Register{Address: regPWM + byte(bank), Name: "PWM_" + name, Fields: []chips.Field{{
				Name: "DUTY", Mask: 0xff, Words: func(code byte, chip chips.Chip) string {
					return "duty " + units.Decimal(100*scaleOf(chip.Read(regConfig)).duty(int(code)), 2) + " %"
				},
			}}})
		for i := range tableBytes {
			entry := func(k int) chips.Field {
				return words.Field(fmt.Sprint("DPWM", 2*i+k), 0xf<<(4*k), func(nibble byte) string {
					if nibble == invalidNibble {
						return degrees("invalid at", celsiusOf(2*i+k))
					}
					return degrees(fmt.Sprintf("%+d at", signed(nibble)), celsiusOf(2*i+k))
				})
			}
			table = append(table, chips.Register{
				Address: regTables + byte(bank*tableBytes+i), Name: fmt.Sprint("LUT_", name, i), Fields: []chips.Field{entry(0), entry(1)},
			})
		}
	}
	return table
}

var modeRegisters = []chips.Register{
	{Address: regEnable, Name: "ENABLE", Last: true, Volatile: overheatedBit, Fields: []chips.Field{
		outputsField("ENABLE", "on"), words.Option("OT", overheatedBit, "not too hot", "too hot"),
	}},
	{Address: regGlobal, Name: "GLOBAL", Fields: []chips.Field{{Name: "DIMMING", Mask: 0xff, Words: func(code byte, chip chips.Chip) string {
		if scaleOf(chip.Read(regConfig)) == linear {
			return fmt.Sprintf("dimming by %d codes", code)
		}
		return "dimming " + units.Decimal(-stepDB*float64(code), 2) + " dB"
	}}}},
	{Address: regTest, Name: "TEST", Factory: 0xc5, Volatile: diagnoseBit, Fields: []chips.Field{
		words.Option("DIAGNOSE", diagnoseBit, "no test", "test the LEDs"),
		words.Choice("RAMP", rampBypassBit|fastRampBit, "soft start 250 ms", "soft start 64 ms", "soft start bypassed", "soft start bypassed"),
		words.Option("FILTER", filterBit, "no ADC filter", "ADC filter"),
	}},
	{Address: regShorted, Name: "SHORTED", ReadOnly: true, Volatile: 0xff, Fields: []chips.Field{outputsField("SHORTED", "shorted to ground")}},
	{Address: regFaults, Name: "FAULTS", ReadOnly: true, Volatile: 0xff, Fields: []chips.Field{outputsField("FAULT", "faulty")}},
	{Address: regConfig, Name: "CONFIG", Reset: 0x84, Factory: 0x20, Restart: rgbBit | linearBit | diodeBit, Fields: []chips.Field{
		words.Choice("RGB", rgbBit, "WLED mode", "RGB mode"),
		words.Choice("LINEAR", linearBit, "log PWM", "linear PWM"),
		words.Option("DIODE", diodeBit, "LEDs sense", "diode senses"),
		words.Option("TOGETHER", togetherBit, "PWMs staggered", "PWMs together"),
		words.Choice("DT_DISABLE", noCorrectionBit, "correction on", "correction off"),
		words.Option("NO_SOFT_START", noSoftStartBit, "soft start", "no soft start"),
		words.Option("LP_STANDBY", lowPowerBit, "normal standby", "low-power standby"),
	}},
	{Address: regControl, Name: "CONTROL", Volatile: resetBit | measureBit | calibrateBit, Fields: []chips.Field{
		words.Option("RESET", resetBit, "no reset", "reset"),
		words.Choice("STANDBY", standbyBit, "awake", "standby"),
		words.Option("MEASURE", measureBit, "no measurement", "measure the temperature"),
		words.Option("CALIBRATE", calibrateBit, "no calibration", "calibrate"),
		{Name: "OSC_TRIM", Mask: trimBit | trimMask, Quiet: true, Words: func(v byte, _ chips.Chip) string {
			if v&trimBit == 0 {
				return "factory trim"
			}
			return fmt.Sprint("trim ", v&trimMask)
		}},
	}},
	{Address: regOffsets, Name: "OFFSETS", Fields: []chips.Field{
		words.Field("LED", 0xf0, func(v byte) string { return degrees("LED offset", offsetOf(v)) }),
		words.Field("DIODE", 0x0f, func(v byte) string { return degrees("diode offset", offsetOf(v)) }),
	}},
	{Address: regShutdown, Name: "SHUTDOWN", Reset: 0x1c, Fields: []chips.Field{
		words.Field("T_CODE", tCodeMask, func(v byte) string { return degrees("dark above", celsiusOf(int(v))) }),
	}},
	{Address: regDouble, Name: "DOUBLE", Fields: []chips.Field{words.Field("2X", doubleBit|tCodeMask, func(v byte) string {
		if v&doubleBit == 0 {
			return "single steps throughout"
		}
		return degrees("double steps from", celsiusOf(int(v&tCodeMask)))
	})}},
}

// offsetOf reads a nibble of register 49, in which 1000 is valid.
func offsetOf(nibble byte) int { return entryStep * int(int8(nibble<<4)>>4) }
