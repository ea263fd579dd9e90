//go:build linux

// Package boardtest is boards behind stand-ins for ssh and adb. Each has a real shell and real
// I²C tools, on an SMBus adapter with a bustest.Bus, at the end of a link that can be made to fail.
package boardtest

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
)

// Network has the boards that the stand-ins can reach.
type Network struct {
	folder string
	boards atomic.Int32
}

// Install puts the stand-ins first on the PATH. Subtests may run in parallel.
func Install(t testing.TB) *Network {
	testkit.Need(t, "toybox")
	testkit.Need(t, "perl")
	folder, err := os.MkdirTemp("", "boards") //nolint:usetesting // a socket's path must be short
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	source := testkit.Path("internal/testkit/boardtest/testdata")
	testkit.Run(t, exec.Command(testkit.Need(t, "gcc"), "-shared", "-fPIC", "-o", folder+"/preload.so", source+"/preload.c"))
	must(t, errors.Join(os.Symlink(source+"/client", folder+"/ssh"), os.Symlink(source+"/client", folder+"/adb")))
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
	return &Network{folder: folder}
}

// Calls are the command lines of the stand-ins so far.
func (n *Network) Calls(t testing.TB) string { return testkit.ReadFile(t, n.folder+"/calls") }

// Kind is a board's software.
type Kind struct {
	Scheme, Shell string
	// Tools are the programs on its PATH, beside those that every board has.
	Tools []string
	// StandIns are scripts of testdata. Each takes the place of the program that ends its name.
	StandIns []string
}

var i2cTools = []string{"/usr/sbin/i2cset", "/usr/sbin/i2cget"}

// The kinds. Busybox's own tools take no preloaded library, so the kernel test has those.
var (
	Debian  = Kind{Scheme: "ssh", Shell: "dash", Tools: i2cTools}
	Android = Kind{Scheme: "adb", Shell: "mksh", Tools: []string{"toybox"}}
	Bare    = Kind{Scheme: "ssh", Shell: "bash"}
	// OldBusybox spoils bursts as versions 1.24 to 1.27 do, and SilentBusybox does not even tell its version.
	OldBusybox    = Kind{Scheme: "ssh", Shell: "dash", Tools: i2cTools, StandIns: []string{"old-i2cset"}}
	SilentBusybox = Kind{Scheme: "ssh", Shell: "dash", Tools: i2cTools, StandIns: []string{"silent-i2cset"}}
	// OpenWrt has no usleep, and a sleep that takes only whole seconds.
	OpenWrt = Kind{Scheme: "ssh", Shell: "dash", Tools: i2cTools, StandIns: []string{"whole-sleep"}}
)

// Board has a bus with the number 1.
type Board struct {
	// Bus is the name that opens it, and Root is the folder that the board takes for /.
	Bus, Root string

	t     testing.TB
	kind  Kind
	shell string
	bus   *bustest.Bus
	// chroot does the work of Confine.
	chroot *strings.Replacer

	mu       sync.Mutex
	faults   Faults
	listener net.Listener
	links    []net.Conn
	stranded int // how many of the links
	// thawed is broadcast when the faults change.
	thawed *sync.Cond
	shells sync.WaitGroup
}

// Add switches a board on until the test ends.
func (n *Network) Add(t testing.TB, kind Kind, bus *bustest.Bus) *Board {
	host := fmt.Sprint("board", n.boards.Add(1))
	b := &Board{Bus: kind.Scheme + "://" + host + "/1", Root: filepath.Join(n.folder, host), t: t, kind: kind, shell: testkit.Need(t, kind.Shell), bus: bus}
	var paths []string
	for _, path := range []string{"/usr/sbin", "/sbin", "/tmp", "/sys/", "/dev/i2c-"} {
		paths = append(paths, path, b.Root+path)
	}
	b.chroot = strings.NewReplacer(paths...)
	b.thawed = sync.NewCond(&b.mu)
	for _, folder := range []string{"bin", "dev", "tmp", "sys/class/i2c-dev"} {
		must(t, os.MkdirAll(filepath.Join(b.Root, folder), 0o755))
	}
	for _, tool := range append([]string{"sleep", "rm", "ls", "printf"}, kind.Tools...) {
		must(t, os.Symlink(testkit.Need(t, tool), filepath.Join(b.Root, "bin", filepath.Base(tool))))
	}
	for _, script := range kind.StandIns {
		_, tool, _ := strings.Cut(script, "-")
		path := filepath.Join(b.Root, "bin", tool)
		must(t, os.Remove(path))
		must(t, os.Symlink(testkit.Path("internal/testkit/boardtest/testdata/"+script), path))
	}
	adapter, err := net.Listen("unixpacket", b.Root+"/dev/i2c-1")
	must(t, err)
	go accept(adapter, b.serveAdapter)
	b.Set(Faults{})
	t.Cleanup(func() {
		b.Set(Faults{Cut: true})
		b.shells.Wait()
		_ = adapter.Close()
	})
	return b
}

// Shell returns the board's shell with some arguments, to be run on the board itself.
func (b *Board) Shell(args ...string) *exec.Cmd {
	shell := exec.Command(b.shell, args...)
	shell.Env = []string{"PATH=" + b.Root + "/bin", "BOARD=" + b.Root, "LD_PRELOAD=" + b.Root + "/../preload.so"}
	return shell
}

// Confine moves the paths in a script under the board's root, which takes the place of a chroot.
func (b *Board) Confine(script string) string { return b.chroot.Replace(script) }

func accept(listener net.Listener, serve func(net.Conn)) {
	for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
		go serve(conn)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
