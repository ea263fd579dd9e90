package bridge

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ledtui/internal/link/remote"
)

func TestTheLongestWriteFitsAnUno(t *testing.T) {
	line := encode(remote.Request{Kind: remote.Post, Address: 0x74, Bytes: make([]byte, 1+longest)})
	if len(line) > 63 || 1+longest > 32 {
		t.Errorf("%d values make %q", longest, line)
	}
}

// FuzzReply checks that only the very text of a reply is taken for one.
func FuzzReply(f *testing.F) {
	f.Add([]byte("log: "), []byte("=O00025a"), uint8(3), uint8(0))
	f.Add([]byte("=V0001"), []byte("=Hffff00"), uint8(15), uint8(0x20))
	f.Add([]byte("#P0001"), []byte("=X"), uint8(0), uint8(1))
	f.Fuzz(func(t *testing.T, log, text []byte, at, flip uint8) {
		line := slices.Concat(log, sealed(slices.Clone(text)))
		reply, ok := decode(line)
		if !ok {
			return
		}
		taken := line[len(line)-replyLength:]
		if want := fmt.Sprintf("=%c%04x%02x", taken[1], reply.Number, reply.Value); !strings.EqualFold(string(taken[:8]), want) || (reply.Err == nil) != (taken[1] == 'O') {
			t.Errorf("%q was read as %+v", line, reply)
		}
		taken[int(at)%replyLength] ^= flip
		if _, ok := decode(line); ok && flip != 0 {
			t.Errorf("%q was taken, though damaged", line)
		}
	})
}
