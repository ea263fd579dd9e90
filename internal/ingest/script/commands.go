package script

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

func (sh *shell) simpleCommand(c *syntax.CallExpr) {
	line := sh.line
	sh.substituted = false
	words := sh.fields(c.Args...)
	for _, a := range c.Assigns {
		store := sh.assignment(a, false)
		if len(words) > 0 { // it is a new variable, for this command only
			outer := sh.get(a.Name.Value)
			defer sh.set(a.Name.Value, outer)
			sh.set(a.Name.Value, variable{entries: outer.entries})
		}
		store()
	}
	sh.line = line
	switch {
	case sh.stopped():
	case len(words) > 0:
		sh.status = sh.start(words)
	case !sh.substituted:
		sh.status = 0
	}
}

// start gives the status of a function or a command.
func (sh *shell) start(words []string) int {
	name := words[0]
	body := sh.functions[name]
	if body == nil {
		return sh.builtin(words)
	}
	if sh.trying+len(sh.escapes) > 0 && sh.calls[name] > 2 {
		return sh.unread("a further call of " + quote(name) + " by itself")
	}
	line, passedAt := sh.line, sh.passedAt
	sh.passedAt = 0
	// A call with all the arguments, as in main "$@", is no help in finding which one is not known.
	if !known(words[1:]...) && !slices.Contains(words, moreArguments) {
		sh.passedAt = cmp.Or(passedAt, line)
	}
	sh.calls[name]++
	sh.call(body, words[1:])
	sh.calls[name]--
	sh.line = line
	sh.passedAt = passedAt
	return sh.status
}

func isTool(name string) bool {
	return slices.Contains([]string{"i2cset", "i2ctransfer", "i2cget", "i2cdetect", "i2cdump", "sleep", "usleep", "seq"}, path.Base(name))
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
	case "break", "continue":
		return sh.leaveLoop(name, rest)
	case "return", "exit":
		return sh.leave(name, rest)
	case "local", "declare", "typeset", "export", "readonly", "let": // the parser takes the usual forms of these
		return sh.cannotFollow(quote(name) + " here")
	case "source", ".":
		return sh.unread(quote(strings.Join(rest, " ")))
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
		"[": (*shell).bracketTest, "test": (*shell).test, "set": (*shell).setOptions, "shopt": (*shell).shopt,
		"shift": (*shell).shift, "getopts": (*shell).getopts, "unset": (*shell).unset, "eval": (*shell).eval,
		"trap": (*shell).trap, "wait": (*shell).wait, "read": (*shell).read, "mapfile": (*shell).mapfile, "readarray": (*shell).mapfile,
		"echo": (*shell).echo, "printf": (*shell).printf, "seq": (*shell).seq, "expr": (*shell).expr, "cat": (*shell).cat,
	}
}

// unread stands for commands that run in this shell, and that cannot be seen.
func (sh *shell) unread(what string) int {
	sh.sourced = true
	sh.note(Assumed, "%s is not read, so whatever it sets or sends is missing", what)
	sh.print(unknown)
	return maybe
}

// maySend matches a command that names an I²C tool, or that is a script of the user's.
var maySend = regexp.MustCompile(`i2c(?:[^-]|$)|^\./|\.(?:sh|py)\b`)

// foreign stands for a program that is not followed. If its output is captured,
// the note is left to the line that uses that output.
func (sh *shell) foreign(words []string) int {
	command := strings.Join(words[:min(len(words), 16)], " ")
	sh.spend(len(command) / 4)
	if sh.output == nil || !known(words[0]) || maySend.MatchString(command) {
		sh.note(Skipped, "%s is not i2cset, i2ctransfer or sleep, and is not run", quote(command))
	}
	sh.print(unknown)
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
	case looks && (isTool(words[0]) || sh.functions[words[0]] != nil):
		sh.print(unknown + "/" + path.Base(words[0]) + "\n")
		return 0
	case looks:
		sh.print(unknown)
		return maybe
	}
	status := sh.builtin(words)
	if name == "exec" && !sh.stopped() {
		sh.jump.kind = exiting
		sh.exitTrap = ""
	}
	return status
}

// leaveLoop follows break and continue.
func (sh *shell) leaveLoop(name string, words []string) int {
	levels := integer{1, true}
	if len(words) > 0 {
		levels = decimal(words[0])
	}
	if sh.loops == 0 || !levels.known || levels.value < 1 {
		return sh.giveUp("it is not clear which loop this %s is for", name)
	}
	sh.jump = jump{breaking, int(max(int64(sh.loops)-levels.value+1, 1))}
	if name == "continue" {
		sh.jump.kind = continuing
	}
	return 0
}

// leave follows return and exit.
func (sh *shell) leave(name string, words []string) int {
	switch {
	case name == "exit":
		sh.jump.kind = exiting
	case len(sh.scopes) > 1:
		sh.jump.kind = returning
	default: // bash refuses a return outside a function
		return 2
	}
	if len(words) == 0 {
		return sh.status
	}
	status := decimal(words[0])
	if !status.known {
		return maybe
	}
	return int(status.value & 0xff)
}

func (sh *shell) setOptions(words []string) int {
	for len(words) > 0 {
		word := words[0]
		if word == "--" || word == "" || word[0] != '-' && word[0] != '+' {
			sh.parameters = words[oneIf(word == "--"):]
			break
		}
		words = words[1:]
		for _, name := range strings.Split(word[1:], "") {
			if name == "o" && len(words) > 0 {
				name = words[0]
				words = words[1:]
			}
			switch name {
			case "e", "errexit":
				sh.errexit = word[0] == '-'
			case "u", "nounset":
				sh.nounset = word[0] == '-'
			case "pipefail":
				sh.pipefail = word[0] == '-'
			case "n", "noexec", "t", "onecmd", "k", "keyword", "B", "braceexpand":
				return sh.cannotFollow("the option " + quote(name) + " of set")
			case "posix":
				sh.shopt([]string{name})
			}
		}
	}
	return 0
}

// shopt tells of each option but those for file names, which are never known anyway.
func (sh *shell) shopt(words []string) int {
	for _, word := range words {
		if !strings.HasPrefix(word, "-") && !strings.Contains(word, "glob") {
			sh.note(Assumed, "ledtui does not follow the option %s, and takes it to change nothing", quote(word))
		}
	}
	return 0
}

func (sh *shell) getopts(words []string) int {
	if len(words) > 2 || len(sh.parameters) > 0 && strings.HasPrefix(sh.parameters[0], "-") {
		return sh.cannotFollow("the options that getopts is given")
	}
	sh.note(Assumed, "the script is read as if run without options")
	return 1
}

func (sh *shell) eval(words []string) int {
	source := strings.Join(words, " ")
	sh.spend(20 + len(source))
	if !known(source) || len(source) > mostValue || sh.spent() {
		return sh.unread("the command " + quote(source))
	}
	statements, err := sh.parse(source)
	if err != nil {
		return sh.giveUp("%s is not shell", quote(source))
	}
	outer := sh.inEval
	sh.inEval = true
	sh.list(statements)
	sh.inEval = outer
	return sh.status
}

// trap keeps the action on EXIT. No signal ever comes.
func (sh *shell) trap(words []string) int {
	if len(words) > 0 && words[0] == "--" {
		words = words[1:]
	}
	action := ""
	if len(words) > 1 {
		action = strings.TrimPrefix(words[0], "-")
		words = words[1:]
	}
	for _, event := range words {
		switch strings.ToUpper(event) {
		case "0", "EXIT":
			sh.exitTrap = action
		case "ERR":
			sh.errTrap = action != ""
		case "DEBUG", "RETURN":
			return sh.cannotFollow("a trap on " + event)
		}
	}
	return 0
}
