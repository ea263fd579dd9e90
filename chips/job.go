package chips

import (
	"math"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// Job is a design fitted to a part: what a Compiler works from.
type Job struct {
	Reporter
	Design    model.Design
	Spec      Spec
	Addresses []uint8
	LEDs      []LED
	Settings  Values
	// MaxMA is the lower of the board's limit and the chip's.
	MaxMA float64
	// Peak is the most mA that any slot asks of each pin.
	Peak []float64

	compileOptions
	undriven bool // the engine cannot drive this family
}

// Steps is a current as a count of the chip's steps, within the board's limit.
func (j *Job) Steps(mA float64) int {
	if mA < 0 || math.IsNaN(mA) {
		return 0 // the design already has an error, and is compiled only to find its others
	}
	return int(min(math.Round(mA/j.Spec.StepMA), math.Floor(j.MaxMA/j.Spec.StepMA)))
}

// newJob fails if a mistake in the addresses or in board.order leaves it unknown where the LEDs are.
func newJob(part Part, design model.Design) (job *Job, ok bool) {
	j := &Job{Design: design, Addresses: design.Addresses}
	j.design = &j.Design
	j.Settings = j.settings(part, part.Defaults(), design.Settings, "")
	j.Spec = part.Family.Spec(j.Settings)
	if len(j.Addresses) == 0 {
		j.Addresses = []uint8{part.Address}
	}
	j.checkAddresses(part)

	j.MaxMA = j.Spec.MaxMA
	switch limit, at := design.Board.MaxMA, (model.Place{Key: "board.max_ma"}); {
	case limit > j.MaxMA:
		j.Report(Error, at, "%s is more than the %s gives; use at most %s", units.MA(limit), part, units.MA(j.MaxMA))
	case limit > 0:
		j.MaxMA = limit
	}
	if !j.Spec.Corrects && !design.LUT.IsZero() {
		j.Report(Error, model.Place{Key: "lut"}, "the %s has no temperature correction; remove [lut]", part)
	}
	j.checkPrimaries(part)
	return j, len(j.Addresses) <= j.Spec.MaxChips && j.placeLEDs()
}

func (j *Job) checkAddresses(part Part) {
	at := model.Place{Key: "address"}
	if len(j.Addresses) > j.Spec.MaxChips {
		j.Report(Error, at, "a design drives at most %s; make one for each", text.Count(j.Spec.MaxChips, part.String()+" chip"))
	}
	for _, address := range j.Addresses {
		if !slices.Contains(j.Spec.Addresses, address) {
			j.Report(Warning, at, "the %s family is made for %s, not 0x%02x; check the address, unless the board translates it",
				part, text.Addresses(j.Spec.Addresses), address)
		}
	}
}

// placeLEDs applies the board's order and wiring.
func (j *Job) placeLEDs() bool {
	board, perChip := j.Design.Board, len(j.Spec.Outputs)
	outputs := perChip * len(j.Addresses)
	order := board.Order
	if len(order) == 0 {
		for output := range outputs {
			order = append(order, output+1)
		}
	}
	missing := slices.IndexFunc(order, func(output int) bool { return output < 1 || output > outputs })
	if missing >= 0 {
		j.Report(Error, model.Place{Key: "board.order"}, "there is no output %d; use 1 to %d", order[missing], outputs)
		return false
	}
	n := len(board.Wiring)
	if n > 1 && n != len(order) {
		j.Report(Error, model.Place{Key: "board.wiring"}, "%d wirings for %s; give one for all, or one each", n, text.Count(len(order), "LED"))
		board.Wiring = nil
	}
	for i, output := range order {
		led := LED{Chip: (output - 1) / perChip, Output: (output - 1) % perChip}
		wiring := j.Spec.Outputs[led.Output]
		led.Pin = (output - 1) * len(wiring)
		if len(board.Wiring) > 0 {
			wiring = j.wiring(board.Wiring[i%len(board.Wiring)], wiring)
		}
		led.Channels = model.Channels(wiring)
		j.LEDs = append(j.LEDs, led)
	}
	return len(order) <= outputs
}

// wiring checks a board's wiring against the output's standard wiring. After an error it returns the standard wiring.
func (j *Job) wiring(given, standard string) string {
	if model.Channels(given) == nil { // the design reports it
		return standard
	}
	if len(given) == len(standard)-1 && !strings.Contains(given, "w") && strings.HasSuffix(standard, "w") {
		given += "w"
	}
	at := model.Place{Key: "board.wiring"}
	switch {
	case len(given) == len(standard) && (j.Spec.AnyColor || strings.Trim(given, standard) == ""):
		return given
	case j.Spec.AnyColor:
		j.Report(Error, at, `each LED has one colour; write a list such as ["r", "g", "g"]`)
	default:
		j.Report(Error, at, "%s does not suit these LEDs; use the letters of %s", text.Quote(given), text.Quote(standard))
	}
	return standard
}

// ledColor is a colour's currents on an LED with several channels, and on one with a single channel.
type ledColor [2]model.Currents

var allChannels = model.Channels("rgbw")

func (j *Job) resolve(color model.Color) ledColor {
	resolved := ledColor{color.Currents(j.Design.Board, allChannels)}
	resolved[1] = resolved[0]
	resolved[1][model.White] = color.Currents(j.Design.Board, allChannels[model.White:])[model.White]
	return resolved
}

func (c *ledColor) on(led *LED) *model.Currents {
	if len(led.Channels) == 1 {
		return &c[1]
	}
	return &c[0]
}
