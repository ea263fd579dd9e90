package serialport

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/charmbracelet/x/term"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
)

// List is the serial ports. It opens none, since that can reset a board; the library's own list would.
func List() []link.Adapter { return list("/") }

func list(root string) []link.Adapter {
	var usb, builtIn []link.Adapter
	folders, _ := filepath.Glob(filepath.Join(root, "sys/class/tty/*")) // the pattern is well formed
	for _, folder := range folders {
		path := "/dev/" + filepath.Base(folder)
		device, err := filepath.EvalSymlinks(filepath.Join(folder, "device"))
		_, absent := os.Stat(filepath.Join(root, path))
		if err != nil || absent != nil || attribute(folder, "type") == "0" {
			continue // a virtual console, or a place for a UART that is not fitted
		}
		name := usbName(device)
		if name != "" {
			usb = append(usb, adapter(path, name))
		} else {
			builtIn = append(builtIn, adapter(path, ""))
		}
	}
	return slices.Concat(usb, builtIn)
}

// usbName looks above a port's device, which is a USB interface or the child of one.
func usbName(device string) string {
	for range 2 {
		device = filepath.Dir(device)
		if attribute(device, "idVendor") != "" {
			name := strings.TrimSpace(attribute(device, "manufacturer") + " " + attribute(device, "product"))
			if name != "" {
				return name
			}
			return "USB " + attribute(device, "idVendor") + ":" + attribute(device, "idProduct")
		}
	}
	return ""
}

func attribute(folder, name string) string {
	value, _ := os.ReadFile(filepath.Join(folder, name)) // many are optional
	return text.Printable(strings.TrimSpace(string(value)))
}

// lock keeps off other ledtui processes, and terminal programs that do the same. The
// library's exclusive mode does not hold for root.
func lock(path string) (unlock func(), err error) {
	if info, err := os.Stat(path); err == nil && info.Mode()&fs.ModeCharDevice == 0 {
		return nil, errNoPort
	}
	file, err := os.OpenFile(path, os.O_RDWR|syscall.O_NOCTTY|syscall.O_NONBLOCK, 0)
	if errors.Is(err, syscall.EBUSY) {
		return nil, errBusy
	} else if err != nil {
		return nil, err
	}
	unlock = func() { _ = file.Close() } // nothing was written through it
	switch {
	case !term.IsTerminal(file.Fd()):
		err = errNoPort
	case errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK):
		err = errBusy
	default:
		return unlock, nil
	}
	unlock()
	return nil, err
}

func permissionAdvice(path string) string {
	var stat syscall.Stat_t
	if syscall.Stat(path, &stat) == nil && stat.Gid != 0 {
		if group, err := user.LookupGroupId(fmt.Sprint(stat.Gid)); err == nil {
			return fmt.Sprintf("it belongs to the group %s, so run: sudo usermod -aG %[1]s $USER, and log in again", text.ShellWord(group.Name))
		}
	}
	return "give it a group that you are in, with a udev rule"
}
