package chips

import (
	"errors"
	"fmt"

	"ledtui/internal/base/hidden"
	"ledtui/internal/engine"
	"ledtui/model"
)

// driven is a Compiler that tells the engine more of its chips than their register map does.
type driven interface{ Driving() engine.Driving }

// describeToEngine fills in what the engine needs to know of a program's chips and LEDs.
func (p *Program) describeToEngine() {
	j := p.job
	internals := hidden.Of(p)
	family, tellsMore := p.compiler.(driven)
	if tellsMore {
		internals.Driving = family.Driving()
	}
	drive, err := driveOf(j, internals.Driving)
	if err != nil {
		j.undriven = true
		j.Report(Error, model.Place{Key: "chip"}, "the engine cannot drive the %s: %v; its family has to change", p.Part, err)
	}
	hidden.Of(j).Drive = &drive
	internals.Drive = &drive
	internals.Gamut = j.gamut
	internals.Recipe = p.recipe
	internals.FirmwareColor = func(index int) (first, most model.Currents) {
		color := j.Design.Palette[j.Design.ColorIndex(j.Design.FirmwareColors[index])]
		return j.fitted(color), j.brightestValue(color).MA
	}
}

// driveOf describes a job's row of chips to the engine. It is an error if the engine could not dim or ramp them.
func driveOf(j *Job, driving engine.Driving) (engine.Drive, error) {
	drive, err := driving.Drive()
	if err != nil {
		return drive, err
	}
	drive.Addresses = j.Addresses
	drive.Bursts = !j.Spec.SingleWrites
	for _, r := range j.Spec.Registers {
		if r.MA == nil {
			continue
		}
		litAtZero := r.MA(0) > 0
		switch {
		case r.Address >= engine.Window:
			return drive, fmt.Errorf("its current register %s is at 0x%02x, and brightness reaches only those below 0x%02x", r.Name, r.Address, engine.Window)
		case litAtZero && drive.Codes == 0:
			return drive, errors.New("its lowest current code is lit, and the engine has no way to switch a pin off")
		case litAtZero && drive.Frame&(1<<r.Address) == 0:
			continue // the map has more currents than this part has pins
		case litAtZero:
			drive.Bias = 1
		}
		drive.Currents |= 1 << r.Address
		drive.Top = r.Top
	}
	if drive.Currents == 0 {
		return drive, errors.New("its map has no current register for brightness to scale")
	}
	return drive, nil
}
