package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"ledtui/internal/testkit"
)

// The layers, lowest first. Each is a pattern of paths, which includes the folders below them.
const (
	toModel   = "internal/base|model"
	toChips   = toModel + "|internal/(effect|story|engine)|chips$"
	toProgram = toChips + "|chips|internal/program"
	toDesign  = toProgram + "|preview|internal/design"
	library   = toDesign + "|export|internal/(ingest|output|link)"
	toUI      = library + "|tui/internal/(term|ui)"
)

// house says what each group may import of the project. The first row that has a package holds.
var house = []struct{ group, mayImport string }{
	{"internal/base", "internal/base"},
	{"model", toModel},
	{"internal/effect", toModel + "|internal/effect"},
	{"internal/story", toModel + "|internal/effect|internal/story"},
	{"internal/engine", "internal/engine"},
	{"chips$", toChips},
	{"internal/program", toChips + "|internal/program"},
	{"chips|preview", toProgram},
	{"export", toProgram + "|preview|export"},
	{"internal/design", toDesign},
	{"internal/ingest", toDesign + "|internal/ingest"},
	{"internal/output", toDesign + "|export|internal/output"},
	{"internal/link", toProgram + "|internal/link"},
	{"internal/testkit", library + "|internal/testkit"},
	{"tui/internal/term", "internal/base|tui/internal/term"},
	{"tui/internal/ui", toUI},
	{"tui/internal/state", toUI + "|tui/internal/state"},
	{"tui/internal/panes", toUI},
	{"tui/internal/app|tui$", library + "|tui/internal"},
	{"cmd", library + "|tui$|cmd"},
}

// confined are the imports that only some packages may have.
var confined = []struct{ imported, onlyBy string }{
	{`chips/(ktd|lds)\w+`, "chips/catalog"},
	{"charm.land", "tui|cmd"},
	{"periph.io/x/host|go.bug.st", "internal/link"},
	{"mvdan.cc", "internal/ingest"},
}

func under(folders, path string) bool {
	return regexp.MustCompile("^(ledtui/)?(" + folders + ")(/|$)").MatchString(path)
}

func mayImport(by, imported string) bool {
	for _, rule := range confined {
		if under(rule.imported, imported) && !under(rule.onlyBy, by) {
			return false
		}
	}
	for _, row := range house {
		if under(row.group, by) {
			return !under("ledtui", imported) || under(row.mayImport, imported)
		}
	}
	return false
}

func TestLayers(t *testing.T) {
	list := exec.Command(testkit.Need(t, "go"), "list", "-f", "{{$p := .ImportPath}}{{range .Imports}}{{$p}} {{.}}\n{{end}}", "./...")
	list.Dir = testkit.Path("")
	imports, err := list.Output()
	if err != nil || !strings.Contains(string(imports), "ledtui/chips/catalog ledtui/chips/ktd2052") {
		t.Fatalf("%v:\n%s", err, imports)
	}
	for line := range strings.Lines(string(imports)) {
		if by, imported, found := strings.Cut(strings.TrimSpace(line), " "); found && !mayImport(by, imported) {
			t.Errorf("%s imports %s; see the table in docs/architecture.md", by, imported)
		}
	}
}

func TestLayersRefuse(t *testing.T) {
	for _, pair := range [][2]string{
		{"internal/base/text", "model"},
		{"internal/engine", "internal/base/text"},
		{"chips", "internal/program/table"},
		{"internal/program/table", "chips/catalog"},
		{"internal/program/span", "internal/design/edit"},
		{"internal/link", "preview"},
		{"internal/design/check", "chips/ktd2052"},
		{"internal/ungrouped", "model"},
		{"tui/internal/term/canvas", "tui/internal/ui"},
		{"tui/internal/panes/timeline", "tui/internal/panes/palette"},
		{"tui/internal/panes/timeline", "tui/internal/state/deck"},
	} {
		if mayImport("ledtui/"+pair[0], "ledtui/"+pair[1]) {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}
