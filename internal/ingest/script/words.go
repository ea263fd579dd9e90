package script

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"
)

// One of these goes before a parameter's name, to tell the environment how its value will be used.
const (
	useDefault = '\x01' // ${x:-1}
	useChanged = '\x02' // ${x#0x}, which could cut a mark out
	useValues  = '\x03' // ${x[@]}
	useKeys    = '\x04' // ${!x[@]}
	useCount   = '\x05' // ${#x[@]}
)

func isAll(index syntax.ArithmExpr) bool {
	word, ok := index.(*syntax.Word)
	return ok && (word.Lit() == "@" || word.Lit() == "*")
}

// isAnchored reports whether a replacement is ${x/#a/b} or ${x/%a/b}, where the expander would look for a plain # or %.
func isAnchored(r *syntax.Replace) bool {
	if r.All || r.Orig == nil || len(r.Orig.Parts) == 0 {
		return false
	}
	first, ok := r.Orig.Parts[0].(*syntax.Lit)
	return ok && strings.IndexAny(first.Value, "#%") == 0
}

func (p *program) rewriteParameter(n *syntax.ParamExp) {
	name := n.Param.Value
	certain := func(value func(*shell) string) *syntax.Word {
		return p.hook(func(sh *shell) string {
			s := value(sh)
			sh.word.mark = cmp.Or(sh.word.mark, markIn(s))
			return s
		})
	}
	number := func(x syntax.ArithmExpr) syntax.ArithmExpr {
		if x == nil {
			return nil
		}
		return certain(func(sh *shell) string { return sh.arithmetic(x).String() })
	}
	index := n.Index
	if index != nil && !isAll(index) {
		n.Index = certain(func(sh *shell) string { return sh.key(name, index) })
	}
	if n.Slice != nil {
		n.Slice.Offset, n.Slice.Length = number(n.Slice.Offset), number(n.Slice.Length)
	}
	if n.Repl != nil {
		with, anchored := n.Repl.With, isAnchored(n.Repl)
		n.Repl.With = certain(func(sh *shell) string {
			s := sh.literal(with)
			sh.word.bytes += min(len(s), 1<<10) * min(sh.word.bytes, 1<<20)
			if sh.word.bytes > mostValue || len(s) > 1<<10 || anchored {
				return unknown
			}
			return s
		})
	}
	var use rune
	switch {
	case name == "@" || name == "*":
		if n.Length {
			n.Param.Value, n.Length = "#", false
		}
		return
	case isAll(n.Index) && n.Excl:
		use, n.Excl = useKeys, false
	case isAll(n.Index) && n.Length:
		use = useCount
	case isAll(n.Index):
		use = useValues
	case n.Exp != nil && n.Exp.Op >= syntax.AlternateUnset && n.Exp.Op <= syntax.AssignUnsetOrNull && n.Exp.Op != syntax.ErrorUnset && n.Exp.Op != syntax.ErrorUnsetOrNull:
		use = useDefault
	case n.Exp != nil || n.Index != nil || n.Slice != nil || n.Repl != nil || n.Length || n.Excl:
		use = useChanged
	default:
		return
	}
	n.Param.Value = string(use) + name
}

// expansion is what is known so far of the word that is being expanded.
type expansion struct {
	// mark is set once the result depends on what is not known.
	mark  string
	bytes int
}

// expanding runs one of the expander's functions, and returns a mark if its result is not to be trusted.
func (sh *shell) expanding(do func(*expand.Config) error) (mark string) {
	outer := sh.word
	sh.word = expansion{}
	defer func() {
		if recover() != nil { // the expander panics on some operators that the parser lets through
			mark = unknown
		}
		sh.word = outer
	}()
	sh.spend(4)
	err := do(&expand.Config{
		Env:       environment{sh},
		NoUnset:   sh.nounset,
		CmdSubst:  sh.substitute,
		ProcSubst: func(*syntax.ProcSubst) (string, error) { return unknown, nil },
		ReadDir2: func(string) ([]fs.DirEntry, error) {
			sh.word.mark = unknown
			return nil, nil
		},
	})
	unset := (expand.UnsetParameterError{})
	if errors.As(err, &unset) && sh.word.mark == "" {
		sh.note("the script stops here, since %s is not set", quote(strings.TrimLeft(unset.Node.Param.Value, "\x01\x02\x03\x04\x05")))
		sh.jump, sh.status = jump{kind: exiting}, 1
	}
	if err != nil {
		return cmp.Or(sh.word.mark, unknown)
	}
	return sh.word.mark
}

func (sh *shell) substitute(w io.Writer, node *syntax.CmdSubst) error {
	var out string
	hook := sh.hooks[node]
	if hook != nil {
		out = hook(sh)
	} else {
		out = sh.capture(func() { sh.subshell(func() { sh.errexit = false; sh.list(node.Stmts) }) })
		sh.substituted = true
	}
	sh.word.bytes += len(out)
	if sh.word.bytes > 4*mostValue || sh.spent() {
		return errTooLong
	}
	_, err := io.WriteString(w, out)
	return err
}

// plain is the text of a word that needs no expanding.
func plain(word *syntax.Word) (string, bool) {
	if word == nil {
		return "", true
	}
	s := word.Lit()
	return s, s != "" && (s == "[" || !strings.ContainsAny(s, `\{~*?[`))
}

// fields expands the words of a command. A word that is not known counts as one field.
func (sh *shell) fields(words ...*syntax.Word) (fields []string) {
	for _, word := range words {
		s, ok := plain(word)
		if ok {
			fields = append(fields, s)
			continue
		}
		had := len(fields)
		mark := sh.expanding(func(config *expand.Config) error {
			if strings.Count(word.Lit(), "{") > 64 {
				return errTooLong
			}
			for field, err := range expand.FieldsSeq(config, word) {
				sh.spend(1 + len(field)/bytesPerWork)
				if err != nil || len(fields) > mostFields || sh.spent() {
					return cmp.Or(err, errTooLong)
				}
				fields = append(fields, field)
			}
			return nil
		})
		if mark != "" {
			fields = append(fields[:had], mark)
		}
	}
	sh.spend(len(words) / 4)
	return fields
}

func (sh *shell) expandOne(word *syntax.Word, how func(*expand.Config, *syntax.Word) (string, error)) string {
	s, ok := plain(word)
	if !ok {
		mark := sh.expanding(func(config *expand.Config) (err error) {
			s, err = how(config, word)
			return err
		})
		s = cmp.Or(mark, s)
	}
	sh.spend(len(s) / bytesPerWork)
	return s
}

func (sh *shell) literal(word *syntax.Word) string { return sh.expandOne(word, expand.Literal) }
func (sh *shell) pattern(word *syntax.Word) string { return sh.expandOne(word, expand.Pattern) }

// environment shows the expander the shell's variables.
type environment struct{ *shell }

func (e environment) Get(name string) expand.Variable {
	var use rune
	if name != "" && name[0] <= useCount {
		use, name = rune(name[0]), name[1:]
		e.spend(10) // for the regular expression that most operators compile
	}
	v := e.read(name, use == useDefault)
	if name == "IFS" && use == 0 && known(v.Str) || name == "PWD" && use == 0 { // asked for with every word
		return v.Variable
	}
	e.spend(v.size / bytesPerWork)
	e.word.bytes += v.size
	if e.word.bytes > 4*mostValue || e.spent() {
		e.word.mark = unknown
		return scalar(unknown).Variable
	}
	if use != 0 || name == "IFS" {
		e.word.mark = cmp.Or(e.word.mark, markIn(v.Str))
	}
	if use == useCount && v.Kind == expand.Associative { // the expander would count it as one value
		return array(make([]string, len(v.Map))).Variable
	}
	if use == useKeys || use == useValues && v.Kind == expand.Associative {
		return e.listed(v, use == useKeys)
	}
	return v.Variable
}

func (e environment) Set(name string, v expand.Variable) error {
	e.set(strings.TrimPrefix(name, string(useDefault)), variable{Variable: v})
	return nil
}

func (e environment) Each(func(string, expand.Variable) bool) { e.word.mark = unknown }
