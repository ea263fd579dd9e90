package ktd202x

import (
	"fmt"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/words"
	"ledtui/internal/base/units"
)

const (
	regControl  = 0x00
	regPeriod   = 0x01
	regOn1      = 0x02
	regOn2      = 0x03
	regChannels = 0x04 // two bits for each, D1 lowest
	regRamp     = 0x05 // the fall in the high nibble, the rise in the low
	regCurrents = 0x06
	mapSize     = 0x0a

	mostPins  = 4
	mostChips = 3
)

// The fields of Reg0.
const (
	commandMask             = 0x07
	enableMask, enableShift = 0x18, 3
	scaleMask, scaleShift   = 0x60, 5

	tslot1         = 0
	tslot2         = 1
	noCommand      = 4
	resetRegisters = 5
	resetTimer     = 6
	resetChip      = 7

	sleep = 1 << enableShift // on only while SDA toggles
)

// The fields of Reg1.
const (
	periodMask    = 0x7f
	longestPeriod = 0x7e
	oneShot       = 0x7f
	linearBit     = 0x80
)

// What a channel does, in Reg4.
const (
	alwaysOff = iota
	alwaysOn
	onTimer1
	onTimer2
)

const (
	stepMA    = 0.125
	topCode   = 0xbf
	resetWait = 300 * time.Microsecond
	// onSteps is what an on time's code divides the period into.
	onSteps   = 256
	rampCodes = 16
)

var (
	powerOn     = [mapSize]byte{0x00, 0x00, 0x01, 0x01, 0x00, 0x00, 0x4f, 0x4f, 0x4f, 0x4f}
	rampShapes  = []string{"s-curve", "linear"}
	scaleNames  = []string{"normal", "2x-slower", "4x-slower", "8x-faster"}
	enableModes = []string{"bus-high", "sda-toggling", "scl-high", "always"}
)

// current is never 0. Only Reg4 can make a channel dark.
func current(code byte) float64 { return (float64(min(code, topCode)) + 1) * stepMA }

// period follows the datasheet's table. We assume that the one-shot's code continues the table, which gives 16.512 s.
func period(code byte) time.Duration {
	const step = 128 * time.Millisecond
	code &= periodMask
	if code == 0 {
		return step
	}
	return time.Duration(code+2) * step
}

func onTime(periodCode, code byte) time.Duration {
	return period(periodCode) * time.Duration(code) / onSteps
}

func rampStep(settings chips.Values) time.Duration {
	ms, _ := settings.Number("ramp_step")
	return time.Duration(ms) * time.Millisecond
}

func rampTime(code, scale byte, step time.Duration) time.Duration {
	if code == 0 {
		return 2 * time.Millisecond
	}
	return time.Duration(code) * step * [...]time.Duration{8, 16, 32, 1}[scale] / 8
}

func isReset(control byte) bool {
	return control&commandMask == resetRegisters || control&commandMask == resetChip
}

func registers(pins int, step time.Duration) []chips.Register {
	ramp := func(name, label string, mask byte) chips.Field {
		return chips.Field{Name: name, Mask: mask, Words: func(code byte, chip chips.Chip) string {
			return label + " " + units.Duration(rampTime(code, chip.Read(regControl)&scaleMask>>scaleShift, step))
		}}
	}
	table := []chips.Register{
		{Name: "EN_RST", Factory: 0x80, Restart: enableMask, Refuses: isReset, Fields: []chips.Field{
			words.Choice("TCTRL", commandMask, "Tslot1", "Tslot2", "Tslot3", "Tslot4", "no command", "reset the registers", "reset the timer", "reset the chip"),
			words.Choice("EN_CTRL", enableMask, "on while the bus is high", "asleep", "on while SCL is high", "always on"),
			words.Option("SCALING", scaleMask, "normal ramps", "ramps 2x slower", "ramps 4x slower", "ramps 8x faster"),
		}},
		{Name: "PERIOD", Restart: 0xff, Fields: []chips.Field{
			words.Field("TFLASH", periodMask, func(code byte) string {
				if code == oneShot {
					return "one shot"
				}
				return "every " + units.Duration(period(code))
			}),
			words.Choice("RAMP_LINEAR", linearBit, "S-curve ramps", "linear ramps"),
		}},
		timerRegister(1),
		timerRegister(2),
		{Name: "CHANNELS", Last: true},
		{Name: "RAMP", Fields: []chips.Field{ramp("TRISE", "rise", 0x0f), ramp("TFALL", "fall", 0xf0)}},
	}
	for pin := range pins {
		d := fmt.Sprint("D", pin+1)
		channel := words.Choice(d+"_EN", 3<<(2*pin), d+" off", d+" on", d+" on PWM1", d+" on PWM2")
		table[regChannels].Fields = append(table[regChannels].Fields, channel)
		table = append(table, chips.Register{
			Name: d + "_IOUT", MA: current, Top: topCode,
			Fields: []chips.Field{words.Field("IOUT", 0xff, func(code byte) string { return units.MA(current(code)) })},
		})
	}
	for i := range table {
		table[i].Address, table[i].Reset = byte(i), powerOn[i]
	}
	return table
}

func timerRegister(number int) chips.Register {
	return chips.Register{Name: fmt.Sprint("PWM", number), Fields: []chips.Field{{
		Name: fmt.Sprint("TON", number), Mask: 0xff,
		Words: func(code byte, chip chips.Chip) string {
			return "on for " + units.Duration(onTime(chip.Read(regPeriod), code))
		},
	}}}
}
