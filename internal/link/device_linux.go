package link

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"strconv"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
	"periph.io/x/host/v3/sysfs"
)

var (
	errNoModule  = errors.New("this computer has no I²C bus devices, since the i2c-dev module is not loaded; run: sudo modprobe i2c-dev")
	errNoAdapter = errors.New("i2c-dev is loaded, but no I²C controller is enabled; on a Raspberry Pi run: sudo raspi-config nonint do_i2c 0")
)

// The requests of i2c-dev, and its flag for adapters that carry plain I²C.
const (
	ioctlSlave      = 0x0703
	ioctlFuncs      = 0x0705
	ioctlSlaveForce = 0x0706
	ioctlSMBus      = 0x0720

	funcI2C = 1
)

// device is a bus of i2c-dev.
type device struct {
	number int
	file   *os.File
	plain  *sysfs.I2C // nil if the adapter has only SMBus
}

// openDevice leaves out periph's host.Init, which logs and touches other hardware.
func openDevice(number int) (Bus, error) {
	file, err := os.OpenFile(thisSystem.path("dev/i2c-%d", number), os.O_RDWR, 0)
	if err != nil {
		return nil, thisSystem.explainOpen(number, err)
	}
	d := &device{number: number, file: file}
	var funcs uint
	if err = d.ioctl(ioctlFuncs, unsafe.Pointer(&funcs)); err == nil && funcs&funcI2C != 0 {
		d.plain, err = sysfs.NewI2C(number)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s is not a working I²C bus: %w", d, err), file.Close())
	}
	return d, nil
}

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

func (d *device) ioctl(request uintptr, argument unsafe.Pointer) error {
	if _, _, errno := unix.Syscall(unix.SYS_IOCTL, d.file.Fd(), request, uintptr(argument)); errno != 0 {
		return errno
	}
	return nil
}

func (d *device) Tx(addr uint16, w, r []byte) (err error) {
	if d.plain != nil {
		err = d.plain.Tx(addr, w, r)
	} else if err = unix.IoctlSetInt(int(d.file.Fd()), ioctlSlaveForce, int(addr)); err == nil {
		err = overSMBus(d.smbus, w, r)
	}
	if err != nil && strings.HasSuffix(err.Error(), syscall.ENXIO.Error()) { // periph flattens errno into text
		return ErrNoAnswer
	}
	return err
}

func (d *device) smbus(direction, command byte, kind uint32, data *smbusData) error {
	request := struct {
		direction, command byte
		kind               uint32
		data               *smbusData
	}{direction, command, kind, data}
	return d.ioctl(ioctlSMBus, unsafe.Pointer(&request))
}

// Unbind asks with I2C_SLAVE, since periph's transfers skip the kernel's check.
func (d *device) Unbind(address uint8) string {
	if err := unix.IoctlSetInt(int(d.file.Fd()), ioctlSlave, int(address)); !errors.Is(err, syscall.EBUSY) {
		return ""
	}
	return fmt.Sprintf("echo %[1]s | sudo tee /sys/bus/i2c/devices/%[1]s/driver/unbind", fmt.Sprintf("%d-%04x", d.number, address))
}

// Lock takes one byte of the device file. So it needs no folder that all users
// share, and it goes when the process does.
func (d *device) Lock(address uint8) bool {
	lock := unix.Flock_t{Type: unix.F_WRLCK, Start: int64(d.number)<<7 | int64(address), Len: 1}
	err := unix.FcntlFlock(d.file.Fd(), unix.F_OFD_SETLK, &lock)
	return !errors.Is(err, syscall.EAGAIN) && !errors.Is(err, syscall.EACCES)
}

func (d *device) Close() (err error) {
	if d.plain != nil {
		err = d.plain.Close()
	}
	return errors.Join(err, d.file.Close())
}

func (d *device) String() string { return fmt.Sprint("/dev/i2c-", d.number) }
