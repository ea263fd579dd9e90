package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/base/formats"
	"ledtui/internal/base/text"
	"ledtui/internal/design/check"
	"ledtui/internal/output/remake"
	"ledtui/internal/program/plain"
	"ledtui/internal/program/table"
)

func exportCommand() *cobra.Command {
	var (
		options                export.Options
		format, output, header string
		compare                bool
	)
	cmd := &cobra.Command{
		Use:   "export FILE --format " + strings.Join(formats.Command.Names(), "|"),
		Short: "Write the patterns as C, Go, shell, JSON or a web page",
		Example: `  ledtui export status.toml -o leds.c --header leds.h
  ledtui export status.toml -o leds.c --header leds.h --check       # fails if stale
  ledtui export status.toml -o leds.h                               # all in one header
  ledtui export status.toml --plain -o regs.h                       # the registers, and no code
  ledtui export status.toml --format go --package leds --pattern breathe
  ledtui export status.toml -o status.html                          # for a reviewer`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			options.Format = export.Format(format)
			if format == "" {
				options.Format = export.Format(formats.Command.NameOf(filepath.Ext(output)))
			}
			if header != "" {
				options.Header = includeName(output, header)
			}
			switch err := remake.Check(options); {
			case options.Format == "":
				return usagef("say which language with --format %s", text.List(formats.Command.Names(), "or"))
			case err != nil:
				return usageError{err}
			case compare && toStdout(output):
				return usagef("--check needs the file to compare with; give it with -o")
			case header != "" && (toStdout(output) || toStdout(header) || options.Header == filepath.Base(output)):
				return usagef("--header needs two files, as in: -o leds.c --header leds.h")
			}
			return exportFiles(cmd, args[0], output, header, options, compare)
		}),
	}
	choiceFlag(cmd, &format, "format", "", "the language (default: by the name after -o)", formats.Command.Names()...)
	cmd.Flags().StringArrayVar(&options.Patterns, "pattern", nil, "export only the pattern of this `NAME`; may be repeated")
	completePatterns(cmd)
	cmd.Flags().BoolVar(&options.Main, "main", false, "add a main for Linux that plays a pattern")
	cmd.Flags().BoolVar(&options.Plain, "plain", false, "write C or Go tables of registers, and no code")
	cmd.Flags().StringVar(&options.Prefix, "prefix", "", "start every C name with `NAME` (default ledtui)")
	cmd.Flags().StringVar(&header, "header", "", "put C's declarations in this `FILE`, and the rest in the one after -o")
	cmd.Flags().StringVar(&options.Package, "package", "", "the Go package's `NAME` (default leds)")
	cmd.Flags().BoolVar(&compare, "check", false, "write nothing, and fail if the file after -o is not up to date")
	outputFlag(cmd, &output)
	return cmd
}

// includeName is the header's path from the source's folder.
func includeName(source, header string) string {
	from, _ := filepath.Abs(filepath.Dir(source))
	to, _ := filepath.Abs(header)
	if relative, err := filepath.Rel(from, to); err == nil {
		header = relative
	}
	return filepath.ToSlash(header)
}

func exportFiles(cmd *cobra.Command, path, output, header string, options export.Options, compare bool) error {
	design, program, err := remake.Load(path, options.Patterns)
	if err != nil {
		return err
	}
	if err := cmp.Or(distinct(path, output), distinct(path, header)); err != nil {
		return err
	}
	options.Command = remake.Command(path, output, options)
	put := func(file string, write func(io.Writer) error) error {
		produce := func(w io.Writer) error {
			if err := write(w); err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			return nil
		}
		if compare {
			return compareExport(file, options.Command, produce)
		}
		return stream(cmd, file, produce)
	}
	err = put(output, func(w io.Writer) error { return remake.Write(w, path, program, options) })
	if err == nil && header != "" {
		err = put(header, func(w io.Writer) error { return export.WriteHeader(w, program, options) })
	}
	if err != nil {
		return err
	}
	if table.Expanded(program.Patterns...) {
		warn(cmd, check.Review(design, program).Findings, options.Patterns...)
	} else {
		warn(cmd, program.Findings, options.Patterns...)
		say(cmd, "The design's ramps are too long to be reviewed here; for all its warnings, run: ledtui check %s", text.ShellWord(path))
	}
	if compare {
		return nil
	}
	if options.Plain {
		return tellLeftOut(cmd, program, options.Patterns)
	}
	if strings.EqualFold(filepath.Ext(output), ".c") && options.Format == export.C && !options.Main && header == "" {
		say(cmd, "%s is a header by another name; for a source file and its header, add: --header %s", output, text.ShellWord(output[:len(output)-1]+"h"))
	}
	return nil
}

// tellLeftOut names the patterns that got no plain table.
func tellLeftOut(cmd *cobra.Command, program *chips.Program, patterns []string) error {
	choice, err := plain.Choose(program, patterns)
	for _, omission := range choice.LeftOut {
		say(cmd, "%s.", omission)
	}
	return err
}

func compareExport(file, command string, produce func(io.Writer) error) error {
	var fresh bytes.Buffer
	if err := produce(&fresh); err != nil {
		return err
	}
	onDisk, err := os.ReadFile(file)
	if err != nil {
		return fmt.Errorf("%w; make it with: %s", text.FileError(file, err), command)
	}
	if !remake.Same(onDisk, fresh.Bytes()) {
		return fmt.Errorf("%s is stale; remake it with: %s", file, command)
	}
	return nil
}
