package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ledtui/export"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/chiptest"
)

var (
	errorName = regexp.MustCompile(`^err$|Err$`)
	// errorsCall is how a condition may start before it names the error.
	errorsCall = regexp.MustCompile(`^!?errors\.(Is|As)\(`)
)

// handlesError reports whether an if statement assigns an error, and then tests that first.
func handlesError(statement *ast.IfStmt) bool {
	assignment, assigns := statement.Init.(*ast.AssignStmt)
	if !assigns {
		return false
	}
	last := types.ExprString(assignment.Lhs[len(assignment.Lhs)-1])
	condition := errorsCall.ReplaceAllString(types.ExprString(statement.Cond), "")
	return errorName.MatchString(last) && strings.HasPrefix(condition, last)
}

// hiddenAssignments lists the if statements of some Go that do something before their condition, other than handle an error.
func hiddenAssignments(t *testing.T, name, source string) (places []string) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	for node := range ast.Preorder(file) {
		statement, isIf := node.(*ast.IfStmt)
		if isIf && statement.Init != nil && !handlesError(statement) {
			places = append(places, positions.Position(statement.Pos()).String())
		}
	}
	return places
}

// goSources is the project's Go but for its tests, and the Go that it exports from its templates.
func goSources(t *testing.T) map[string]string {
	sources := map[string]string{}
	err := filepath.WalkDir(testkit.Path(""), func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") && !strings.Contains(path, "/testdata/") {
			sources[path] = testkit.ReadFile(t, path)
		}
		return err
	})
	if err != nil || len(sources) == 0 {
		t.Fatalf("%d files: %v", len(sources), err)
	}
	for _, name := range []string{"phone", "every-state-key"} {
		_, program := chiptest.Sample(t, name)
		source, err := export.Source(program, export.Options{Format: export.Go, Main: true})
		if err != nil {
			t.Fatal(err)
		}
		sources["the Go export of "+name] = string(source)
	}
	return sources
}

func TestNoAssignmentHidesInAnIf(t *testing.T) {
	for name, source := range goSources(t) {
		for _, place := range hiddenAssignments(t, name, source) {
			t.Errorf("%s: give the assignment a line of its own", place)
		}
	}
}

func TestAHiddenAssignmentIsFound(t *testing.T) {
	for head, want := range map[string]int{
		"n := f(); n > 0":                    1,
		"v, ok := m[k]; ok":                  1,
		"n++; n > 0":                         1,
		"err := f(); done":                   1,
		"n > 0":                              0,
		"err := f(); err != nil":             0,
		"_, err = f(); errors.Is(err, gone)": 0,
	} {
		got := hiddenAssignments(t, "p.go", fmt.Sprintf("package p\nfunc _() { if %s {} }", head))
		if len(got) != want {
			t.Errorf("if %s: it finds %v", head, got)
		}
	}
}
