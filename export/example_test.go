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
		if strings.HasPrefix(line, "    STATUS_ID_") {
			fmt.Println(strings.TrimSpace(line))
		}
	}
	// Output:
	// STATUS_ID_SCANNER, /* "scanner": priority 0 */
	// STATUS_ID_OFF
}
