package script

import (
	"strings"

	"mvdan.cc/sh/v3/expand"
)

// options splits a command's option letters from its other words. The letters in valued take a value.
func options(words []string, valued string) (flags map[byte]string, rest []string) {
	flags = map[byte]string{}
	for len(words) > 0 && len(words[0]) > 1 && words[0][0] == '-' {
		word := words[0]
		words = words[1:]
		for i := 1; i < len(word); i++ {
			flags[word[i]] = "-"
			if !strings.Contains(valued, word[i:i+1]) {
				continue
			}
			flags[word[i]] = word[i+1:]
			if i+1 == len(word) && len(words) > 0 {
				flags[word[i]], words = words[0], words[1:]
			}
			break
		}
	}
	return flags, words
}

func hasAny(flags map[byte]string, letters string) bool {
	return strings.ContainsFunc(letters, func(letter rune) bool {
		_, ok := flags[byte(letter)]
		return ok
	})
}

// readLine follows read.
func (sh *shell) readLine(words []string) int {
	flags, names := options(words, "adinNptu")
	line, rest, whole := strings.Cut(sh.input, "\n")
	if len(names) == 0 && flags['a'] == "" {
		names = []string{"REPLY"}
	}
	var fields []string
	count := len(names)
	if flags['a'] != "" {
		count = -1
	}
	sh.spend(len(line) / 4)
	if !known(line) || hasAny(flags, "dnNu") || sh.expanding(func(config *expand.Config) error {
		fields = expand.ReadFields(config, line, count, hasAny(flags, "r"))
		return nil
	}) != "" {
		sh.input = unknown
		if sh.tested == 0 {
			sh.note("skipped: what read waits for, which only running the script could tell")
		}
		for _, name := range append(names, flags['a']) {
			sh.set(name, scalar(unknown))
		}
		return maybe
	}
	sh.input = rest
	if flags['a'] != "" {
		sh.set(flags['a'], array(fields))
	}
	for i, name := range names {
		var field string
		if i < len(fields) {
			field = fields[i]
		}
		sh.setText(name, "", field)
	}
	return statusOf(whole)
}

// readLines follows mapfile.
func (sh *shell) readLines(words []string) int {
	flags, names := options(words, "dnOsuCc")
	var lines []string
	for line := range strings.Lines(sh.input) {
		if hasAny(flags, "t") {
			line = strings.TrimSuffix(line, "\n")
		}
		lines = append(lines, line)
	}
	sh.input = markIn(sh.input)
	if hasAny(flags, "dnOsuCc") {
		lines = []string{unknown}
	}
	sh.set(append(names, "MAPFILE")[0], array(lines))
	return 0
}

func (sh *shell) cat(words []string) int {
	if len(words) > 0 {
		sh.print(unknown)
		return maybe
	}
	sh.print(sh.input)
	sh.input = markIn(sh.input)
	return 0
}
