//go:build unix

package shell

import (
	"context"
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// command keeps the terminal's signals from the client, since the LEDs are turned off through it after
// a Ctrl+C. One that may ask has to stay on the terminal, so it starts with them ignored. See also launch.
func command(ctx context.Context, ask bool, path string, args []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if ask {
		cmd = exec.CommandContext(ctx, "/bin/sh", append([]string{"-c", `trap '' INT QUIT HUP; exec "$@"`, "sh", path}, args...)...)
	}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) } // at a prompt, ssh then turns the echo on again
	return cmd
}

// launch starts the client. An ssh that shares a connection (ControlMaster) handles SIGINT even if that was
// ignored, so a client that stays on the terminal also inherits the signals blocked, from the thread that starts it.
func launch(cmd *exec.Cmd, ask bool) error {
	if ask {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		restore := blockSignals(syscall.SIGINT, syscall.SIGQUIT, syscall.SIGHUP)
		defer restore()
	}
	return cmd.Start()
}

func hasTerminal() bool {
	tty, err := os.Open("/dev/tty")
	return err == nil && tty.Close() == nil
}
