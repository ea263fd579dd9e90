package dialog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// zone selects LEDs in the preview and the timeline, which stay in sight. Its cursor is the timeline's.
type zone struct {
	s *ui.Scene
	// leds are counted from 1, in the order that they were selected.
	leds         []int
	show, accept func(leds []int) ui.Intent

	// typed is the number that is being typed, and rangeFrom the one before a "-". Either is 0 if there is none.
	typed, rangeFrom int
	// dragSelects says whether a drag selects the LEDs that it meets, or takes them out.
	dragSelects bool
	err         error
}

// SelectLEDs asks for some LEDs, in order. Show previews each change.
func SelectLEDs(s *ui.Scene, initial []int, show, accept func(leds []int) ui.Intent) ui.Intent {
	z := &zone{s: s, leds: slices.Clone(initial), show: show, accept: accept}
	return ui.Steps{ui.Open{Dialog: z}, z.moveTo(z.cursor())}
}

func (z *zone) Fail(err error) { z.err = err }

func (z *zone) count() int { return len(z.s.Program.LEDs) }

// cursor is an LED's number.
func (z *zone) cursor() int { return ui.Clamp(z.s.Cursor.LED, z.count()) + 1 }

func (z *zone) moveTo(led int) ui.Intent { return ui.Cursor{Slot: z.s.Cursor.Slot, LED: led - 1} }

func (z *zone) has(led int) bool { return slices.Contains(z.leds, led) }

func (z *zone) set(led int, selected bool) {
	if !selected {
		z.leds = slices.DeleteFunc(z.leds, func(other int) bool { return other == led })
	} else if !z.has(led) {
		z.leds = append(z.leds, led)
	}
}

func (z *zone) endTyping() {
	z.typed = 0
	z.rangeFrom = 0
	z.err = nil
}

func (z *zone) changed() ui.Intent {
	z.endTyping()
	return ui.Attempt{Intent: z.show(z.leds), Failed: z.Fail}
}

// selectToCursor selects the cursor's LED, or the range that ends there.
func (z *zone) selectToCursor() {
	to := z.cursor()
	for led := cmp.Or(z.rangeFrom, to); led != to; led += cmp.Compare(to, led) {
		z.set(led, true)
	}
	z.set(to, true)
}

func (z *zone) toggle() ui.Intent {
	if z.rangeFrom > 0 {
		z.selectToCursor()
	} else {
		z.set(z.cursor(), !z.has(z.cursor()))
	}
	return z.changed()
}

func (z *zone) move(key string) ui.Intent {
	dx, dy := ui.Motion(key)
	from := z.cursor()
	to := (from-1+dx+dy+z.count())%z.count() + 1
	if !strings.HasPrefix(key, "shift+") {
		z.typed = 0
		z.err = nil
		return z.moveTo(to)
	}
	z.set(from, true)
	z.set(to, true)
	return ui.Steps{z.moveTo(to), z.changed()}
}

func (z *zone) typeDigit(key string) ui.Intent {
	led := 10*z.typed + int(key[0]-'0')
	if led < 1 || led > z.count() {
		z.typed = 0
		z.err = fmt.Errorf("there is no LED %d; use 1 to %d", led, z.count())
		return nil
	}
	z.typed = led
	z.err = nil
	return z.moveTo(led)
}

func (z *zone) submit() ui.Intent {
	if z.typed > 0 || z.rangeFrom > 0 {
		z.selectToCursor()
	}
	z.endTyping()
	return ui.Submit{Then: z.accept(z.leds)}
}

func (z *zone) Actions() []ui.Action {
	return []ui.Action{
		{Keys: "space ,", Name: "Select the LED, or take it out", Hint: "select", Do: z.toggle},
		{Keys: "enter", Name: "Accept; no LED at all means every LED", Hint: "accept", Do: z.submit},
		cancel(),
		{Keys: "left right up down h j k l", Label: "←→", Name: "Go to the next LED", Hint: "move", ByKey: z.move},
		{Keys: "1 2 3 4 5 6 7 8 9 0", Label: "0-9", Name: "Go to an LED by its number", Hint: "go to", ByKey: z.typeDigit},
		{Keys: "shift+left shift+right shift+up shift+down", Label: "shift+←→", Name: "Select while moving", ByKey: z.move},
		{Keys: "-", Name: "Start a range, as in 2-4", Hint: "range", Do: func() ui.Intent {
			z.endTyping()
			z.rangeFrom = z.cursor()
			return nil
		}},
		{Keys: "x backspace delete", Label: "x", Name: "Select nothing, and start again", Hint: "clear", Do: func() ui.Intent {
			z.leds = nil
			return z.changed()
		}},
		{Keys: "r", Name: "Reverse the order of the LEDs", Hint: "reverse", Do: func() ui.Intent {
			slices.Reverse(z.leds)
			return z.changed()
		}},
	}
}

// press selects an LED or takes it out. A drag does the same to each LED that it meets.
func (z *zone) press(led int, drag bool) ui.Intent {
	if !drag {
		z.dragSelects = !z.has(led)
	}
	if z.has(led) == z.dragSelects {
		return nil
	}
	z.set(led, z.dragSelects)
	return ui.Steps{z.moveTo(led), z.changed()}
}

func (z *zone) Draw(room ui.Room) {
	room.Cursor.Bracket(canvas.Plain, ' ', ' ') // the zone's cursor takes over from the timeline's
	for _, place := range room.LEDs {
		if z.has(place.LED + 1) {
			place.Marked.Bracket(canvas.Accent, '┃', '┃')
		}
	}
	for _, place := range room.LEDs {
		if place.LED+1 == z.cursor() {
			place.Marked.Bracket(canvas.Strong, '[', ']')
		}
	}
	ui.OnPress(room.Whole, func(at ui.Pointer) ui.Intent {
		cell := room.Whole.Sub(at.X, at.Y, 1, 1)
		i := slices.IndexFunc(room.LEDs, func(place ui.LEDPlace) bool { return place.Area.Overlaps(cell) })
		if i < 0 {
			return nil
		}
		return z.press(room.LEDs[i].LED+1, at.Drag)
	})
	z.drawLine(room.Line)
}

func (z *zone) drawLine(line canvas.Area) {
	line.Fill(canvas.Plain, ' ')
	x := line.Badge(1, 0, canvas.Accent, "zone") + 1
	x = line.Text(x, 0, canvas.Strong, ui.SpellLEDs(z.leds)+ui.If(len(z.leds) > 0, " "))
	x = line.Text(x, 0, canvas.Dim, ui.If(z.rangeFrom > 0, fmt.Sprint(z.rangeFrom, "-")))
	x = line.Textf(x, 0, canvas.Accent, "[%d]", z.cursor()) + 2
	switch {
	case z.err != nil:
		line.Text(x, 0, canvas.Bad, ui.Explain(z.err))
	case len(z.leds) == 0:
		line.Text(x, 0, canvas.Dim, "Click LEDs, or type their numbers. With none, it has all.")
	}
}
