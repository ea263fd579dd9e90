package capture

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model"
)

var (
	scriptMark    = regexp.MustCompile(`\bi2c(?:set|transfer)\b`)
	scriptPrompt  = regexp.MustCompile(`^(?:\[?[\w.-]+@[\w.-]+[: ][^$#]*|[~/][\w/.-]* ?)[$#] +|^[$%] +`)
	scriptSetting = regexp.MustCompile(`^([A-Za-z_]\w*)=(.*)$`)
	hereDocument  = regexp.MustCompile(`^[^#'"]*?[^<(]<<-?\s*['"\\]?([A-Za-z_]\w*)`)
	// exportedCase is how a shell export's main calls a pattern.
	exportedCase = regexp.MustCompile(`^\((.+)\) (init; )?(pattern_\w+) ;;$`)
)

// script reads i2c-tools commands. It parses them, and runs nothing.
type script struct {
	*collector
	// rootPrompt says that "# " is a prompt, since there is no command without one.
	rootPrompt bool
	continued  string
	from       int
	// textUntil is the line that ends a here-document.
	textUntil string

	top       []command
	functions map[string]*function
	order     []*function
	defining  *function
	braces    int
	size      int
	exported  bool
}

type function struct {
	name, title string
	line        int
	body        []command
	afterInit   bool
}

func newScript(c *collector, head []string) parser {
	c.Exact = true
	s := &script{collector: c, functions: map[string]*function{}}
	if s.rootPrompt = !slices.ContainsFunc(head, func(line string) bool { return scriptMark.MatchString(line) && line[0] != '#' }); s.rootPrompt {
		c.note(0, `every command follows a "#", which is taken as a prompt and not as a comment`)
	}
	return s
}

func (s *script) line(number int, line string) error {
	if s.textUntil != "" {
		if line == s.textUntil {
			s.textUntil = ""
		}
		return nil
	}
	if s.continued == "" {
		s.from = number
		line = scriptPrompt.ReplaceAllString(line, "")
		if s.rootPrompt {
			line = strings.TrimPrefix(line, "#")
		}
	}
	line, s.continued = s.continued+line, ""
	if joined, goesOn := strings.CutSuffix(line, `\`); goesOn && line[0] != '#' && len(line) < 1<<16 {
		s.continued = joined + " "
		return nil
	}
	if s.size += len(line); s.size > 4*limits.DesignBytes {
		return fmt.Errorf("the script is %w", text.TooLarge(4*limits.DesignBytes))
	}
	if call := exportedCase.FindStringSubmatch(line); call != nil && s.functions[call[3]] != nil {
		s.exported = true
		s.functions[call[3]].title, s.functions[call[3]].afterInit = strings.Join(expand(call[1], nil), " "), call[2] != ""
	}
	if here := hereDocument.FindStringSubmatch(line); here != nil && !strings.Contains(here[0], "$((") {
		s.textUntil = here[1]
		s.note(s.from, "skipped: the text up to %s, which is a command's input", here[1])
	}
	for _, c := range splitCommands(s.from, line) {
		s.take(c)
	}
	return nil
}

// take files a command under its function.
func (s *script) take(c command) {
	first, last := c.words[0], c.words[len(c.words)-1]
	switch {
	case s.defining == nil && len(c.words) > 1 && (last == "()" || first == "function"):
		if first == "function" {
			first = c.words[1]
		}
		s.defining = &function{name: first, title: first, line: c.line}
		s.functions[first], s.order = s.defining, append(s.order, s.defining)
	case s.defining == nil:
		s.top = append(s.top, c)
	case first == "{":
		s.braces++
	case first == "}":
		if s.braces--; s.braces <= 0 {
			s.defining, s.braces = nil, 0
		}
	default:
		s.defining.body = append(s.defining.body, c)
	}
}

func (s *script) end() error {
	globals, steps := map[string]string{}, 0
	if !s.exported {
		r := reading{script: s, variables: globals, steps: &steps}
		r.commands(s.top, 0)
		s.cut("", r.now)
	}
	for _, f := range s.order {
		if s.exported && (f.title == f.name || f.title == model.Off) || f.takesArguments() {
			continue
		}
		if i := slices.IndexFunc(f.body, func(c command) bool { return opens(c.words[0]) }); i >= 0 {
			s.note(f.body[i].line, "skipped: the function %s is not a straight line, because of this %s", text.Quote(f.name), f.body[i].words[0])
			continue
		}
		r := reading{script: s, variables: maps.Clone(globals), steps: &steps}
		if init := s.functions["init"]; f.afterInit && init != nil {
			r.commands(init.body, 0)
		}
		r.commands(f.body, 0)
		s.cut(f.title, r.now)
	}
	if steps > mostSteps || len(s.Sequences) > limits.Patterns {
		return errors.New("the script's functions are too many, or call each other too often; cut it down to the part that matters")
	}
	return nil
}

func (f *function) takesArguments() bool {
	return slices.ContainsFunc(f.body, func(c command) bool {
		return slices.ContainsFunc(c.words, func(word string) bool {
			return strings.Contains(word, "$1") || strings.Contains(word, "${1}") || strings.Contains(word, "$@") || strings.Contains(word, "$*")
		})
	})
}

func opens(word string) bool {
	return slices.Contains([]string{"for", "while", "until", "if", "case"}, word)
}

const (
	mostSteps = 500_000
	mostDepth = 16
)

// reading follows commands in a straight line.
type reading struct {
	*script
	variables map[string]string
	now       time.Duration
	steps     *int
}

func (r *reading) commands(commands []command, depth int) {
	nested, succeeded := 0, true // as far as can be told, of the command before
	for _, c := range commands {
		if *r.steps++; *r.steps > mostSteps {
			return
		}
		words := c.words
		for len(words) > 1 && slices.Contains([]string{"do", "then", "else", "sudo", "doas", "busybox", "export", "local", "readonly", "-n", "-E"}, words[0]) {
			words = words[1:]
		}
		switch first := words[0]; {
		case opens(first):
			if nested++; nested == 1 {
				r.note(c.line, "skipped: this %s and all within it, which only running the script could resolve", first)
			}
		case first == "done" || first == "fi" || first == "esac":
			nested = max(nested-1, 0)
		case nested > 0:
			if setting := scriptSetting.FindStringSubmatch(first); setting != nil {
				r.variables[setting[1]] = unresolved
			}
		case c.after == "||":
			if !slices.Contains([]string{"true", ":", "exit", "return", "echo", "{"}, first) {
				r.note(c.line, "skipped: what follows ||, which runs only after a failure")
			}
		case c.after == "&&" && !succeeded:
			r.note(c.line, "skipped: what follows &&, since only running the script could tell whether it runs")
		case first == "exit" || first == "return":
			if c.after == "" || c.after == ";" {
				return
			}
		default:
			err := r.command(c.line, words, depth)
			if succeeded = err == nil; err != nil {
				r.note(c.line, "skipped: %v", err)
			}
		}
	}
}

func (r *reading) command(line int, raw []string, depth int) error {
	var words []string
	for _, word := range raw {
		if setting := scriptSetting.FindStringSubmatch(word); setting != nil && words == nil {
			r.variables[setting[1]] = strings.Join(expand(setting[2], r.variables), " ")
		} else if words = append(words, expand(word, r.variables)...); len(words) > 1024 {
			return errors.New("the command is too long")
		}
	}
	if len(words) == 0 {
		return nil
	}
	switch name := path.Base(words[0]); {
	case name == "i2cset" || name == "i2ctransfer":
		transfers, err := parseTool(name, words[1:])
		for _, t := range transfers {
			t.Line, t.At = line, r.now
			r.add(t)
		}
		return err
	case name == "sleep" || name == "usleep":
		pause, err := parseSleep(name, words[1:])
		r.now = min(r.now+pause, 100*limits.SlotTime)
		return err
	case r.functions[words[0]] != nil && depth < mostDepth:
		r.call(r.functions[words[0]], words[1:], depth)
	case !slices.Contains([]string{"set", "echo", "printf", "true", ":", "{", "}", "trap", "i2cget", "i2cdetect", "i2cdump", "modprobe"}, name):
		return fmt.Errorf("%s is not i2cset, i2ctransfer or sleep", text.Quote(strings.Join(raw, " ")))
	}
	return nil
}

func (r *reading) call(f *function, arguments []string, depth int) {
	positional := map[string]string{"@": strings.Join(arguments, " "), "*": strings.Join(arguments, " ")}
	for i := range 9 {
		positional[strconv.Itoa(i+1)] = strings.Join(arguments[min(i, len(arguments)):min(i+1, len(arguments))], "")
	}
	outer := map[string]string{}
	for name, value := range positional {
		if old, ok := r.variables[name]; ok {
			outer[name] = old
		}
		r.variables[name] = value
	}
	r.commands(f.body, depth+1)
	for name := range positional {
		delete(r.variables, name)
	}
	maps.Copy(r.variables, outer)
}
