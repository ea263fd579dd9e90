package cli

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/google/go-cmp/cmp"

	"ledtui/chips"
	"ledtui/model"
)

func sampleReport() *report {
	var r report
	r.heading("NAME", "PEAK", "RUNS")
	r.row("充電中", "8 mA", "on the chip")
	r.row("cafe\u0301", "120 mA", "on the host, since the chip has no pattern generator")
	r.row("a\x1b[2J\t", "", "")
	r.finding(chips.Finding{Problem: model.Problem{File: "a.toml", Line: 3, Message: "too\nbright"}, Severity: chips.Warning})
	r.row("x", "y")
	return &r
}

func TestAPipedReportIsPlainAndLinesUp(t *testing.T) {
	want := "NAME        PEAK    RUNS\n" +
		"充電中      8 mA    on the chip\n" +
		"cafe\u0301        120 mA  on the host, since the chip has no pattern generator\n" +
		`a\x1b[2J\t          ` + "\n" +
		`a.toml:3: warning: too\nbright` + "\n" +
		"x  y\n"
	if diff := cmp.Diff(want, sampleReport().render(look{})); diff != "" {
		t.Error(diff)
	}
}

func TestSyllablesLineUp(t *testing.T) {
	var r report
	for _, name := range []string{"हिन्दी", "नमस्ते", "வணக்கம்", "abc"} { // of 5, 4, 5 and 3 columns
		r.row(name, "|")
	}
	for _, l := range []look{{}, {colored: true}} {
		if got, want := ansi.Strip(r.render(l)), "हिन्दी  |\nनमस्ते   |\nவணக்கம்  |\nabc    |\n"; got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestColourMovesNoColumn(t *testing.T) {
	colored := sampleReport().render(look{colored: true})
	if !strings.Contains(colored, "\x1b[1;33mwarning:") || ansi.Strip(colored) != sampleReport().render(look{}) {
		t.Errorf("%q", colored)
	}
}

func TestTheLastColumnWrapsWithinItself(t *testing.T) {
	got := sampleReport().render(look{width: 50})
	if !strings.Contains(got, "120 mA  on the host, since the chip\n                    has no pattern generator\n") {
		t.Error(got)
	}
}
