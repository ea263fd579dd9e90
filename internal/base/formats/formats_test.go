package formats_test

import (
	"strings"
	"testing"

	"ledtui/internal/base/formats"
)

func TestAnExtensionNamesItsFormat(t *testing.T) {
	for extension, want := range map[string]string{
		".h": "c", ".C": "c", ".go": "go", ".sh": "sh", ".json": "json", ".htm": "html", ".html": "html", ".gif": "", ".toml": "", "": "",
	} {
		got := formats.Command.NameOf(extension)
		if got != want {
			t.Errorf("%q stands for %q, want %q", extension, got, want)
		}
	}
}

func TestTheFormatsKeepTheirNamesAndOrder(t *testing.T) {
	got := strings.Join(formats.All.Names(), " ")
	if got != "c go sh json html gif" {
		t.Error(got)
	}
}
