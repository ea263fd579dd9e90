package decompile_test

import (
	"strings"
	"testing"

	"ledtui/export"
	. "ledtui/internal/testkit/chiptest"
)

// The script asks what the board's i2cset and sleep can do. None of that may show in an import.
func TestAnExportedScriptImportsAsOnABoardWithGoodTools(t *testing.T) {
	code, err := export.Source(Raw(t, "ktd2061", "03=01 02 03", "wait 80ms", "02=80", "wait 1.5s", "03=04"), export.Options{Format: export.Shell})
	if err != nil {
		t.Fatal(err)
	}
	design, said := imported(t, "ktd2061", string(code))
	WantText(t, string(design.Marshal()), `"03=01 02 03"`, `"wait 80ms"`)
	if strings.Contains(said, "skipped") {
		t.Errorf("the import says:\n%s", said)
	}
}
