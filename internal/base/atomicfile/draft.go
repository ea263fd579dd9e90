package atomicfile

import (
	"cmp"
	"crypto/rand"
	"os"
	"path/filepath"
	"sync"
)

// draft is a file that is being written. Where the system allows, it has no
// name until it is whole, so that not even a kill or a power cut leaves it behind.
type draft struct {
	*os.File
	hidden string // the temporary name from which it is renamed
	named  bool
}

var (
	naming sync.Mutex // held while a draft gains or loses a name
	drafts = map[*draft]bool{}
)

// Abandon removes the files that are half written, and blocks all further writing for ever.
// It is for a program that a signal is about to end.
func Abandon() {
	naming.Lock()
	for d := range drafts {
		d.remove()
	}
}

func newDraft(folder string) (d *draft, err error) {
	naming.Lock()
	defer naming.Unlock()
	d = &draft{hidden: filepath.Join(folder, ".ledtui-"+rand.Text()[:8])}
	if d.File, err = openUnnamed(folder); err != nil {
		if d.File, err = os.OpenFile(d.hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return nil, err
		}
		d.named = true
	}
	drafts[d] = true
	return d, nil
}

// finish puts the draft at path, unless writing it failed.
func (d *draft) finish(path string, failed error) error {
	naming.Lock()
	defer naming.Unlock()
	delete(drafts, d)
	if failed == nil && !d.named {
		failed = link(d.File, d.hidden) // a link cannot replace a file, and a rename can
		d.named = failed == nil
	}
	failed = cmp.Or(failed, d.Close())
	if failed == nil {
		failed = os.Rename(d.hidden, path)
	}
	if failed != nil {
		d.remove()
	}
	return failed
}

func (d *draft) remove() {
	_ = d.Close()
	if d.named { // Windows removes no open file
		_ = os.Remove(d.hidden)
	}
}
