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

func TestRemap(t *testing.T) {
	for want, sources := range map[string][][]int{
		"aabb.... 1s": {{0}, {0}, {1}, {1}, {2}, {2}, {3}, {3}}, "a. 1s": {{0, 1}, {2, 3}}, "a 1s": {{0, 1, 2, 3}},
	} {
		moved, lost := edit.Remap(Design(t, "ktd2052a", three).Patterns[0], sources)
		if got := picture(moved.Slots[:1], len(sources)); got != want || lost != (len(sources) < 4) {
			t.Errorf("%v: %s, lost %t", sources, got, lost)
		}
	}
}

func TestAGridKeepsToItsZone(t *testing.T) {
	p := Design(t, "ktd2052a", `palette = { a = "#f00", b = "#00f" }
pattern.p = { zone = [4, 1, 2], slots = [{ time = "1s", leds = "a b ." }, { time = "2s", leds = "b b b" }] }`).Patterns[0]
	g := edit.Grid{Slots: p.SlotsOn(4), LEDs: 4, Zone: p.Zone}
	for want, got := range map[string][]model.Slot{
		"aaa 1s, aaa 2s":                 g.Fill(g.All(), "a"),
		".ab 1s, bbb 2s":                 g.Shift(g.All(), edit.Cell{LED: 1}),
		".ba 1s, bbb 2s":                 g.Mirror(g.All()),
		"ab. 1s, .ab 1s, b.a 1s, bbb 2s": g.Chase(0),
	} {
		if own := picture(edit.InZone(p, got), 3); own != want || got[0].ColorOf(2) != model.Off {
			t.Errorf("got %s, want %s", own, want)
		}
	}
	if names := edit.InZone(p, g.Slots)[1].LEDs; len(names) != 3 {
		t.Errorf("a slot that did not change is spelled %q", names)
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
