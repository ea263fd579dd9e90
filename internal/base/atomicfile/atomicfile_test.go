package atomicfile

import (
	"errors"
	"io"
	"os"
	"syscall"
	"testing"

	"ledtui/internal/testkit"
)

func TestAFullDiskLeavesTheOldFileAndNoOther(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.WriteFile(t, "design", "old")
	err := Stream("design", func(w io.Writer) error {
		_, err := io.WriteString(w, "half of the n")
		return errors.Join(err, syscall.ENOSPC)
	})
	if left, _ := os.ReadDir("."); !errors.Is(err, syscall.ENOSPC) || len(left) != 1 || testkit.ReadFile(t, "design") != "old" {
		t.Errorf("got %v, and left %v", err, left)
	}
}

func TestALinkToNothingYetIsFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("real", 0o755), os.Symlink("real/design", "link"), Write("link", []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if got := testkit.ReadFile(t, "real/design"); got != "new" {
		t.Errorf("the target holds %q", got)
	}
}

func TestAReadOnlyFileStays(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("design", []byte("old"), 0o444); err != nil {
		t.Fatal(err)
	}
	if err := Write("design", []byte("new")); err == nil || testkit.ReadFile(t, "design") != "old" {
		t.Errorf("got %v", err)
	}
}

func TestAbandonRemovesADraftThatHasAName(t *testing.T) {
	t.Chdir(t.TempDir())
	file, err := os.Create(".draft")
	if err != nil {
		t.Fatal(err)
	}
	drafts[&draft{file, ".draft", true}] = true
	Abandon()
	clear(drafts)
	naming.Unlock()
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}
