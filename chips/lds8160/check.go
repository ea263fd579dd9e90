package lds8160

import (
	"fmt"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/program/feature"
	"ledtui/model"
)

func (c *chip) Doubts(bool) (doubts []string) {
	if c.config(noCorrectionBit) || !c.lit() {
		return nil
	}
	if c.loaded != 1<<(banks*tableBytes)-1 {
		doubts = append(doubts, "correction is on, but the tables at 50 to 7f are not all loaded; load all three, or set CONFIG bit 2")
	}
	for bank := range banks {
		for entry := range entries {
			nibble := c.table(bank).nibble(entry)
			if nibble == invalidNibble || entry == referenceEntry && nibble != 0 {
				doubts = append(doubts, fmt.Sprintf("table %s holds %04b at %d °C, which is ignored; use -7 to +7, and 0 at 25 °C",
					bankName(bank), nibble, celsiusOf(entry)))
			}
		}
	}
	return doubts
}

// SelfTest runs the open and short test. The datasheet gives no time for it, so
// the 10 ms of the whole power-up sequence is assumed to be enough.
func (family) SelfTest(chip feature.Registers) error {
	test, err := chip.Read(regTest)
	if err != nil {
		return err
	}
	if err := chip.Write(regTest, test&^spec.Register(regTest).Factory|diagnoseBit); err != nil {
		return err
	}
	time.Sleep(10 * time.Millisecond)
	return nil
}

// Faults reads the heat flag, and the results of the last test for the LEDs that are fitted.
func (family) Faults(chip feature.Registers, program *chips.Program) (faults []string, err error) {
	var values [3]byte
	for i, register := range []byte{regEnable, regShorted, regFaults} {
		if values[i], err = chip.Read(register); err != nil {
			return nil, err
		}
	}
	board := rgb
	if len(program.Spec.Outputs) == pins {
		board = white
	}
	enable, shorted, faulty := values[0], values[1], values[2]&board.fitted(program.LEDs, slices.Index(program.Addresses, chip.Address()))
	if enable&overheatedBit != 0 {
		faults = append(faults, "hot: the LEDs are above their shutdown temperature, and dark; cool them, or raise lut.shutdown")
	}
	grounded := outputNames(faulty & shorted)
	if grounded != nil {
		faults = append(faults, "short circuit to ground on "+text.List(grounded, "and")+", which the chip has switched off; check the wiring")
	}
	open := outputNames(faulty &^ shorted)
	if open != nil {
		faults = append(faults, "open, or shorted to the supply: "+text.List(open, "and")+"; check the wiring, or leave it out of board.order")
	}
	return faults, nil
}

func (family) Ratings() feature.Ratings { return feature.Ratings{DropoutV: 0.025} }

// The chip's own current. The datasheet gives 0.4 mA for a load of 60 mA, and 0.6 mA for 120 mA.
// We assume that it takes no less with a lighter load.
const (
	awakeMA, perLoadMA    = 0.4, 0.2 / 60
	standbyMA, lowPowerMA = 0.125, 0.005
)

func (c *chip) Forecast() feature.Forecast {
	forecast := feature.Forecast{Turn: chips.Endless}
	if !c.Steady() {
		forecast.Turn = c.softStart() - c.awakeFor
	}
	switch {
	case c.regs[regControl]&standbyBit == 0:
		var mA [pins]float64
		c.Currents(mA[:], model.Reference)
		load := 0.0
		for _, each := range mA {
			load += each
		}
		forecast.OwnMA = awakeMA + perLoadMA*max(load-60, 0)
	case c.config(lowPowerBit):
		forecast.OwnMA = lowPowerMA
	default:
		forecast.OwnMA = standbyMA
	}
	return forecast
}
