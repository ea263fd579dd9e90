package document

import (
	"os"
	"sync"
	"sync/atomic"
	"time"

	"ledtui/internal/base/atomicfile"
	"ledtui/internal/base/crash"
	"ledtui/internal/base/keep"
	"ledtui/model"
)

const keepAfter = 300 * time.Millisecond

// Recovery keeps one designer's unsaved edits in the user's state folder. It is safe for concurrent use.
type Recovery struct {
	stem   string
	report func(error)
	// reported says that the last report was of a failure.
	reported atomic.Bool

	writing sync.Mutex // held for the disk, so that Keep never waits for that
	own     *keptCopy
	orphans []Orphan
	// unwritten says that the last write failed or panicked.
	unwritten bool

	mu      sync.Mutex
	pending bool
	design  *model.Design
}

// NewRecovery is for a design's path, which may be empty. It reports each copy
// that it could not write in the background, and nil once it can write again.
func NewRecovery(path string, report func(error)) *Recovery {
	return &Recovery{stem: stemOf(path), report: report}
}

// Orphans returns the edits that designers which have ended left of this design,
// the newest first. No other designer is offered them until Adopt or Close.
func (r *Recovery) Orphans() []Orphan {
	r.writing.Lock()
	defer r.writing.Unlock()
	r.releaseOrphans(nil)
	r.orphans = claimOrphans(r.stem)
	return r.orphans
}

// Adopt makes an orphan this designer's copy, so that a save or a discard removes it.
func (r *Recovery) Adopt(o Orphan) {
	r.writing.Lock()
	defer r.writing.Unlock()
	if r.own != nil {
		r.own.release()
	}
	r.own = o.copy
	r.releaseOrphans(o.copy)
}

func (r *Recovery) releaseOrphans(except *keptCopy) {
	for _, o := range r.orphans {
		if o.copy != except {
			o.copy.release()
		}
	}
	r.orphans = nil
}

// Close flushes, and leaves what is kept to the next designer.
func (r *Recovery) Close() error {
	err := r.flush(true)
	r.writing.Lock()
	defer r.writing.Unlock()
	r.releaseOrphans(nil)
	if r.own != nil {
		r.own.release()
	}
	return err
}

// Keep has a design written in a moment. Nil has this run's copy removed.
func (r *Recovery) Keep(design *model.Design) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.pending {
		time.AfterFunc(keepAfter, func() {
			defer crash.Catch()
			err := r.flush(true)
			failedBefore := r.reported.Swap(err != nil)
			if failedBefore || err != nil {
				r.report(err)
			}
		})
	}
	r.pending, r.design = true, design
}

// Flush does at once what Keep was last asked.
func (r *Recovery) Flush() error { return r.flush(false) }

// flush with retry also repeats a write that failed.
func (r *Recovery) flush(retry bool) error {
	r.writing.Lock()
	defer r.writing.Unlock()
	r.mu.Lock()
	pending, design := r.pending, r.design
	r.pending = false
	r.mu.Unlock()
	due := pending || retry && r.unwritten
	if !due {
		return nil
	}
	r.unwritten = true
	err := r.write(design)
	r.unwritten = err != nil
	return err
}

func (r *Recovery) write(design *model.Design) error {
	switch {
	case design == nil && r.own == nil:
		return nil
	case design == nil:
		return r.own.remove()
	}
	if err := os.MkdirAll(keep.Folder(), 0o700); err != nil {
		return err
	}
	if r.own == nil || !r.own.claim() {
		r.own = newCopy(r.stem)
		r.own.claim()
	}
	return atomicfile.Write(r.own.path, design.Marshal())
}
