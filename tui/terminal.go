package tui

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/display"
	"ledtui/tui/internal/term/pace"
)

const defaultFPS = 30

// terminal is what is known of the process's terminal before anything is drawn.
type terminal struct {
	width, height int
	look          canvas.Look
	frames        pace.Frames
}

func openTerminal(options Options, user string) (*terminal, error) {
	if !term.IsTerminal(os.Stdout.Fd()) {
		return nil, fmt.Errorf("%s needs a terminal; over SSH, connect with ssh -t. For scripts, see ledtui --help", user)
	}
	t := &terminal{look: lookOf(options)}
	t.frames = pace.Frames{PerSecond: cmp.Or(max(options.FPS, 0), defaultFPS)}
	t.width, t.height = display.Size()
	return t, nil
}

// lookOf goes by the environment alone, so the first frame waits for no answer.
func lookOf(options Options) canvas.Look {
	depth, given := map[string]canvas.Depth{"truecolor": canvas.TrueColor, "256": canvas.Colors256, "16": canvas.Colors16, "none": canvas.Mono}[options.Color]
	if !given && os.Getenv("NO_COLOR") == "" {
		depth = canvas.DepthOf(colorprofile.Detect(os.Stdout, os.Environ()))
	}
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	return canvas.Look{
		Depth:      depth,
		Background: map[string]canvas.Background{"dark": canvas.Dark, "light": canvas.Light}[options.Background],
		ASCII:      runtime.GOOS != "windows" && !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8"),
		Console:    strings.HasPrefix(os.Getenv("TERM"), "linux"),
	}
}
