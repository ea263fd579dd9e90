// Package kinetic is what the KTD2052 and KTD206x share: the ID, MONITOR and
// CONTROL registers, the current codes and the exponential fade engines.
package kinetic

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/words"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

// The registers that both families have.
const (
	RegID      = 0x00
	RegMonitor = 0x01
	RegControl = 0x02
)

// The fields of CONTROL.
const (
	ModeMask   = 0xc0
	ModeOff    = 0x00
	ModeNight  = 0x40
	ModeNormal = 0x80
	ModeReset  = 0xc0

	brightExtend = 0x20
	coolMask     = 0x18
	coolShift    = 3
	RateMask     = 0x07
)

// The current codes. TopCode is full scale, 24 mA.
const (
	TopCode      = 0xc0
	StepMA       = 0.125
	nightDivisor = 16
)

// MA is the current of a code in normal mode.
func MA(code byte) float64 { return float64(min(code, TopCode)) * StepMA }

// Tau is the time constant of a fade rate.
func Tau(rate byte) time.Duration { return 4 * time.Second >> (7 - rate&RateMask) }

// Rate is the fade rate nearest to a time constant, by ratio.
func Rate(tau time.Duration) byte {
	rate := byte(0)
	for rate < RateMask && float64(tau) > float64(Tau(rate))*math.Sqrt2 {
		rate++
	}
	return rate
}

// Gain is what CONTROL's mode multiplies the currents by.
func Gain(control byte) float64 {
	switch control & ModeMask {
	case ModeNormal:
		return 1
	case ModeNight:
		return 1.0 / nightDivisor
	}
	return 0
}

// PaletteGain is Gain without night mode's division, which is how a palette counts currents.
func PaletteGain(control byte) float64 { return math.Ceil(Gain(control)) }

var coolLimits = []string{"135", "120", "105", "90"}

// Control is the value that switches a chip on with some settings, at the fastest rate.
func Control(settings chips.Values) byte {
	control := byte(ModeNormal)
	if settings.On("night_mode") {
		control = ModeNight
	}
	if settings.On("bright_extend") {
		control |= brightExtend
	}
	return control | byte(slices.Index(coolLimits, settings["cool_extend"]))<<coolShift
}

// SettingsOf is the reverse of Control.
func SettingsOf(control byte) model.Settings {
	return model.Settings{
		"night_mode":    strconv.FormatBool(control&ModeMask == ModeNight),
		"bright_extend": strconv.FormatBool(control&brightExtend != 0),
		"cool_extend":   coolLimits[control&coolMask>>coolShift],
	}
}

// Family is the part of chips.Family that both families share.
type Family struct{}

// Settings are those of CONTROL.
func (Family) Settings() []chips.Setting {
	return []chips.Setting{
		words.Switch("night_mode", false, true, "Divide every current by 16, for finer steps in the dark"),
		words.Switch("bright_extend", false, true, "Dim all LEDs together when the supply is too low for one"),
		{Name: "cool_extend", Choices: coolLimits, Unit: "°C", Default: "135", PerPattern: true, Help: "Dim all LEDs together above this die temperature"},
	}
}

// Faults reads MONITOR.
func (Family) Faults(chip feature.Registers, _ *chips.Program) (faults []string, err error) {
	monitor, err := chip.Read(RegMonitor)
	for bit, fault := range []string{
		"undervoltage or thermal shutdown: the LEDs are off; check the supply and the heat",
		"hot: CoolExtend is dimming the LEDs; lower the currents or the supply voltage",
		"dropout: BrightExtend is dimming the LEDs; raise the supply voltage",
		"short circuit: an LED output is shorted to ground; check the wiring",
	} {
		if monitor>>bit&1 != 0 {
			faults = append(faults, fault)
		}
	}
	return faults, err
}

// Spec is the part of a chips.Spec that both families share, for a number of RGB outputs.
func Spec(outputs int, settings chips.Values) chips.Spec {
	hotAt, _ := settings.Number("cool_extend")
	spec := chips.Spec{
		Outputs: slices.Repeat([]string{"rgb"}, outputs), MaxMA: MA(TopCode), StepMA: StepMA, MaxChips: 4,
		Exponential: true, Multiplexed: true, HotAt: hotAt,
	}
	for rate := range byte(RateMask + 1) {
		spec.Fades = append(spec.Fades, Tau(rate))
	}
	return spec
}

// RateField is a field that holds a fade rate.
func RateField(name, label string) chips.Field {
	return words.Field(name, RateMask, func(rate byte) string { return label + " " + units.Duration(Tau(rate)) })
}

func vendor(code byte) string {
	if code == 5 {
		return "Kinetic"
	}
	return "not Kinetic"
}

// Registers returns ID, MONITOR and CONTROL, whose rate field has the given name.
func Registers(rateName string) []chips.Register {
	return []chips.Register{
		{Address: RegID, Name: "ID", ReadOnly: true, Fields: []chips.Field{
			words.Field("VENDOR", 0xe0, vendor),
			words.Field("DIE_ID", 0x1f, func(v byte) string { return fmt.Sprint("die ", v) }),
		}},
		{Address: RegMonitor, Name: "MONITOR", ReadOnly: true, Volatile: 0xff, Fields: []chips.Field{
			words.Field("DIE_REV", 0xf0, func(v byte) string { return fmt.Sprint("revision ", v) }),
			words.Option("SC_STAT", 0x08, "no short circuit", "short circuit"),
			words.Option("BE_STAT", 0x04, "no dropout", "dropout"),
			words.Option("COOL_STAT", 0x02, "not hot", "hot"),
			words.Option("UV/OT_STAT", 0x01, "supply and die fine", "undervoltage or overheated"),
		}},
		{Address: RegControl, Name: "CONTROL", Last: true, Fields: []chips.Field{
			words.Choice("EN_MODE", ModeMask, "off", "night", "normal", "reset"),
			words.Option("BE_EN", brightExtend, "no BrightExtend", "BrightExtend"),
			words.Option("CE_TEMP", coolMask, "CoolExtend 135 °C", "CoolExtend 120 °C", "CoolExtend 105 °C", "CoolExtend 90 °C"),
			RateField(rateName, "fade"),
		}},
	}
}

// CurrentRegisters returns the red, green and blue registers of a numbered colour.
func CurrentRegisters(first byte, number int) (registers []chips.Register) {
	for i, name := range []string{"IRED", "IGRN", "IBLU"} {
		registers = append(registers, chips.Register{
			Address: first + byte(i), Name: fmt.Sprint(name, number), MA: MA, Top: TopCode,
			Fields: []chips.Field{{Name: fmt.Sprint(name, "_SET", number), Mask: 0xff, Words: currentWords}},
		})
	}
	return registers
}

// currentWords gives the current that a code really sets, which night mode divides.
func currentWords(code byte, chip chips.Chip) string {
	if chip != nil && chip.Read(RegControl)&ModeMask == ModeNight {
		return units.Decimal(MA(code)/nightDivisor, 4) + " mA in night mode"
	}
	return units.MA(MA(code))
}

// WithResets fills in the power-on values of a map that starts at 0.
func WithResets(registers []chips.Register, values []byte) []chips.Register {
	for i := range registers {
		registers[i].Reset = values[i]
	}
	return registers
}

// ReviewReset names the signs that a reset was not intended.
func ReviewReset(control byte, configured bool) []string {
	switch {
	case control != ModeReset:
		return []string{fmt.Sprintf("CONTROL = %02x resets the chip, and its other bits are lost; to switch on, write %02x",
			control, control&^ModeMask|ModeNormal)}
	case configured:
		return []string{"this reset wipes the registers written before it; reset first, or switch off with CONTROL = 00"}
	}
	return nil
}
