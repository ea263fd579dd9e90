package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"ledtui/internal/testkit"
)

// TestLayers keeps imports going one way, and the families behind the catalogue.
func TestLayers(t *testing.T) {
	list := exec.Command(testkit.Need(t, "go"), "list", "-f", "{{$p := .ImportPath}}{{range .Imports}}{{$p}} {{.}}\n{{end}}", "./...")
	list.Dir = testkit.Path("")
	imports, err := list.Output()
	if err != nil || !strings.Contains(string(imports), "ledtui/chips/catalog ledtui/chips/ktd2052") {
		t.Fatalf("%v:\n%s", err, imports)
	}
	for _, rule := range []struct{ imported, onlyBy string }{
		{`ledtui/chips/(ktd|lds)`, `ledtui/chips/catalog$`},
		{`ledtui/chips`, `ledtui/(chips|export|preview|internal|tui|cmd)`},
		{`ledtui/(export|preview|internal/link)$`, `ledtui/(internal|tui|cmd)`},
		{`ledtui/tui|charm.land`, `ledtui/(tui|cmd)`},
		{`periph.io/x/host`, `ledtui/internal/link$`},
		{`ledtui/internal/testkit`, `ledtui/internal/testkit`},
	} {
		for line := range strings.Lines(string(imports)) {
			by, imported, _ := strings.Cut(strings.TrimSpace(line), " ")
			if regexp.MustCompile("^("+rule.imported+")").MatchString(imported) && !regexp.MustCompile("^"+rule.onlyBy).MatchString(by) {
				t.Errorf("%s imports %s", by, imported)
			}
		}
	}
}
