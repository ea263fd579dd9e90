package cli

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/output/lightcsv"
	"ledtui/preview"
	"ledtui/tui"
)

// loadToPlay is load for a command that simulates a pattern, perhaps into a file.
func loadToPlay(cmd *cobra.Command, path, pattern, output string) (loaded, error) {
	l, err := load(path, pattern)
	if err != nil {
		return l, err
	} else if l, err = l.atLevel(cmd); err != nil {
		return l, err
	} else if err := distinct(path, output); err != nil {
		return l, err
	}
	warn(cmd, l.program.Findings, l.pattern.Name)
	return l, nil
}

func simCommand() *cobra.Command {
	var (
		pattern, output string
		length, step    time.Duration
		celsius         *float64
		sweep           bool
	)
	cmd := &cobra.Command{
		Use:   "sim FILE",
		Short: "Print a pattern's simulated currents as CSV",
		Long: `Print a pattern's simulated currents as CSV: time_ms,led1_r,led1_g,led1_b,…

Currents are in mA. Time 0 is the start of the first slot, and a row shows the
state after the writes of its instant.

With --sweep the first column is temp_c, from -35 to 120. The currents are those
of the pattern's brightest instant, or of the one that --for gives.`,
		Example: `  ledtui sim status.toml --pattern breathe --for 4s --step 500ms
  ledtui sim backlight.toml --temp 85 --for 0s
  ledtui sim backlight.toml --sweep`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			l, err := loadToPlay(cmd, args[0], pattern, output)
			if err != nil {
				return err
			}
			player := chips.NewPlayer(l.program, l.pattern)
			if sweep {
				return sweepCurrents(cmd, l, player, length, output)
			} else if celsius != nil {
				player.Celsius = *celsius
			}
			return stream(cmd, output, func(w io.Writer) error { return lightcsv.Write(w, l.program, player, length, step) })
		}),
	}
	patternFlag(cmd, &pattern)
	levelFlag(cmd)
	parsedFlag(cmd, "for", "TIME", "4s", "the time of the last row", func(typed string) (err error) {
		if length, err = units.ParseDuration(typed); err == nil && length < 0 {
			return errors.New("use a time from 0")
		}
		return err
	})
	timeFlag(cmd, &step, "step", "10ms", "the time between rows")
	temperatureFlag(cmd, &celsius)
	sweepFlag(cmd, &sweep)
	outputFlag(cmd, &output)
	return cmd
}

func previewCommand() *cobra.Command {
	var (
		pattern, output string
		exposure        *float64
		look            preview.GIFOptions
		terminal        tui.Options
	)
	cmd := &cobra.Command{
		Use:   "preview FILE",
		Short: "Play a pattern in the terminal, or render it as a GIF",
		Example: `  ledtui preview status.toml --pattern breathe
  ledtui preview status.toml --pattern breathe -o breathe.gif`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			if extension := strings.ToLower(filepath.Ext(output)); extension != "" && extension != ".gif" {
				return usagef("-o writes a GIF; give it a name that ends in .gif")
			} else if output != "" && cmd.Flags().Changed("fps") {
				return usagef("--fps is for the terminal; leave it out, since a GIF has its own rate")
			}
			l, err := loadToPlay(cmd, args[0], pattern, output)
			if err != nil {
				return err
			}
			if exposure != nil {
				look.Exposure = *exposure
			}
			if output == "" {
				return tui.Preview(l.design, l.program, l.pattern, look, terminal)
			}
			var gif bytes.Buffer
			if err := preview.GIF(&gif, l.program, l.pattern, look); err != nil {
				return err
			}
			return deliver(cmd, output, gif.Bytes())
		}),
	}
	patternFlag(cmd, &pattern)
	levelFlag(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write a GIF to `FILE`")
	timeFlag(cmd, &look.For, "for", "", "show this much from the start (default: all of it)")
	numberFlag(cmd, &exposure, "exposure", units.Exposures, "multiply the light, to see night mode and dim colours")
	temperatureFlag(cmd, &look.Celsius)
	terminalFlags(cmd, &terminal)
	return cmd
}
