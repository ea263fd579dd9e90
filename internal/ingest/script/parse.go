package script

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"strings"

	"mvdan.cc/sh/v3/syntax"

	"ledtui/internal/base/text"
)

// The bounds on all runs of a script together, and on what one of them holds.
const (
	mostWork      = 6_000_000 // statements, words, and bytesPerWork of text
	bytesPerWork  = 32
	mostWords     = 1_000_000 // in the source
	mostFields    = 100_000   // of one command
	mostValue     = 256 << 10 // bytes in a variable, a word or a pipe
	mostDepth     = 1000      // of nesting, in the source and in calls
	mostNotes     = 200
	mostStepsKept = 300_000
)

// program is what the runs of a script share.
type program struct {
	top    []*syntax.Stmt
	parser *syntax.Parser
	work   int
	// assigned has the variables that the script sets somewhere. Any other is the environment's.
	assigned map[string]bool
	// hooks stand in the tree as command substitutions, which the expander hands back.
	hooks map[*syntax.CmdSubst]func(*shell) string
}

func newProgram() *program {
	return &program{parser: syntax.NewParser(), assigned: map[string]bool{}, hooks: map[*syntax.CmdSubst]func(*shell) string{}}
}

func (p *program) spend(work int) { p.work += min(work, mostWork) }
func (p *program) spent() bool    { return p.work >= mostWork }

func lineOf(node syntax.Node) int { return int(node.Pos().Line()) }

var errDeep = errors.New("the script is nested too deeply; cut it down to the part that matters")

// shallow stops the parser, which recurses as it reads, before its stack grows large.
type shallow struct{ io.Reader }

func (s shallow) Read(buffer []byte) (int, error) {
	if runtime.Callers(10*mostDepth, make([]uintptr, 1)) > 0 {
		return 0, errDeep
	}
	return s.Reader.Read(buffer)
}

func (p *program) parse(source string) ([]*syntax.Stmt, error) {
	var r io.Reader = strings.NewReader(source)
	if len(source) > mostDepth {
		r = shallow{r}
	}
	file, err := p.parser.Parse(r, "")
	if err == nil {
		err = p.prepare(file)
	}
	if err != nil {
		return nil, err
	}
	return file.Stmts, nil
}

// structure marks a line whose loss would change what the lines around it mean.
var structure = regexp.MustCompile(`(?:^|[;&|]\s*)(?:if|then|elif|else|fi|for|while|until|do|done|case|esac|function)\b|[{}]|;;|\(\)|<<|=|\\$|^[()]`)

// parseAroundProse leaves out the sentences and output that come with a paste.
func (p *program) parseAroundProse(source string) (top []*syntax.Stmt, notes []Note, err error) {
	lines := strings.Split(source, "\n")
	if words(lines) > mostWords {
		return nil, nil, errTooLong
	}
	for {
		var wrong syntax.ParseError
		if top, err = p.parse(source); !errors.As(err, &wrong) {
			return top, notes, err
		}
		at := min(max(int(wrong.Pos.Line()), 1), len(lines))
		p.spend(len(source))
		if p.spent() || len(notes) == mostNotes || lines[at-1] == "" || structure.MatchString(lines[at-1]) {
			return nil, notes, fmt.Errorf("line %d: bash would stop here: %s; mend the script", at, text.Printable(wrong.Text))
		}
		notes = append(notes, Note{at, fmt.Sprintf("skipped: %s is not shell", text.Quote(lines[at-1]))})
		lines[at-1] = ""
		source = strings.Join(lines, "\n")
	}
}

// words estimates the size of the tree before it is built.
func words(lines []string) (n int) {
	for _, line := range lines {
		if !strings.HasPrefix(line, "#") {
			for _, mark := range " \t;&|$'\"`+-*/,<>" {
				n += strings.Count(line, string(mark))
			}
			n++
		}
	}
	return n
}

// prepare finds the variables that are assigned, and routes through the shell
// whatever the expander would get wrong of a value that is not known.
func (p *program) prepare(root syntax.Node) (err error) {
	var path []syntax.Node
	syntax.Walk(root, func(node syntax.Node) bool {
		if node == nil { // the children are done
			node, path = path[len(path)-1], path[:len(path)-1]
			p.rewrite(node)
			return true
		}
		if len(path) > mostDepth {
			err = errDeep
			return false
		}
		path = append(path, node)
		return true
	})
	return err
}

func (p *program) rewrite(node syntax.Node) {
	switch n := node.(type) {
	case *syntax.Assign:
		if n.Name != nil && !n.Naked {
			p.assigned[n.Name.Value] = true
		}
	case *syntax.UnaryArithm:
		word, ok := n.X.(*syntax.Word)
		if ok && (n.Op == syntax.Inc || n.Op == syntax.Dec) {
			p.assigned[word.Lit()] = true
		}
	case *syntax.BinaryArithm:
		word, ok := n.X.(*syntax.Word)
		if ok && assigns(n.Op) {
			p.assigned[word.Lit()] = true
		}
	case *syntax.Word:
		p.hookArithmetic(n.Parts)
	case *syntax.DblQuoted:
		p.hookArithmetic(n.Parts)
	case *syntax.ParamExp:
		if n.Param != nil && n.Dollar.IsValid() { // a[i] within arithmetic has none
			p.rewriteParameter(n)
		}
	}
}

func (p *program) hook(value func(*shell) string) *syntax.Word {
	node := new(syntax.CmdSubst)
	p.hooks[node] = value
	return &syntax.Word{Parts: []syntax.WordPart{node}}
}

func (p *program) hookArithmetic(parts []syntax.WordPart) {
	for i, part := range parts {
		sum, ok := part.(*syntax.ArithmExp)
		if ok {
			parts[i] = p.hook(func(sh *shell) string { return sh.arithmetic(sum.X).String() }).Parts[0]
		}
	}
}
