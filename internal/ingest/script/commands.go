package script

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

func (sh *shell) simple(c *syntax.CallExpr) {
	line := sh.line
	sh.substituted = false
	words := sh.fields(c.Args...)
	if len(words) > 0 && len(c.Assigns) > 0 { // they hold for this command only
		temporary := map[string]variable{}
		for _, a := range c.Assigns {
			temporary[a.Name.Value] = sh.get(a.Name.Value)
		}
		defer func() {
			for name, v := range temporary {
				sh.set(name, v)
			}
		}()
	}
	for _, a := range c.Assigns {
		sh.assignment(a, false)()
	}
	switch sh.line = line; {
	case sh.stopped():
	case len(words) > 0:
		sh.status = sh.start(words)
	case !sh.substituted:
		sh.status = 0
	}
}

// start gives the status of a function or a command.
func (sh *shell) start(words []string) int {
	body := sh.functions[words[0]]
	if body != nil {
		if sh.trying+len(sh.escapes) > 0 && sh.called[words[0]] > 2 {
			sh.note("skipped: only running the script could tell how often %s calls itself", quote(words[0]))
			sh.print(unknown)
			return maybe
		}
		line, passedAt := sh.line, sh.passedAt
		// A call with all the arguments, as in main "$@", is no help in finding which one is not known.
		sh.passedAt = 0
		if !known(words[1:]...) && len(words) <= mostArguments {
			sh.passedAt = cmp.Or(passedAt, line)
		}
		sh.called[words[0]]++
		sh.call(body, words[1:])
		sh.called[words[0]]--
		sh.line, sh.passedAt = line, passedAt
		return sh.status
	}
	return sh.builtin(words)
}

func isTool(name string) bool {
	return slices.Contains([]string{"i2cset", "i2ctransfer", "i2cget", "i2cdetect", "i2cdump", "sleep", "usleep", "seq"}, name)
}

func (sh *shell) builtin(words []string) int {
	defer sh.descend()()
	name, rest := path.Base(words[0]), words[1:]
	switch name {
	case "i2cset", "i2ctransfer":
		return sh.send(name, rest)
	case "sleep", "usleep":
		return sh.sleep(name, rest)
	case "i2cget", "i2cdetect", "i2cdump": // the chip is taken to answer
		sh.print(unknown)
		return 0
	case "true", ":", "umask", "disown", "modprobe", "logger", "sync", "clear":
		return 0
	case "false":
		return 1
	case "command", "which", "type", "hash", "sudo", "doas", "busybox", "builtin", "exec", "env", "nice", "nohup":
		return sh.wrapped(name, rest)
	case "[":
		return sh.test(rest[:max(len(rest)-1, 0)])
	case "break", "continue", "return", "exit":
		return sh.leap(name, rest)
	case "source", ".":
		sh.sourced = true
		sh.note("skipped: %s is not read, so whatever it sets or does is missing", quote(strings.Join(rest, " ")))
		return maybe
	case "getopts":
		sh.note("the script is read as if run without options")
		return 1
	}
	do := builtins[name]
	if do != nil {
		return do(sh, rest)
	}
	return sh.foreign(words)
}

var builtins map[string]func(*shell, []string) int

// The table refers to itself through eval, so it cannot be a variable's initialiser.
func init() {
	builtins = map[string]func(*shell, []string) int{
		"test": (*shell).test, "set": (*shell).setOptions, "shift": (*shell).shift, "unset": (*shell).unset,
		"eval": (*shell).eval, "trap": (*shell).trap, "wait": (*shell).wait, "read": (*shell).readLine,
		"mapfile": (*shell).readLines, "readarray": (*shell).readLines, "shopt": (*shell).shopt,
		"echo": (*shell).echo, "printf": (*shell).printf, "seq": (*shell).seq, "expr": (*shell).expr, "cat": (*shell).cat,
	}
}

// foreign stands for a program that is not followed. If its output is captured,
// the note is left to the line that uses that output.
func (sh *shell) foreign(words []string) int {
	if sh.output == nil || slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, "i2c") && !strings.Contains(word, "i2c-") }) {
		sh.note("skipped: %s is not i2cset, i2ctransfer or sleep, and is not run", quote(strings.Join(words[:min(len(words), 16)], " ")))
	}
	sh.print(unknown)
	sh.printError()
	return maybe
}

// wrapped follows a command that runs or looks for another.
func (sh *shell) wrapped(name string, words []string) int {
	looks := name == "which" || name == "type" || name == "hash"
	for len(words) > 0 && (strings.HasPrefix(words[0], "-") || name == "env" && strings.Contains(words[0], "=")) {
		looks = looks || name == "command" && strings.EqualFold(words[0], "-v")
		takesValue := name == "nice" && words[0] == "-n" || name != "command" && words[0] == "-u"
		words = words[min(1+oneIf(takesValue), len(words)):]
	}
	switch {
	case len(words) == 0:
		return 0
	case looks && (isTool(path.Base(words[0])) || sh.functions[words[0]] != nil):
		sh.print(words[0] + "\n")
		return 0
	case looks:
		sh.print(unknown)
		return maybe
	}
	status := sh.builtin(words)
	if name == "exec" && !sh.stopped() {
		sh.jump.kind, sh.onExit = exiting, ""
	}
	return status
}

// leap follows break, continue, return and exit.
func (sh *shell) leap(name string, words []string) int {
	n, given := sh.status, len(words) > 0
	if given {
		var err error
		if n, err = strconv.Atoi(words[0]); err != nil {
			n = maybe
		} else {
			n &= 0xff
		}
	}
	switch {
	case name == "exit":
		sh.jump.kind = exiting
		return n
	case name == "return" && len(sh.scopes) > 1:
		sh.jump.kind = returning
		return n
	case name == "return":
		return 2
	case sh.loops == 0:
		return 0
	case !given || n < 1:
		n = 1
	}
	sh.jump = (jump{breaking, max(sh.loops-n+1, 1)})
	if name == "continue" {
		sh.jump.kind = continuing
	}
	return 0
}

func (sh *shell) setOptions(words []string) int {
	options := map[string]*bool{"e": &sh.errexit, "errexit": &sh.errexit, "u": &sh.nounset, "nounset": &sh.nounset, "pipefail": &sh.pipefail}
	for ; len(words) > 0; words = words[1:] {
		word := words[0]
		if word == "--" || word == "" || word[0] != '-' && word[0] != '+' {
			sh.parameters = words[oneIf(word == "--"):]
			sh.open = !known(sh.parameters...)
			if sh.open && !slices.ContainsFunc(sh.parameters, isArgument) {
				first := slices.IndexFunc(sh.parameters, func(s string) bool { return !known(s) })
				sh.parameters = slices.Concat(sh.parameters[:first], slices.Repeat([]string{unknown}, mostArguments))
			}
			break
		}
		names := strings.Split(word[1:], "")
		if strings.HasSuffix(word, "o") && len(words) > 1 {
			names, words = append(names, words[1]), words[1:]
		}
		for _, name := range names {
			option := options[name]
			if option != nil {
				*option = word[0] == '-'
			}
		}
	}
	return 0
}

// shopt tells of the options that could change what a script sends.
func (sh *shell) shopt(words []string) int {
	flags, names := options(words, "")
	for _, name := range names {
		if hasAny(flags, "s") && slices.Contains([]string{"lastpipe", "nocasematch", "inherit_errexit", "xpg_echo"}, name) {
			sh.note("skipped: ledtui does not follow the option %s", name)
		}
	}
	return 0
}

func (sh *shell) shift(words []string) int {
	n := integer{1, true}
	if len(words) > 0 {
		n = sh.evaluate(words[0])
	}
	switch {
	case !n.known:
		sh.parameters, sh.open = slices.Repeat([]string{unknown}, mostArguments), true
	case n.n < 0 || n.n > int64(len(sh.parameters)):
		return 1
	default:
		sh.parameters = sh.parameters[n.n:]
	}
	return 0
}

func (sh *shell) eval(words []string) int {
	source := strings.Join(words, " ")
	sh.spend(20 + len(source))
	if !known(source) || len(source) > mostValue || sh.spent() {
		sh.sourced = true
		sh.note("skipped: commands that only running the script could tell")
		return maybe
	}
	statements, err := sh.parse(source)
	if err != nil {
		sh.note("skipped: %s is not shell", quote(source))
		return 2
	}
	outer := sh.inEval
	sh.inEval, sh.status = true, 0
	sh.list(statements)
	sh.inEval = outer
	return sh.status
}

// trap keeps the action on EXIT. No signal ever comes.
func (sh *shell) trap(words []string) int {
	if len(words) > 0 && words[0] == "--" {
		words = words[1:]
	}
	if len(words) > 1 && slices.ContainsFunc(words[1:], func(word string) bool { return word == "0" || strings.EqualFold(word, "exit") }) {
		sh.onExit = strings.TrimPrefix(words[0], "-")
	}
	return 0
}
