package script

import (
	"regexp"
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"
)

// piece is a part of a word, after its expansions.
type piece struct {
	text string
	kind pieceKind
}

type pieceKind int

const (
	bare       pieceKind = iota // as written, without quotes
	quoted                      // neither split nor a pattern
	splittable                  // the value of an expansion without quotes, which IFS splits
	gap                         // between two elements of "$@"
)

// pieces expands the parts of a word. Text that has no quotes of its own is of the kind given.
func (sh *shell) pieces(parts []syntax.WordPart, kind pieceKind) (all []piece) {
	defer sh.descend()()
	size := 0
	for _, part := range parts {
		for _, p := range sh.expandPart(part, kind) {
			size += len(p.text)
			sh.spend(len(p.text) / bytesPerWork)
			all = append(all, p)
		}
		if size > mostValue || sh.spent() {
			return []piece{{unknownWords, kind}}
		}
	}
	return all
}

func (sh *shell) expandPart(part syntax.WordPart, kind pieceKind) []piece {
	valueKind := splittable
	if kind == quoted {
		valueKind = quoted
	}
	switch p := part.(type) {
	case *syntax.Lit:
		return withoutBackslashes(p.Value, kind)
	case *syntax.SglQuoted:
		if p.Dollar {
			return []piece{{unescape(p.Value), quoted}}
		}
		if kind != quoted {
			return []piece{{p.Value, quoted}}
		}
	case *syntax.DblQuoted:
		if len(p.Parts) == 0 {
			return []piece{{"", quoted}}
		}
		return sh.pieces(p.Parts, quoted)
	case *syntax.ParamExp:
		return sh.expandParameter(p, valueKind)
	case *syntax.CmdSubst:
		return []piece{{strings.TrimRight(sh.substitute(p.Stmts), "\n"), valueKind}}
	case *syntax.ArithmExp:
		return []piece{{sh.arithmetic(p.X).String(), quoted}}
	case *syntax.ExtGlob:
		return []piece{{p.Op.String() + p.Pattern.Value + ")", kind}}
	case *syntax.ProcSubst:
		sh.note(Skipped, "ledtui follows <( ) only as standard input, and never >( )")
	}
	return []piece{{unknown, valueKind}}
}

// withoutBackslashes takes each backslash as a quote for the next character, where bash does.
func withoutBackslashes(text string, kind pieceKind) (all []piece) {
	if kind != quoted && strings.HasPrefix(text, "~") { // a home folder
		text = unknown + text[1:]
	}
	for {
		before, after, _ := strings.Cut(text, `\`)
		if after == "" {
			return append(all, piece{text, kind})
		}
		char := after[:1]
		if kind == quoted && !strings.ContainsAny(char, "$`\"\\") {
			char = `\` + char
		}
		all = append(all, piece{before, kind}, piece{char, quoted})
		text = after[1:]
	}
}

// substitute gives what the commands of $( ) print.
func (sh *shell) substitute(statements []*syntax.Stmt) string {
	line := sh.line
	printed := sh.capture(func() {
		sh.subshell(func() {
			sh.errexit = false
			sh.list(statements)
		})
	})
	sh.line = line
	sh.substituted = true
	return printed
}

// literal expands a word that stays one word, such as the value in an assignment.
func (sh *shell) literal(word syntax.Node) string { return joined(sh.wordPieces(word)) }

// pattern expands a word for a case or a regular expression, in which quoted text stands for itself.
func (sh *shell) pattern(word syntax.Node) string {
	pieces := sh.wordPieces(word)
	for i, p := range pieces {
		if p.kind == quoted {
			pieces[i].text = regexp.QuoteMeta(p.text)
		}
	}
	return joined(pieces)
}

func (sh *shell) wordPieces(node syntax.Node) []piece {
	word, _ := node.(*syntax.Word)
	if word == nil {
		return nil
	}
	return sh.pieces(word.Parts, bare)
}

func joined(pieces []piece) string {
	var text strings.Builder
	for _, p := range pieces {
		text.WriteString(p.text)
	}
	return text.String()
}

// fields expands the words of a command, each of which may have braces, as in led{1..4}.
func (sh *shell) fields(words ...*syntax.Word) (fields []string) {
	for _, word := range words {
		if strings.Count(word.Lit(), "{") > 64 {
			return []string{unknownWords}
		}
		braced := *word // SplitBraces changes it
		syntax.SplitBraces(&braced)
		for one, err := range expand.BracesSeq(nil, &braced) {
			if err != nil || len(fields) > mostFields || sh.spent() {
				return []string{unknownWords}
			}
			fields = append(fields, sh.split(sh.pieces(one.Parts, bare))...)
		}
	}
	return fields
}

var wildcard = regexp.MustCompile(`[*?]|\[.+\]|[@+!]\(`)

// split makes the fields of one word.
func (sh *shell) split(pieces []piece) (fields []string) {
	open := false // whether the last field goes on with the next piece
	add := func(text string, ends bool) {
		if !open {
			fields = append(fields, "")
		}
		fields[len(fields)-1] += text
		open = !ends
		sh.spend(1 + len(fields[len(fields)-1])/bytesPerWork)
	}
	for _, p := range pieces {
		if p.kind != quoted && strings.ContainsAny(p.text, "*?[(") { // a wildcard may name any files
			p.text = wildcard.ReplaceAllString(p.text, unknownWords)
		}
		switch {
		case p.kind == gap:
			open = false
		case p.kind == splittable:
			ifs := sh.separators()
			text := strings.ReplaceAll(p.text, unknown, unknownWords)
			if !known(string(ifs)) {
				text = unknownWords
			} else if !open {
				text = ifs.trimLeft(text)
			}
			for text != "" {
				field, rest, ended := ifs.cut(text)
				add(field, ended)
				text = rest
			}
		case p.kind == quoted || p.text != "":
			add(p.text, false)
		}
	}
	return fields
}

const blanks = " \t\n"

// separators is the value of IFS. A run of its blanks ends one field, and each of its other characters ends one.
type separators string

func (sh *shell) separators() separators {
	ifs := sh.get("IFS").element("0")
	switch {
	case ifs == nil:
		return blanks
	case len(ifs[0]) > 32 || !isASCII(ifs[0]):
		return unknown
	}
	return separators(ifs[0])
}

func (ifs separators) isBlank(r rune) bool {
	return strings.ContainsRune(blanks, r) && strings.ContainsRune(string(ifs), r)
}

func (ifs separators) trimLeft(text string) string { return strings.TrimLeftFunc(text, ifs.isBlank) }

// cut takes the first field off some text, and reports whether a separator ended it.
func (ifs separators) cut(text string) (field, rest string, ended bool) {
	end := strings.IndexAny(text, string(ifs))
	if end < 0 {
		return text, "", false
	}
	rest = ifs.trimLeft(text[end:])
	if rest != "" && strings.Contains(string(ifs), rest[:1]) {
		rest = ifs.trimLeft(rest[1:])
	}
	return text[:end], rest, true
}
