package cli

import "testing"

func TestTheKeyboardIsOpenedByItsNameOnEachSystem(t *testing.T) {
	for system, want := range map[string]string{"linux": "/dev/tty", "darwin": "/dev/tty", "windows": "CONIN$"} {
		got := keyboardDevice(system)
		if got != want {
			t.Errorf("on %s it is %q, want %q", system, got, want)
		}
	}
}
