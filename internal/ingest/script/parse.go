package script

import (
	"errors"
	"fmt"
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
	mostPattern   = 1 << 10   // bytes in a pattern, or in a value that one cuts
	mostNotes     = 200
	mostStepsKept = 300_000
)

// program is what the runs of a script share.
type program struct {
	top    []*syntax.Stmt
	parser *syntax.Parser
	work   int
	// firstOptions are those of a first line such as "#!/bin/sh -e".
	firstOptions options
	// assigned has the variables that the script sets somewhere. Any other is the environment's.
	assigned map[string]bool
}

func (p *program) spend(work int) { p.work += min(work, mostWork) }
func (p *program) spent() bool    { return p.work >= mostWork }

func lineOf(node syntax.Node) int { return int(node.Pos().Line()) }

var errDeep = errors.New("the script is nested too deeply; cut it down to the part that matters")

// shallow stops the parser, which recurses as it reads, before its stack grows large.
type shallow struct{ *strings.Reader }

func (s shallow) Read(buffer []byte) (int, error) {
	if s.Size() > mostDepth && runtime.Callers(10*mostDepth, make([]uintptr, 1)) > 0 {
		return 0, errDeep
	}
	return s.Reader.Read(buffer)
}

func (p *program) parse(source string) ([]*syntax.Stmt, error) {
	file, err := p.parser.Parse(shallow{strings.NewReader(source)}, "")
	if err != nil {
		return nil, err
	}
	return file.Stmts, p.survey(file)
}

// structure marks a line whose loss would change what the lines around it mean.
var structure = regexp.MustCompile(`(?:^|[;&|]\s*)(?:if|then|elif|else|fi|for|while|until|do|done|case|esac|function)\b|[{}]|;;|\(\)|<<|=|\\$|^[()]`)

var firstLineOptions = regexp.MustCompile(`^#!\S*sh +-(\w+)`)

// load parses the script. It leaves out the sentences and output that come with a paste.
func (p *program) load(source string) (notes []Note, err error) {
	lines := strings.Split(source, "\n")
	if countWords(lines) > mostWords {
		return nil, errTooLong
	}
	letters := firstLineOptions.FindStringSubmatch(source)
	if letters != nil {
		p.firstOptions = options{errexit: strings.Contains(letters[1], "e"), nounset: strings.Contains(letters[1], "u")}
	}
	for {
		p.top, err = p.parse(source)
		var wrong syntax.ParseError
		if !errors.As(err, &wrong) {
			return notes, err
		}
		at := min(max(int(wrong.Pos.Line()), 1), len(lines))
		p.spend(len(source))
		if p.spent() || len(notes) == mostNotes || lines[at-1] == "" || structure.MatchString(lines[at-1]) {
			return notes, fmt.Errorf("line %d: bash would stop here: %s; mend the script", at, text.Printable(wrong.Text))
		}
		notes = append(notes, Note{Kind: Skipped, Line: at, Message: text.Quote(lines[at-1]) + " is not shell"})
		lines[at-1] = ""
		source = strings.Join(lines, "\n")
	}
}

// countWords estimates the size of the tree before it is built.
func countWords(lines []string) (n int) {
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

// survey finds the variables that are assigned, and refuses a tree that is too deep to follow.
func (p *program) survey(root syntax.Node) (err error) {
	depth := 0
	syntax.Walk(root, func(node syntax.Node) bool {
		if node == nil { // the children are done
			depth--
			return true
		}
		if depth > mostDepth {
			err = errDeep
			return false
		}
		depth++
		p.assigned[assignedBy(node)] = true
		return true
	})
	return err
}

// assignedBy is the name of the variable that a node sets, or "".
func assignedBy(node syntax.Node) string {
	var target syntax.ArithmExpr
	switch n := node.(type) {
	case *syntax.Assign:
		if n.Name != nil && !n.Naked {
			return n.Name.Value
		}
	case *syntax.UnaryArithm:
		if n.Op == syntax.Inc || n.Op == syntax.Dec {
			target = n.X
		}
	case *syntax.BinaryArithm:
		if isAssignment(n.Op) {
			target = n.X
		}
	}
	return bareText(target)
}

// bareText is the text of a word that has no quotes and no expansions, or "".
func bareText(x syntax.Node) string {
	word, ok := x.(*syntax.Word)
	if !ok {
		return ""
	}
	return word.Lit()
}
