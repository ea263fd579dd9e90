package export_test

import (
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/export"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	"ledtui/internal/program/table"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

// firmwareSize is what some C takes of a Cortex-M0, linked with no library at all.
type firmwareSize struct {
	flash, ram int
	symbols    map[string]int
}

func linked(t *testing.T, program *chips.Program, code string) (size firmwareSize) {
	dir := t.TempDir()
	write(t, dir, "leds.h", source(t, program, export.Options{Format: export.C}))
	write(t, dir, "use.c", "#include \"leds.h\"\n"+code)
	run(t, dir, arm+"-nostdlib -Wl,--entry=0 use.c -o use.elf")
	size.symbols = map[string]int{}
	for line := range strings.Lines(run(t, dir, "arm-none-eabi-nm -S -t d use.elf")) {
		var at, bytes int
		var kind, name string
		if _, err := fmt.Sscanf(line, "%d %d %s %s", &at, &bytes, &kind, &name); err != nil {
			continue
		}
		size.symbols[name] = bytes
		if strings.EqualFold(kind, "b") {
			size.ram += bytes
		} else {
			size.flash += bytes
		}
	}
	return size
}

func atMost(t *testing.T, what string, got, most int) {
	t.Helper()
	if t.Logf("%s: %d bytes", what, got); got == 0 || got > most {
		t.Errorf("%s takes %d bytes, want at most %d", what, got, most)
	}
}

const usePlayer = `ledtui_player player;
void setup(ledtui_write_fn w, void *c) { ledtui_setup(&player, w, c); }
void start(const uint8_t *table, uint32_t now) { ledtui_start(&player, table, now); }
int32_t poll(uint32_t now) { return ledtui_poll(&player, now); }
`

func TestThePlayerIsSmallOnACortexM0(t *testing.T) {
	t.Parallel()
	_, speaker := Sample(t, "speaker")
	size := linked(t, speaker, usePlayer)
	atMost(t, "the player's flash", size.flash, 900)
	atMost(t, "the player's RAM", size.ram, 64)
	size = linked(t, load(t, "examples/backlight.toml"), usePlayer)
	atMost(t, "with ramps, its flash", size.flash, 1400)
	atMost(t, "with ramps, its RAM", size.ram, 80)
	size = linked(t, speaker, "const uint8_t *pick(void) { return ledtui_pattern_scanner; }\n")
	atMost(t, "a generator pattern", size.symbols["ledtui_pattern_scanner"], 64)
}

const useStates = `ledtui_leds leds;
void begin(ledtui_write_fn w, void *c) { ledtui_begin(&leds, w, c); }
void set(ledtui_id id, int on) { ledtui_set(&leds, id, on); }
void trigger(ledtui_id id) { ledtui_trigger(&leds, id); }
void brightness(int n) { ledtui_brightness(&leds, n); }
int32_t update(uint32_t now) { return ledtui_update(&leds, now); }
#if LEDTUI_HAS_MIXER
void level(ledtui_id id, int n) { ledtui_level(&leds, id, n); }
void cancel(ledtui_id id) { ledtui_cancel(&leds, id); }
#endif
#if LEDTUI_COLORS > 0
void color(ledtui_color_id c, uint8_t r, uint8_t g, uint8_t b) { ledtui_color(&leds, c, r, g, b); }
#endif
`

func TestWholeProductsFitACortexM0(t *testing.T) {
	t.Parallel()
	for _, product := range []struct {
		design     string
		flash, ram int
	}{
		{"export/testdata/five-states.toml", 3850, 200},
		{"examples/voice-assistant.toml", 8000, 400},
		{"examples/wearable.toml", 9400, 440},
		{"examples/laptop.toml", 6600, 280},
		{"examples/backlight.toml", 3800, 200},
	} {
		size := linked(t, load(t, product.design), useStates)
		atMost(t, product.design+": flash", size.flash, product.flash)
		atMost(t, product.design+": RAM", size.ram, product.ram)
	}
}

// Each state adds about the same, however many states it can show with and however many levels it has.
func TestFlashGrowsWithTheStatesAndNotTheirCombinations(t *testing.T) {
	t.Parallel()
	design := "[palette]\na = { r = 8 }\n"
	var sizes []int
	for led := 1; led <= 12; led++ {
		design += fmt.Sprintf("[pattern.code%d]\neffect = \"blink-code\"\ncolor = \"a\"\nlevel = 3\nzone = [%[1]d]\n", led)
		design += fmt.Sprintf("[pattern.bar%d]\neffect = \"gauge\"\ncolor = \"a\"\npartial = true\nstart = %[1]d\n", led)
		if led%6 == 0 {
			sizes = append(sizes, linked(t, Program(t, "ktd2061", design), useStates).flash)
		}
	}
	atMost(t, "a blink code and a partly lit gauge", (sizes[1]-sizes[0])/6, 300)
}

func TestARainbowIsItsEnds(t *testing.T) {
	t.Parallel()
	_, body, _ := strings.Cut(testkit.ReadFile(t, "testdata/rainbow.toml"), `chip = "lds8160"`)
	for _, part := range Families {
		program := Program(t, part, body)
		size := linked(t, program, "const uint8_t *pick(void) { return ledtui_pattern_rainbow; }\n")
		atMost(t, part+": the rainbow", size.symbols["ledtui_pattern_rainbow"], 300)
	}
}

// longRamps has patterns of over 100,000 writes each.
func longRamps(patterns int) string {
	design := "[palette]\nw = { r = 15, g = 15, b = 15 }\n[pattern.small]\nslots = [{ fade = \"1s\", leds = \"w\" }]\n"
	for i := range patterns {
		design += fmt.Sprintf("[pattern.p%d]\nslots = [\n%s]\n", i,
			strings.Repeat(`{ time = "6s", fade = "6s", leds = "w" }, { time = "6s", fade = "6s", leds = "off" },`+"\n", 130))
	}
	return design
}

func compileToExport(t T, body string, chosen ...string) *chips.Program {
	part, _ := catalog.Find("lds8160")
	program, err := table.CompileToExport(part, Design(t, "lds8160", body), chosen)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return program
}

func TestAnExportIsOfThePatternsThatThePreviewShows(t *testing.T) {
	t.Parallel()
	for _, name := range Families {
		part, _ := catalog.Find(name)
		for _, e := range effect.Names() {
			design, err := edit.NewDesign(part, e)
			if err != nil {
				continue // it needs more LEDs
			}
			exported, err := table.CompileToExport(part, design, nil)
			if err != nil {
				t.Fatal(err)
			}
			shown := Compile(t, design)
			if !reflect.DeepEqual(table.Build(exported, exported.Patterns, nil).Design, table.Build(shown, shown.Patterns, nil).Design) {
				t.Errorf("%s on the %s is exported as other writes", e, name)
			}
		}
	}
}

func TestALargeExportIsRefusedBeforeItIsSpelledOut(t *testing.T) {
	t.Parallel()
	program, writes := compileToExport(t, longRamps(40)), 0
	for _, p := range program.Patterns {
		writes += len(p.Start.Writes) + len(p.Loop.Writes)
	}
	if writes > 250_000 {
		t.Errorf("%d writes were spelled out", writes)
	}
	for _, format := range []export.Format{export.Shell, export.JSON} {
		var out strings.Builder
		WantError(t, export.Write(&out, program, export.Options{Format: format}), "limit of 250000 writes", "export C or Go")
		if out.Len() > 0 {
			t.Errorf("%s was begun", format)
		}
	}
	WantError(t, export.Write(io.Discard, program, export.Options{Format: export.JSON, Patterns: []string{"p39"}}), `with pattern "p39"`, "export C or Go")
	if size := len(source(t, program, export.Options{Format: export.C, Patterns: []string{"p39"}})); size > 200_000 {
		t.Errorf("the C is %d bytes", size)
	}
	if err := export.Write(io.Discard, compileToExport(t, longRamps(4), "P3"), export.Options{Format: export.JSON, Patterns: []string{"p3"}}); err != nil {
		t.Error(err)
	}
}

func BenchmarkRefusal(b *testing.B) {
	body := longRamps(300)
	for b.Loop() {
		if export.Write(io.Discard, compileToExport(b, body), export.Options{Format: export.JSON}) == nil {
			b.Fatal("it was not refused")
		}
	}
}
