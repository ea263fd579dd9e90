package export_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/export"
	. "ledtui/internal/testkit/chiptest"
)

func TestJSONCarriesZonesColoursAndStories(t *testing.T) {
	_, program, err := catalog.Load(SamplePath("every-state-key"))
	if err != nil {
		t.Fatal(err)
	}
	compact := func(patterns ...string) string {
		var out bytes.Buffer
		if err := json.Compact(&out, []byte(source(t, program, export.Options{Format: export.JSON, Patterns: patterns}))); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	WantText(t, compact(),
		`"description":"The lamp is on","zone":[1,2,3,4,5,6,7,8,9,10,11,12],"hidden":"continue","finish":false,"turns":true,"min_brightness":0,"firmware_colors":["night light"]`,
		`"zone":[4,10],"hidden":"restart","finish":false,"turns":false,"min_brightness":30,"firmware_colors":[]`,
		`"effect":{"name":"gauge","colors":["user"],"background":"off","empty":"red","level":30,"partial":true,`, `"thresholds":[10,97]`,
		`{"name":"user","hex":"#00a0ff","ma":[0,3.515`, `{"name":"night light","ma":[2,0.5,0,0]}`,
		`{"at_us":2000000,"verb":"color","color":"user","rgb":[255,128,0]}`, `{"at_us":0,"verb":"level","pattern":"fault","value":2}`)
	if some := compact("fault"); strings.Contains(some, "muted timer") || !strings.Contains(some, "trouble") {
		t.Error("only the stories of the chosen patterns belong in the export")
	}
}
