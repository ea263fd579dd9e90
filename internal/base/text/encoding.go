// Package text reads text as people save it, and words messages for a terminal.
package text

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\ufeff"

// Encoding is how a file was saved. The zero value is UTF-8 with LF.
type Encoding struct {
	charset encoding.Encoding // nil for UTF-8
	marked  bool
	newline string // empty for LF
}

// Decode returns data as UTF-8 with LF line ends, and how to save it back.
func Decode(data []byte) (string, Encoding) {
	enc := Encoding{charset: sniffUTF16(data)}
	if enc.charset == nil && !utf8.Valid(data) {
		enc.charset = charmap.Windows1252
		data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	}
	if enc.charset != nil {
		data, _ = enc.charset.NewDecoder().Bytes(data) // these decoders replace and never fail
	}
	s, marked := strings.CutPrefix(string(data), byteOrderMark)
	enc.marked = marked
	switch {
	case strings.Contains(s, "\r\n"):
		enc.newline = "\r\n"
	case strings.Contains(s, "\r") && !strings.Contains(s, "\n"):
		enc.newline = "\r"
	default:
		return s, enc
	}
	return strings.ReplaceAll(s, enc.newline, "\n"), enc
}

// Encode is the reverse of Decode. Text that the code page cannot hold, or that
// would not read back the same, is saved as UTF-8.
func (e Encoding) Encode(s string) []byte {
	saved := s
	if e.newline != "" {
		saved = strings.ReplaceAll(saved, "\n", e.newline)
	}
	if e.marked {
		saved = byteOrderMark + saved
	}
	if e.charset != nil {
		if data, err := e.charset.NewEncoder().Bytes([]byte(saved)); err == nil {
			if back, _ := Decode(data); back == s {
				return data
			}
		}
	}
	return []byte(saved)
}

// sniffUTF16 knows UTF-16 by its mark, or by the zero bytes of its ASCII letters.
func sniffUTF16(head []byte) encoding.Encoding {
	switch {
	case len(head) < 2:
		return nil
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
