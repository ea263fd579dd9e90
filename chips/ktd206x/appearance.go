package ktd206x

import (
	"math"

	"ledtui/chips/internal/kinetic"
)

// lightness is how bright each code looks: the eye follows the cube root of the light.
var lightness = func() (table [kinetic.TopCode + 1]float64) {
	for code := range table {
		table[code] = math.Cbrt(float64(code))
	}
	return table
}()

func (s shade) lightness() float64 { return lightness[max(s[0], s[1], s[2])] }

// isWhite reports whether a shade's channels are near enough alike to look white or grey.
func (s shade) isWhite() bool { return 4*int(min(s[0], s[1], s[2])) >= 3*int(max(s[0], s[1], s[2])) }

// The costs of a wrong colour. For scale, a change from dark to full brightness costs 1.
const (
	inexactCost = 0.3
	// A tint costs tintCost once it is above unseenTint, plus hueCost times its size.
	tintCost, hueCost, unseenTint = 1, 4, 0.03
	// darkTint is the tint that is counted for an LED that goes dark.
	darkTint = 0.5
	// The eye rests on the brightest LEDs, so a change in their brightness costs brightestCost more.
	brightestCost = 3
	// A tint shows most on white, so a tint on white costs more than a tint on all the other LEDs together.
	whiteCost = 40
)

// appearance is a shade as the eye sees it.
type appearance struct {
	shade
	light float64
	hue   [3]float64 // each channel's share of the lightness
}

func (s shade) appearance() appearance {
	l := appearance{shade: s, light: s.lightness()}
	for k := 0; k < len(s) && l.light > 0; k++ {
		l.hue[k] = lightness[s[k]] / l.light
	}
	return l
}

// colorError is how bad it looks to show one shade in place of the wanted one. Top is the lightness of the brightest LED.
// A bright LED counts for more than a dim one.
func colorError(wanted, shown *appearance, top float64) float64 {
	if wanted.shade == shown.shade {
		return 0
	}
	tint, change, brighter := darkTint, math.Abs(wanted.light-shown.light)/top, wanted.light
	if shown.light > 0 {
		r, g, b := wanted.hue[0]-shown.hue[0], wanted.hue[1]-shown.hue[1], wanted.hue[2]-shown.hue[2]
		tint = math.Sqrt(r*r + g*g + b*b)
	}
	cost, brightest := inexactCost+change+hueCost*tint, wanted.light == top
	if tint > unseenTint {
		cost += tintCost
		if brightest && wanted.isWhite() {
			cost += whiteCost
		}
	}
	if brightest {
		cost += inexactCost + brightestCost*change
	}
	if shown.light > brighter {
		brighter = shown.light
	}
	return cost * brighter / top
}
