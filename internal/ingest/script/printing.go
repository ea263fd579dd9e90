package script

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var escapes = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\r`, "\r", `\\`, `\`, `\`, unknown)

// unescape follows the escapes that separate values. Any other is not known.
func unescape(text string) string { return escapes.Replace(text) }

func (sh *shell) echo(words []string) int {
	letters := ""
	for len(words) > 0 && len(words[0]) > 1 && words[0][0] == '-' && strings.Trim(words[0][1:], "neE") == "" {
		letters += words[0]
		words = words[1:]
	}
	text := strings.Join(words, " ")
	if strings.LastIndex(letters, "e") > strings.LastIndex(letters, "E") {
		text = unescape(text)
	}
	if !strings.Contains(letters, "n") {
		text += "\n"
	}
	sh.print(text)
	return 0
}

var conversion = regexp.MustCompile(`%([-+ #0]*\d{0,3}(?:\.\d{0,3})?)l*(.?)`)

func (sh *shell) printf(words []string) (status int) {
	defer sh.descend()()
	if len(words) > 2 && words[0] == "-v" && !sh.spent() {
		sh.setText(words[1], sh.capture(func() { status = sh.printf(words[2:]) }))
		return status
	}
	if len(words) > 0 && words[0] == "--" {
		words = words[1:]
	}
	if len(words) == 0 {
		return malformed
	}
	format, values := unescape(words[0]), words[1:]
	for !sh.spent() { // the format is used again while it takes values and some are left
		sh.spend(4 + len(format))
		had := len(values)
		sh.print(conversion.ReplaceAllStringFunc(format, func(spec string) string {
			if spec == "%%" {
				return "%"
			}
			value := strings.Join(values[:min(1, len(values))], "")
			values = values[min(1, len(values)):]
			parts := conversion.FindStringSubmatch(spec)
			text := convert(parts[1], parts[2], value)
			if known(value) && !known(text) { // bash may refuse the value
				status = maybe
			}
			sh.spend(len(text) / 8)
			return text
		}))
		if len(values) == 0 || len(values) == had {
			break
		}
	}
	return status
}

// convert formats one value. Where Go's result could differ from C's, it is not known.
func convert(flags, verb, value string) string {
	n, isNumber := cNumber(strings.TrimSpace(cmp.Or(value, "0")))
	fraction, err := strconv.ParseFloat(value, 64)
	if n == 0 { // C gives zero no prefix
		flags = strings.ReplaceAll(flags, "#", "")
	}
	switch {
	case !known(value):
		return markIn(value)
	case verb == "s" && !strings.HasPrefix(flags, "0"):
		return fmt.Sprintf("%"+flags+"s", value)
	case isNumber && (verb == "d" || verb == "i"):
		return fmt.Sprintf("%"+flags+"d", n)
	case isNumber && strings.ContainsAny(verb, "uoxX") && !strings.ContainsAny(flags, "+ "):
		return fmt.Sprintf("%"+flags+strings.Replace(verb, "u", "d", 1), uint64(n))
	case err == nil && verb == "f":
		return fmt.Sprintf("%"+flags+"f", fraction)
	}
	return unknown
}

var seqNumber = regexp.MustCompile(`^-?(?:0x[[:xdigit:]]{1,8}|\d{0,9}\.?\d{1,6})$`)

// seq follows a first number, a step and a last number. Its only option is -w, for whole numbers.
func (sh *shell) seq(all []string) int {
	padded := len(all) > 0 && all[0] == "-w" && !strings.ContainsAny(strings.Join(all, ""), ".x")
	words := all[oneIf(padded):]
	if len(words) == 0 || len(words) > 3 || slices.ContainsFunc(words, func(word string) bool { return !seqNumber.MatchString(word) }) {
		return sh.foreign(append([]string{"seq"}, all...))
	}
	numbers := []string{"1", "1", words[len(words)-1]}
	copy(numbers, words[:len(words)-1])
	first, firstDecimals := seqValue(numbers[0])
	step, stepDecimals := seqValue(numbers[1])
	last, _ := seqValue(numbers[2])
	count := math.Floor((last-first)/step+1e-9) + 1
	if step == 0 || count > mostFields {
		return sh.foreign(append([]string{"seq"}, all...))
	}
	width := oneIf(padded) * max(len(numbers[0]), len(numbers[2]))
	for i := range int(max(count, 0)) {
		sh.spend(2)
		sh.print(fmt.Sprintf("%0*.*f\n", width, max(firstDecimals, stepDecimals), first+float64(i)*step))
	}
	return 0
}

func seqValue(word string) (value float64, decimals int) {
	if strings.Contains(word, "x") {
		word += "p0"
	}
	value, _ = strconv.ParseFloat(word, 64) // seqNumber has matched it
	_, fraction, _ := strings.Cut(word, ".")
	return value, len(fraction)
}

// expr follows sums of decimal numbers.
func (sh *shell) expr(words []string) int {
	sum := slices.Clone(words)
	for i, word := range words {
		n := decimal(word)
		if n.known {
			sum[i] = "(" + n.String() + ")"
		} else if len(word) != 1 || !strings.ContainsAny(word, "+-*/%()<>") {
			return sh.foreign(append([]string{"expr"}, words...))
		}
	}
	result := sh.evaluate(strings.Join(sum, " "))
	sh.print(result.String() + "\n")
	return result.status()
}
