package shell

import (
	"strings"
	"testing"

	"ledtui/internal/link/remote"
	. "ledtui/internal/testkit/chiptest"
)

func TestNamesBecomeArguments(t *testing.T) {
	for name, want := range map[string]string{
		"ssh://pi/1":                       "-- pi sh",
		"SSH://me@pi.local:2222/dev/i2c-3": "-l me -p 2222 -- pi.local sh",
		"ssh://me@corp.example@gate/10":    "-l me@corp.example -- gate sh",
		"ssh://root@[fe80::1%usb0]:22/0":   "-l root -p 22 -- fe80::1%usb0 sh",
		"adb:///1":                         "shell sh",
		"adb://192.0.2.7:5555/4":           "-s 192.0.2.7:5555 shell sh",
	} {
		b, err := Parse(name)
		if got := strings.TrimPrefix(strings.Join(b.arguments(true), " "), "-T -o RemoteCommand=none "); err != nil || got != want {
			t.Errorf("%s gives %q, %v", name, got, err)
		}
	}
}

func TestANameIsNeverAnOptionOrACommand(t *testing.T) {
	for want, names := range map[string][]string{
		"does not name a host": {"ssh://-V/1", "ssh://-l@pi/1", "ssh://me@-V/1", "ssh://a b/1", "ssh://$(true)/1", "ssh://a;b/1", "ssh://`a`@pi/1", "ssh:///1", "ssh://pi\n/1", "ssh://me:secret@pi/1"},
		"has a serial":         {"adb://-d/1", "adb://a b/1", "adb://a;b/1"},
		"number of a bus":      {"ssh://pi", "ssh://pi/", "ssh://pi/1;true", "ssh://pi/-1", "adb://1", "adb:///1\n"},
		"port outside":         {"ssh://pi:0/1", "ssh://pi:65536/1"},
		"lacks its //":         {"ssh:pi/1", "adb:1", "ssh:x://pi/1"},
	} {
		for _, name := range names {
			_, err := Parse(name)
			WantError(t, err, want, "such as")
		}
	}
}

func TestARequestAsItIsSent(t *testing.T) {
	request := remote.Request{Number: 300, Kind: remote.Post, Address: 0x30, Bytes: []byte{0, 7}, MayNACK: true, Settle: Ms(0.3)}
	if got, want := string(encode(request)), " 0x012c 0x05 0x30 0x01 0x01 0x00 0x07\n"; got[len("0x1234"):] != want {
		t.Errorf("got %q", got)
	}
}

func TestWhyAHostIsOutOfReach(t *testing.T) {
	for said, want := range map[string]string{
		"ssh: Could not resolve hostname pi: Name or service not known\r\n": "cannot reach pi: ssh: Could not resolve hostname pi",
		"Welcome\r\npi@pi: Permission denied (publickey,password).\r\n":     "cannot log in to pi: pi@pi: Permission denied",
		"adb: device unauthorized.\nTry 'adb kill-server'\n":                "cannot reach pi: adb: device unauthorized",
		"": "ssh ended without a word",
	} {
		WantError(t, Board{host: "pi"}.unreachable(said), want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("ssh://me@pi:22/1")
	f.Add("ssh://me@pi/")
	f.Add("adb://[::1]:5555/i2c-2")
	f.Fuzz(func(t *testing.T, name string) {
		b, err := Parse(name)
		if board, ok := ParseWithoutBus(name); ok {
			if err == nil {
				t.Errorf("%q both has a bus and has none", name)
			}
			b, err = board, nil
		}
		for _, part := range []string{b.user, b.host, b.port} {
			if err == nil && (strings.HasPrefix(part, "-") || strings.ContainsAny(part, " \t\r\n$`'\"\\;&|<>(){}*?!#~=")) {
				t.Errorf("%q has the part %q", name, part)
			}
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add("ledtui 1 7 0 28718 no-module")
	f.Add("ledtui 2 8 0 26449 crw-rw---- 1 root i2c")
	f.Fuzz(func(t *testing.T, line string) {
		if reply, ok := (Board{}).decode(line); ok && reply.Err != nil && strings.ContainsAny(reply.Err.Error(), "\x1b\r\n") {
			t.Errorf("%q reaches the terminal as %q", line, reply.Err)
		}
	})
}
