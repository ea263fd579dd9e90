package model

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model/internal/tomldoc"
)

// source is the text that a design was read from. It never changes.
// Every save patches this same text, so undoing an edit restores exactly the same bytes.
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

// Parse reads a design. Messages use name as the file's name.
// The error is Problems, with every mistake that can be found without knowing the chip.
// The design then holds what could be read, so that problems with the chip can be found too.
func Parse(name string, data []byte) (Design, error) {
	if err := limits.CheckDesign(data); err != nil {
		return Design{}, Problems{{File: name, Message: err.Error()}}
	}
	raw, encoding := text.Unwrap(data)
	doc, err := tomldoc.Parse(raw)
	if err != nil {
		decoded := text.Decode(data)
		_, worded := tomldoc.Parse(decoded) // its message has the characters that the user sees
		syntax, _ := errors.AsType[*tomldoc.SyntaxError](cmp.Or(worded, err))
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

func isOddSpace(r rune) bool { return r > unicode.MaxASCII && unicode.In(r, unicode.Zs, unicode.Cf) }

func explainSyntax(err *tomldoc.SyntaxError, source string) string {
	advice := `check the line's quotes, commas and brackets; text needs quotes, as in "250ms" or "#ff8000"`
	number := 0
	for line := range strings.Lines(source) {
		number++
		if number != err.Line {
			continue
		}
		if strings.HasPrefix(strings.TrimSpace(line), "```") {
			return "the line is a Markdown fence, which is no part of a design; remove it and its twin"
		}
		odd := strings.IndexFunc(line, isOddSpace)
		badCharacter := err.Kind == tomldoc.Malformed && strings.Contains(err.Message, "character") // the TOML library's errors have only words
		if strings.ContainsAny(line, "“”„‘’") {
			advice = `replace the curly quotes with straight ones (")`
		} else if odd >= 0 && badCharacter {
			return fmt.Sprintf("the line has %U, a no-break or invisible space; type it again with plain ones", []rune(line[odd:])[0])
		}
	}
	switch err.Kind {
	case tomldoc.DuplicateKey:
		advice = "remove or rename one of them"
	case tomldoc.TooDeep:
		advice = "no design needs that, so check the brackets"
	}
	return err.Message + "; " + advice
}
