// Package colors reads colours that people type or keep in palette files, and gives colours names.
package colors

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lucasb-eyer/go-colorful"
	"golang.org/x/image/colornames"

	"ledtui/internal/base/cie"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/effect"
	"ledtui/model"
	"ledtui/preview"
)

// Named is the basic colours, and then the other colours of CSS.
var Named = sync.OnceValue(func() []model.Color {
	css := maps.Clone(colornames.Map)
	css["rebeccapurple"] = color.RGBA{0x66, 0x33, 0x99, 0xff}
	for _, basic := range effect.Basic {
		delete(css, basic.Name)
	}
	named := slices.Clone(effect.Basic)
	for _, name := range slices.Sorted(maps.Keys(css)) {
		named = append(named, model.Color{Name: name, Hex: Hex(css[name])})
	}
	return named
})

// Find looks up one of the Named colours.
func Find(name string) (model.Color, bool) {
	name = strings.ToLower(strings.Join(strings.Fields(name), ""))
	i := slices.IndexFunc(Named(), func(c model.Color) bool { return c.Name == name })
	if i >= 0 {
		return Named()[i], true
	}
	return model.Color{}, false
}

// Hex writes a colour as "#ff8000".
func Hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

var (
	milliamps = regexp.MustCompile(`(?i)\s*ma\b`)
	lettered  = regexp.MustCompile(`(?i)([rgbw])\s*[=:]?\s*(\d[\d.]*(?:,\d+)?)[\s,]*`)
	spaced    = regexp.MustCompile(`,?\s+|/`)
)

// Parse reads a name, a hex colour, or the mA of some channels, such as "8 2 0" or "r8 g2".
// The result has a Name only if a name was typed.
func Parse(typed string, channels []model.Channel) (c model.Color, err error) {
	typed = strings.TrimSpace(typed)
	named, ok := Find(typed)
	if ok {
		return named, nil
	}
	c.Hex, err = units.ParseHex(typed)
	if strings.HasPrefix(typed, "#") || (err == nil && len(typed) == 6) {
		return c, err
	}
	c.Hex = ""
	bare := milliamps.ReplaceAllString(typed, "")
	numbers := spaced.Split(bare, -1)
	if len(numbers) == 1 && len(channels) > 1 {
		numbers = strings.Split(bare, ",")
	}
	pairs := lettered.FindAllStringSubmatch(bare, -1)
	if pairs != nil && lettered.ReplaceAllString(bare, "") == "" {
		channels, numbers = nil, nil
		for _, pair := range pairs {
			channels, numbers = append(channels, model.Channels(strings.ToLower(pair[1]))...), append(numbers, pair[2])
		}
	} else if len(numbers) != len(channels) || !strings.ContainsAny(bare, "0123456789") {
		return c, fmt.Errorf(`%s is not a colour; type a name, a hex colour such as #ff8000, or mA such as "%s8"`, text.Quote(typed), channels[0].Letter())
	}
	for i, number := range numbers {
		if c.MA[channels[i]], err = units.ParseNumber(number, "mA"); err != nil {
			return c, err
		}
	}
	return c, nil
}

// Spell is a colour's value in a form that Parse reads.
func Spell(c model.Color, channels []model.Channel) string {
	var parts []string
	for _, channel := range channels {
		parts = append(parts, channel.Letter()+units.Decimal(c.MA[channel], 6))
	}
	return cmp.Or(c.Hex, strings.Join(parts, " "))
}

// Brightest is the exposure at which some currents just reach full scale.
func Brightest(board model.Board, mA model.Currents) float64 {
	light := board.Light(mA)
	return 1 / max(light[0], light[1], light[2], 1e-9)
}

// Distance is how different two lights look at an exposure, in CIEDE2000 units. A difference of about 2 is visible.
func Distance(board model.Board, a, b model.Currents, exposure float64) float64 {
	first, _ := colorful.MakeColor(preview.Color(board, a, exposure))
	second, _ := colorful.MakeColor(preview.Color(board, b, exposure))
	return 100 * first.DistanceCIEDE2000(second)
}

// HueShift is Distance without the difference in brightness, and without a screen's limits. It is 0 if either light is dark.
func HueShift(board model.Board, a, b model.Currents, exposure float64) float64 {
	if a == (model.Currents{}) || b == (model.Currents{}) {
		return 0
	}
	// A lens reflects some of the room's light. Without that, a trace of blue in a deep red would count for too much.
	const room = 0.02
	first, second := board.Light(a), board.Light(b)
	seen := func(light cie.Vector, gain float64) colorful.Color {
		return colorful.LinearRgb(room+light[0]*gain, room+light[1]*gain, room+light[2]*gain)
	}
	evened := exposure * cie.Luminance(first) / cie.Luminance(second)
	return 100 * seen(first, exposure).DistanceCIEDE2000(seen(second, evened))
}

// NameOf is the basic name for the hue of some currents.
func NameOf(board model.Board, mA model.Currents) string {
	hueOf := func(mA model.Currents) (hue, saturation float64) {
		c, _ := colorful.MakeColor(preview.Color(board, mA, Brightest(board, mA)))
		hue, saturation, _ = c.Hsv()
		return hue, saturation
	}
	hue, saturation := hueOf(mA)
	if saturation < 0.25 {
		return "white"
	}
	distance := func(c model.Color) float64 {
		other, _ := hueOf(c.Currents(board, model.Channels("rgb")))
		return math.Abs(math.Remainder(hue-other, 360))
	}
	return slices.MinFunc(effect.Basic[:len(effect.Basic)-1], func(a, b model.Color) int { return cmp.Compare(distance(a), distance(b)) }).Name
}
