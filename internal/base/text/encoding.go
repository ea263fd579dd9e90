// Package text reads text in the encodings that people save it in, and formats messages for a terminal.
package text

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\ufeff"

// Encoding is how a file was saved. The zero value is UTF-8 with LF.
type Encoding struct {
	charset encoding.Encoding // nil unless UTF-16
	marked  bool
	newline string // empty for LF
}

// Decode returns data as UTF-8 with LF line ends. Data that is not Unicode is read as Windows-1252.
func Decode(data []byte) string {
	s, enc := Unwrap(data)
	if !utf8.ValidString(s) {
		s, _ = charmap.Windows1252.NewDecoder().String(s) // it replaces and never fails
	}
	if enc.newline == "" {
		s = strings.ReplaceAll(s, "\r\n", "\n")
	}
	return s
}

// Unwrap removes only what Encode can restore: UTF-16, a byte-order mark, and line ends that are all alike.
// It leaves mixed line ends and the bytes of a code page as they are.
func Unwrap(data []byte) (string, Encoding) {
	enc := Encoding{charset: sniffUTF16(data)}
	if enc.charset != nil {
		data, _ = enc.charset.NewDecoder().Bytes(data) // it replaces and never fails
	}
	s, marked := strings.CutPrefix(string(data), byteOrderMark)
	enc.marked = marked
	switch feeds := strings.Count(s, "\n"); {
	case feeds > 0 && feeds == strings.Count(s, "\r\n"):
		enc.newline = "\r\n"
	case feeds == 0 && strings.Contains(s, "\r"):
		enc.newline = "\r"
	default:
		return s, enc
	}
	return strings.ReplaceAll(s, enc.newline, "\n"), enc
}

// Encode is the reverse of Unwrap.
func (e Encoding) Encode(s string) []byte {
	if e.newline != "" {
		s = strings.ReplaceAll(s, "\n", e.newline)
	}
	if e.marked {
		s = byteOrderMark + s
	}
	if e.charset != nil {
		s, _ = e.charset.NewEncoder().String(s) // it replaces and never fails
	}
	return []byte(s)
}

// sniffUTF16 recognises UTF-16 by its byte-order mark, or by the zero bytes of its ASCII letters.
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
