//go:build linux

package serialport

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/creack/pty"
	"github.com/google/go-cmp/cmp"

	"ledtui/internal/link"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

func TestParse(t *testing.T) {
	type place struct {
		path string
		baud int
	}
	for name, want := range map[string]place{
		"serial:/dev/ttyACM0": {"/dev/ttyACM0", 115200}, "SERIAL:ttyUSB1@9600": {"/dev/ttyUSB1", 9600},
		"serial:///dev/cu.usb 1@250000": {"/dev/cu.usb 1", 250000}, "serial:./a@b@57600": {"./a@b", 57600},
	} {
		if port, err := Parse(name); err != nil || (place{port.Path, port.Baud}) != want || port.Bus != name {
			t.Errorf("%s is %+v, %v", name, port, err)
		}
	}
	for want, names := range map[string][]string{
		"does not name a port":        {"serial:", "serial:@9600", "serial: ", "serial:a\x1b[2J", "serial:a\nb"},
		"needs a baud rate from 9600": {"serial:a@", "serial:a@fast", "serial:a@1200", "serial:a@-9600", "serial:a@99999999999999999999"},
	} {
		for _, name := range names {
			_, err := Parse(name)
			WantError(t, err, want, "serial:PORT[@BAUD]")
		}
	}
}

func TestListNamesUSBPortsFirstAndLeavesOutWhatIsNotThere(t *testing.T) {
	root := t.TempDir()
	for name, device := range map[string]string{"ttyACM0": "usb/1-1/1-1:1.0", "ttyUSB0": "usb/1-2/1-2:1.0/ttyUSB0", "ttyAMA0": "soc/uart", "ttyS1": "soc/8250", "ttyS2": "soc/8250", "tty1": ""} {
		folder := filepath.Join(root, "sys/class/tty", name)
		testkit.WriteFile(t, folder+"/uevent", "")
		testkit.WriteFile(t, filepath.Join(root, "dev", name), "")
		if device != "" {
			testkit.WriteFile(t, filepath.Join(root, device, "uevent"), "")
			if err := os.Symlink(filepath.Join(root, device), folder+"/device"); err != nil {
				t.Fatal(err)
			}
		}
	}
	for path, value := range map[string]string{
		"sys/class/tty/ttyS1/type": "0", "usb/1-1/idVendor": "2341", "usb/1-1/manufacturer": "Arduino", "usb/1-1/product": "Uno",
		"usb/1-2/idVendor": "1a86", "usb/1-2/idProduct": "7523",
	} {
		testkit.WriteFile(t, filepath.Join(root, path), value+"\n")
	}
	if err := os.Remove(root + "/dev/ttyS2"); err != nil { // as in a container
		t.Fatal(err)
	}
	want := []link.Adapter{
		{Number: link.NoNumber, Path: "serial:/dev/ttyACM0", Name: "Arduino Uno"},
		{Number: link.NoNumber, Path: "serial:/dev/ttyUSB0", Name: "USB 1a86:7523"},
		{Number: link.NoNumber, Path: "serial:/dev/ttyAMA0", Name: "a serial port"},
	}
	if diff := cmp.Diff(want, list(root)); diff != "" {
		t.Error(diff)
	}
}

func TestOpenSaysWhatIsWrong(t *testing.T) {
	file := filepath.Join(t.TempDir(), "design.toml")
	_, err := open(file, usualBaud)
	WantError(t, err, "there is no serial port "+file)

	testkit.WriteFile(t, file, "format = 1")
	_, err = open(file, usualBaud)
	WantError(t, err, "design.toml is not a serial port")

	WantError(t, explain(file, &os.PathError{Err: os.ErrPermission}), "no permission for "+file)
}

func TestAPortHasOneUserAtATime(t *testing.T) {
	board, port, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer board.Close()
	defer port.Close()
	for range 2 {
		first, err := open(port.Name(), usualBaud)
		if err != nil {
			t.Fatal(err)
		}
		_, err = open(port.Name(), leastBaud)
		WantError(t, err, "another program has "+port.Name())
		if err := first.Close(); err != nil {
			t.Fatal(err)
		}
		_, err = first.Write([]byte("late"))
		WantError(t, err, "closed")
	}
}
