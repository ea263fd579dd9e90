package convert_test

import (
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/design/convert"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func fileAndNotes(t *testing.T, design model.Design, name string) (file, notes string) {
	t.Helper()
	part, _ := catalog.Find(name)
	converted, told, err := convert.To(design, Compile(t, design), part)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return string(converted.Marshal()), strings.Join(told, "\n")
}

func TestTheStatesKeysSurviveOnEveryPart(t *testing.T) {
	design, err := model.Load(SamplePath("every-state-key"))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range Families {
		file, _ := fileAndNotes(t, design, name)
		WantText(t, file, `colours = ["user", "night light"]`, `hidden = "wait"`, "finish = true", "turns = true", "min_brightness = 30",
			"thresholds = [10, 97]", "partial = true", `empty = "red"`, "3s cancel muted", "The lamp is on")
	}
	file, notes := fileAndNotes(t, design, "ktd2052a")
	WantText(t, file, "zone = [1] # upwards", "zone = [2, 4]\nmin_brightness = 30\nslots = [{ leds = \"red amber\" }]")
	WantText(t, notes, `pattern "muted": its zone [4, 10] is now [2, 4]`)
	_, notes = fileAndNotes(t, design, "ktd2026")
	WantText(t, notes, "its zone [4, 10] is now [1]; it covers every LED", "their differences lost")
}

func TestAZoneIsSpreadInItsOwnDirection(t *testing.T) {
	file, notes := fileAndNotes(t, Design(t, "ktd2052a", `palette.r = "#f00"
pattern.a = { zone = [4, 3], slots = [{ leds = "r ." }] }
pattern.b = { zone = [1, 2], effect = "spinner", start = 2 }`), "ktd2061")
	WantText(t, file, `zone = [12, 11, 10, 9, 8, 7], slots = [{ leds = "r r r . . ." }]`, `zone = [1, 2, 3, 4, 5, 6], effect = "spinner", start = 4`)
	WantText(t, notes, "its start of 2 is now 4, for 6 LEDs")
}

func TestZonesThatMeetAreTold(t *testing.T) {
	_, notes := fileAndNotes(t, Design(t, "ktd2061", "pattern.a = { zone = [1], effect = 'blink' }\npattern.b = { zone = [2], effect = 'blink' }"), "ktd2052a")
	WantText(t, notes, `pattern "b": its zone [2] is now [1]; it now shares an LED with "a"`)
}

func TestALostPatternLeavesTheStories(t *testing.T) {
	design := Design(t, "ktd2027", `settings.separate_leds = true
pattern.fourth = { zone = [4], effect = "blink" }
pattern.raw.writes = ["04=01"]
story.demo = "0s on fourth; 1s on raw; 2s stop"`)
	file, notes := fileAndNotes(t, design, "ktd2026")
	WantText(t, file, `"1s on raw; 2s stop"`)
	WantText(t, notes, `pattern "fourth" is lost: no LED of its zone is left`, `story "demo" loses its events for "fourth"`)
	file, _ = fileAndNotes(t, design, "ktd2052a")
	WantText(t, file, `"0s on fourth; 2s stop"`)
}

func TestZonesFollowAChangeOfOrder(t *testing.T) {
	design := Design(t, "ktd2061", "pattern.a = { zone = [11, 12], effect = 'blink' }")
	program := Compile(t, design)
	design.Board.Order = []int{6, 5, 4, 3, 2, 1}
	refitted, _, err := convert.Refit(design, program)
	if WantText(t, string(refitted.Marshal()), "zone = [6]"); err != nil {
		t.Error(err)
	}
}
