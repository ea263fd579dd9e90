package dialog

import (
	"errors"
	"image/color"
	"math"

	"ledtui/internal/base/cie"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// The columns of the dialog.
const (
	colorColumn     = 6
	intensityColumn = 22
	estimateColumn  = 31
)

// Draw has the preset, the table of figures, the sliders, and a note on the line at the cursor.
func (d *leds) Draw(room ui.Room) {
	const figuresRow, trimsRow, noteRow, noteRows = 2, 6, 9, 3
	area := ledsPlace(room, noteRow+noteRows+2).Box("The LEDs' colours", true).Inset(1, 0)
	d.drawPreset(area.Row(0))
	area.Text(colorColumn+2, figuresRow-1, canvas.Dim, "x y, or nm")
	area.Text(intensityColumn+2, figuresRow-1, canvas.Dim, "mcd")
	area.Text(0, trimsRow-1, canvas.Dim, "Trim the white by eye")
	for channel := range d.trims {
		d.drawFigures(area.Row(figuresRow+channel), channel)
		d.drawTrim(area.Row(trimsRow+channel), channel)
	}

	ink, note := canvas.Dim, d.help()
	if d.err != nil {
		ink, note = canvas.Bad, ui.Explain(d.err)
	}
	if errors.As(d.err, new(missingError)) {
		ink = canvas.Plain
	}
	area.Paragraph(max(area.H-len(area.Wrap(note)), noteRow), ink, note)
}

// ledsPlace is where the dialog goes. On a small screen it covers the Colour pane, whose sliders would look like its own.
func ledsPlace(room ui.Room, height int) canvas.Area {
	switch {
	case height > room.Main.H:
		return room.Whole.From(0, max(room.Whole.H-height, 0))
	case room.Main.W <= width:
		return room.Main
	}
	return room.Main.Centered(width, height)
}

func (d *leds) drawPreset(row canvas.Area) {
	row.Text(0, 0, canvas.Plain, "LED")
	name := d.presets[d.preset].Name
	if d.err != nil {
		name = ownFigures
	}
	if d.cursor == atPreset {
		row.Text(colorColumn, 0, canvas.Accent, "‹ "+name+" ›")
	} else {
		row.Text(colorColumn+2, 0, canvas.Plain, name)
	}
	ui.OnClick(row, func() ui.Intent {
		if d.cursor == atPreset {
			return d.choosePreset(1)
		}
		return d.visit(atPreset)
	})
}

func channelLabel(channel int) string { return text.Sentence(model.Channel(channel).String()) }

func (d *leds) drawFigures(row canvas.Area, channel int) {
	row.Text(0, 0, canvas.Plain, channelLabel(channel))
	d.drawFigure(row.Sub(colorColumn, 0, intensityColumn-colorColumn, 1), 2*channel)
	d.drawFigure(row.Sub(intensityColumn, 0, estimateColumn-intensityColumn, 1), 2*channel+1)
	primary := d.design.Board.LED[channel]
	if primary.NM != 0 && d.err == nil {
		xy := primary.Chromaticity()
		row.Textf(estimateColumn, 0, canvas.Warn, "estimate: %.2f %.2f", xy[0], xy[1])
	}
}

func (d *leds) drawFigure(cell canvas.Area, figure int) {
	switch {
	case d.cursor == atFigures+figure:
		d.figures[figure].draw(cell, "")
	case d.typed(figure) == "":
		cell.Text(2, 0, canvas.Dim, "·")
	default:
		cell.Text(2, 0, canvas.Plain, d.typed(figure))
	}
	ui.OnClick(cell, func() ui.Intent { return d.visit(atFigures + figure) })
}

// trimAt is the percentage at a share of a track's length: from half to double, with 100 in the middle.
func trimAt(share float64) float64 { return 50 * math.Pow(4, share) }

func (d *leds) drawTrim(row canvas.Area, channel int) {
	const figuresWidth = 17
	ink := canvas.Plain
	if d.cannotTrim() != "" {
		ink = canvas.Dim
	}
	board := d.design.Board
	white := board.Mix(cie.White)
	row.Text(0, 0, ink, channelLabel(channel))
	row.Right(row.W-10, 0, ink, units.Decimal(d.trims[channel], 1)+" %")
	row.Right(row.W, 0, ink, units.Decimal(white[channel], 2)+" mA")
	track := row.Sub(colorColumn+2, 0, row.W-colorColumn-2-figuresWidth, 1)
	knob := math.Log2(d.trims[channel]/50) / 2
	ui.DrawTrack(track, knob, func(share float64) color.RGBA {
		mA := white
		mA[channel] *= trimAt(share) / d.trims[channel]
		return preview.Color(board, mA, 0.6)
	})
	if d.cursor == atTrims+channel {
		row.Highlight()
	}
	ui.OnSlide(track, func(share float64) ui.Intent { return d.trim(channel, trimAt(share)) })
}

func (d *leds) help() string {
	isOwn := d.presets[d.preset].Name == ownFigures
	switch {
	case d.cursor >= atTrims && d.cannotTrim() != "":
		return "First choose an LED, or type its figures."
	case d.cursor >= atTrims:
		return "Slide until the real LEDs look white; the screen cannot show the difference. The palette keeps its hex."
	case d.onFigure() && (d.cursor-atFigures)%2 == 0:
		return "From the LED's datasheet: CIE x and y, such as 0.70 0.30, or else the dominant wavelength, such as 622."
	case d.onFigure():
		return "The typical intensity, at the same current for all three."
	case d.preset == 0:
		return "The LEDs are taken to have a screen's colours. Choose a preset, or type the figures of their datasheet below."
	case isOwn:
		return "Hex colours are mixed for these figures."
	}
	return "Its intensities are typical ones. Its wavelengths are estimates: take x and y from its datasheet if you can."
}
