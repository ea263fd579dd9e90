// Package testkit is what the tests of several packages share.
package testkit

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// Property checks a property on the same 300 cases in every run. The flags
// -rapid.seed and -rapid.checks choose others.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]string{"rapid.seed": "2052", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if !given[name] {
			if err := flag.Set(name, value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

// Missing skips a test for want of something that CI installs, and fails it there.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// Need returns the path of a program that a test cannot do without.
func Need(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(t, program)
	}
	return path
}

// Path is a file of the project, named from its root.
func Path(name string) string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", name)
}

// Golden compares some text with a file of the project. With UPDATE set, it writes the file instead.
func Golden(t testing.TB, name, got string) {
	t.Helper()
	if os.Getenv("UPDATE") != "" {
		WriteFile(t, Path(name), got)
		return
	}
	diff := cmp.Diff(strings.Split(ReadFile(t, Path(name)), "\n"), strings.Split(got, "\n"))
	if diff != "" {
		t.Errorf("%s differs; if that is meant, run the tests with UPDATE=1 (-file +now):\n%s", name, diff)
	}
}

// ReadFile returns a file that has to be there.
func ReadFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// WriteFile writes a file and the folders above it.
func WriteFile(t testing.TB, path, content string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
		t.Fatal(err)
	}
}

// Run returns all that a command printed, or fails with that.
func Run(t testing.TB, command *exec.Cmd) string {
	t.Helper()
	said, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", filepath.Base(command.Path), err, said)
	}
	return string(said)
}

// ReportPercentile reports the median and the 99th percentile of some times, in place of a benchmark's mean.
func ReportPercentile(b *testing.B, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
}
