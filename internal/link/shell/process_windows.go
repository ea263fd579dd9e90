package shell

import (
	"context"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// command keeps Ctrl+C from the client, since the LEDs are turned off through it afterwards.
// Only one that may ask shares the console.
func command(ctx context.Context, ask bool, path string, args []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	if !ask {
		cmd.SysProcAttr.CreationFlags |= windows.CREATE_NO_WINDOW
	}
	return cmd
}

func launch(cmd *exec.Cmd, _ bool) error { return cmd.Start() }

func hasTerminal() bool {
	console, err := os.Open("CONIN$")
	return err == nil && console.Close() == nil
}
