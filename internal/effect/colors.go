package effect

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ledtui/model"
)

// Basic are the colours most often given to LEDs. Unlike in CSS, green is the green LED at full scale.
var Basic = []model.Color{
	{Name: "red", Hex: "#ff0000"}, {Name: "green", Hex: "#00ff00"}, {Name: "blue", Hex: "#0000ff"},
	{Name: "amber", Hex: "#ff8000"}, {Name: "yellow", Hex: "#ffff00"}, {Name: "cyan", Hex: "#00ffff"},
	{Name: "magenta", Hex: "#ff00ff"}, {Name: "white", Hex: "#ffffff"},
}

var hues = []string{"red", "yellow", "green", "cyan", "blue", "magenta"}

// Defaults are the effect's default colours on a board.
// If each LED has a single channel and the effect has one colour, that colour is white, so that every LED lights.
func (e Effect) Defaults(board model.Board, channels []model.Channel, single bool) (colors []model.Color) {
	b := Board{Board: board, Channels: channels, Single: single}
	if single && len(e.Colors) == 1 {
		return []model.Color{b.basic("white")}
	}
	for _, name := range e.Colors {
		colors = append(colors, b.basic(name))
	}
	return colors
}

// basic is a Basic colour, dimmed if full scale is more than the board allows.
func (b Board) basic(name string) model.Color {
	color := Basic[slices.IndexFunc(Basic, func(c model.Color) bool { return c.Name == name })]
	mA := b.currents(color)
	if slices.Max(mA[:]) > b.MaxMA {
		return model.Color{Name: name, MA: between(model.Currents{}, mA, b.MaxMA/slices.Max(mA[:]))}
	}
	return color
}

func (s *sketch) chooseColors() {
	s.colors, s.background = s.pattern.Effect.Colors, cmp.Or(s.pattern.Effect.Background, model.Off)
	if len(s.colors) > 0 {
		return
	}
	s.colors = nil
	for _, color := range s.effect.Defaults(s.Board.Board, s.Channels, s.Single) {
		s.colors = append(s.colors, s.name(color))
	}
}

// color is the effect's first colour.
func (s *sketch) color() string { return s.colors[0] }

// mix names the colour that is a share of the way from one to another.
func (s *sketch) mix(from, to string, share float64) string {
	switch {
	case share <= 0 || from == to:
		return from
	case share >= 1:
		return to
	}
	name := fmt.Sprintf("%.40s-%.0f", to, 100*share)
	if from != model.Off {
		name = fmt.Sprintf("%.40s-%s", from, name)
	}
	color := model.Color{Name: name, MA: between(s.currents(s.find(from)), s.currents(s.find(to)), share)}
	if s.varies(from) || s.varies(to) {
		return s.nameShade(color, Shade{From: from, To: to, Share: share})
	}
	return s.name(color)
}

// Shade is the colour that is a share of the way, 0 to 1, from one colour's currents to another's.
type Shade struct {
	From, To string
	Share    float64
}

// varies reports whether a colour may change at run time. Another colour of the same value cannot stand in for it.
func (s *sketch) varies(name string) bool {
	_, isShade := s.shades[name]
	return isShade || slices.Contains(s.FirmwareColors, name)
}

// nameShade returns the name of a shade of a firmware colour, which it adds to the mixed colours if it is new.
func (s *sketch) nameShade(color model.Color, shade Shade) string {
	for name, known := range s.shades {
		if known == shade {
			return name
		}
	}
	if s.shades == nil {
		s.shades = map[string]Shade{}
	}
	name := s.addMixed(color)
	s.shades[name] = shade
	return name
}

// between mixes two currents. It rounds down to a microampere, so that the mix stays within any limit that both ends are within.
func between(from, to model.Currents, share float64) (mA model.Currents) {
	for channel := range mA {
		mA[channel] = math.Floor((from[channel]+(to[channel]-from[channel])*share)*1000+1e-9) / 1000
	}
	return mA
}

func (b Board) currents(color model.Color) model.Currents {
	if !b.Single {
		return color.Currents(b.Board, b.Channels)
	}
	var mA model.Currents
	for i, channel := range b.Channels {
		mA[channel] = color.Currents(b.Board, b.Channels[i:i+1])[channel]
	}
	return mA
}

// search looks through the palette, and then the colours mixed so far.
func (s *sketch) search(match func(model.Color) bool) (model.Color, bool) {
	for _, colors := range [][]model.Color{s.Palette, s.mixed} {
		i := slices.IndexFunc(colors, match)
		if i >= 0 {
			return colors[i], true
		}
	}
	return model.Color{}, false
}

// find returns the colour with a name, or a dark one if there is none, as for "off".
func (s *sketch) find(name string) model.Color {
	color, _ := s.search(func(c model.Color) bool { return c.Name == name })
	return color
}

// name returns the name of a colour with the same value. If there is none, it adds this one to the mixed colours.
func (s *sketch) name(color model.Color) string {
	same, ok := s.search(func(c model.Color) bool { return c.Hex == color.Hex && c.MA == color.MA && !s.varies(c.Name) })
	if ok {
		return same.Name
	}
	return s.addMixed(color)
}

// addMixed adds a colour to the mixed ones, and returns the free name that it got.
func (s *sketch) addMixed(color model.Color) string {
	for n, stem := 2, color.Name; ; n++ {
		_, taken := s.search(func(c model.Color) bool { return strings.EqualFold(c.Name, color.Name) })
		if !taken {
			s.mixed = append(s.mixed, color)
			return color.Name
		}
		color.Name = fmt.Sprint(stem, n)
	}
}
