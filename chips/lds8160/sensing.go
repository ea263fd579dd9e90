package lds8160

import (
	"math"
	"strings"

	"ledtui/chips"
	"ledtui/chips/internal/words"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// coefficient is a register that tunes the temperature sensing.
type coefficient struct {
	address byte
	// setting is the setting's name. For a bank's register it ends in "_", and the bank's colour completes it.
	setting, help, unit string
	bank                int
	perCode             float64
	most, reset         byte
	// standard is the datasheet's value, for the registers that the init always writes.
	standard string
	// truncates says that the datasheet's examples round down.
	truncates bool
}

const (
	tempcoStep = 1.0 / 32
	// A resistance code is 8192 × R × the sensing current / 1.14 V.
	diodeOhms = 1.14 / 8192 / 8e-6
	ledOhms   = 1.14 / 8192 / 8e-4
)

// coefficients are in the order of the datasheet's init.
var coefficients = func() []coefficient {
	perBank := func(c coefficient) (each []coefficient) {
		for c.bank = range banks {
			each, c.address = append(each, c), c.address+2
		}
		return each
	}
	all := []coefficient{{
		address: 0xa0, setting: "tempco_diode", help: "How the diode's forward voltage falls with heat",
		unit: "mV/°C", perCode: tempcoStep, most: 0xff, reset: 0x36, standard: "1.71", truncates: true,
	}}
	all = append(all, perBank(coefficient{
		address: 0xa2, setting: "tempco_", help: "How the LED's forward voltage falls with heat",
		unit: "mV/°C", perCode: tempcoStep, most: 0xff, truncates: true,
	})...)
	all = append(all,
		coefficient{address: 0xc0, setting: "ideality", help: "The diode's non-ideality factor", perCode: 1.0 / 64, most: 0xff, reset: 0x40, standard: "1", truncates: true},
		coefficient{address: 0xd0, setting: "junction_offset_led", help: "The code for the LED junction's rise over ambient", perCode: 1, most: 0x1f, reset: 0x04},
		coefficient{address: 0xd2, setting: "junction_offset_diode", help: "The code for the diode's rise over ambient", perCode: 1, most: 0x1f, reset: 0x02},
		coefficient{address: 0xd4, setting: "rs_diode", help: "The diode's series resistance", unit: "ohm", perCode: diodeOhms, most: 0xff, reset: 0x04, standard: "68"})
	all = append(all, perBank(coefficient{address: 0xd6, setting: "rs_", help: "The LED's series resistance", unit: "ohm", perCode: ledOhms, most: 0xff})...)
	return append(all, coefficient{address: 0xdc, setting: "tmin_offset", help: "The code that makes -35 °C T-code 0", perCode: 1, most: 0xff, reset: 0xed})
}()

func (c coefficient) ofBank() bool { return strings.HasSuffix(c.setting, "_") }

// name is the setting for this register on a board with the given colour on each bank.
func (c coefficient) name(colors [banks]model.Channel) string {
	if c.ofBank() {
		return c.setting + colors[c.bank].String()
	}
	return c.setting
}

func (c coefficient) code(value float64) byte {
	codes := math.Abs(value) / c.perCode
	if c.truncates {
		return byte(codes + 1e-6)
	}
	return byte(math.Round(codes))
}

// value is what a code stands for, with enough decimals to give the code again.
func (c coefficient) value(code byte) string {
	places := 2
	if c.truncates {
		places = 6
	}
	return units.Decimal(float64(code)*c.perCode, places)
}

func sensingRegisters() (table []chips.Register) {
	for _, c := range coefficients {
		name := strings.ToUpper(c.setting)
		if c.ofBank() {
			name += bankName(c.bank)
		}
		table = append(table, chips.Register{
			Address: c.address, Name: name, Reset: c.reset, Restart: 0xff, // a change needs a new calibration
			Fields: []chips.Field{words.Field(name, c.most, func(code byte) string { return strings.TrimSpace(c.value(code) + " " + c.unit) })},
		})
	}
	return table
}

func sensingSettings() (settings []chips.Setting) {
	for _, c := range coefficients {
		setting := chips.Setting{Name: c.setting, Help: c.help, Unit: c.unit, Default: c.standard, Max: math.Ceil(float64(c.most)*c.perCode*100) / 100}
		if c.perCode == tempcoStep {
			setting.Min = -setting.Max // datasheets print it with either sign
		}
		switch {
		case !c.ofBank():
			settings = append(settings, setting)
		case c.bank == bankA:
			for _, color := range model.Channels("rgbw") {
				setting.Name = c.setting + color.String()
				settings = append(settings, setting)
			}
		}
	}
	return settings
}
