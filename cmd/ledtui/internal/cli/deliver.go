package cli

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"ledtui/internal/base/atomicfile"
	"ledtui/internal/base/keep"
	"ledtui/internal/base/limits"
	"ledtui/model"
)

func toStdout(path string) bool { return path == "" || path == "-" }

// deliver writes a result to standard output, or whole to a file.
func deliver(cmd *cobra.Command, path string, data []byte) error {
	if !toStdout(path) && holds(path, data) {
		now := time.Now()
		if os.Chtimes(path, now, now) == nil { // for make, which goes by the time
			return nil
		}
	}
	return stream(cmd, path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// deliverEdited delivers a design that was read from the file called name, unless it has grown too large to open again.
// It tells if more than the edit differs from that file.
func deliverEdited(cmd *cobra.Command, path, name string, design model.Design) error {
	file, rewritten := design.Patch()
	if err := limits.CheckDesign(file); err != nil {
		return fmt.Errorf("%s: the result would be %w", name, err)
	}
	if rewritten {
		say(cmd, "%s: its layout could not hold the change, so some of it is rewritten", name)
	}
	return deliver(cmd, path, file)
}

func holds(path string, data []byte) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(data)) {
		return false
	}
	old, err := os.ReadFile(path)
	return err == nil && bytes.Equal(old, data)
}

// stream is deliver for a result that a function produces. Before it replaces
// someone's work it asks, if anyone is there, and it keeps a copy.
func stream(cmd *cobra.Command, path string, produce func(io.Writer) error) error {
	if toStdout(path) {
		return produce(cmd.OutOrStdout())
	}
	if keep.Precious(path) && !mayReplace(cmd, path) {
		return fmt.Errorf("%s is left as it was; give -o another name", path)
	}
	defer tidyOnSignal()()
	copied, err := keep.Replace(path, produce)
	if err == nil && copied != "" {
		say(cmd, "Replaced %s; the old file is kept as %s", path, copied)
	}
	return err
}

// streamUnmarked is stream for a result that can be made again, but whose format has no room for our mark.
func streamUnmarked(cmd *cobra.Command, path string, produce func(io.Writer) error) error {
	err := stream(cmd, path, produce)
	if err == nil && !toStdout(path) {
		keep.Generated(path)
	}
	return err
}

// offerYes gives --yes to every command that has -o.
func offerYes(cmd *cobra.Command) {
	if cmd.Flags().Lookup("output") != nil {
		cmd.Flags().BoolP("yes", "y", false, "replace a file that ledtui did not generate without asking; a copy is kept")
	}
	for _, sub := range cmd.Commands() {
		offerYes(sub)
	}
}

// readsStdin is the annotation of a command whose data came on standard input, so that an answer cannot.
const readsStdin = "reads-stdin"

func mayReplace(cmd *cobra.Command, path string) bool {
	// A command without -o has its own flag for replacing a file.
	yes, err := cmd.Flags().GetBool("yes")
	if yes || err != nil || !isTerminal(cmd.ErrOrStderr()) {
		return true
	}
	keyboard := cmd.InOrStdin()
	if !isTerminal(keyboard) {
		if cmd.Annotations[readsStdin] == "" {
			return true
		}
		tty, err := os.Open(keyboardDevice(runtime.GOOS))
		if err != nil {
			return true
		}
		defer tty.Close()
		keyboard = tty
	}
	return confirm(cmd, keyboard, path+" is there already, and may hold your work.", "Replace it?")
}

// keyboardDevice is the file that has the user's keys, whatever standard input is.
func keyboardDevice(system string) string {
	if system == "windows" {
		return "CONIN$"
	}
	return "/dev/tty"
}

// confirm puts a question whose answer is no unless it is yes.
func confirm(cmd *cobra.Command, keyboard io.Reader, warning, question string) bool {
	cmd.PrintErr(lookOf(cmd.ErrOrStderr()).paint(toneWarning, warning), " "+question+" [y/N] ")
	answer, err := bufio.NewReader(keyboard).ReadString('\n')
	if err != nil {
		cmd.PrintErrln()
	}
	return slices.Contains([]string{"y", "yes"}, strings.ToLower(strings.TrimSpace(answer)))
}

// tidyOnSignal has a signal remove any half-written file before it ends the program, until stop is called.
func tidyOnSignal() (stop func()) {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		s, ok := <-signals
		if ok {
			atomicfile.Abandon()
			signal.Reset(s) // a shell stops its loop only for a child that dies of the signal
			if self, err := os.FindProcess(os.Getpid()); err != nil || self.Signal(s) != nil {
				os.Exit(exitFailure)
			}
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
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
