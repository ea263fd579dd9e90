package export_test

import (
	"os"
	"strings"
	"testing"

	. "ledtui/internal/testkit/chiptest"
)

// The vendors' headers in testdata/glue are stand-ins.
func TestTheManualsGlueRunsAsCAndAsCPlusPlus(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/glue")); err != nil {
		t.Fatal(err)
	}
	_, lamp, _ := strings.Cut(fromTheManual(t, "lamp.toml"), `chip = "lds8160"`)
	writeSourceAndHeader(t, dir, Program(t, "ktd2026", lamp))
	run(t, dir, gcc+"-c leds.c")
	for _, glue := range []string{"zephyr.c", "stm32.c", "player.c"} {
		write(t, dir, glue, fromTheManual(t, glue))
		for _, compiler := range []string{gcc, "g++" + strict} {
			run(t, dir, compiler+"-I. run_"+glue+" leds.o")
			run(t, dir, "./a.out")
		}
	}
}
