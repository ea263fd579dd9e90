package buses

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ledtui/internal/base/atomicfile"
	"ledtui/internal/base/keep"
	"ledtui/internal/link/sim"
)

const mostRecent = 8

func recentFile() string { return filepath.Join(keep.Folder(), "recent-buses") }

// Recent are the buses that were remembered, the latest first.
func Recent() (names []string) {
	lines, _ := os.ReadFile(recentFile()) // there may be none yet
	for line := range strings.Lines(string(lines)) {
		name := strings.TrimSpace(line)
		if len(names) < mostRecent && !slices.Contains(names, name) && Check(name) == nil {
			names = append(names, name)
		}
	}
	return names
}

// Remember puts a real bus first among the recent ones.
func Remember(name string) error {
	names := Recent()
	if name == sim.Name || slices.Index(names, name) == 0 {
		return nil
	}
	if err := Check(name); err != nil {
		return err
	}
	if err := os.MkdirAll(keep.Folder(), 0o700); err != nil {
		return err
	}
	names = slices.DeleteFunc(names, func(other string) bool { return other == name })
	return atomicfile.Write(recentFile(), []byte(strings.Join(append([]string{name}, names...), "\n")+"\n"))
}
