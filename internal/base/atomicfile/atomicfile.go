// Package atomicfile replaces a file whole or not at all.
package atomicfile

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"ledtui/internal/base/text"
)

// Write puts data at path. It follows symbolic links and keeps the mode and
// owner of a file that is there. If it fails, the old file is untouched.
func Write(path string, data []byte) error {
	return Stream(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Stream is Write for content that a function produces.
func Stream(path string, produce func(io.Writer) error) error {
	return text.FileError(path, write(path, produce))
}

func write(path string, produce func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return writeInPlace(path, produce) // renaming would replace the device or pipe
	case old.Mode()&0o222 == 0:
		return errors.New("the file is read-only")
	}
	path = followLinks(path)
	file, err := newDraft(filepath.Dir(path))
	if err != nil {
		return err
	}
	if err := file.finish(path, fill(file.File, produce, old)); err != nil {
		return err
	}
	syncFolder(filepath.Dir(path))
	return nil
}

func writeInPlace(path string, produce func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	err = produce(file)
	return cmp.Or(err, file.Close())
}

func fill(file *os.File, produce func(io.Writer) error, old fs.FileInfo) error {
	if old != nil {
		keepOwner(file, old)
		_ = file.Chmod(old.Mode()) // FAT, as on a boot partition, has no modes
	}
	if err := produce(file); err != nil {
		return err
	}
	return file.Sync()
}

// syncFolder makes the rename outlast a power cut, where the system allows.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// followLinks resolves path even where the last link's target does not exist yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(folder + "."); err == nil {
			folder = resolved
		}
		target, err := os.Readlink(path)
		if err != nil {
			return filepath.Join(folder, name)
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
	return path
}
