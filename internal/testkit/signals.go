package testkit

import (
	"os"
	"os/signal"
	"syscall"
)

// LetChildrenHearSignals is for tests that signal a program. Under nohup or in the background, this
// process ignores some signals, and so would its children. One that it catches is not passed on so.
func LetChildrenHearSignals() {
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT} {
		if signal.Ignored(s) {
			signal.Notify(make(chan os.Signal, 1), s)
		}
	}
}
