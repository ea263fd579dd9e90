package palette

import (
	"math"
	"path/filepath"
	"testing"

	"ledtui/internal/testkit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/uitest"
)

const design = `format = 1
chip = "ktd2052a"
palette.grey = { r = 4, g = 4, b = 4 }
pattern.steady.slots = [{ leds = "grey" }]
`

func TestSlidersFollowTheWhiteBalance(t *testing.T) {
	r, e := uitest.New(t, design), &Editor{}
	s := &r.Scene
	r.Press(e.Actions(s), "down")
	r.Press(e.Actions(s), "down")
	balanced := s.Design
	balanced.Board.FullScale = model.Currents{20, 5, 5}
	r.Do(ui.Edit{Design: balanced})
	r.Press(e.Actions(s), "right")
	for _, mA := range s.Design.Palette[0].MA[:model.White] {
		if math.Abs(mA-4) > 0.25 {
			t.Fatalf("one step of Value took 4 mA each to %v", s.Design.Palette[0].MA)
		}
	}
}

func TestImportSaysWhatAColourIsCalled(t *testing.T) {
	r, path := uitest.New(t, design), filepath.Join(t.TempDir(), "brand.gpl")
	testkit.WriteFile(t, path, "GIMP Palette\n90 90 90 grey\n")
	r.Do(Import(&r.Scene, path))
	r.Press(r.Dialog.Actions(), "enter")
	if want := "grey2 is in the palette."; r.Said != want {
		t.Errorf("got %q, want %q", r.Said, want)
	}
}
