package export_test

import (
	"fmt"
	"log"
	"strings"

	"ledtui/chips/catalog"
	"ledtui/export"
)

func ExampleSource() {
	_, program, err := catalog.Load("../testdata/format1/speaker.toml")
	if err != nil {
		log.Fatal(err)
	}
	header, err := export.Source(program, export.Options{Format: export.C, Prefix: "status", Patterns: []string{"scanner"}})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(header)) {
		if strings.HasPrefix(line, "static const uint8_t") {
			fmt.Print(line)
		}
	}
	// Output:
	// static const uint8_t status_init[] STATUS_FLASH = {
	// static const uint8_t status_pattern_scanner[] STATUS_FLASH = {
	// static const uint8_t status_pattern_off[] STATUS_FLASH = {
}
