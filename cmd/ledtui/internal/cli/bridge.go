package cli

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"ledtui/internal/link/bridge"
)

func bridgeCommand() *cobra.Command {
	var format, output string
	cmd := &cobra.Command{
		Use:   "bridge [--format c|arduino|python]",
		Short: "Print the firmware that puts a bus on a serial port",
		Long: `Print the firmware that puts a microcontroller's I²C bus on its serial port, for
--bus serial:PORT[@BAUD].

The C is a header for a product's own firmware. The Arduino sketch, and the
Python for MicroPython and CircuitPython, make an adapter of a spare board.`,
		Example: `  ledtui bridge -o ledtui_bridge.h
  ledtui bridge -o bridge.ino
  ledtui bridge --format python > main.py`,
		Args:              operands(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			byName := map[string]string{".ino": "arduino", ".py": "python"}[strings.ToLower(filepath.Ext(output))]
			sources := map[string]string{"c": bridge.Header, "arduino": bridge.Sketch(), "python": bridge.Python}
			return deliver(cmd, output, []byte(sources[cmp.Or(format, byName, "c")]))
		}),
	}
	choiceFlag(cmd, &format, "format", "", "the language (default: by the name after -o, or else c)", "c", "arduino", "python")
	outputFlag(cmd, &output)
	return cmd
}
