// Package shell reaches a board's bus through the user's own ssh or adb. It installs
// nothing: the board's sh runs far.sh, which drives i2c-tools, busybox or toybox.
package shell

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/link"
	"ledtui/internal/link/remote"
)

// Board is a bus of a computer that has a shell.
type Board struct {
	name    string
	android bool
	// host is an Android device's serial, which may be empty.
	user, host, port string
	// bus is link.NoNumber for a board whose buses are only to be listed.
	bus int
}

// No part of a name can begin with a hyphen or hold a character that a shell reads, since
// ssh puts the user and the host into the commands of ProxyCommand and Match.
var (
	sshPlace  = regexp.MustCompile(`^(?:([\pL\d_][\pL\d_.@+-]*)@)?(?:([\pL\d_][\pL\d_.+-]*)|\[([[:xdigit:]:.]+(?:%[\w.-]+)?)\])(?::(\d{1,5}))?$`)
	adbSerial = regexp.MustCompile(`^(?:[\w\[][\w.:%\[\]-]*)?$`)
	busNumber = regexp.MustCompile(`^(?:dev/)?(?:i2c-)?(\d{1,5})$`)
)

// Named reports whether a name is meant for this package.
func Named(name string) bool {
	scheme, _, found := strings.Cut(strings.ToLower(name), ":")
	return found && (scheme == "ssh" || scheme == "adb")
}

// Parse reads ssh://[USER@]HOST[:PORT]/BUS or adb://[SERIAL]/BUS.
func Parse(name string) (Board, error) {
	scheme, rest, found := strings.Cut(name, "://")
	place, bus, _ := strings.Cut(rest, "/")
	b := Board{name: name, android: strings.HasPrefix(strings.ToLower(scheme), "adb")}
	bad := func(what string) (Board, error) {
		form := "ssh://[USER@]HOST[:PORT]/N, such as ssh://pi@raspberrypi.local/1"
		if b.android {
			form = "adb://[SERIAL]/N, such as adb:///1"
		}
		return Board{}, fmt.Errorf("the bus %s %s; write %s", text.Quote(name), what, form)
	}
	ssh, number := sshPlace.FindStringSubmatch(place), busNumber.FindStringSubmatch(bus)
	switch {
	case !found || !Named(name) || len(scheme) != len("ssh"):
		return bad("lacks its //")
	case b.android && !adbSerial.MatchString(place):
		return bad("has a serial that no device has")
	case b.android:
		b.host = place
	case ssh == nil:
		return bad("does not name a host")
	default:
		b.user, b.host, b.port = ssh[1], ssh[2]+ssh[3], ssh[4]
	}
	port, _ := strconv.Atoi(cmp.Or(b.port, "22"))
	switch {
	case port < 1 || port > 65535:
		return bad("has a port outside 1 to 65535")
	case bus == "":
		return bad("does not end in the number of a bus (ledtui scan --bus " + text.ShellWord(name) + " lists them)")
	case number == nil:
		return bad("does not end in the number of a bus")
	}
	b.bus, _ = strconv.Atoi(number[1]) // five digits
	return b, nil
}

// MayAsk reports whether connecting can need the terminal.
func (b Board) MayAsk() bool { return !b.android }

func (b Board) client() string {
	if b.android {
		return "adb"
	}
	return "ssh"
}

func (b Board) peer() string { return cmp.Or(b.host, "the Android device") }

// arguments start sh and no more, so that it does not matter which shell the user logs in to.
func (b Board) arguments(ask bool) (args []string) {
	option := func(flag, value string) {
		if value != "" {
			args = append(args, flag, value)
		}
	}
	if b.android {
		option("-s", b.host)
		return append(args, "shell", "sh")
	}
	args = []string{"-T", "-o", "RemoteCommand=none"}
	if !ask {
		option("-o", "BatchMode=yes")
	}
	option("-l", b.user)
	option("-p", b.port)
	return append(args, "--", b.host, "sh")
}

// Asking says when ssh may use the terminal, to ask for a password or about a new host.
type Asking uint8

// The choices.
const (
	Never Asking = iota
	// AtFirst is for a caller that takes the terminal for itself once the bus is open.
	AtFirst
	Always
)

// Open connects. Its context ends the wait, and not the connection.
func (b Board) Open(ctx context.Context, asking Asking) (link.Bus, error) {
	const window, smbusBlock = 256, 32
	way := remote.Way{Name: b.name, Peer: b.peer(), Redial: b.dialer(false, redialTime), Window: window, Longest: smbusBlock}
	if asking == Always {
		way.LogIn = b.dialer(true, redialTime)
	}
	return remote.Open(ctx, way, b.dialer(asking != Never && b.MayAsk(), dialTime))
}
