package cli

import (
	"io"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/output/lightcsv"
)

// sweepFlag comes after the flags that it excludes.
func sweepFlag(cmd *cobra.Command, into *bool) {
	cmd.Flags().BoolVar(into, "sweep", false, "print a row for each 5 °C from -35 to 120, not for each step of time")
	cmd.MarkFlagsMutuallyExclusive("sweep", "temp")
	cmd.MarkFlagsMutuallyExclusive("sweep", "step")
}

// sweepCurrents takes the instant from --for, if that is given.
func sweepCurrents(cmd *cobra.Command, l loaded, at time.Duration, output string) error {
	if len(l.program.Tables) == 0 {
		say(cmd, "The %s has no temperature correction, so all rows are alike.", l.program.Part)
	}
	var sim *chips.Simulator
	if cmd.Flags().Changed("for") {
		player := chips.NewPlayer(l.program, l.pattern)
		player.Seek(at)
		sim = player.Simulator
	} else {
		sim = lightcsv.Brightest(l.program, l.pattern)
	}
	return streamUnmarked(cmd, output, func(w io.Writer) error { return lightcsv.Sweep(w, l.program, sim) })
}
