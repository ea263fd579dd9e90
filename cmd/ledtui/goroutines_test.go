package main

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ledtui/internal/testkit"
)

// unguarded matches a go statement, and a function for a timer or a WaitGroup that does not begin with crash.Catch.
var unguarded = regexp.MustCompile(`(?m)^\s*go \S+\(|(AfterFunc\(.*|\b(wg|group|workers)\.Go\()func\(\) \{(\s*defer crash\.Catch\(\))?`)

func unguardedIn(source string) (found []string) {
	for _, match := range unguarded.FindAllString(source, -1) {
		if !strings.HasSuffix(match, "crash.Catch()") {
			found = append(found, strings.TrimSpace(match))
		}
	}
	return found
}

// TestEveryGoroutineReportsItsPanic holds for all that the designer can reach.
func TestEveryGoroutineReportsItsPanic(t *testing.T) {
	if found := unguardedIn("\tgo work()\n\ttime.AfterFunc(d, func() {\n\t\twork()"); len(found) != 2 {
		t.Fatalf("found only %q", found)
	}
	exempt := regexp.MustCompile(`_test\.go$|/(testdata|testkit|crash)/`)
	for _, folder := range []string{"chips", "export", "internal", "model", "preview", "tui"} {
		err := filepath.WalkDir(testkit.Path(folder), func(path string, _ fs.DirEntry, err error) error {
			if filepath.Ext(path) == ".go" && !exempt.MatchString(filepath.ToSlash(path)) {
				for _, start := range unguardedIn(testkit.ReadFile(t, path)) {
					t.Errorf("%s: a panic in %q would leave the terminal raw; use crash.Go or crash.Catch", path, start)
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
