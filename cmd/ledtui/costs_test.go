package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ledtui/internal/testkit"
)

// meter runs exported C on a clock of its own. For each pattern it prints the bytes of its table and of all its other data,
// and the wake-ups and bus clocks a second of twenty cycles after the first four.
const meter = `#include <stdio.h>
#include "leds.h"
static double clocks;
static int count(void *context, uint8_t address, const uint8_t *bytes, size_t length) {
    clocks += 2 + 9 * (1 + length);
    return 0;
}
static void measure(ledtui_id id, size_t flash, size_t tables, uint32_t cycle) {
    ledtui_leds leds;
    double wakeups = 0, sent = 0;
    int32_t wait = 0;
    ledtui_begin(&leds, count, 0);
    ledtui_set(&leds, id, 1);
    for (uint32_t now = 0; wait != LEDTUI_DONE && now < 24 * cycle; now += wait) {
        clocks = 0;
        wait = ledtui_update(&leds, now);
        if (now >= 4 * cycle) wakeups++, sent += clocks;
    }
    printf("%%zu %%zu %%f %%f\n", flash, tables - flash, wakeups * 1e6 / 20 / cycle, sent * 1e6 / 20 / cycle);
}
int main(void) {
%s}
`

type costs struct {
	Name    string
	Cycle   float64 `json:"cycle_ms"`
	Wakeups float64 `json:"wakeups_per_s"`
	Bus     float64 `json:"bus_percent"`
	Flash   int     `json:"flash_bytes"`
	More    int     `json:"states_flash_bytes"`
}

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &complaints)
	}
	return string(out)
}

func TestTheCostsAreThoseOfTheExportedCode(t *testing.T) {
	gcc := testkit.Need(t, "gcc")
	const patterns = `
palette = { a = { r = 8, g = 3 }, b = { b = 0.5 } }
pattern.blink = { effect = "blink", color = "a", engine = "host" }
pattern.breathe = { effect = "breathe", color = "a", period = "3s" }
pattern.raw.writes = ["02=00"]
pattern.gauge = { effect = "gauge", color = "a" }
pattern.slow = { engine = "host", slots = [{ time = "8s", fade = "4s", leds = "b" }, { time = "8s", fade = "4s", leds = "off" }] }
`
	const mixed = patterns + `firmware.colors = ["a"]
pattern.marker = { effect = "blink", color = "b", zone = [2] }
pattern.code = { effect = "blink-code", color = "b", level = 3 }
pattern.bar = { effect = "charging", color = "a", partial = true }
`
	const timersOnly = `
palette.a = { r = 8 }
pattern.blink = { effect = "blink", color = "a" }
pattern.breathe.slots = [{ time = "1s", fade = "512ms", leds = "a" }, { time = "1s", fade = "512ms", leds = "off" }]
`
	for name, design := range map[string]string{
		"ktd2052": `chip = "ktd2052a"` + patterns, "ktd2061": `chip = "ktd2061"` + patterns, "ktd2026": `chip = "ktd2026"` + patterns,
		"lds8160": `chip = "lds8160"` + patterns, "a row": "chip = \"lds8160\"\naddress = [0x11, 0x15]" + patterns,
		"mixed on a ktd2052": `chip = "ktd2052a"` + mixed, "mixed on a ktd2061": `chip = "ktd2061"` + mixed,
		"mixed on an lds8160": `chip = "lds8160"` + mixed, "mixed on a ktd2026": "chip = \"ktd2026\"\naddress = [0x30, 0x31]" + mixed,
		"only timers": `chip = "ktd2026"` + timersOnly,
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			in := func(name string) string { return filepath.Join(dir, name) }
			testkit.WriteFile(t, in("leds.toml"), "format = 1\n"+design)
			var told struct{ Patterns []costs }
			if err := json.Unmarshal([]byte(output(t, "ledtui", "check", in("leds.toml"), "--json")), &told); err != nil {
				t.Fatal(err)
			}
			header, calls := output(t, "ledtui", "export", in("leds.toml"), "--format", "c"), ""
			for _, p := range told.Patterns {
				sizes := "0"
				for _, table := range regexp.MustCompile(`const \w+ (ledtui_(?:pattern|(?:table|trace|slots|cells|shades|zone)\d*_of)_`+p.Name+`)\[`).FindAllStringSubmatch(header, -1) {
					sizes += " + sizeof " + table[1]
				}
				calls += fmt.Sprintf("    measure(LEDTUI_ID_%s, sizeof ledtui_pattern_%s, %s, %.0f);\n", strings.ToUpper(p.Name), p.Name, sizes, 1000*max(p.Cycle, 100))
			}
			testkit.WriteFile(t, in("leds.h"), header)
			testkit.WriteFile(t, in("meter.c"), fmt.Sprintf(meter, calls))
			output(t, gcc, "-o", in("meter"), in("meter.c"))
			measured := strings.NewReader(output(t, in("meter")))
			for _, p := range told.Patterns {
				var flash, more int
				var wakeups, clocks float64
				if _, err := fmt.Fscan(measured, &flash, &more, &wakeups, &clocks); err != nil {
					t.Fatal(err)
				}
				if bus := clocks / 1000; flash != p.Flash || more != p.More || math.Abs(wakeups-p.Wakeups) > 0.02*wakeups || math.Abs(bus-p.Bus) > 0.02*bus {
					t.Errorf("check gives %+v; the C takes %d+%d bytes, %g wake-ups a second and %g %% of the bus", p, flash, more, wakeups, bus)
				}
			}
		})
	}
}
