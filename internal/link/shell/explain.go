package shell

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
)

func (b Board) noClient() error {
	advice := "install OpenSSH's client"
	if b.android {
		advice = "install Android's platform tools"
	}
	return &link.Loss{Reason: fmt.Sprintf("there is no %s on this computer's PATH", b.client()), Advice: advice}
}

// unreachable passes on the last thing that ssh or adb said.
func (b Board) unreachable(said string) error {
	lines := strings.Split(strings.TrimSpace(said), "\n")
	last := strings.TrimRight(text.Printable(strings.TrimSpace(lines[len(lines)-1])), ".")
	i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "adb: ") || strings.HasPrefix(line, "error: ") })
	if i >= 0 {
		last = strings.TrimRight(text.Printable(strings.TrimSpace(lines[i])), ".") // adb follows it with hints
	}
	loss := &link.Loss{Reason: fmt.Sprintf("cannot reach %s: %s", b.peer(), cmp.Or(last, b.client()+" ended without a word")), Cut: true}
	switch {
	case b.android:
		loss.Advice = "adb devices lists those that are connected"
	case strings.Contains(said, "Permission denied (") || strings.Contains(said, "authentication failures"):
		loss.Reason, loss.Login = fmt.Sprintf("cannot log in to %s: %s", b.peer(), last), true
		loss.Advice = "ssh needs the right user, and a password or a key"
	case strings.Contains(said, "Host key verification failed"):
		loss.Advice, loss.Login = "ssh does not know this host, or its key has changed", true
	default:
		loss.Advice = "check the host's name, and that it runs an SSH server"
	}
	return loss
}

func (b Board) noTools() error {
	advice := "install i2c-tools there, or a busybox or toybox that has them"
	if b.android {
		advice = "its toybox is too old, or was built without them"
	}
	return &link.Loss{Reason: b.peer() + " has no i2cset and i2cget", Advice: advice}
}

func (b Board) noClock() error {
	return &link.Loss{Reason: b.peer() + " has no way to wait for less than a second", Advice: "mount /proc there, or install usleep"}
}

// noBus takes the numbers of the buses that the board has.
func (b Board) noBus(others []string) error {
	loss := &link.Loss{Reason: fmt.Sprintf("%s has no bus /dev/i2c-%d", b.peer(), b.bus), Cut: true}
	lacksModule := slices.Contains(others, noModule)
	if len(others) == 0 || lacksModule {
		loss.Advice = b.noBusAdvice(lacksModule)
	} else {
		loss.Advice = "it has /dev/i2c-" + text.List(others, "and")
	}
	return loss
}

// noBusAdvice is for a board that has no bus at all.
func (b Board) noBusAdvice(lacksModule bool) string {
	switch {
	case !lacksModule:
		return "no I²C controller is enabled there; on a Raspberry Pi run: sudo raspi-config nonint do_i2c 0"
	case b.android:
		return "its kernel needs i2c-dev"
	}
	return "the i2c-dev module is not loaded; run there: sudo modprobe i2c-dev"
}

// denied takes the columns of ls -l for the device.
func (b Board) denied(listing []string) error {
	const groupColumn = 3
	loss := &link.Loss{Reason: fmt.Sprintf("no permission for /dev/i2c-%d on %s", b.bus, b.peer())}
	switch {
	case b.android:
		loss.Advice = "run: adb root"
	case len(listing) > groupColumn && listing[groupColumn] != "root":
		loss.Advice = fmt.Sprintf("it belongs to the group %s, so run there: sudo usermod -aG %[1]s $USER", text.ShellWord(listing[groupColumn]))
	default:
		loss.Advice = `log in as root, or add there the udev rule KERNEL=="i2c-[0-9]*", GROUP="i2c", MODE="0660" and join that group`
	}
	return loss
}
