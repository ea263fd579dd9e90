package tomldoc

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/encoding/charmap"
)

// charset is how a text encodes what is not ASCII.
// A Document keeps the bytes as they are, so it need not know the code page of a comment.
type charset uint8

const (
	allUTF8         charset = iota
	foreignComments         // keys and strings are UTF-8, and comments in some code page
	windows1252             // keys and strings are not UTF-8 either, and this is the likeliest
)

// masked is the text with the bytes that the TOML parser would refuse replaced. Every offset stays the same.
func masked(source string) []byte {
	data := []byte(strings.ReplaceAll(source, "\r\r\n", " \r\n")) // line ends that were converted twice
	if utf8.Valid(data) {
		return data
	}
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			data[i] = '?'
		}
		i += size
	}
	return data
}

// content is the text of a key or a scalar. It records whether that text is not UTF-8.
func (p *parser) content(node *unstable.Node) string {
	if p.charset == allUTF8 {
		return string(node.Data)
	}
	at := spanOf(node.Raw)
	raw := []byte(p.text[at.start:at.end])
	if p.charset == foreignComments {
		p.foreignNames = p.foreignNames || !utf8.Valid(raw)
	} else if bytes.ContainsAny(raw, `"'`) {
		decoded, _ := charmap.Windows1252.NewDecoder().Bytes(raw) // it replaces and never fails
		var alone unstable.Parser
		alone.Reset(append([]byte("k="), decoded...))
		if alone.NextExpression() {
			return string(alone.Expression().Value().Data)
		}
	}
	return string(node.Data)
}

// spell encodes new text in the document's charset. A character that the code page may lack becomes an escape.
// That is safe, since everything outside ASCII stands in quotes.
func (d *Document) spell(s string) string {
	if d.charset == allUTF8 {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		b, known := charmap.Windows1252.EncodeRune(r)
		switch {
		case r < utf8.RuneSelf, d.charset == windows1252 && known:
			out.WriteByte(b)
		case r > 0xffff:
			fmt.Fprintf(&out, `\U%08X`, r)
		default:
			fmt.Fprintf(&out, `\u%04X`, r)
		}
	}
	return out.String()
}
