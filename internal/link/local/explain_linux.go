package local

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"ledtui/internal/link"
)

var (
	errNoModule  = errors.New("this computer has no I²C bus devices, since the i2c-dev module is not loaded; run: sudo modprobe i2c-dev")
	errNoAdapter = errors.New("i2c-dev is loaded, but no I²C controller is enabled; on a Raspberry Pi run: sudo raspi-config nonint do_i2c 0")
)

func (s system) explainOpen(number int, err error) error {
	name := fmt.Sprint("/dev/i2c-", number)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENODEV):
		return fmt.Errorf("there is no bus %s; %s", name, s.choices())
	case !errors.Is(err, fs.ErrPermission):
		return err
	}
	var stat unix.Stat_t
	if err := unix.Stat(s.path("%s", name), &stat); err != nil {
		return fmt.Errorf("no permission for %s: %w", name, err)
	}
	group := strconv.Itoa(int(stat.Gid))
	if known, err := user.LookupGroupId(group); err == nil {
		group = known.Name
	}
	if stat.Gid == 0 || stat.Mode&0o060 != 0o060 {
		return fmt.Errorf(`no permission for %s, which belongs to the group %s and is open to its owner only; use sudo, or add the udev rule KERNEL=="i2c-[0-9]*", GROUP="i2c", MODE="0660"`, name, group)
	}
	return fmt.Errorf("no permission for %s, which belongs to the group %s; run: sudo usermod -aG %[2]s $USER, and log in again", name, group)
}

// meanings are what the drivers of Linux's adapters mean by their errors. Only ENXIO and ENODEV are sure to be the address.
var meanings = map[syscall.Errno]error{
	syscall.ENXIO:     link.ErrNoAnswer,
	syscall.ENODEV:    link.ErrNoAnswer,
	syscall.EREMOTEIO: link.ErrNACK,
	syscall.EIO:       link.ErrNACK,
	syscall.ENOTCONN:  link.ErrNACK,
	syscall.ETIMEDOUT: link.ErrStuck,
	syscall.EBUSY:     errors.New("it stays busy"),
	syscall.EAGAIN:    errors.New("another controller won the bus"),
}

// meaning goes by the text, since periph flattens errno into it.
func meaning(err error) error {
	for errno, meant := range meanings {
		if strings.HasSuffix(err.Error(), errno.Error()) {
			return meant
		}
	}
	return err
}

// owner reads what sysfs has of the device at an address, which may be nothing.
func (s system) owner(bus int, address uint8) *link.Owner {
	owner := &link.Owner{Bus: bus, Address: address}
	name, _ := os.ReadFile(s.path("sys/bus/i2c/devices/%s/name", owner.Device()))
	owner.Name = strings.TrimSpace(string(name))
	if driver, err := os.Readlink(s.path("sys/bus/i2c/devices/%s/driver", owner.Device())); err == nil {
		owner.Driver = filepath.Base(driver)
	}
	return owner
}
