package convert_test

import (
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/design/convert"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func to(t *testing.T, sample, name string) (file, notes string) {
	t.Helper()
	design, _ := Sample(t, sample)
	_, file, notes = converted(t, design, name)
	return file, notes
}

func TestEverySampleGoesToEveryPart(t *testing.T) {
	for _, sample := range []string{"speaker", "phone", "ring-chase", "backlight", "derating", "every-key", "every-lut-key", "firmware-ktd2061"} {
		for _, part := range catalog.Parts() {
			file, _ := to(t, sample, part.Name)
			design, err := model.Parse(sample, []byte(file))
			if err != nil || Compile(t, design).Part.Name != part.Name {
				t.Errorf("%s to %s: %v", sample, part, err)
			}
		}
	}
}

func TestWhatChanges(t *testing.T) {
	file, notes := to(t, "phone", "ktd2052a")
	WantText(t, file+notes, "# A KTD2026 notification light", `fade = "62.5ms"`, "a ramp of 512 ms is now a time constant of 125 ms", `pattern "pairing" now needs the host`)
	file, notes = to(t, "speaker", "ktd2026")
	WantText(t, file+notes, `{ fade = "1.5s", leds = "amber" }`, "4 LEDs are merged into 1")
	_, notes = to(t, "every-key", "lds8160")
	WantText(t, notes, "bright_extend = true is lost", "night_mode = true is lost", `pattern "captured" is lost`, "board.order", "0x11")
	_, notes = to(t, "every-lut-key", "ktd2061")
	WantText(t, notes, "[lut] is lost", "its white is now mixed")
}

func TestDescribedLEDsGoToEveryPart(t *testing.T) {
	for _, part := range catalog.Parts() {
		file, _ := to(t, "real-leds", part.Name)
		WantText(t, file, "[board.led] # all three at 20 mA\nred = { xy = [0.70, 0.30], mcd = 565 }")
	}
}

func TestDescribedLEDsAreLostOnWhiteOnes(t *testing.T) {
	design, _ := Sample(t, "real-leds")
	design.Chip = "lds8160"
	program := Compile(t, design)
	design.Settings = model.Settings{"mode": "wled"}
	design, notes, err := convert.Refit(design, program)
	if err != nil || !design.Board.LED.IsZero() {
		t.Fatal(design.Board.LED, err)
	}
	WantText(t, strings.Join(notes, "\n"), "[board.led] is lost")
}

func TestPeaksAtDifferentTimesAreNotAdded(t *testing.T) {
	_, _, notes := converted(t, Design(t, "ktd2027", `palette = { pale = { r = 1, w = 5 }, full = { r = 10, g = 10, b = 10 } }
pattern.p = { effect = "rainbow", colors = ["pale", "full"] }`), "ktd2026")
	if strings.Contains(notes, "goes from") {
		t.Errorf("no light has changed, but the notes are:\n%s", notes)
	}
}

func TestAFigureThatIncludesWhiteSaysSo(t *testing.T) {
	_, _, notes := converted(t, Design(t, "ktd2027", `palette.pink = { r = 20, w = 20 }
pattern.p = { effect = "steady", color = "pink" }`), "ktd2026")
	WantText(t, notes, "red goes from 40 mA to 24 mA", "to 12 mA, counting the old white as red, green and blue")
}
