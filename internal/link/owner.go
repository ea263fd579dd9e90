package link

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
)

// Owner is the Linux device that has an address. As an error, it is a transfer that the kernel refused.
type Owner struct {
	Bus     int
	Address uint8
	// Name and Driver are as sysfs has them, or empty.
	Name, Driver string
	// Root says that commands for it need no sudo, as on Android.
	Root bool
}

func (o *Owner) Error() string { return "a kernel driver owns " + o.Device() }

// Device is its folder under /sys/bus/i2c/devices.
func (o *Owner) Device() string { return fmt.Sprintf("%d-%04x", o.Bus, o.Address) }

// drives reports whether its names are those of a part's series: a KTD2027 has the driver leds-ktd202x.
func (o *Owner) drives(parts []chips.Part) bool {
	const seriesLength = 5
	names := strings.ToLower(o.Name + " " + o.Driver)
	return slices.ContainsFunc(parts, func(p chips.Part) bool { return strings.Contains(names, p.Name[:min(seriesLength, len(p.Name))]) })
}

// advice names the device. Only an LED driver is to be unbound: the others may be a clock or a power supply.
func (o *Owner) advice(parts []chips.Part) string {
	if o.Name == "" && o.Driver == "" {
		return fmt.Sprintf("it is the device %s, and /sys/bus/i2c/devices/%[1]s/name says what that is", o.Device())
	}
	known := fmt.Sprintf("it is the device %s, %s", o.Device(), text.Quote(cmp.Or(o.Name, o.Driver)))
	if !o.drives(parts) {
		return known + ", which is not one of these LED drivers, so leave it bound"
	} else if o.Driver == "" {
		return known
	}
	command := func(file string) string {
		path := text.ShellWord("/sys/bus/i2c/drivers/" + o.Driver + "/" + file)
		if o.Root {
			return fmt.Sprintf("echo %s > %s", o.Device(), path)
		}
		return fmt.Sprintf("echo %s | sudo tee %s", o.Device(), path)
	}
	return fmt.Sprintf("%s; unbind it with: %s ; give it back with: %s", known, command("unbind"), command("bind"))
}
