package text

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unprintable reports whether r could steer a terminal or hide text from a reader.
func Unprintable(r rune) bool {
	return unicode.IsControl(r) || r > 0xff && (unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || r == 0xfeff)
}

// Printable spells out the control characters of s, line ends included.
func Printable(s string) string {
	s = strings.ToValidUTF8(s, "\ufffd")
	if !strings.ContainsFunc(s, Unprintable) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if Unprintable(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Quote quotes a user's text for a message, and shortens it if it is long.
func Quote(s string) string {
	const most = 60
	count := 0
	for i := range s {
		count++
		if count > most {
			return strconv.Quote(s[:i] + "…")
		}
	}
	return strconv.Quote(s)
}

// Count formats a number of things: "1 slot", "2 slots".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List formats items as "a, b and c". Joiner is the word before the last item.
func List(items []string, joiner string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + joiner + " " + items[last]
}

// Numbered formats ascending numbers with their noun: "LED 2", "slots 1-4 and 7".
func Numbered(noun string, numbers []int) string {
	const mostRuns = 6
	var runs []string
	for i := 0; i < len(numbers); i++ {
		if len(runs) == mostRuns {
			runs = append(runs, fmt.Sprintf("%d more", len(numbers)-i))
			break
		}
		run, first := strconv.Itoa(numbers[i]), i
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		if i > first {
			run += "-" + strconv.Itoa(numbers[i])
		}
		runs = append(runs, run)
	}
	if len(numbers) > 1 {
		noun += "s"
	}
	return noun + " " + List(runs, "and")
}

// Addresses formats I²C addresses: "0x68 and 0x69".
func Addresses(addresses []uint8) string {
	words := make([]string, len(addresses))
	for i, address := range addresses {
		words[i] = fmt.Sprintf("0x%02x", address)
	}
	return List(words, "and")
}

var plainWord = regexp.MustCompile(`^[A-Za-z0-9_./,:+@%-]+$`)

// ShellWord is Printable(s) as one word of a POSIX shell.
func ShellWord(s string) string {
	if plainWord.MatchString(s) && s != "esac" {
		return s
	}
	return "'" + strings.ReplaceAll(Printable(s), "'", `'\''`) + "'"
}

// Sentence starts a message with a capital, unless it starts with the name of a file or a key.
func Sentence(s string) string {
	first, _, _ := strings.Cut(s, " ")
	if strings.ContainsAny(strings.TrimRight(first, "."), "./_") {
		return s
	}
	_, size := utf8.DecodeRuneInString(s)
	return strings.ToUpper(s[:size]) + s[size:]
}
