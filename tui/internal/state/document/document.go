package document

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"time"

	"ledtui/chips/catalog"
	"ledtui/internal/base/keep"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model"
)

// Document is a design with its history and its file.
type Document struct {
	History
	// Path is empty until a design that came from no file is saved.
	Path string

	saved   Step
	content []byte // of the file, when it was last read or written
	// origin numbers the version that the file holds. Each version from another program gets a new
	// number, so a step with a different origin lacks some of the work in the file.
	origin, lastOrigin int
}

// New is a design that is not in its file yet. Path may be empty.
func New(path string, design model.Design) *Document {
	first := Step{Design: design}
	return &Document{History: History{steps: []Step{first}}, Path: path, saved: first}
}

// ErrNothingThere is a file that is missing or empty, where a new design may go.
var ErrNothingThere = errors.New("no design is there")

// Version is a file as it was read.
type Version struct {
	Design  model.Design
	Err     error
	content []byte
}

// Read reads a design that compiles, or says why there is none.
func Read(path string) Version { return fetch(path).parsed(path) }

func fetch(path string) (v Version) {
	v.content, v.Err = text.ReadFile(path, limits.DesignBytes)
	if errors.Is(v.Err, fs.ErrNotExist) || v.Err == nil && len(bytes.TrimSpace(v.content)) == 0 {
		v.Err = text.FileError(path, ErrNothingThere)
	}
	return v
}

func (v Version) parsed(path string) Version {
	if v.Err == nil {
		v.Design, _, v.Err = catalog.Parse(path, v.content)
	}
	return v
}

// Open reads a design file.
func Open(path string) (*Document, error) {
	version := Read(path)
	d := New(path, version.Design)
	d.content = version.content
	return d, version.Err
}

// Dirty reports whether there are edits since the file was read or saved.
func (d *Document) Dirty() bool { return d.steps[d.at].id != d.saved.id }

// Unsaved is Dirty, but for edits that cancel out. It takes longer.
func (d *Document) Unsaved() bool { return d.Dirty() && !d.Design().Equal(d.saved.Design) }

// Foreign returns the file as it is now, if that is another program's work.
func (d *Document) Foreign() (Version, bool) {
	v := fetch(d.Path)
	if d.Path == "" || errors.Is(v.Err, ErrNothingThere) || v.Err == nil && bytes.Equal(v.content, d.content) {
		return Version{}, false
	}
	return v.parsed(d.Path), true
}

func (d *Document) newOrigin() int {
	d.lastOrigin++
	return d.lastOrigin
}

// Overrule lets the next save replace a version of the file, and keep a copy of it.
func (d *Document) Overrule(v Version) {
	d.content = v.content
	d.saved = Step{Design: v.Design, id: -1}
	d.origin = d.newOrigin()
}

// Recovered records that the design as it stands comes from an earlier run. The file may have
// changed since, whatever its time says, so saving this design keeps a copy of the file.
func (d *Document) Recovered() { d.steps[d.at].origin = d.newOrigin() }

// Adopt records that the design as it stands is another program's version of the file.
func (d *Document) Adopt(v Version) {
	d.steps[d.at].origin = d.newOrigin()
	d.inFile(v.content)
}

// inFile records that the file holds the design as it stands.
func (d *Document) inFile(content []byte) {
	d.content = content
	d.saved = d.steps[d.at]
	d.origin = d.saved.origin
	d.Seal()
}

// Saved is what a save did, besides writing the edits.
type Saved struct {
	// Rewritten says that the file's layout could not hold the edits.
	Rewritten bool
	// Copy is where the old file is kept, if it held anything that the save has replaced.
	Copy string
}

// Save writes the design to a path, which is its own from then on. If the file
// there needs a copy and none can be made, the file stays.
func (d *Document) Save(path string) (saved Saved, err error) {
	content, rewritten := d.Design().Patch()
	saved.Rewritten = rewritten
	if keep.Precious(path) && (rewritten || !d.editedFrom(path)) {
		saved.Copy, err = keep.Copy(path)
		if err != nil {
			return Saved{}, err
		}
	}
	if err := d.Design().Save(path); err != nil {
		return Saved{}, err
	}
	d.Path = path
	d.inFile(content)
	return saved, nil
}

// editedFrom reports whether the design as it stands was made from what a file holds now.
func (d *Document) editedFrom(path string) bool {
	file := fetch(path)
	return file.Err == nil && bytes.Equal(file.content, d.content) && d.steps[d.at].origin == d.origin
}

// Watch calls back soon after it starts and whenever a file changes, until the
// context ends. It polls, since that also works over NFS and sshfs.
func Watch(ctx context.Context, path string, changed func()) {
	ticker := time.NewTicker(time.Second / 2)
	defer ticker.Stop()
	var last fs.FileInfo
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		now, err := os.Stat(path)
		if err != nil || !now.Mode().IsRegular() {
			continue
		}
		if last == nil || !os.SameFile(last, now) || !now.ModTime().Equal(last.ModTime()) || now.Size() != last.Size() {
			changed()
		}
		last = now
	}
}
