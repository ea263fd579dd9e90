package export_test

import (
	"fmt"
	"io"
	"reflect"
	"regexp"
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

// linked builds some C for a Cortex-M0 with no library at all. It gives the bytes of
// code, and the size of each symbol.
func linked(t *testing.T, program *chips.Program, code string) (flash int, sizes map[string]int) {
	dir := t.TempDir()
	write(t, dir, "leds.h", source(t, program, export.Options{Format: export.C}))
	write(t, dir, "use.c", "#include \"leds.h\"\n"+code)
	run(t, dir, arm+"-nostdlib -Wl,--entry=0 use.c -o use.elf")
	sizes = map[string]int{}
	for line := range strings.Lines(run(t, dir, "arm-none-eabi-nm -S -t d use.elf")) {
		var at, size int
		var kind, name string
		if _, err := fmt.Sscanf(line, "%d %d %s %s", &at, &size, &kind, &name); err != nil {
			continue
		}
		sizes[name] = size
		if strings.EqualFold(kind, "t") {
			flash += size
		}
	}
	return flash, sizes
}

func atMost(t *testing.T, what string, got, most int) {
	t.Helper()
	if t.Logf("%s: %d bytes", what, got); got == 0 || got > most {
		t.Errorf("%s takes %d bytes, want at most %d", what, got, most)
	}
}

func TestThePlayerIsSmallOnACortexM0(t *testing.T) {
	t.Parallel()
	const noFades = `[palette]
a = { r = 8 }
[pattern.steady]
slots = [{ leds = "a" }]
[pattern.thrice]
repeat = 3
slots = [{ time = "330ms", leds = "a" }, { time = "0.7s", leds = "off" }]`
	_, speaker := Sample(t, "speaker")
	for _, program := range []*chips.Program{speaker, Program(t, "ktd2027", noFades), Program(t, "lds8160", noFades), Program(t, "ktd2061", noFades)} {
		flash, sizes := linked(t, program, `ledtui_player player;
void player_setup(ledtui_player *p, ledtui_write_fn w, void *c) { ledtui_setup(p, w, c); }
void player_start(ledtui_player *p, const uint8_t *table, uint32_t now) { ledtui_start(p, table, now); }
int32_t player_poll(ledtui_player *p, uint32_t now) { return ledtui_poll(p, now); }
`)
		atMost(t, program.Part.Name+": the player's flash", flash, 1400)
		atMost(t, program.Part.Name+": the player's RAM", sizes["player"], 80)
	}
	_, sizes := linked(t, speaker, "const uint8_t *pick(void) { return ledtui_pattern_scanner; }\n")
	atMost(t, "a generator pattern", sizes["ledtui_pattern_scanner"], 64)
}

const useStates = `ledtui_leds leds;
void begin(ledtui_leds *l, ledtui_write_fn w, void *c) { ledtui_begin(l, w, c); }
void set(ledtui_leds *l, ledtui_id id, int on) { ledtui_set(l, id, on); }
void trigger(ledtui_leds *l, ledtui_id id) { ledtui_trigger(l, id); }
void level(ledtui_leds *l, ledtui_id id, int n) { ledtui_level(l, id, n); }
void brightness(ledtui_leds *l, int n) { ledtui_brightness(l, n); }
void refresh(ledtui_leds *l) { ledtui_refresh(l); }
int32_t update(ledtui_leds *l, uint32_t now) { return ledtui_update(l, now); }
ledtui_id showing(ledtui_leds *l) { return ledtui_showing(l); }
int failing(ledtui_leds *l) { return ledtui_failing(l); }
`

func TestTheStatesAreSmallOnACortexM0(t *testing.T) {
	t.Parallel()
	sixteen := everything
	for i := range 9 {
		sixteen += fmt.Sprintf("[pattern.more%d]\nslots = [{ leds = \"a\" }]\n", i)
	}
	noRaw := regexp.MustCompile("writes = .*").ReplaceAllString(sixteen, `slots = [{ leds = "b" }]`)
	for _, part := range []string{"ktd2052a", "ktd2061", "ktd2027", "lds8160"} {
		for kind, design := range map[string]string{"with raw writes": sixteen, "with none": noRaw} {
			code, sizes := linked(t, Program(t, part, design), useStates)
			atMost(t, part+" "+kind+": code", code, 3700)
			atMost(t, part+" "+kind+": RAM", sizes["leds"], 340)
		}
	}
}

func TestARainbowIsItsEnds(t *testing.T) {
	t.Parallel()
	_, body, _ := strings.Cut(testkit.ReadFile(t, "testdata/rainbow.toml"), `chip = "lds8160"`)
	for _, part := range Families {
		program := Program(t, part, body)
		_, sizes := linked(t, program, "const uint8_t *pick(void) { return ledtui_pattern_rainbow; }\n")
		atMost(t, part+": the rainbow", sizes["ledtui_pattern_rainbow"], 300)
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
