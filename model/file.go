package model

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"ledtui/internal/base/atomicfile"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model/internal/tomldoc"
)

// source is the text that a design was read from. It never changes: every save
// patches it afresh, so undoing an edit restores the very bytes.
type source struct {
	name     string
	doc      *tomldoc.Document
	encoding text.Encoding
	data     []byte
}

// Load reads a design file. See Parse for its errors.
func Load(path string) (Design, error) {
	data, err := text.ReadFile(path, limits.DesignBytes)
	if err != nil {
		return Design{}, err
	}
	return Parse(path, data)
}

// Parse reads a design, and calls it name in messages. The error is Problems,
// with all that can be known without the chip. The design then holds what could
// be read, so that the chip's own problems can be found too.
func Parse(name string, data []byte) (Design, error) {
	if len(data) > limits.DesignBytes {
		return Design{}, Problems{{File: name, Message: text.TooLarge(limits.DesignBytes).Error()}}
	}
	decoded, encoding := text.Decode(data)
	if countValues(decoded) > limits.Values {
		return Design{}, Problems{{File: name, Message: fmt.Sprintf("it has over %d values, which is the limit; split it", limits.Values)}}
	}
	doc, err := tomldoc.Parse(decoded)
	if syntax, ok := errors.AsType[*tomldoc.SyntaxError](err); ok {
		return Design{}, Problems{{File: name, Line: syntax.Line, Message: explainSyntax(syntax, decoded)}}
	}
	r := reader{name: name, doc: doc}
	design, readable := r.design()
	if !readable {
		return Design{}, r.problems.Err()
	}
	design.source = &source{name: name, doc: doc, encoding: encoding, data: data}
	return design, append(r.problems, design.Problems()...).Err()
}

// countValues is a quick estimate, since a parser needs hundreds of bytes for each.
func countValues(source string) int {
	return strings.Count(source, ",") + strings.Count(source, "=") + strings.Count(source, "{")
}

func isOddSpace(r rune) bool { return r > unicode.MaxASCII && unicode.In(r, unicode.Zs, unicode.Cf) }

func explainSyntax(err *tomldoc.SyntaxError, source string) string {
	advice := `check the line's quotes, commas and brackets; text needs quotes, as in "250ms" or "#ff8000"`
	number := 0
	for line := range strings.Lines(source) {
		if number++; number != err.Line {
			continue
		}
		if strings.ContainsAny(line, "“”„‘’") {
			advice = `replace the curly quotes with straight ones (")`
		} else if odd := strings.IndexFunc(line, isOddSpace); odd >= 0 && strings.Contains(err.Message, "character") {
			return fmt.Sprintf("the line has %U, a no-break or invisible space; type it again with plain ones", []rune(line[odd:])[0])
		}
	}
	switch {
	case strings.Contains(err.Message, "already given"):
		advice = "remove or rename one of them"
	case strings.Contains(err.Message, "nested"):
		advice = "no design needs that, so check the brackets"
	}
	return err.Message + "; " + advice
}

// Marshal returns the design as a file. For a design that was read from one, it
// changes only what was edited, and keeps comments, order and encoding.
func (d Design) Marshal() []byte {
	want := d.tree()
	s := d.source
	if s == nil {
		return []byte(tomldoc.Render(want))
	}
	base := reread(s.doc)
	if want.Equal(base) {
		return append([]byte(nil), s.data...)
	}
	patched := s.doc.Patch(base, want)
	if doc, err := tomldoc.Parse(patched); err == nil && reread(doc).Equal(want) {
		return s.encoding.Encode(patched)
	}
	// The file's layout cannot hold the edit, so its comments move to the top.
	return s.encoding.Encode(strings.Join(append(s.doc.Comments(), tomldoc.Render(want)), "\n"))
}

// reread is what a document says, in the form of Design.tree.
func reread(doc *tomldoc.Document) *value {
	r := reader{doc: doc}
	design, _ := r.design()
	return design.tree()
}

// Save writes the design to path, whole or not at all. It follows symbolic
// links and keeps the file's mode. It refuses a design that would not load again.
func (d Design) Save(path string) error {
	if err := d.Problems().Err(); err != nil {
		return err
	}
	data := d.Marshal()
	if len(data) > limits.DesignBytes {
		return fmt.Errorf("%s: the design would be %w", path, text.TooLarge(limits.DesignBytes))
	}
	return atomicfile.Write(path, data)
}

// Equal reports whether two designs say the same, however their files are laid out.
func (d Design) Equal(other Design) bool { return d.tree().Equal(other.tree()) }
