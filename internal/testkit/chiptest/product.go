package chiptest

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"ledtui/model"
)

// Fitting is a part, and the first lines of a design for it.
type Fitting struct{ Part, Head string }

// Boards has every family, alone and in a row, and each way to fit its LEDs.
var Boards = []Fitting{
	{"ktd2052a", ""},
	{"ktd2052b", "address = [0x74, 0x75]\nboard = { wiring = \"gbr\", order = [8, 1, 2, 3, 5, 6] }\n"},
	{"ktd2061", "board.layout = \"ring\"\n"},
	{"ktd2064a", "address = [0x6c, 0x6d]\n"},
	{"ktd2026", ""},
	{"ktd2026", "address = [0x30, 0x31]\n"},
	{"ktd2027", "settings.ramp = \"s-curve\"\n"},
	{"ktd2027", "settings.separate_leds = true\n"},
	{"lds8160", ""},
	{"lds8160", "address = [0x11, 0x15]\nsettings.mode = \"zones\"\n"},
	{"lds8160", "settings = { mode = \"wled\", pwm = \"linear\" }\n"},
}

// shapes are the patterns of a random product. A and B stand for colours.
var shapes = []string{
	"effect = \"steady\"\ncolor = A",
	"slots = [{ fade = \"500ms\", leds = A }]",
	"effect = \"breathe\"\ncolor = A",
	"effect = \"blink\"\ncolor = A",
	"effect = \"alert\"\ncolor = A\nrepeat = 2",
	"effect = \"comet\"\ncolor = A",
	"effect = \"gauge\"\ncolors = [A, B]\nthresholds = [40]\nempty = B",
	"effect = \"gauge\"\ncolor = A\npartial = true",
	"effect = \"charging\"\ncolor = A\nreverse = true",
	"effect = \"blink-code\"\ncolor = A\nlevel = 2\nperiod = \"800ms\"",
	"effect = \"fill\"\ncolor = A\nrepeat = 1\nend = \"hold\"",
	"effect = \"breathe\"\ncolor = A\nperiod = \"1s\"\nrepeat = 2\nend = \"hold\"",
	"slots = [{ time = \"1.1s\", leds = \"off\" }, { time = \"200ms\", leds = A }, { time = \"1s\", leds = \"off\" }]",
	"slots = [{ time = \"300ms\", leds = A }, { time = \"5s\", fade = \"2s\", leds = \"off\" }]",
	"repeat = 1\nslots = [{ time = \"400ms\", fade = \"250ms\", leds = A }]",
	"slots = [{ time = \"100ms\", leds = A }, { time = \"2.5s\", fade = \"125ms\", leds = \"off\" }]",
	"slots = [{ time = \"1024ms\", fade = \"512ms\", leds = \"off\" }, { time = \"1024ms\", fade = \"512ms\", leds = A }]",
	"slots = [{ time = \"333ms\", fade = \"1s\", leds = A }, { time = \"187.5ms\", leds = B }]",
	"slots = [{ leds = \"off\" }]",
}

// tableShapes are those of the shapes that need no mixer.
func tableShapes() (plain []string) {
	for _, shape := range shapes {
		if !strings.Contains(shape, "partial") && !strings.Contains(shape, "level") {
			plain = append(plain, shape)
		}
	}
	return plain
}

// RandomProduct draws a design of several states, with every key that a state may have.
// If it may not mix, it has only the keys that need no mixer.
func RandomProduct(t *rapid.T, board Fitting, mixes bool) model.Design {
	file := board.Head + "[palette]\nwarm = \"#ff9040\"\ncool = \"#3060ff\"\nuser = \"#00c080\"\nother = \"#a00000\"\n"
	choices := tableShapes()
	if mixes {
		file += "[firmware]\ncolors = [\"user\", \"other\"]\n"
		choices = shapes
	}
	empty := Program(t, board.Part, board.Head)
	colors := rapid.SampledFrom([]string{`"warm"`, `"cool"`, `"user"`, `"other"`})
	for i := range rapid.IntRange(4, 8).Draw(t, "states") {
		shape := rapid.SampledFrom(choices).Draw(t, "shape")
		shape = strings.NewReplacer("A", colors.Draw(t, "a"), "B", colors.Draw(t, "b")).Replace(shape)
		file += fmt.Sprintf("[pattern.s%d]\n%s\n%s", i, shape, randomStateKeys(t, len(empty.LEDs), mixes))
		if empty.Spec.Exponential && rarely(t, "night") {
			file += "settings.night_mode = true\n"
		}
	}
	if rarely(t, "raw") {
		file += "[pattern.raw]\npriority = 1\nwrites = [\"04=15\", \"wait 50ms\", \"06=21\"]\n"
	}
	return Design(t, board.Part, file)
}

func rarely(t *rapid.T, label string) bool { return rapid.IntRange(0, 3).Draw(t, label) == 3 }

func randomStateKeys(t *rapid.T, leds int, mixes bool) string {
	keys := fmt.Sprintf("priority = %d\nfinish = %t\nturns = %t\n", rapid.IntRange(0, 2).Draw(t, "priority"), rarely(t, "finish"), rapid.Bool().Draw(t, "turns"))
	keys += fmt.Sprintf("min_brightness = %d\n", rapid.SampledFrom([]int{0, 0, 30, 100}).Draw(t, "least"))
	hiddens := []string{"restart", "wait"}
	if mixes {
		hiddens = append(hiddens, "continue")
	}
	keys += fmt.Sprintf("hidden = %q\n", rapid.SampledFrom(hiddens).Draw(t, "hidden"))
	if mixes && leds > 1 && rapid.Bool().Draw(t, "zoned") {
		zone := rapid.SliceOfNDistinct(rapid.IntRange(1, leds), 1, leds, rapid.ID).Draw(t, "zone")
		keys += "zone = " + strings.ReplaceAll(fmt.Sprint(zone), " ", ", ") + "\n"
	}
	return keys
}
