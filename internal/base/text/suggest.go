package text

import "strings"

// Suggest says how to mend an unknown word. It names the nearest choice if that is near, and otherwise lists the choices.
func Suggest(word string, choices []string) string {
	const mostListed = 16
	nearest, ok := nearest(word, choices)
	if ok {
		return "did you mean " + Quote(nearest) + "?"
	}
	if len(choices) == 0 {
		return "there is none yet"
	}
	listed := make([]string, 0, mostListed+1)
	for _, choice := range choices[:min(len(choices), mostListed)] {
		listed = append(listed, Quote(choice))
	}
	if len(choices) > mostListed {
		listed = append(listed, "another")
	}
	return "use " + List(listed, "or")
}

func nearest(word string, choices []string) (best string, ok bool) {
	const longest = 40 // beyond this a word is no typing slip, and comparing it is slow
	typed := []rune(strings.ToLower(word))
	if len(typed) > longest {
		return "", false
	}
	limit := min(len(typed)/2, 1+len(typed)/4) + 1
	for _, choice := range choices {
		candidate := []rune(strings.ToLower(choice))
		if len(candidate) >= len(typed)+limit || len(typed) >= len(candidate)+limit {
			continue
		}
		d := distance(typed, candidate)
		if d < limit {
			best, ok, limit = choice, true, d
		}
	}
	return best, ok
}

// distance counts the insertions, deletions, changes and swaps between a and b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
