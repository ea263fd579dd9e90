package bridge

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"

	"ledtui/internal/link"
	"ledtui/internal/link/remote"
)

const (
	version = 1
	// room is the most bytes that may be unanswered, which is what an Uno's receive buffer holds.
	room = 63
	// longest is the most values that fit in such a line. Wire's buffer takes 31.
	longest     = (room - len("#Snnnnaarrcccccccc\n")) / 2
	replyLength = len("=Onnnnvvcccccccc")

	// hello is both a kind of request and the status of its reply.
	hello = 'V'
)

var kinds = map[remote.Kind]byte{
	remote.Ping: 'P', remote.Resume: 'G', remote.Read: 'R', remote.Write: 'W', remote.Post: 'S', remote.Keep: 'K', remote.Forget: 'F',
}

var statuses = map[byte]error{
	'O': nil, 'N': link.ErrNACK, 'T': link.ErrStuck, 'H': remote.ErrHalted, hello: remote.ErrHalted,
	'U': fmt.Errorf("the bridge refused the request: %w", errors.ErrUnsupported),
}

func sealed(text []byte) []byte { return fmt.Appendf(text, "%08x", crc32.ChecksumIEEE(text)) }

func requestLine(kind byte, number uint16, data []byte) []byte {
	return append(sealed(fmt.Appendf(nil, "#%c%04x%x", kind, number, data)), '\n')
}

func encode(r remote.Request) []byte {
	kind, data := kinds[r.Kind], []byte(nil)
	if r.Kind == remote.Post && r.MayNACK {
		kind = 'M'
	}
	if r.IsTransfer() || r.Kind == remote.Keep {
		data = append([]byte{r.Address}, r.Bytes...)
	}
	return requestLine(kind, r.Number, data)
}

// decode reads the end of a line, since the firmware's log may have left the line's start. A hello is Unasked.
func decode(line []byte) (reply remote.Reply, ok bool) {
	if len(line) < replyLength {
		return reply, false
	}
	line = line[len(line)-replyLength:]
	text := line[:8:8]
	fields, err := hex.AppendDecode(nil, text[2:])
	meaning, known := statuses[text[1]]
	if text[0] != '=' || err != nil || !known || !bytes.Equal(sealed(text), line) {
		return reply, false
	}
	return remote.Reply{Number: uint16(fields[0])<<8 | uint16(fields[1]), Value: fields[2], Unasked: text[1] == hello, Err: meaning}, true
}
