package lutfit

import (
	"fmt"
	"math"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/thermal"
	"ledtui/model"
)

// replacedEdits describes the old points that the new curves do not pass through.
// It leaves out the points that only invert the old luminosity curves, since an earlier fit made those.
func replacedEdits(old, fitted model.LUT) string {
	const closeDB = 1.5 * simplifyDB
	var places []string
	count := 0
	for i, curve := range old.Correction {
		channel := model.Channel(i)
		var edited []string
		for _, point := range curve {
			inverse := -units.Decibels(thermal.Luminosity(old, point.Celsius)[channel])
			wasFitted := math.Abs(point.Value-inverse) <= closeDB
			isKept := math.Abs(point.Value-fitted.Wanted(channel).At(point.Celsius)) <= closeDB
			if !wasFitted && !isKept {
				edited = append(edited, fmt.Sprint(point.Celsius))
			}
		}
		count += len(edited)
		const mostListed = 3
		if len(edited) > mostListed {
			places = append(places, fmt.Sprintf("%s from %s to %s °C", channel, edited[0], edited[len(edited)-1]))
		} else if edited != nil {
			places = append(places, fmt.Sprintf("%s at %s °C", channel, text.List(edited, "and")))
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("this fit replaces %s edited by hand or derated: %s", text.Count(count, "point"), text.List(places, "and"))
}
