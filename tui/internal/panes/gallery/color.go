package gallery

import (
	"image/color"
	"math"
	"slices"

	"github.com/lucasb-eyer/go-colorful"

	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/states"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

func colorAction(s *ui.Scene) ui.Action {
	return ui.Action{
		Keys: "v", Name: "Vary a run-time colour, as firmware would",
		Disabled: ui.If(len(s.Design.FirmwareColors) == 0, "no colour is set at run time; Y makes this pattern's colour one"),
		Do: func() ui.Intent {
			t := &tuner{s: s}
			t.choose(likelyColor(s))
			return ui.Open{Dialog: t}
		},
	}
}

// likelyColor is the chosen pattern's first run-time colour, or else the design's.
func likelyColor(s *ui.Scene) string {
	for _, name := range edit.ColorsOf(s.Source()) {
		if slices.Contains(s.Design.FirmwareColors, name) {
			return name
		}
	}
	return s.Design.FirmwareColors[0]
}

// presentColor is the value that a run-time colour has on the switchboard.
func presentColor(s *ui.Scene, name string) color.RGBA {
	if s.Switchboard {
		for _, event := range s.States.Colors() {
			if event.Color == name {
				return color.RGBA{R: event.RGB[0], G: event.RGB[1], B: event.RGB[2], A: 0xff}
			}
		}
	}
	first, _ := s.SlotColor(name)
	return s.Swatch(first)
}

// scales are the sliders of a tuner.
var scales = [3]struct {
	name, unit string
	top, step  float64
}{{"Hue", "°", 360, 5}, {"Saturation", "%", 100, 2}, {"Value", "%", 100, 2}}

// hsv has a value on each of the scales.
type hsv [3]float64

func hsvOf(c color.RGBA) hsv {
	shade, _ := colorful.MakeColor(c)
	hue, saturation, value := shade.Hsv()
	return hsv{hue, 100 * saturation, 100 * value}
}

func (c hsv) shade() color.RGBA {
	r, g, b := colorful.Hsv(math.Mod(c[0], 360), c[1]/100, c[2]/100).RGB255()
	return color.RGBA{R: r, G: g, B: b, A: 0xff}
}

// tuner is the dialog that turns a run-time colour. Each step is an event, and no edit.
type tuner struct {
	s    *ui.Scene
	name string
	// now is kept beside the colour, since grey has no hue and black no saturation.
	now hsv
	row int
}

func (t *tuner) choose(name string) {
	t.name = name
	t.now = hsvOf(presentColor(t.s, name))
}

func (t *tuner) tell(to hsv) ui.Intent {
	t.now = to
	c := to.shade()
	return keepShowing(t.s, ui.Tell{Verb: states.Color, Color: t.name, RGB: [3]uint8{c.R, c.G, c.B}})
}

func (t *tuner) with(row int, value float64) hsv {
	changed := t.now
	changed[row] = value
	return changed
}

// slide goes round and round on the hue, and stops at the ends of the other scales.
func (t *tuner) slide(steps int) ui.Intent {
	scale := scales[t.row]
	value := (math.Round(t.now[t.row]/scale.step) + float64(steps)) * scale.step
	if t.row == 0 {
		value = math.Mod(value+scale.top, scale.top)
	}
	return t.tell(t.with(t.row, min(max(value, 0), scale.top)))
}

func (t *tuner) ask() ui.Intent {
	shade, _ := colorful.MakeColor(t.now.shade())
	return dialog.Prompt("Firmware sets "+t.name+" to", "#ff8000, or a name such as coral.", shade.Hex(), func(typed string) ui.Intent {
		parsed, err := colors.Parse(typed, t.s.Program.Channels())
		if err != nil {
			return ui.Fail(err)
		}
		shade, err := colorful.Hex(parsed.Hex)
		if err != nil {
			return ui.Failf("firmware gives a colour in sRGB, not in mA; type one such as #ff8000")
		}
		r, g, b := shade.RGB255()
		return t.tell(hsvOf(color.RGBA{R: r, G: g, B: b, A: 0xff}))
	})
}

func (t *tuner) Actions() []ui.Action {
	names := t.s.Design.FirmwareColors
	return []ui.Action{
		ui.Horizontal("Slide", "slide", t.slide),
		{Keys: "shift+left shift+right", Label: "shift+←→", Name: "Slide by eight steps", ByKey: func(key string) ui.Intent {
			by, _ := ui.Motion(key)
			return t.slide(8 * by)
		}},
		ui.Vertical("Choose a slider", func(by int) ui.Intent {
			t.row = ui.Clamp(t.row+by, len(scales))
			return nil
		}),
		{Keys: "c #", Name: "Type the colour as hex or a name", Hint: "type", Do: t.ask},
		{Keys: "tab", Name: "Go to the next run-time colour", Hint: "next colour", Disabled: ui.If(len(names) < 2, "there is no other"), Do: func() ui.Intent {
			t.choose(names[(slices.Index(names, t.name)+1)%len(names)])
			return nil
		}},
		{Keys: "esc enter v ctrl+c", Name: "Close; the colour stays until you leave the gallery", Hint: "close", Do: func() ui.Intent { return ui.Close{} }},
	}
}

// Draw covers the foot of the gallery, and leaves the preview and most states in sight.
func (t *tuner) Draw(room ui.Room) {
	const nameWidth, valueWidth = 12, 7
	area, title := room.Main.From(0, room.Main.H-len(scales)-2).Stage(), "Firmware sets "+t.name
	inside := area.Box(title, true)
	shade, _ := colorful.MakeColor(t.now.shade())
	area.Caption(title, canvas.Plain, shade.Hex())
	for i, scale := range scales {
		row := inside.Row(i)
		track := row.Sub(nameWidth, 0, row.W-nameWidth-valueWidth, 1)
		row.Text(1, 0, canvas.Plain, scale.name)
		ui.DrawTrack(track, t.now[i]/scale.top, func(share float64) color.RGBA { return t.with(i, share*scale.top).shade() })
		row.Right(row.W-1, 0, canvas.Plain, units.Decimal(t.now[i], 0)+" "+scale.unit)
		if i == t.row {
			row.Highlight()
		}
		ui.OnSlide(track, func(share float64) ui.Intent {
			t.row = i
			return t.tell(t.with(i, math.Round(share*scale.top)))
		})
	}
}
