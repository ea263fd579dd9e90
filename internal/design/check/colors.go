package check

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// visible is the difference between colours, in CIEDE2000 units, that is worth a warning.
const visible = 5

// The setting that divides every current, and so makes the steps finer.
const (
	nightMode    = "night_mode"
	nightDivisor = 16
)

// rounding warns of a colour that the chip's steps spoil.
func (r *reviewer) rounding(color model.Color) {
	wanted, set := r.program.Round(color)
	at, board := model.Place{Color: color.Name}, r.program.Board
	difference := colors.Distance
	if !board.LED.IsZero() { // a screen cannot show all their colours, and the compiler trades brightness for hue
		difference = colors.HueShift
	}
	switch dark := (model.Currents{}); {
	case wanted == dark:
	case set == dark:
		r.warn(at, "it is too dim for the chip's steps, and turns dark; %s", r.finerSteps(color, wanted))
	case difference(board, wanted, set, colors.Brightest(board, wanted)) > visible:
		r.warn(at, "the chip's steps shift it visibly, to %s mA; %s", colors.Spell(model.Color{MA: set}, r.program.Channels()), r.finerSteps(color, wanted))
	}
}

// finerSteps words the remedy for a colour that the chip's steps spoil.
func (r *reviewer) finerSteps(color model.Color, wanted model.Currents) string {
	plain := "brighten it, or use multiples of " + units.MA(r.program.Spec.StepMA)
	_, has := r.program.Part.Defaults()[nightMode]
	if !has || !r.undimmed[color.Name] || slices.Max(wanted[:])*nightDivisor > r.program.Board.MaxMA {
		return plain
	}
	var keys []string
	for channel, mA := range wanted {
		if mA > 0 {
			keys = append(keys, model.Channel(channel).Letter()+" = "+units.Decimal(mA*nightDivisor, 3))
		}
	}
	return fmt.Sprintf("set %s = true, which divides all currents by %d, and write { %s }; or %s", nightMode, nightDivisor, strings.Join(keys, ", "), plain)
}

// dimmed warns of the colours that lose a channel where dimming subtracts from codes, rather than dividing.
func (r *reviewer) dimmed(pattern *chips.Pattern, shown map[string]bool) {
	if pattern.Gain == 1 || r.program.Spec.Exponential {
		return
	}
	for _, color := range colors.Chosen(pattern) {
		if !shown[color.Name] {
			continue
		}
		wanted := currents.Scaled(r.set[color.Name], pattern.Gain)
		losses := losses(wanted, r.steadyLight(pattern, wanted))
		if losses != nil {
			r.warn(model.Place{Color: color.Name}, "dimmed by %.1f dB, as in %s, it loses %s; dim less, or use a darker colour in place of the dimming",
				-units.Decibels(pattern.Gain), model.Place{Pattern: pattern.Name}, text.List(losses, "and"))
		}
	}
}

// steadyLight is what the chip makes of some currents under a pattern's settings.
func (r *reviewer) steadyLight(pattern *chips.Pattern, mA model.Currents) model.Currents {
	return currents.Highest(r.steadyPlayer(pattern, mA).Light(nil))
}

// steadyPlayer shows some currents under a pattern's settings, once they have settled.
func (r *reviewer) steadyPlayer(pattern *chips.Pattern, mA model.Currents) *chips.Player {
	still := r.program.Still(pattern, slices.Repeat([]model.Currents{mA}, len(r.program.LEDs)))
	player := chips.NewPlayer(still, still.Patterns[0])
	if len(still.Tables) > 0 {
		player.Celsius -= still.Tables[0].Offset // where nothing is corrected
	}
	player.Seek(time.Minute)
	return player
}

// isMissed reports whether a channel is bright enough beside the rest for its loss to show.
func isMissed(mA model.Currents, channel int) bool { return mA[channel] > slices.Max(mA[:])/100 }

// losses words the channels that fall short, the worst first. Those too faint beside the rest to be missed are left out.
func losses(wanted, got model.Currents) (words []string) {
	least := -1.0
	for _, loss := range []struct {
		upTo float64
		how  string
	}{{0, "its "}, {0.5, "most of its "}, {0.8, "some of its "}} {
		for channel := range wanted {
			share := got[channel] / wanted[channel]
			if isMissed(wanted, channel) && share > least && share <= loss.upTo {
				words = append(words, loss.how+model.Channel(channel).String())
			}
		}
		least = loss.upTo
	}
	return words
}
