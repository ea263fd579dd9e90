package cli

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/output/lightcsv"
	"ledtui/internal/program/states"
	"ledtui/preview"
	"ledtui/tui"
)

// loadToPlay is load for a command that simulates, perhaps into a file.
func loadToPlay(cmd *cobra.Command, path string, what playFlags, output string) (playing, error) {
	p, err := what.load(cmd, path)
	if err != nil {
		return p, err
	} else if err := distinct(path, output); err != nil {
		return p, err
	}
	warn(cmd, p.program.Findings, p.names()...)
	return p, nil
}

// player is at time 0, with the LEDs at a temperature if one is given.
func (p playing) player(celsius *float64) lightcsv.Player {
	if p.story != nil {
		player := states.NewPlayer(p.program, p.story)
		player.Celsius = *cmp.Or(celsius, &player.Celsius)
		return player
	}
	player := chips.NewPlayer(p.program, p.pattern)
	player.Celsius = *cmp.Or(celsius, &player.Celsius)
	return player
}

func simCommand() *cobra.Command {
	var (
		what         playFlags
		output       string
		length, step time.Duration
		celsius      *float64
		sweep        bool
	)
	cmd := &cobra.Command{
		Use:   "sim FILE",
		Short: "Print a pattern's simulated currents as CSV",
		Long: `Print a pattern's simulated currents as CSV: time_ms,led1_r,led1_g,led1_b,…

Currents are in mA. Time 0 is the start of the first slot, and a row shows the
state after the writes of its instant. With a story and no --for, the rows go on
for 4 s after the last event.

With --sweep the first column is temp_c, from -35 to 120. The currents are those
of the pattern's brightest instant, or of the one that --for gives.`,
		Example: `  ledtui sim status.toml --pattern breathe --for 4s --step 500ms
  ledtui sim status.toml --events "0s on charging; 2s on error; 4s off error"
  ledtui sim backlight.toml --temp 85 --for 0s
  ledtui sim backlight.toml --sweep`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			p, err := loadToPlay(cmd, args[0], what, output)
			if err != nil {
				return err
			}
			if sweep {
				return sweepCurrents(cmd, p.loaded, length, output)
			} else if p.story != nil && !cmd.Flags().Changed("for") {
				length += p.story[len(p.story)-1].At
			}
			return streamUnmarked(cmd, output, func(w io.Writer) error { return lightcsv.Write(w, p.program, p.player(celsius), length, step) })
		}),
	}
	what.addTo(cmd)
	parsedFlag(cmd, "for", "TIME", "4s", "the time of the last row", func(typed string) (err error) {
		if length, err = units.ParseDuration(typed); err == nil && length < 0 {
			return errors.New("use a time from 0")
		}
		return err
	})
	timeFlag(cmd, &step, "step", "10ms", "the time between rows")
	temperatureFlag(cmd, &celsius)
	sweepFlag(cmd, &sweep)
	cmd.MarkFlagsMutuallyExclusive("sweep", "events")
	cmd.MarkFlagsMutuallyExclusive("sweep", "story")
	outputFlag(cmd, &output)
	return cmd
}

func previewCommand() *cobra.Command {
	var (
		what     playFlags
		output   string
		exposure *float64
		look     preview.GIFOptions
		terminal tui.Options
	)
	cmd := &cobra.Command{
		Use:   "preview FILE",
		Short: "Play a pattern in the terminal, or render it as a GIF",
		Example: `  ledtui preview status.toml --pattern breathe
  ledtui preview status.toml --pattern breathe -o breathe.gif
  ledtui preview status.toml --events "0s on charging; 2s trigger volume"`,
		Args:              operands("FILE"),
		ValidArgsFunction: designFiles,
		RunE: action(func(cmd *cobra.Command, args []string) error {
			extension := strings.ToLower(filepath.Ext(output))
			if extension != "" && extension != ".gif" {
				return usagef("-o writes a GIF; give it a name that ends in .gif")
			} else if output != "" && cmd.Flags().Changed("fps") {
				return usagef("--fps is for the terminal; leave it out, since a GIF has its own rate")
			}
			p, err := loadToPlay(cmd, args[0], what, output)
			if err != nil {
				return err
			}
			l, whole, err := p.recorded(look.For)
			if err != nil {
				return err
			} else if exposure != nil {
				look.Exposure = *exposure
			}
			if output == "" {
				return tui.Preview(l.design, l.program, l.pattern, look, terminal)
			}
			var gif bytes.Buffer
			look.For = cmp.Or(look.For, whole)
			if err := preview.GIF(&gif, l.program, l.pattern, look); err != nil {
				return err
			}
			return deliver(cmd, output, gif.Bytes())
		}),
	}
	what.addTo(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write a GIF to `FILE`")
	timeFlag(cmd, &look.For, "for", "", "show this much from the start (default: all of it)")
	numberFlag(cmd, &exposure, "exposure", units.Exposures, "multiply the light, to see night mode and dim colours")
	temperatureFlag(cmd, &look.Celsius)
	terminalFlags(cmd, &terminal)
	return cmd
}
