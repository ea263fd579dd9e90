package dialog

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ledtui/tui/internal/ui"
)

// Files lists the files with some extensions in the working folder and the two levels under it.
func Files(extensions ...string) (found []string) {
	const mostDepth, mostFolders, mostFiles = 2, 200, 500 // so that a home folder is no wait
	folders := []string{"."}
	for i := 0; i < min(len(folders), mostFolders) && len(found) < mostFiles; i++ {
		entries, _ := os.ReadDir(folders[i]) // what cannot be read is not offered
		for _, entry := range entries {
			switch path := filepath.Join(folders[i], entry.Name()); {
			case strings.HasPrefix(entry.Name(), "."):
			case entry.IsDir() && strings.Count(path, string(filepath.Separator)) < mostDepth:
				folders = append(folders, path)
			case !entry.IsDir() && slices.Contains(extensions, strings.ToLower(filepath.Ext(path))):
				found = append(found, path)
			}
		}
	}
	return found
}

// ExpandHome replaces a leading "~/", as a shell would.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return filepath.Join(home, path[2:])
	}
	return path
}

// PickFile asks for a file that is nearby, or for any path.
func PickFile(title string, choose func(path string) ui.Intent, extensions ...string) ui.Intent {
	item := func(path, detail string) Item {
		return Item{Name: path, Detail: detail, Choose: func() ui.Intent { return choose(ExpandHome(path)) }}
	}
	picker := Picker{Title: title, Placeholder: "search, or type a path", Typed: func(typed string) (Item, bool) { return item(typed, "as typed"), true }}
	for _, path := range Files(extensions...) {
		picker.Items = append(picker.Items, item(path, ""))
	}
	return picker.Open()
}

// Replacing asks before write replaces a file that is there.
func Replacing(path string, write func() ui.Intent) ui.Intent {
	if _, err := os.Stat(path); err != nil {
		return write()
	}
	return Ask("Replace the file?", path+" is there already.", Cancel, Choice{Keys: "y r", Name: "Replace it", Do: write})
}
