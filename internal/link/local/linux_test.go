//go:build linux

package local

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ledtui/internal/link"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

func TestWhyABusDoesNotOpen(t *testing.T) {
	s := system(t.TempDir())
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	WantError(t, s.explainOpen(1, fs.ErrNotExist), "there is no bus /dev/i2c-1", "sudo modprobe i2c-dev")
	must(os.MkdirAll(s.path("sys/class/i2c-dev"), 0o755))
	WantError(t, s.explainOpen(1, fs.ErrNotExist), "no I²C controller is enabled")
	must(os.Mkdir(s.path("dev"), 0o755))
	must(os.WriteFile(s.path("dev/i2c-10"), nil, 0o600))
	must(os.WriteFile(s.path("dev/i2c-2"), nil, 0o600))
	WantError(t, s.explainOpen(1, fs.ErrNotExist), "this computer has /dev/i2c-2 and /dev/i2c-10")
	WantError(t, s.explainOpen(2, fs.ErrPermission), "open to its owner only", "udev")

	must(os.Chmod(s.path("dev/i2c-2"), 0o660))
	if os.Getgid() == 0 {
		must(os.Chown(s.path("dev/i2c-2"), -1, 4242))
	}
	WantError(t, s.explainOpen(2, fs.ErrPermission), "belongs to the group", "sudo usermod -aG")
}

func TestBusNames(t *testing.T) {
	for _, name := range []string{"12", "/dev/i2c-12", "I2C12", "i2c-12"} {
		if number, err := Parse(name); number != 12 || err != nil {
			t.Errorf("%s is %d, %v", name, number, err)
		}
	}
	_, err := Parse("/dev/sda")
	WantError(t, err, "use a number, /dev/i2c-N, sim")
}

func TestALockIsForOneAddressAndGoesWithTheFile(t *testing.T) {
	path := t.TempDir() + "/i2c-1"
	open := func() *device {
		file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
		if err != nil {
			t.Fatal(err)
		}
		return &device{system: system(t.TempDir()), number: 1, file: file}
	}
	first, second := open(), open()
	got := []bool{first.Lock(0x74) == nil, first.Lock(0x74) == nil, second.Lock(0x74) == nil, second.Lock(0x75) == nil, first.Close() == nil, second.Lock(0x74) == nil, second.Close() == nil}
	if diff := cmp.Diff([]bool{true, true, false, true, true, true, true}, got); diff != "" {
		t.Error(diff)
	}
}

func TestALockFromAfarCountsWhileItsShellLives(t *testing.T) {
	s := system(t.TempDir())
	testkit.WriteFile(t, s.path("proc/77/stat"), "77 (a) b) S 1 77 77 0 -1 4194368 1 0 0 0 0 0 0 0 20 0 1 0 4242 2654208 1")
	for _, lock := range []string{"1-74-77-4242", "1-75-77-4241", "1-30-78-4242"} {
		testkit.WriteFile(t, s.path("tmp/ledtui-lock-%s", lock), "")
	}
	got := []bool{s.drivenFromAfar(1, 0x74), s.drivenFromAfar(2, 0x74), s.drivenFromAfar(1, 0x75), s.drivenFromAfar(1, 0x30)}
	if diff := cmp.Diff([]bool{true, false, false, false}, got); diff != "" {
		t.Error(diff)
	}
}

func TestTheOwnerOfAnAddressIsNamed(t *testing.T) {
	s := system(t.TempDir())
	testkit.WriteFile(t, s.path("sys/bus/i2c/devices/3-0030/name"), "ktd2026\n")
	if err := os.Symlink("../../drivers/leds-ktd202x", s.path("sys/bus/i2c/devices/3-0030/driver")); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(link.Owner{Bus: 3, Address: 0x30, Name: "ktd2026", Driver: "leds-ktd202x"}, *s.owner(3, 0x30)); diff != "" {
		t.Error(diff)
	}
}

func TestWhatAdaptersMean(t *testing.T) {
	for errno, want := range map[syscall.Errno]error{syscall.ENXIO: link.ErrNoAnswer, syscall.ENODEV: link.ErrNoAnswer, syscall.EREMOTEIO: link.ErrNACK, syscall.ETIMEDOUT: link.ErrStuck} {
		if got := meaning(errors.New("sysfs-i2c: " + errno.Error())); !errors.Is(got, want) {
			t.Errorf("%v means %v", errno, got)
		}
	}
	for _, errno := range []syscall.Errno{syscall.ETIMEDOUT, syscall.EBUSY, syscall.EAGAIN} {
		if errors.Is(meaning(errno), link.ErrNoAnswer) {
			t.Errorf("%v is taken for an absent chip", errno)
		}
	}
}

func TestAnAdapterWhoseFileHasGoneIsLetGo(t *testing.T) {
	s := system(t.TempDir())
	testkit.WriteFile(t, s.path("dev/i2c-1"), "")
	file, err := os.Open(s.path("dev/i2c-1"))
	if err = errors.Join(err, os.Remove(s.path("dev/i2c-1"))); err != nil {
		t.Fatal(err)
	}
	d := &device{system: s, name: "1", number: 1, file: file}
	WantError(t, d.Tx(0x74, []byte{2, 0}, nil), "the adapter of /dev/i2c-1 was unplugged")
	WantError(t, d.Reopen(), "was unplugged")
	if _, err := file.Stat(); !errors.Is(err, os.ErrClosed) {
		t.Errorf("the file is still open: %v", err)
	}
}

func TestNoSuchDeviceIsTheAdapterOnlyWhereAChipHadAnswered(t *testing.T) {
	file, err := os.Create(t.TempDir() + "/i2c-1")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	d := &device{file: file, answered: [128]bool{0x74: true}}
	if !d.gone(0x74, syscall.ENODEV) || d.gone(0x75, syscall.ENODEV) {
		t.Error("an adapter that was unplugged and an empty address are not told apart")
	}
}

func TestSMBusRequests(t *testing.T) {
	for _, c := range []struct {
		write, read int
		noBlocks    bool
		want        []string
	}{
		{0, 1, false, []string{"1 00 kind 1"}},
		{1, 0, false, []string{"0 10 kind 1"}},
		{1, 2, false, []string{"1 10 kind 2", "1 11 kind 2"}},
		{2, 0, false, []string{"0 10 kind 2"}},
		{35, 0, false, []string{"0 10 kind 8 of 32", "0 30 kind 8 of 2"}},
		{3, 0, true, []string{"0 10 kind 2", "0 11 kind 2"}},
	} {
		var got []string
		call := func(direction, command byte, kind uint32, data *smbusData) error {
			request := fmt.Sprintf("%d %02x kind %d", direction, command, kind)
			if kind == 8 && c.noBlocks {
				return syscall.EOPNOTSUPP
			} else if kind == 8 {
				request += fmt.Sprint(" of ", data[0])
			}
			got = append(got, request)
			return nil
		}
		w := make([]byte, c.write)
		copy(w, []byte{0x10})
		if err := overSMBus(call, w, make([]byte, c.read)); err != nil || !cmp.Equal(got, c.want) {
			t.Errorf("%+v: %q, %v", c, got, err)
		}
	}
}
