package avrtest_test

import (
	"bufio"
	"os"
	"syscall"
	"testing"
	"time"

	"ledtui/internal/testkit"
	"ledtui/internal/testkit/avrtest"
)

func TestBoard(t *testing.T) {
	sketch := avrtest.Build(t, testkit.Path("internal/testkit/avrtest/testdata/echo.ino"))

	var began, took time.Duration
	var got string
	sketch.Run(t, 10*time.Millisecond, avrtest.Wire{
		Answer: func(at time.Duration, _ uint8, written []byte) avrtest.Answer {
			if written == nil {
				began = at
			}
			return avrtest.Acknowledges
		},
		Tx: func(at time.Duration, _ uint8, w, _ []byte) { got, took = string(w), at-began },
	})
	if got != "0123456789" || took < 900*time.Microsecond || took > 1100*time.Microsecond {
		t.Errorf("got %q in %v; want ten digits at 90 µs each", got, took)
	}

	name, _ := sketch.Plug(t, avrtest.Wire{
		Answer: func(_ time.Duration, address uint8, written []byte) avrtest.Answer {
			switch {
			case address == 'H':
				return avrtest.Holds
			case address == 'A' || address == 'D' && written != nil:
				return avrtest.Refuses
			}
			return avrtest.Acknowledges
		},
		Tx: func(_ time.Duration, _ uint8, w, r []byte) {
			for i := range r {
				r[i] = 'a' + w[0] + byte(i)
			}
		},
	})
	port, err := os.OpenFile(name, os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer port.Close()
	lines := bufio.NewReader(port)
	for _, step := range [][2]string{{"t", "0fg\n"}, {"A", "2\n"}, {"D", "3\n"}, {"H", "5\n"}, {"t", "0fg\n"}} {
		_, _ = port.WriteString(step[0])
		if line, err := lines.ReadString('\n'); line != step[1] {
			t.Fatalf("address %q gave %q, %v; want %q", step[0], line, err, step[1])
		}
	}
}
