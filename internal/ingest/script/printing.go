package script

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/expand"
)

func unescape(s string) string {
	out, _, _ := expand.Format(new(expand.Config), s, nil) // without arguments it reads only escapes, and cannot fail
	return out
}

func (sh *shell) echo(words []string) int {
	flags := ""
	for ; len(words) > 0 && len(words[0]) > 1 && words[0][0] == '-' && strings.Trim(words[0][1:], "neE") == ""; words = words[1:] {
		flags += words[0]
	}
	out := strings.Join(words, " ")
	if strings.Contains(flags, "e") {
		out = unescape(out)
	}
	if !strings.Contains(flags, "n") {
		out += "\n"
	}
	sh.print(out)
	return 0
}

var conversion = regexp.MustCompile(`%([-+ #0]*\d{0,3}(?:\.\d{0,3})?)l*(.?)`)

// printf is not the expander's, which lacks %X and %f, and prints 0 for what is not a number.
func (sh *shell) printf(words []string) int {
	flags, words := options(words, "v")
	if len(words) == 0 {
		return 2
	} else if sh.output == nil && flags['v'] == "" {
		return 0
	}
	format, values := words[0], words[1:]
	var out strings.Builder
	for used := true; used && out.Len() <= mostValue && !sh.spent(); used = used && len(values) > 0 {
		used = false
		sh.spend(4 + len(format)/4)
		end := 0
		for _, at := range conversion.FindAllStringSubmatchIndex(format, mostFields) {
			out.WriteString(unescape(format[end:at[0]]))
			end = at[1]
			verb := format[at[4]:at[5]]
			if verb == "%" {
				out.WriteString("%")
			} else if used = true; out.Len() <= mostValue {
				var value string
				if len(values) > 0 {
					value, values = values[0], values[1:]
				}
				out.WriteString(convert(format[at[2]:at[3]], verb, value))
			}
		}
		out.WriteString(unescape(format[end:]))
	}
	printed := out.String()
	if len(printed) > mostValue {
		printed = unknown
	}
	name, index, isElement := strings.Cut(strings.TrimSuffix(flags['v'], "]"), "[")
	if isElement {
		sh.setText(name, sh.evaluate(index).String(), printed)
	} else if name != "" {
		sh.setText(name, "", printed)
	} else {
		sh.print(printed)
	}
	return 0
}

func convert(flags, verb, value string) string {
	n, isNumber := cNumber(strings.TrimSpace(value))
	if len(value) > 1 && (value[0] == '\'' || value[0] == '"') {
		n, isNumber = int64(value[1]), true
	}
	switch isNumber = isNumber || value == ""; {
	case !known(value):
		return markIn(value)
	case verb == "s":
		return fmt.Sprintf("%"+flags+"s", value)
	case verb == "b":
		return fmt.Sprintf("%"+flags+"s", unescape(value))
	case verb == "c":
		return value[:min(1, len(value))]
	case isNumber && (verb == "d" || verb == "i"):
		return fmt.Sprintf("%"+flags+"d", n)
	case isNumber && strings.ContainsAny(verb, "uoxX"):
		return fmt.Sprintf("%"+flags+strings.Replace(verb, "u", "d", 1), uint64(n))
	case verb == "f":
		if x, err := strconv.ParseFloat(value, 64); err == nil {
			return fmt.Sprintf("%"+flags+"f", x)
		}
	}
	return unknown
}

func (sh *shell) seq(words []string) int {
	separator, format, padded, all := "\n", "", false, words
	for len(words) > 1 && len(words[0]) > 1 && words[0][0] == '-' && strings.ContainsAny(words[0][1:2], "swf") {
		option, value := words[0][1], words[0][2:]
		words = words[1:]
		if option != 'w' && value == "" {
			value, words = words[0], words[1:]
		}
		padded = padded || option == 'w'
		if option == 's' {
			separator = value
		} else if option == 'f' {
			format = value
		}
	}
	numbers, decimals, width := []float64{1, 1, 0}, 0, 0
	places := map[int][]int{1: {2}, 2: {0, 2}, 3: {0, 1, 2}}[len(words)]
	for i, place := range places {
		n, err := strconv.ParseFloat(words[i], 64)
		whole, ok := cNumber(words[i])
		if err != nil && ok {
			n, err = float64(whole), nil
		}
		numbers[place] = n
		if err != nil {
			places = nil
		} else if _, fraction, _ := strings.Cut(words[i], "."); place < 2 {
			decimals = max(decimals, len(fraction))
		}
		if padded && place != 1 {
			width = max(width, len(words[i]))
		}
	}
	count := math.Floor((numbers[2]-numbers[0])/numbers[1]+1e-9) + 1
	if places == nil || !(count <= mostFields) || decimals+width+len(separator) > 40 || format != "" && !seqFormat.MatchString(format) {
		return sh.foreign(append([]string{"seq"}, all...))
	}
	if format == "" {
		format = fmt.Sprintf("%%0%d.%df", max(width, 1), decimals)
	}
	var items []string
	for i := range int(max(count, 0)) {
		items = append(items, fmt.Sprintf(format, numbers[0]+float64(i)*numbers[1]))
	}
	sh.spend(2 * len(items))
	if items != nil {
		sh.print(strings.Join(items, separator) + "\n")
	}
	return 0
}

var seqFormat = regexp.MustCompile(`^[^%]{0,20}%0?\d?(?:\.\d)?[fg][^%]{0,20}$`)

// expr follows sums of decimal numbers.
func (sh *shell) expr(words []string) int {
	sum := slices.Clone(words)
	for i, word := range words {
		if n, err := strconv.ParseInt(word, 10, 64); err == nil {
			sum[i] = "(" + strconv.FormatInt(n, 10) + ")"
		} else if len(word) != 1 || !strings.ContainsAny(word, "+-*/%()<>") {
			return sh.foreign(append([]string{"expr"}, words...))
		}
	}
	result := sh.evaluate(strings.Join(sum, " "))
	sh.print(result.String() + "\n")
	return result.status()
}
