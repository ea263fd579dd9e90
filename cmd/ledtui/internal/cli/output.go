package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/atomicfile"
	"ledtui/internal/base/text"
	"ledtui/model"
)

// say tells the user something that is not the command's result.
func say(cmd *cobra.Command, format string, args ...any) {
	cmd.PrintErrln(text.Printable(fmt.Sprintf(format, args...)))
}

func complain(cmd *cobra.Command, err error) {
	problems, ok := errors.AsType[model.Problems](err)
	if !ok {
		say(cmd, "ledtui: %v", err)
	}
	for _, problem := range problems {
		say(cmd, "%v", problem)
	}
}

// finding words a finding as a compiler would, so that editors can jump to it.
func finding(f chips.Finding) string {
	return strings.TrimPrefix(fmt.Sprintf("%s: %s: %s", f.Position(), f.Severity, f.Text()), ": ")
}

// warn tells of the warnings about a whole design and about some patterns; none means all.
func warn(cmd *cobra.Command, findings []chips.Finding, patterns ...string) {
	for _, f := range findings {
		about := len(patterns) == 0 || f.Place.Pattern == ""
		for _, name := range patterns {
			about = about || strings.EqualFold(name, f.Place.Pattern)
		}
		if about && f.Severity == chips.Warning {
			say(cmd, "%s", finding(f))
		}
	}
}

// report is a result for people to read, in columns where it has them.
type report struct{ strings.Builder }

func (r *report) row(cells ...string) {
	for i, cell := range cells {
		cells[i] = text.Printable(cell)
	}
	r.WriteString(strings.Join(cells, "\t") + "\n")
}

func (r *report) linef(format string, args ...any) { r.row(fmt.Sprintf(format, args...)) }

func (r *report) print(cmd *cobra.Command) error {
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(table, r.String()); err != nil {
		return err
	}
	return table.Flush()
}

func toStdout(path string) bool { return path == "" || path == "-" }

// deliver writes a result to standard output, or whole to a file.
func deliver(cmd *cobra.Command, path string, data []byte) error {
	if toStdout(path) {
		_, err := cmd.OutOrStdout().Write(data)
		return err
	}
	return atomicfile.Write(path, data)
}

// distinct refuses an output that would replace the command's input.
func distinct(input, output string) error {
	in, inErr := os.Stat(input)
	out, outErr := os.Stat(output)
	if inErr == nil && outErr == nil && in.Mode().IsRegular() && os.SameFile(in, out) {
		return fmt.Errorf("%s is the input, and would be lost; give -o another name", output)
	}
	return nil
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(file.Fd())
}
