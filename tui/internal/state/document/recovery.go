package document

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"ledtui/internal/base/atomicfile"
	"ledtui/model"
)

const keepAfter = 300 * time.Millisecond

// Recovery keeps one file's unsaved edits in the user's state folder. It is safe for concurrent use.
type Recovery struct {
	// Path is where the edits are kept.
	Path   string
	failed func(error)

	writing sync.Mutex // held for the disk, so that Keep never waits for that
	ours    bool

	mu      sync.Mutex
	pending bool
	design  *model.Design
}

// NewRecovery is for a design's path, which may be empty. It tells failed of a copy that it could not write.
func NewRecovery(path string, failed func(error)) *Recovery {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
		if err != nil {
			home = os.TempDir()
		}
		state = filepath.Join(home, ".local", "state")
	}
	name := "untitled.toml"
	if path != "" {
		path = resolve(path)
		sum := sha256.Sum256([]byte(path))
		name = fmt.Sprintf("%x-%.50s", sum[:6], filepath.Base(path))
	}
	return &Recovery{Path: filepath.Join(state, "ledtui", name), failed: failed}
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

// Found returns the edits that an earlier run left, and when.
func (r *Recovery) Found() (v Version, when time.Time, ok bool) {
	info, err := os.Stat(r.Path)
	if err != nil {
		return v, when, false
	}
	return Read(r.Path), info.ModTime(), true
}

// Discard removes the edits that an earlier run left.
func (r *Recovery) Discard() error {
	r.writing.Lock()
	defer r.writing.Unlock()
	return r.remove()
}

func (r *Recovery) remove() error {
	r.ours = false
	if err := os.Remove(r.Path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Keep has a design written in a moment. Nil has this run's copy removed.
func (r *Recovery) Keep(design *model.Design) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.pending {
		time.AfterFunc(keepAfter, func() {
			if err := r.Flush(); err != nil {
				r.failed(err)
			}
		})
	}
	r.pending, r.design = true, design
}

// Flush does at once what Keep was last asked.
func (r *Recovery) Flush() error {
	r.writing.Lock()
	defer r.writing.Unlock()
	r.mu.Lock()
	pending, design := r.pending, r.design
	r.pending = false
	r.mu.Unlock()
	switch {
	case !pending || design == nil && !r.ours:
		return nil
	case design == nil:
		return r.remove()
	}
	if err := os.MkdirAll(filepath.Dir(r.Path), 0o700); err != nil {
		return err
	}
	r.ours = true
	return atomicfile.Write(r.Path, design.Marshal())
}
