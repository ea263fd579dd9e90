package lds8160

import (
	"math"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/units"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

type compiler struct {
	job    *chips.Job
	layout layout
	scale  scale
	colors [banks]model.Channel
	banks  [banks]bankPlan
	// shutdown and double are registers 4A and 4B.
	shutdown, double byte
	// limit is the line of [lut.derate] in mW, or empty.
	limit model.Curve
}

// bankPlan is one bank's plan for the whole design and for every chip of a row, so that a change of pattern needs no new tables.
type bankPlan struct {
	peak     float64 // mA
	headroom float64 // dB
	steps    stepSize
	table    table
	steep    [entries]bool
	achieved model.Curve
}

func newCompiler(job *chips.Job) *compiler {
	c := &compiler{job: job, layout: layoutOf(job.Settings), scale: scaleOf(modes(regConfig, job.Settings))}
	c.shutdown = c.tCode("shutdown", job.Design.LUT.Shutdown, 0, spec.Register(regShutdown).Reset)
	c.double = c.tCode("double_from", job.Design.LUT.DoubleFrom, doubleBit, tCodeMask)
	for _, led := range job.LEDs {
		for k, channel := range led.Channels {
			bank := c.layout.bank(led.Pin + k)
			c.colors[bank], c.banks[bank].peak = channel, max(c.banks[bank].peak, job.Peak[led.Pin+k])
		}
		if !slices.Equal(led.Channels, job.LEDs[0].Channels) {
			job.Report(chips.Error, model.Place{Key: "board.wiring"}, "the LEDs share each bank's current and table, so they must be wired alike; give one wiring")
		}
	}
	for bank := range banks {
		if c.layout != rgb {
			c.colors[bank] = model.White
		}
		if c.layout == white {
			c.banks[bank].peak = slices.Max(job.Peak)
		}
		c.fitBank(bank)
	}
	c.shareHeadroom()
	c.derate()
	return c
}

// shareHeadroom allows for the settings under which a bank does not follow its own table.
func (c *compiler) shareHeadroom() {
	for bank := range banks {
		b := &c.banks[bank]
		if c.job.Settings.On("diode") {
			b.headroom, b.achieved = c.banks[bankA].headroom, c.banks[bankA].achieved
		}
		if !c.job.Settings.On("correction") && c.scale == logarithmic {
			b.headroom = 0
		}
	}
}

// dcCode is the code of the DC current that gives a bank some mA, and leaves the bank's headroom free.
func (c *compiler) dcCode(bank int, mA float64) byte {
	steps := math.Ceil(mA*units.Ratio(c.banks[bank].headroom)/stepMA - 1e-6)
	return byte(c.job.Steps(steps * stepMA))
}

func (c *compiler) write(chip int, register, value byte) chips.Write {
	return chips.Write{Address: c.job.Addresses[chip], Register: register, Data: []byte{value}}
}

func (c *compiler) mode(register byte) []chips.Write {
	return host.ToAll(c.job, register, modes(register, c.job.Settings))
}

// afterOff is the standby, if any, that follows turning the LEDs off.
func (c *compiler) afterOff() []chips.Write {
	if c.job.Settings["standby"] == "off" {
		return nil
	}
	return c.standby()
}

func (c *compiler) standby() []chips.Write {
	return host.ToAll(c.job, regControl, modes(regControl, c.job.Settings)|standbyBit)
}

func (c *compiler) Setup() chips.Setup {
	c.checkCurves()
	c.checkSensors()
	c.checkCoefficients()
	c.checkOffsets()
	off := chips.Sequence{Writes: append(host.ToAll(c.job, regEnable, 0), c.afterOff()...)}
	setup := chips.Setup{Init: c.init(), Off: off}
	for bank := range banks {
		if c.layout == rgb || bank == c.brightestBank() { // white banks share one curve
			c.reportBank(bank)
		}
		if c.layout.generator(bank) == bank {
			setup.Tables = append(setup.Tables, c.publicTable(bank))
		}
	}
	slices.SortStableFunc(setup.Tables, func(a, b chips.Table) int { return int(a.Channel) - int(b.Channel) })
	return setup
}

// offset is the °C that the chip adds to what it senses.
func (c *compiler) offset() float64 {
	setting := "offset_led"
	if c.job.Settings.On("diode") {
		setting = "offset_diode"
	}
	offset, _ := c.job.Settings.Number(setting)
	return offset
}

func (c *compiler) publicTable(bank int) chips.Table {
	table := chips.Table{
		Channel: c.colors[bank], Register: regTables + byte(bank*tableBytes), Bytes: signsOf(c.job.Settings).convert(c.banks[bank].table)[:],
		Achieved: c.banks[bank].achieved, Shutdown: float64(celsiusOf(int(c.shutdown))), Offset: c.offset(),
	}
	details := hidden.Of(&table)
	details.Tempco = feature.Tempco(c.job.Settings, table.Channel)
	if c.double&doubleBit != 0 {
		details.DoubleFrom = new(float64(celsiusOf(int(c.double & tCodeMask))))
	}
	if c.limit != nil {
		details.Limit = c.limit
		details.LimitedMA = c.brightestLED().mA(bank, 0)
	}
	return table
}

// brightestBank is the first bank that has the highest current.
func (c *compiler) brightestBank() (brightest int) {
	for bank, b := range c.banks {
		if b.peak > c.banks[brightest].peak {
			brightest = bank
		}
	}
	return brightest
}

// init follows the datasheet's Table 11, with the PWM codes at 0 since calibration wants dark LEDs.
// A reset goes first: nothing else brings back the factory's sensing values, which are not all published.
func (c *compiler) init() chips.Sequence {
	writes := slices.Concat(c.mode(regConfig), c.mode(regTest))
	add := func(register, value byte) { writes = append(writes, host.ToAll(c.job, register, value)...) }
	for bank := range banks {
		add(regCurrents+byte(bank), c.dcCode(bank, c.banks[bank].peak))
	}
	for chip := range c.job.Addresses {
		writes = append(writes, c.write(chip, regEnable, c.layout.fitted(c.job.LEDs, chip)))
	}
	for register := byte(regGlobal); register < regPWM+banks; register++ {
		add(register, 0)
	}
	add(regOffsets, modes(regOffsets, c.job.Settings))
	add(regShutdown, c.shutdown)
	add(regDouble, c.double)
	writes = append(writes, c.sensing()...)
	for bank := range banks {
		for i, value := range signsOf(c.job.Settings).convert(c.banks[bank].table) {
			add(regTables+byte(bank*tableBytes+i), value)
		}
	}
	add(regControl, modes(regControl, c.job.Settings)|calibrateBit)

	var s chips.Sequence
	stage := func(settle time.Duration, writes []chips.Write) {
		writes[len(writes)-1].Settle = settle
		s = host.Follow(s, chips.Sequence{Writes: writes, Length: settle})
	}
	stage(resetTime, host.ToAll(c.job, regControl, resetBit))
	stage(calibrationTime, writes)
	stage(0, host.ToAll(c.job, regEnable, 0)) // a correction could lift code 0, so the outputs go off
	return s
}

// sensing writes the coefficients that have a value, and tells how they were rounded.
func (c *compiler) sensing() (writes []chips.Write) {
	told := map[string]bool{}
	for _, k := range coefficients {
		name := k.name(c.colors)
		value, given := c.job.Settings.Number(name)
		if !given {
			continue
		}
		code := k.code(value)
		writes = append(writes, host.ToAll(c.job, k.address, code)...)
		_, typed := c.job.Design.Settings[name]
		if typed && !told[name] && k.value(code) != units.Decimal(math.Abs(value), 6) {
			c.job.Report(chips.Note, model.Place{Key: "settings." + name}, "%g is set as %s", value, strings.TrimSpace(k.value(code)+" "+k.unit))
		}
		told[name] = true
	}
	for _, setting := range sensingSettings() {
		_, typed := c.job.Design.Settings[setting.Name]
		if typed && !told[setting.Name] {
			c.job.Report(chips.Warning, model.Place{Key: "settings." + setting.Name}, "this mode has no LEDs of that colour, so it is unused; remove it")
		}
	}
	return writes
}
