package capture

import (
	"regexp"
	"strings"
)

// command is one simple command of a script. Its words still have their quotes.
type command struct {
	line  int
	words []string
	// after is the operator before it, such as "||".
	after string
}

var (
	shellToken = regexp.MustCompile(`^(?:#.*|\d?>>?&?\s*[^\s;&|]+|&>\s*[^\s;&|]+|;;|&&|\|\||\(\s*\)|[;&|()]|` +
		`(?:\$\(\([^)]*\)\)|\$\([^)]*\)|` + "`[^`]*`" + `|\$\{[^}]*\}|'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s;&|()>])+|\S)`)
	shellRedirect = regexp.MustCompile(`^[\d&]?>`)
	shellPiece    = regexp.MustCompile(`'[^']*'|\\.|\$\{\w+(?::?-[^}]*)?\}|\$[A-Za-z_]\w*|\$[0-9@*]|[$` + "`" + `"]|[^'\\$"` + "`" + `]+|.`)
)

// splitCommands parts a line at its operators, and leaves out comments and redirections.
func splitCommands(number int, line string) (commands []command) {
	current := command{line: number}
	flush := func(operator string) {
		if len(current.words) > 0 {
			commands = append(commands, current)
		}
		current = command{line: number, after: operator}
	}
	for line = strings.TrimSpace(line); line != "" && line[0] != '#'; {
		token := shellToken.FindString(line)
		line = strings.TrimSpace(line[max(len(token), 1):])
		switch {
		case shellRedirect.MatchString(token):
		case len(token) > 1 && token[0] == '(':
			current.words = append(current.words, "()")
			flush("")
		case strings.Trim(token, ";&|()") == "":
			flush(token)
		case token == "{" || token == "}":
			flush("")
			current.words = []string{token}
			flush("")
		default:
			current.words = append(current.words, token)
		}
	}
	flush("")
	return commands
}

// unresolved stands in a word for what only running the script could tell.
const unresolved = "\x00"

// expand takes a word's quotes off and fills in its variables. It runs nothing.
func expand(word string, variables map[string]string) (fields []string) {
	if !strings.ContainsAny(word, "'\"\\$`") {
		return []string{word}
	}
	const longest = 4096
	var out strings.Builder
	quoted, splits := false, false
	for _, piece := range shellPiece.FindAllString(word, -1) {
		switch {
		case out.Len() > longest:
			return []string{unresolved}
		case piece == `"`:
			quoted = !quoted
		case piece == "$" || piece == "`":
			out.WriteString(unresolved)
		case piece[0] == '$':
			name, fallback, hasFallback := strings.Cut(strings.Trim(piece[1:], "{}"), "-")
			value, known := variables[strings.TrimSuffix(name, ":")]
			if !known {
				value = map[bool]string{true: fallback, false: unresolved}[hasFallback]
			}
			out.WriteString(value)
			splits = splits || !quoted || name == "@"
		case piece[0] == '\\' && len(piece) > 1:
			out.WriteString(piece[1:])
		case piece[0] == '\'' && len(piece) > 1 && !quoted:
			out.WriteString(piece[1 : len(piece)-1])
		default:
			out.WriteString(piece)
		}
	}
	if splits {
		return strings.Fields(out.String())
	}
	return []string{out.String()}
}
