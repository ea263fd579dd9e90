package export

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"ledtui/internal/base/text"
)

// identifier is a name in ASCII letters and digits. It always follows a prefix,
// so it may start with a digit or be a keyword.
type identifier struct{ snake, camel string }

var word = regexp.MustCompile(`[a-z0-9]+`)

func identifierOf(name string) identifier {
	unaccented := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name))
	words := word.FindAllString(unaccented, -1)
	id := identifier{snake: cmp.Or(strings.Join(words, "_"), "unnamed")}
	for w := range strings.SplitSeq(id.snake, "_") {
		id.camel += strings.ToUpper(w[:1]) + w[1:]
	}
	return id
}

// identifiers are distinct. Names that need no change come first, so they keep theirs.
func identifiers(names []string) []identifier {
	ids, taken := make([]identifier, len(names)), map[string]bool{}
	for _, plain := range []bool{true, false} {
		for i, name := range names {
			id := identifierOf(name)
			if (id.snake == name) != plain {
				continue
			}
			for n := 2; taken[id.camel]; n++ {
				id = identifierOf(fmt.Sprint(identifierOf(name).snake, "_", n))
			}
			ids[i], taken[id.camel] = id, true
		}
	}
	return ids
}

// cComment keeps text from ending its comment, opening another, or making a trigraph.
func cComment(s string) string {
	s = text.Printable(s)
	for _, pair := range []string{"*/", "/*", "??", "??"} {
		s = strings.ReplaceAll(s, pair, pair[:1]+" "+pair[1:])
	}
	return s
}

func cString(s string) string {
	var out strings.Builder
	for _, b := range []byte(s) {
		if b < ' ' || b > '~' || slices.Contains([]byte(`"\?`), b) {
			fmt.Fprintf(&out, `\%03o`, b)
		} else {
			out.WriteByte(b)
		}
	}
	return `"` + out.String() + `"`
}
