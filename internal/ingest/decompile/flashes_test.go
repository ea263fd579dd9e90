package decompile_test

import (
	"slices"
	"testing"

	"ledtui/export"
	. "ledtui/internal/testkit/chiptest"
)

func TestFlashesThatAScriptStartsComeBackAsSlots(t *testing.T) {
	const palette = "[palette]\nred = { r = 8 }\nblue = { b = 8 }\n[pattern.p]\n"
	for _, slots := range []string{
		`{ time = "1s", fade = "512ms", leds = "red" }, { time = "1s", fade = "512ms", leds = "off" }, ` +
			`{ time = "1s", fade = "512ms", leds = "blue" }, { time = "2s", fade = "256ms", leds = "off" }`,
		`{ time = "645ms", fade = "512ms", leds = "red" }, { time = "59355ms", fade = "512ms", leds = "off" }`,
	} {
		program := Program(t, "ktd2026", palette+"slots = ["+slots+"]")
		WantText(t, program.Patterns[0].Why, "only starts each flash")
		code, _ := export.Source(program, export.Options{Format: export.Shell})
		again, said := imported(t, "ktd2026", string(code))
		WantText(t, string(again.Marshal()), "slots = [")
		if got, want := Compile(t, again).Patterns[0].Slots, program.Patterns[0].Slots; !slices.Equal(got, want) {
			t.Errorf("%v came back as %v\n%s", want, got, said)
		}
	}
}
