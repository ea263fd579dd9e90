package cli

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"ledtui/chips/catalog"
	"ledtui/export"
	"ledtui/internal/base/text"
	"ledtui/internal/design/check"
	"ledtui/internal/output/remake"
)

func exportCommand() *cobra.Command {
	var (
		options        export.Options
		format, output string
		compare        bool
	)
	cmd := &cobra.Command{
		Use:   "export FILE --format c|go|sh|json|html",
		Short: "Write the patterns as C, Go, shell, JSON or a web page",
		Example: `  ledtui export status.toml --format c -o status_leds.h
  ledtui export status.toml --format c -o status_leds.h --check     # fails if stale
  ledtui export status.toml --format go --package leds --pattern breathe
  ledtui export status.toml -o status.html                          # for a reviewer`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			if options.Format = export.Format(format); format == "" {
				options.Format = remake.FormatOf(filepath.Ext(output))
			}
			if options.Format == "" {
				return usagef("say which language with --format c, go, sh, json or html")
			} else if err := remake.Check(options); err != nil {
				return usageError{err}
			} else if compare && toStdout(output) {
				return usagef("--check needs the file to compare with; give it with -o")
			}
			design, program, err := catalog.Load(args[0])
			if err != nil {
				return err
			} else if err := distinct(args[0], output); err != nil {
				return err
			}
			options.Command = remake.Command(args[0], output, options)
			source, err := remake.Source(args[0], program, options)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			warn(cmd, check.Review(design, program).Findings, options.Patterns...)
			if !compare {
				return deliver(cmd, output, source)
			}
			onDisk, err := os.ReadFile(output)
			if err != nil {
				return fmt.Errorf("%w; make it with: %s", text.FileError(output, err), options.Command)
			} else if !remake.Same(onDisk, source) {
				return fmt.Errorf("%s is stale; remake it with: %s", output, options.Command)
			}
			return nil
		}),
	}
	choiceFlag(cmd, &format, "format", "", "the language (default: by the name after -o)", "c", "go", "sh", "json", "html")
	cmd.Flags().StringArrayVar(&options.Patterns, "pattern", nil, "export only the pattern of this `NAME`; may be repeated")
	completePatterns(cmd)
	cmd.Flags().BoolVar(&options.Main, "main", false, "add a main for Linux that plays a pattern")
	cmd.Flags().StringVar(&options.Prefix, "prefix", "", "start every C name with `NAME` (default ledtui)")
	cmd.Flags().StringVar(&options.Package, "package", "", "the Go package's `NAME` (default leds)")
	cmd.Flags().BoolVar(&compare, "check", false, "write nothing, and fail if the file after -o is not up to date")
	outputFlag(cmd, &output)
	return cmd
}
