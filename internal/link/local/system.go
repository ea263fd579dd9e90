// Package local reaches the I²C buses of this computer, through Linux's i2c-dev.
package local

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
)

var busName = regexp.MustCompile(`(?i)^(?:/dev/)?(?:i2c-?)?(\d{1,5})$`)

// Parse reads "1", "/dev/i2c-1", periph's "I2C1", or a link to such a device.
func Parse(name string) (int, error) {
	target, err := filepath.EvalSymlinks(name)
	if err != nil || !busName.MatchString(target) {
		target = name
	}
	match := busName.FindStringSubmatch(strings.TrimSpace(target))
	if match != nil {
		return strconv.Atoi(match[1])
	}
	return 0, fmt.Errorf("there is no bus %s; use a number, /dev/i2c-N, sim, ssh://HOST/N, adb:///N or serial:PORT; %s", text.Quote(name), thisSystem.choices())
}

// system is the folder that holds dev and sys.
type system string

const thisSystem system = "/"

// Adapters lists the buses. If there are none, its error says what to do about that.
func Adapters() ([]link.Adapter, error) { return thisSystem.adapters() }

func (s system) path(format string, args ...any) string {
	return filepath.Join(string(s), fmt.Sprintf(format, args...))
}

func (s system) adapters() (adapters []link.Adapter, err error) {
	paths, _ := filepath.Glob(s.path("dev/i2c-*")) // the pattern is well formed
	for _, path := range paths {
		if number, err := strconv.Atoi(strings.TrimPrefix(filepath.Base(path), "i2c-")); err == nil {
			name, _ := os.ReadFile(s.path("sys/class/i2c-dev/i2c-%d/name", number)) // it is only a label
			adapters = append(adapters, link.Adapter{Number: number, Path: fmt.Sprint("/dev/i2c-", number), Name: strings.TrimSpace(string(name))})
		}
	}
	slices.SortFunc(adapters, func(a, b link.Adapter) int { return a.Number - b.Number })
	if len(adapters) > 0 {
		return adapters, nil
	}
	if _, err := os.Stat(s.path("sys/class/i2c-dev")); err != nil {
		return nil, errNoModule
	}
	return nil, errNoAdapter
}

func (s system) choices() string {
	adapters, err := s.adapters()
	if err != nil {
		return err.Error()
	}
	var paths []string
	for _, adapter := range adapters {
		paths = append(paths, adapter.Path)
	}
	return "this computer has " + text.List(paths, "and")
}
