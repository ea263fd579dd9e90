package bridge_test

import (
	"bufio"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ledtui/internal/link"
	"ledtui/internal/testkit"
)

// These tests run the real far ends as processes that ask for the time, their input and each
// transfer, and wait for the answer. So they can live on a pretend clock.

func command(t testing.TB, words ...string) string {
	t.Helper()
	return testkit.Run(t, exec.Command(testkit.Need(t, words[0]), words[1:]...))
}

// program is a command line that starts a far end.
type program []string

func inC(t testing.TB) program {
	path := filepath.Join(t.TempDir(), "board")
	command(t, "gcc", "-std=c99", "-g", "-fsanitize=undefined,bounds-strict", "-fno-sanitize-recover", "-Ifar", "testdata/board.c", "-o", path)
	return program{path}
}

func inPython(t testing.TB, dialect string) program {
	folder := os.Getenv("LEDTUI_MICROPYTHON")
	if folder == "" {
		testkit.Missing(t, "LEDTUI_MICROPYTHON, the folder of npm's @micropython/micropython-webassembly-pyscript,")
	}
	return program{testkit.Need(t, "node"), "testdata/board.mjs", folder, dialect}
}

func eachFarEnd(t *testing.T, test func(*testing.T, program)) {
	t.Run("c", func(t *testing.T) { test(t, inC(t)) })
	for _, dialect := range []string{"micropython", "circuitpython"} {
		t.Run(dialect, func(t *testing.T) { test(t, inPython(t, dialect)) })
	}
}

// surroundings are all that a far end knows of the world.
type surroundings interface {
	now() time.Duration
	sleep(time.Duration)
	// receive returns up to 63 bytes. If it is not ok, the far end is paused.
	receive() (input []byte, ok bool)
	send(line string)
	tx(address uint8, w, r []byte) error
	// drive is told what the C's update returns, when that changes.
	drive(bool)
}

type firmware struct {
	questions *bufio.Scanner
	answers   io.Writer
	paused    bool
	stop      func() error
}

func (p program) start(t testing.TB) *firmware {
	process := exec.Command(p[0], p[1:]...)
	process.Stderr = os.Stderr // a goroutine that copied it would hold the pretend clock
	answers, noInput := process.StdinPipe()
	questions, noOutput := process.StdoutPipe()
	if err := errors.Join(noInput, noOutput, process.Start()); err != nil {
		t.Error(err)
	}
	return &firmware{questions: bufio.NewScanner(questions), answers: answers, stop: func() error { return errors.Join(answers.Close(), process.Wait()) }}
}

// run answers the far end's questions until it is paused.
func (f *firmware) run(world surroundings) error {
	for f.paused || f.questions.Scan() {
		var letter rune
		var number, answer int
		var digits string
		if _, err := fmt.Sscanf(f.questions.Text(), "%c %d %s", &letter, &number, &digits); err != nil {
			return fmt.Errorf("%q: %w", f.questions.Text(), err)
		}
		data, _ := hex.DecodeString(digits[1:])
		var input []byte
		switch letter {
		case 'i':
			var ok bool
			input, ok = world.receive()
			if answer, f.paused = len(input), !ok; f.paused {
				return nil
			}
		case 's':
			world.send(string(data))
		case 'z':
			world.sleep(time.Duration(number) * time.Microsecond)
		case 'd':
			world.drive(number != 0)
		case 'w':
			answer = result(0, world.tx(uint8(number), data, nil))
		case 'r':
			var value [1]byte
			err := world.tx(uint8(number), data, value[:])
			answer = result(value[0], err)
		}
		_, _ = fmt.Fprintln(f.answers, world.now().Microseconds(), answer, strings.Trim(fmt.Sprintf("%d", input), "[]")) // the next Scan tells of a failure
	}
	return fmt.Errorf("the far end stopped: %w", f.stop())
}

func result(value byte, err error) int {
	switch {
	case errors.Is(err, link.ErrStuck):
		return -2
	case err != nil:
		return -1
	}
	return int(value)
}
