package document

import (
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"ledtui/internal/base/keep"
)

// keptCopy is one designer's unsaved edits. That designer holds its lock, which
// the system lets go however it ends, so a copy with a free lock is an orphan.
type keptCopy struct {
	path string
	lock *flock.Flock
}

// The name of a copy is a tag that tells the designers apart, and then a stem that stands for the design.
const tagLength = len("ABCDEFGH-")

func copyAt(name string) *keptCopy {
	path := filepath.Join(keep.Folder(), name)
	return &keptCopy{path, flock.New(path + ".lock")}
}

func newCopy(stem string) *keptCopy { return copyAt(rand.Text()[:tagLength-1] + "-" + stem) }

// claim reports whether no other designer has the copy. Where there are no locks, none has.
func (c *keptCopy) claim() bool {
	locked, err := c.lock.TryLock()
	return locked || err != nil
}

func (c *keptCopy) release() {
	if c.lock.Locked() && c.lock.Unlock() == nil {
		_ = os.Remove(c.lock.Path())
	}
}

func (c *keptCopy) remove() error {
	defer c.release()
	if err := os.Remove(c.path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Orphan is the edits that a designer left when it ended.
type Orphan struct {
	When time.Time
	copy *keptCopy
}

// Read reads the edits.
func (o Orphan) Read() Version { return Read(o.copy.path) }

// Discard removes them.
func (o Orphan) Discard() error { return o.copy.remove() }

// claimOrphans returns a design's orphans, the newest first.
func claimOrphans(stem string) (orphans []Orphan) {
	entries, _ := os.ReadDir(keep.Folder()) // no folder, no copies
	for _, entry := range entries {
		name := entry.Name()
		tagged := len(name) > tagLength && name[tagLength-1:] == "-"+stem
		if !tagged && name != stem {
			continue
		}
		c := copyAt(name)
		if c.claim() {
			if info, err := os.Stat(c.path); err == nil {
				orphans = append(orphans, Orphan{info.ModTime(), c})
			} else {
				c.release()
			}
		}
	}
	slices.SortFunc(orphans, func(a, b Orphan) int { return b.When.Compare(a.When) })
	return orphans
}

// stemOf stands for a design's path, which may be empty.
func stemOf(path string) string {
	if path == "" {
		return "untitled.toml"
	}
	path = resolve(path)
	sum := sha256.Sum256([]byte(path))
	return fmt.Sprintf("%x-%.50s", sum[:6], filepath.Base(path))
}

// resolve gives one name to a file, however it is reached and whether or not it is there yet.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	} else if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}
