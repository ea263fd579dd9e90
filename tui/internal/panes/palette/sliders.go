package palette

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/base/text"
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
	// code words what the chip is sent for a channel. It is empty for the other sliders.
	code string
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
			mA := s.Program.Board.Mix([3]float64{r, g, b})
			for channel := range model.White {
				out.MA[channel] = min(thousandths(mA[channel]*headroom(s, c)), s.Program.Board.MaxMA)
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

// currentSliders has one for each channel. Moving one turns a hex colour into mA.
func currentSliders(s *ui.Scene, c model.Color) (sliders []slider) {
	now, codes := s.Currents(c), hidden.Of(s.Program).Codes(c)
	for _, channel := range s.Program.Channels() {
		sliders = append(sliders, slider{
			name: text.Sentence(channel.String()), unit: "mA", code: codes[channel],
			value: now[channel], top: s.Program.Board.MaxMA, step: s.Program.Spec.StepMA,
			at: func(mA float64) model.Color {
				out := c
				out.Hex = ""
				for i := range now {
					out.MA[i] = thousandths(now[i])
				}
				out.MA[channel] = mA
				return out
			},
		})
	}
	return sliders
}

// parse reads a typed value. A channel also takes the code of its current, such as "0x50".
func (sl slider) parse(s *ui.Scene, typed string) (value float64, ok bool) {
	value, err := units.ParseNumber(typed, sl.unit)
	digits, isCode := strings.CutPrefix(strings.ToLower(typed), "0x")
	if isCode && sl.takesCode() {
		var code uint64
		code, err = strconv.ParseUint(digits, 16, 8)
		registers := s.Program.Spec.Registers
		register := registers[slices.IndexFunc(registers, func(r chips.Register) bool { return r.MA != nil })]
		value = register.MA(0) + float64(code)*sl.step
	}
	return value, err == nil && value >= 0 && value <= sl.top
}

// takesCode reports whether one code sets the slider's value, and not two together.
func (sl slider) takesCode() bool { return len(strings.Fields(sl.code)) == 1 }

// stepped is the nearest step some steps away, within the slider.
func (sl slider) stepped(steps float64) float64 {
	return min(max(math.Round(sl.value/sl.step+steps)*sl.step, 0), sl.top)
}
