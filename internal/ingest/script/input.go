package script

import "strings"

// read follows the options -r and -a. With any other, what it reads is not known.
func (sh *shell) read(words []string) int {
	options := ""
	for len(words) > 0 && strings.HasPrefix(words[0], "-") {
		options += words[0]
		takesValue := strings.ContainsAny(words[0][len(words[0])-1:], "dinNptu")
		words = words[min(1+oneIf(takesValue), len(words)):]
	}
	line, rest, whole := strings.Cut(sh.input, "\n")
	sh.spend(len(line) / 4)
	sh.input = rest
	ifs, status := sh.separators(), statusOf(whole)
	if len(words) == 0 {
		words = []string{"REPLY"}
		ifs = ""
	}
	if !known(line, string(ifs)) || strings.Trim(options, "-ra") != "" || strings.Contains(line, `\`) && !strings.Contains(options, "r") {
		if sh.tested == 0 {
			sh.note(Skipped, "what read waits for, which only running the script could tell")
		}
		sh.input = unknown
		status = maybe
		line = ""
	}
	line = strings.TrimFunc(line, ifs.isBlank)
	if strings.Contains(options, "a") {
		v := variable{unknown: status == maybe}
		for line != "" {
			field, after, _ := ifs.cut(line)
			v.push(field)
			line = after
		}
		sh.set(words[0], v)
		return status
	}
	for i, name := range words {
		field, after, _ := ifs.cut(line)
		if status == maybe {
			field = unknown
		} else if i == len(words)-1 && after != "" { // the last name gets the rest of the line
			field = line
		}
		sh.setText(name, field)
		line = after
	}
	return status
}

// mapfile follows only its usual form, mapfile -t NAME.
func (sh *shell) mapfile(words []string) int {
	if len(words) != 2 || words[0] != "-t" {
		return sh.cannotFollow("this form of mapfile")
	}
	v := variable{unknown: !known(sh.input)}
	for line := range strings.Lines(sh.input) {
		v.push(strings.TrimSuffix(line, "\n"))
	}
	sh.set(words[1], v)
	sh.input = markIn(sh.input)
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
