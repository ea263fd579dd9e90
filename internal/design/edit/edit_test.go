package edit_test

import (
	"strings"
	"testing"

	"ledtui/internal/design/edit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func picture(slots []model.Slot, leds int) string {
	var rows []string
	for _, slot := range slots {
		row := ""
		for led := range leds {
			row += strings.Replace(slot.ColorOf(led), model.Off, ".", 1)
		}
		rows = append(rows, row+" "+slot.Time.String())
	}
	return strings.Join(rows, ", ")
}

const three = `palette = { a = "#f00", b = "#00f" }
pattern.p.slots = [{ time = "1s", leds = "a b . ." }, { time = "2s", leds = "b" }, { time = "3s", leds = "off" }]`

func TestGrid(t *testing.T) {
	g := edit.Grid{Slots: Design(t, "ktd2052a", three).Patterns[0].Slots, LEDs: 4}
	corner := edit.Between(edit.Cell{Slot: 1, LED: 1}, edit.Cell{})
	for want, got := range map[string][]model.Slot{
		"aa.. 1s, aabb 2s, .... 3s":                            g.Fill(corner, "a"),
		".ab. 1s, bbbb 2s, .... 3s":                            g.Shift(g.All(), edit.Cell{LED: 1}),
		"bbbb 1s, .... 2s, ab.. 3s":                            g.Shift(g.All(), edit.Cell{Slot: -1}),
		"..ba 1s, bbbb 2s, .... 3s":                            g.Mirror(g.All()),
		".... 3s, bbbb 2s, ab.. 1s":                            g.Reverse(g.All()),
		"bb.. 1s, abbb 2s, .... 3s":                            g.Reverse(corner),
		"ab.. 1s, bbbb 2s, ..ab 3s, ..bb 2s":                   g.Paste(edit.Cell{Slot: 2, LED: 3}, g.Copy(corner)),
		"ab.. 1s, .ab. 1s, ..ab 1s, b..a 1s, bbbb 2s, .... 3s": g.Chase(0),
		"ab.. 1.5s, bbbb 3s, .... 4.5s":                        g.Stretch(1.5),
		"ab.. 1s, bbbb 2s, .... 3s":                            g.Slots, // none of the above touched it
	} {
		if picture(got, 4) != want {
			t.Errorf("got %s, want %s", picture(got, 4), want)
		}
	}
}

func TestResize(t *testing.T) {
	for leds, want := range map[int]string{8: "aabb.... 1s", 2: "a. 1s", 1: "a 1s"} {
		resized, lost := edit.Resize(Design(t, "ktd2052a", three), 4, leds)
		if got := picture(resized.Patterns[0].Slots[:1], leds); got != want || lost != (leds < 4) {
			t.Errorf("%d LEDs: %s, lost %t", leds, got, lost)
		}
	}
}

func TestColours(t *testing.T) {
	design := Design(t, "ktd2052a", three)
	renamed := edit.SetColor(design, 1, model.Color{Name: "c", Hex: "#0000ff"})
	WantText(t, picture(renamed.Patterns[0].Slots, 4)+picture(design.Patterns[0].Slots, 4), "ac.. 1s, cccc 2s", "ab.. 1s, bbbb 2s")
	_, err := edit.DeleteColor(design, 0)
	WantError(t, err, `pattern "p" uses "a"`)
	for want, color := range map[string]model.Color{"a": {Name: "A", Hex: "#ff0000"}, "a2": {Name: "a", Hex: "#00ff00"}, "OFF2": {Name: "OFF"}} {
		if _, name := edit.AddColor(design, color); name != want {
			t.Errorf("%+v is added as %q, want %q", color, name, want)
		}
	}
}
