package local

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
	"periph.io/x/host/v3/sysfs"

	"ledtui/internal/link"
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
	system system
	name   string // as it was typed, since a link may lead to another number when its adapter returns
	number int
	forced bool

	file     *os.File   // nil while the adapter is away
	plain    *sysfs.I2C // nil if the adapter has only SMBus
	selected uint16     // the address that the kernel has allowed, or 0
	answered [128]bool  // the addresses that have ever answered
}

// Open opens a bus by any name that Parse reads.
func Open(name string) (link.Bus, error) {
	d := &device{system: thisSystem, name: name}
	if err := d.open(); err != nil {
		return nil, err
	}
	return d, nil
}

// open leaves out periph's host.Init, which logs and touches other hardware.
func (d *device) open() error {
	number, err := Parse(d.name)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(d.system.path("dev/i2c-%d", number), os.O_RDWR, 0)
	if err != nil {
		return d.system.explainOpen(number, err)
	}
	d.number, d.file = number, file
	var funcs uint
	if err = d.ioctl(ioctlFuncs, unsafe.Pointer(&funcs)); err == nil && funcs&funcI2C != 0 {
		d.plain, err = sysfs.NewI2C(number)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("%s is not a working I²C bus: %w", d, err), d.Close())
	}
	return nil
}

func (d *device) ioctl(request uintptr, argument unsafe.Pointer) error {
	_, _, errno := unix.Syscall(unix.SYS_IOCTL, d.file.Fd(), request, uintptr(argument))
	if errno != 0 {
		return errno
	}
	return nil
}

func (d *device) Tx(addr uint16, w, r []byte) error {
	if d.file == nil {
		return d.unplugged()
	}
	err := d.choose(addr)
	switch {
	case errors.Is(err, syscall.EBUSY):
		return d.system.owner(d.number, uint8(addr))
	case err != nil:
	case d.plain != nil:
		err = d.plain.Tx(addr, w, r)
	default:
		err = overSMBus(d.smbus, w, r)
	}
	if err == nil {
		d.answered[addr] = true
		return nil
	}
	d.selected = 0
	if d.gone(addr, err) {
		_ = d.Close() // the kernel keeps the number from the returning adapter while it is open
		return d.unplugged()
	}
	return meaning(err)
}

// choose asks the kernel for an address, since periph's transfers skip its check for a driver.
func (d *device) choose(addr uint16) error {
	if addr == d.selected {
		return nil
	}
	request := uint(ioctlSlave)
	if d.forced {
		request = ioctlSlaveForce
	}
	err := unix.IoctlSetInt(int(d.file.Fd()), request, int(addr))
	if err == nil {
		d.selected = addr
	}
	return err
}

// gone looks at the device file as well as at the error, for which USB adapters have no one code.
// ENODEV alone is no proof: i2c-stub, among others, gives it for an address that nobody has.
func (d *device) gone(addr uint16, err error) bool {
	if d.answered[addr] && strings.HasSuffix(err.Error(), syscall.ENODEV.Error()) || strings.HasSuffix(err.Error(), syscall.ESHUTDOWN.Error()) {
		return true
	}
	opened, _ := d.file.Stat()
	current, _ := os.Stat(d.file.Name())
	return !os.SameFile(opened, current)
}

func (d *device) unplugged() error {
	return &link.Loss{Reason: fmt.Sprintf("the adapter of %s was unplugged", d), Advice: "check its cable", Cut: true}
}

func (d *device) Reopen() error {
	if d.file == nil && d.open() != nil {
		return d.unplugged()
	}
	return nil
}

func (d *device) smbus(direction, command byte, kind uint32, data *smbusData) error {
	request := struct {
		direction, command byte
		kind               uint32
		data               *smbusData
	}{direction, command, kind, data}
	return d.ioctl(ioctlSMBus, unsafe.Pointer(&request))
}

func (d *device) Force() { d.forced = true }

func (d *device) Close() (err error) {
	if d.plain != nil {
		err = d.plain.Close()
	}
	if d.file != nil {
		err = errors.Join(err, d.file.Close())
	}
	d.file, d.plain, d.selected = nil, nil, 0
	return err
}

func (d *device) String() string { return fmt.Sprint("/dev/i2c-", d.number) }
