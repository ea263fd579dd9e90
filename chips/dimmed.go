package chips

import (
	"fmt"
	"math"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// reportDimmed tells how the chip's steps round the palette's colours at a pattern's brightness.
func (p *Program) reportDimmed(score *Score) {
	share := score.Pattern.Share()
	if share == 1 || share == 0 {
		return
	}
	at := model.Place{Pattern: score.Pattern.Name, Key: "brightness"}
	for _, color := range score.palette {
		if !score.used[color.Name] {
			continue
		}
		dimmed, _ := p.Round(color)
		for channel := range dimmed {
			dimmed[channel] *= share
		}
		var changes []string
		wanted, set := p.Round(model.Color{MA: dimmed})
		for _, channel := range allChannels {
			if math.Abs(wanted[channel]-set[channel]) >= 0.0005 {
				changes = append(changes, fmt.Sprintf("%s %s is set as %s", channel, units.MA(wanted[channel]), units.MA(set[channel])))
			}
		}
		switch own := p.job.Design.ColorIndex(color.Name) >= 0; {
		case changes != nil && set == model.Currents{} && (own || color.Hex != ""):
			score.Report(Warning, at, "%s is under the chip's smallest step, and so dark; raise the brightness", text.Quote(color.Name))
		case changes != nil && (own || color.Hex != ""):
			score.Report(Note, at, "in %s, %s", text.Quote(color.Name), strings.Join(changes, ", "))
		}
	}
}
