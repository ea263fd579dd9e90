// Package avrtest builds Arduino sketches for an Uno, and runs them on simavr with an I²C bus and a serial port.
package avrtest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ledtui/internal/testkit"
)

// core is where Debian's arduino-core-avr is.
const core = "/usr/share/arduino/hardware/arduino/avr/"

// unoFlags are the Arduino IDE's. Debian's core expects a later compiler's DECIMAL_DIG.
var unoFlags = []string{
	"-Os", "-mmcu=atmega328p", "-ffunction-sections", "-fdata-sections",
	"-DF_CPU=16000000L", "-DARDUINO=10807", "-DARDUINO_AVR_UNO", "-DARDUINO_ARCH_AVR", "-DDECIMAL_DIG=__DECIMAL_DIG__",
	"-I" + core + "cores/arduino", "-I" + core + "variants/standard", "-I" + core + "libraries/Wire/src",
}

var (
	cppFlags = []string{"-std=gnu++11", "-fno-exceptions", "-fno-threadsafe-statics"}
	// The parts of the core that give time, pins, Serial and Wire.
	coreC = []string{
		"cores/arduino/wiring.c", "cores/arduino/wiring_digital.c", "cores/arduino/WInterrupts.c", "cores/arduino/hooks.c",
		"libraries/Wire/src/utility/twi.c",
	}
	coreCpp = []string{
		"cores/arduino/main.cpp", "cores/arduino/abi.cpp", "cores/arduino/Print.cpp", "cores/arduino/Stream.cpp",
		"cores/arduino/HardwareSerial.cpp", "cores/arduino/HardwareSerial0.cpp", "libraries/Wire/src/Wire.cpp",
	}
)

// Sketch is a program for an Uno.
type Sketch struct {
	// Flash and RAM are the bytes that it takes, but for the stack.
	Flash, RAM int

	elf, simulator string
}

// Build compiles a sketch, and any C or C++ files that go with it. A warning in them fails the test.
func Build(t testing.TB, sources ...string) *Sketch {
	t.Helper()
	for _, file := range []string{core, "/usr/include/simavr/sim_avr.h"} {
		if _, err := os.Stat(file); err != nil {
			testkit.Missing(t, file)
		}
	}
	folder := t.TempDir()
	run := func(program string, arguments ...[]string) string {
		t.Helper()
		command := exec.Command(testkit.Need(t, program), slices.Concat(arguments...)...)
		command.Dir = folder
		return testkit.Run(t, command)
	}
	var objects []string
	compile := func(source string, flags ...string) string {
		t.Helper()
		if filepath.Ext(source) != ".c" {
			flags = slices.Concat(flags, cppFlags, []string{"-x", "c++", "-include", "Arduino.h"})
		}
		object := fmt.Sprint(len(objects), ".o")
		run("avr-gcc", unoFlags, flags, []string{"-c", source, "-o", object})
		objects = append(objects, object)
		return object
	}
	for _, source := range slices.Concat(coreC, coreCpp) {
		run("avr-ar", []string{"rcs", "core.a", compile(core + source)})
	}
	library := len(objects)
	for _, source := range sources {
		compile(source, "-Wall", "-Wextra", "-Werror")
	}
	run("avr-gcc", unoFlags, objects[library:], []string{"core.a", "-Wl,--gc-sections", "-o", "sketch.elf"})
	run("gcc", []string{"-O1", testkit.Path("internal/testkit/avrtest/testdata/uno.c"), "-lsimavr", "-o", "uno"})

	var text, data, bss int
	_, sizes, _ := strings.Cut(run("avr-size", []string{"sketch.elf"}), "\n")
	if _, err := fmt.Sscan(sizes, &text, &data, &bss); err != nil {
		t.Fatal(err)
	}
	return &Sketch{Flash: text + data, RAM: data + bss, elf: filepath.Join(folder, "sketch.elf"), simulator: filepath.Join(folder, "uno")}
}
