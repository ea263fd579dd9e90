package palette

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/ui"
)

// slider is one number that a colour can be set by.
type slider struct {
	name, unit       string
	value, top, step float64
	// at is the colour with the number changed.
	at func(value float64) model.Color
	// shown words the value, if its number and unit would not do.
	shown string
}

// hsv is kept beside the colour, since grey has no hue and black no saturation.
type hsv [3]float64

func thousandths(mA float64) float64 { return math.Round(mA*1000) / 1000 }

// headroom is how far over full scale a colour's mA go, or 1.
func headroom(s *ui.Scene, c model.Color) float64 {
	c.MA[model.White] = 0
	return max(1/colors.Brightest(s.Program.Board, c.MA), 1)
}

func hsvOf(s *ui.Scene, c model.Color) hsv {
	c.MA[model.White] = 0
	shade, _ := colorful.MakeColor(preview.Color(s.Program.Board, s.Currents(c), 1))
	h, saturation, v := shade.Hsv()
	return hsv{math.Round(h), math.Round(100 * saturation), math.Round(100 * v)}
}

// hsvSliders leave a hex colour in hex, and one in mA in mA.
func hsvSliders(s *ui.Scene, c model.Color, now hsv) (sliders []slider) {
	for i, name := range []string{"Hue", "Saturation", "Value"} {
		sl := slider{name: name, unit: "%", value: now[i], top: 100, step: 1, at: func(value float64) model.Color {
			to, out := now, c
			to[i] = value
			shade := colorful.Hsv(math.Mod(to[0], 360), to[1]/100, to[2]/100)
			if c.Hex != "" {
				out.Hex = shade.Hex()
				return out
			}
			r, g, b := shade.LinearRgb()
			for channel, light := range []float64{r, g, b} {
				out.MA[channel] = min(thousandths(light*s.Program.Board.FullScale[channel]*headroom(s, c)), s.Program.Board.MaxMA)
			}
			return out
		}}
		if i == 0 {
			sl.unit, sl.top, sl.step = "°", 360, 3
		}
		sliders = append(sliders, sl)
	}
	return sliders
}

func currentSliders(s *ui.Scene, c model.Color) (inMA, inCodes []slider) {
	spec, now := &s.Program.Spec, s.Currents(c)
	register := spec.Registers[slices.IndexFunc(spec.Registers, func(r chips.Register) bool { return r.MA != nil })]
	lowest, top := register.MA(0), s.Program.Board.MaxMA
	for _, channel := range s.Program.Channels() {
		at := func(mA float64) model.Color {
			out := c
			for i := range now {
				out.MA[i] = thousandths(now[i])
			}
			out.Hex, out.MA[channel] = "", mA
			return out
		}
		name := strings.ToUpper(channel.Letter())
		inMA = append(inMA, slider{name: name + " current", unit: "mA", value: now[channel], top: top, step: spec.StepMA, at: at})
		code := max(math.Round((now[channel]-lowest)/spec.StepMA), 0)
		shown := fmt.Sprintf("%.0f 0x%02x", code, int(code))
		if lowest > 0 && now[channel] < lowest/2 {
			shown = "off"
		}
		inCodes = append(inCodes, slider{
			name: name + " code", value: code, top: math.Floor((top - lowest) / spec.StepMA), step: 1, shown: shown,
			at: func(code float64) model.Color { return at(lowest + code*spec.StepMA) },
		})
	}
	return inMA, inCodes
}

func (sl slider) words() string {
	if sl.shown != "" {
		return sl.shown
	}
	return units.Decimal(sl.value, 3) + " " + sl.unit
}

// stepped is the nearest step some steps away, within the slider.
func (sl slider) stepped(steps float64) float64 {
	return min(max(math.Round(sl.value/sl.step+steps)*sl.step, 0), sl.top)
}
