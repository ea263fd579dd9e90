package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/convert"
	"ledtui/internal/design/edit"
	"ledtui/internal/ingest/capture"
	"ledtui/internal/ingest/decompile"
	"ledtui/model"
)

// importer is what import and pull share.
type importer struct {
	part          chips.Part
	addresses     []uint8
	typedSettings []string
	raw           bool
	output        string
}

func (m *importer) flags(cmd *cobra.Command) {
	chipFlag(cmd, &m.part, "the part")
	require(cmd, "chip")
	addressFlag(cmd, &m.addresses)
	cmd.Flags().BoolVar(&m.raw, "raw", false, "keep the writes as they are, even where slots would make the same light")
	cmd.Flags().StringArrayVar(&m.typedSettings, "set", nil, "give a setting that registers cannot tell, as `NAME=VALUE`, such as ramp_step=96")
	outputFlag(cmd, &m.output)
}

// settings checks the values of --set against the part.
func (m *importer) settings() (settings model.Settings, err error) {
	var names []string
	for _, setting := range m.part.Family.Settings() {
		names = append(names, setting.Name)
	}
	for _, typed := range m.typedSettings {
		name, value, ok := strings.Cut(typed, "=")
		if !ok {
			return nil, usagef("--set %s has no value; write it as NAME=VALUE", text.Quote(typed))
		}
		name = strings.ToLower(strings.TrimSpace(name))
		i := slices.Index(names, name)
		if i < 0 {
			return nil, usagef("--set: the %s has no setting %s; %s", m.part, text.Quote(name), text.Suggest(name, names))
		}
		value, err = m.part.Family.Settings()[i].Parse(value)
		if err != nil {
			return nil, usagef("--set %s: %v", name, err)
		}
		settings = edit.Set(settings, name, value)
	}
	return settings, nil
}

func (m *importer) wanted() []uint8 {
	if len(m.addresses) == 0 {
		return []uint8{m.part.Address}
	}
	return m.addresses
}

func (m *importer) deliver(cmd *cobra.Command, name string, source *capture.Capture) error {
	settings, err := m.settings()
	if err != nil {
		return err
	}
	result, err := decompile.Design(m.part, source, decompile.Options{Addresses: m.wanted(), Settings: settings, Raw: m.raw})
	for _, f := range result.Findings {
		f.File = name
		tell(cmd, f)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return deliver(cmd, m.output, result.Design.Marshal())
}

func importCommand() *cobra.Command {
	var (
		to   importer
		rate float64
	)
	cmd := &cobra.Command{
		Use:   "import CAPTURE --chip PART",
		Short: "Turn a bus capture, a register dump or a script into a design",
		Long: `Turn a bus capture, a register dump or a script into a design.

It reads i2cdump, shell scripts of i2cset and i2ctransfer, ftrace, the exports of
sigrok-cli, PulseView, DSView, KingstVIS and Saleae Logic, and GIMP and Lospec
palettes, and tells them apart by content. A script is never run. With "-" it
reads standard input.`,
		Example: `  ledtui import boot.csv --chip ktd2052a -o boot.toml
  i2cdump -y 1 0x74 | ledtui import - --chip ktd2052a
  ledtui import brand.gpl --chip ktd2052a -o brand.toml`,
		Args: operands("[CAPTURE]"),
		RunE: action(func(cmd *cobra.Command, args []string) error {
			name, in, err := input(cmd, args, limits.CaptureBytes)
			if err != nil {
				return err
			}
			defer in.Close()
			if err := distinct(name, to.output); err != nil {
				return err
			}
			buffered := bufio.NewReader(in)
			head, err := buffered.Peek(buffered.Size())
			if err != nil && !errors.Is(err, io.EOF) {
				return text.FileError(name, err)
			} else if colors.IsPalette(head) {
				return to.palette(cmd, name, buffered)
			}
			source, err := capture.Read(name, buffered, capture.Options{Addresses: to.wanted(), SampleRate: rate})
			if err != nil {
				for _, note := range source.Notes {
					tell(cmd, chips.Finding{Problem: model.Problem{File: name, Line: note.Line, Message: note.Message}, Severity: chips.Note})
				}
				return err
			}
			return to.deliver(cmd, name, source)
		}),
	}
	to.flags(cmd)
	parsedFlag(cmd, "sample-rate", "HZ", "", "turn sigrok's sample numbers into times, such as 1MHz", func(typed string) (err error) {
		rate, err = units.ParseHertz(typed)
		return err
	})
	return cmd
}

// input opens the file that is the one argument, or standard input for "-" or none.
func input(cmd *cobra.Command, args []string, limit int64) (name string, in io.ReadCloser, err error) {
	if len(args) > 0 && args[0] != "-" {
		in, err = text.Open(args[0], limit)
		return args[0], in, err
	} else if len(args) == 0 && isTerminal(cmd.InOrStdin()) {
		return "", nil, usagef("give a file, or pipe one in")
	}
	cmd.Annotations = map[string]string{readsStdin: "yes"}
	return "stdin", io.NopCloser(text.Limit(cmd.InOrStdin(), limit)), nil
}

func (m *importer) palette(cmd *cobra.Command, name string, in io.Reader) error {
	file, err := colors.Read(name, text.Limit(in, limits.TableBytes))
	if err != nil {
		return err
	}
	for _, note := range file.Notes {
		say(cmd, "%s", note)
	}
	settings, err := m.settings()
	if err != nil {
		return err
	}
	design := model.Design{Chip: m.part.Name, Addresses: m.addresses, Settings: settings}
	for _, color := range file.Colors {
		var named string
		design, named = edit.AddColor(design, color)
		if named != color.Name {
			say(cmd, "%s: %s is taken, so %s is called %s", name, text.Quote(color.Name), color.Hex, text.Quote(named))
		}
	}
	if _, err := chips.Compile(m.part, design); err != nil {
		return err
	}
	return deliver(cmd, m.output, design.Marshal())
}

func convertCommand() *cobra.Command {
	var (
		part   chips.Part
		output string
	)
	cmd := &cobra.Command{
		Use:               "convert FILE --chip PART",
		Short:             "Move a design to another part, and say what was lost",
		Example:           "  ledtui convert status.toml --chip ktd2026 -o small.toml",
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			design, program, err := catalog.Load(args[0])
			if err != nil {
				return err
			}
			converted, notes, err := convert.To(design, program, part)
			for _, note := range notes {
				say(cmd, "%s: %s", args[0], note)
			}
			if err != nil {
				return err
			}
			return deliverEdited(cmd, output, args[0], converted)
		}),
	}
	chipFlag(cmd, &part, "the part to move to")
	require(cmd, "chip")
	outputFlag(cmd, &output)
	return cmd
}
