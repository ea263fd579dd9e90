//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner stops a save under sudo from giving the user's file to root.
func keepOwner(file *os.File, old fs.FileInfo) {
	stat, ok := old.Sys().(*syscall.Stat_t)
	if ok {
		_ = file.Chown(int(stat.Uid), int(stat.Gid)) // only root may do this, and only root needs to
	}
}
