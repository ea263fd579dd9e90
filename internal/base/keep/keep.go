// Package keep protects users' work from being overwritten.
// It can tell their files from generated ones, and keeps copies in the state folder.
package keep

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"ledtui/internal/base/atomicfile"
	"ledtui/internal/base/mark"
	"ledtui/internal/base/text"
)

// Folder is where ledtui keeps what the user may want back. It may not be there yet.
func Folder() string {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
		if err != nil {
			home = os.TempDir()
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "ledtui")
}

// Precious reports whether path is a file that may hold someone's work.
// Every file with content may, unless it has our mark or a receipt from Generated.
func Precious(path string) bool { return hasContent(path) && !hasMark(path) && !hasReceipt(path) }

func hasContent(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() > 0
}

func hasMark(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	info, err := file.Stat()
	return err == nil && mark.Has(file, info.Size())
}

// Replace is atomicfile.Stream, but it first copies a precious file, and returns the copy's path.
// If no copy can be made, the file is not replaced.
func Replace(path string, produce func(io.Writer) error) (copied string, err error) {
	if Precious(path) {
		copied, err = Copy(path)
		if err != nil {
			return "", err
		}
	}
	return copied, atomicfile.Stream(path, produce)
}

// Copy copies a file to the state folder, or failing that to the temporary
// one, and returns the copy's path. The same content is kept only once.
func Copy(path string) (copied string, err error) {
	sum, err := checksum(path)
	if err != nil {
		return "", err
	}
	name := fmt.Sprintf("%.12s-%.50s", sum, filepath.Base(path))
	copyTo := func(folder string) error {
		copied = filepath.Join(folder, name)
		if err := os.MkdirAll(folder, 0o700); err != nil {
			return text.FileError(folder, err)
		}
		return atomicfile.Stream(copied, func(w io.Writer) error { return copyFile(w, path) })
	}
	if err = copyTo(filepath.Join(Folder(), "replaced")); err == nil {
		return copied, nil
	}
	temporary, failed := os.MkdirTemp("", "ledtui-")
	if failed == nil && copyTo(temporary) == nil {
		return copied, nil
	}
	return "", fmt.Errorf("%s is left as it was, since no copy of it can be kept: %w; move it away, or set XDG_STATE_HOME", path, err)
}

func copyFile(into io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return text.FileError(path, err)
	}
	defer file.Close()
	_, err = io.Copy(into, file)
	return err
}
