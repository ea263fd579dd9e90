package page

import (
	"fmt"
	"html/template"
	"strings"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

// say is fmt.Sprintf for a piece of the page. It escapes every string among its arguments, so that users' text stays text.
func say(format string, args ...any) template.HTML {
	for i, arg := range args {
		plain, isText := arg.(string)
		if isText {
			args[i] = template.HTMLEscapeString(text.Printable(plain))
		}
	}
	return template.HTML(fmt.Sprintf(format, args...))
}

// named sets off a name of the user's. A long name may break after an underscore.
func named(name string) template.HTML {
	return template.HTML(strings.ReplaceAll(string(say("<bdi>%s</bdi>", name)), "_", "_<wbr>"))
}

// swatch is a dot of a colour.
func swatch(hex string) template.HTML { return say(`<i class="swatch" style="--still:%s"></i>`, hex) }

// list joins some pieces as "a, b and c".
func list(pieces []template.HTML, joiner string) template.HTML {
	return template.HTML(text.List(markup(pieces), joiner))
}

// sentences joins some pieces with spaces.
func sentences(pieces ...template.HTML) template.HTML {
	return template.HTML(strings.TrimSpace(strings.Join(markup(pieces), " ")))
}

func markup(pieces []template.HTML) []string {
	all := make([]string, len(pieces))
	for i, piece := range pieces {
		all[i] = string(piece)
	}
	return all
}

// printableLines is text.Printable, but keeps the ends of lines.
func printableLines(s string) string {
	lines := strings.Split(strings.TrimSpace(s), "\n")
	for i, line := range lines {
		lines[i] = text.Printable(line)
	}
	return strings.Join(lines, "\n")
}

// duration words a time in the units of daily life: "0.25 s", "2 min", "1 h 30 min".
func duration(d time.Duration) string {
	const space = "\u00a0" // a number stays on the line of its unit
	if d >= step {
		d = d.Round(step)
	}
	var parts []string
	if d >= time.Hour {
		parts = append(parts, fmt.Sprintf("%d%sh", d/time.Hour, space))
	}
	if d%time.Hour >= time.Minute {
		parts = append(parts, fmt.Sprintf("%d%smin", d%time.Hour/time.Minute, space))
	}
	if d%time.Minute > 0 || d == 0 {
		parts = append(parts, units.Decimal((d%time.Minute).Seconds(), 3)+space+"s")
	}
	return strings.Join(parts, " ")
}
