package shell

import (
	"bufio"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"ledtui/internal/base/crash"
	"ledtui/internal/base/units"
	"ledtui/internal/link"
	"ledtui/internal/link/remote"
)

//go:embed far.sh
var farEnd string

const (
	// A connection gets this long to come up: at first, when it is made again, and with a user who types a password.
	dialTime, redialTime, typingTime = 15 * time.Second, time.Minute, 2 * time.Minute
	// leaveTime is what the far end gets to turn the LEDs off and free its locks.
	leaveTime = 2 * time.Second
)

// conn is a running ssh or adb.
type conn struct {
	board  Board
	stdin  io.WriteCloser
	stdout *io.PipeReader
	lines  *bufio.Scanner
	stderr remarks
	kill   context.CancelFunc
	ended  chan struct{}
	// heard is when the far end last spoke.
	heard atomic.Pointer[time.Time]
}

func (b Board) dialer(ask bool, patience time.Duration) remote.Dialer {
	return func(ctx context.Context) (remote.Conn, error) {
		c, err := b.dial(ctx, ask, patience)
		if err != nil {
			return nil, err
		}
		return c, nil
	}
}

// dial returns once the far end is ready. It waits longer than patience for a user who may be typing.
func (b Board) dial(ctx context.Context, ask bool, patience time.Duration) (*conn, error) {
	c := &conn{board: b, ended: make(chan struct{})}
	if ask && hasTerminal() {
		patience = typingTime
		c.stderr.echo = os.Stderr
	} else if ask && os.Getenv("SSH_ASKPASS") != "" {
		patience = typingTime
	}
	if err := c.start(ask); err != nil {
		return nil, err
	}
	wait, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	spare := context.AfterFunc(wait, c.kill)
	err := c.greet()
	if spare() && err == nil {
		c.stderr.mute()
		return c, nil
	}
	_ = c.Close() // it has no error of its own
	switch {
	case ctx.Err() != nil:
		return nil, fmt.Errorf("stopped before %s was reached", b.peer())
	case wait.Err() != nil:
		return nil, b.unreachable("no answer in " + units.Duration(patience))
	case errors.Is(err, io.EOF):
		return nil, b.unreachable(c.stderr.String())
	}
	return nil, err
}

func (c *conn) start(ask bool) error {
	path, err := exec.LookPath(c.board.client())
	if err != nil {
		return c.board.noClient()
	}
	life, kill := context.WithCancel(context.Background())
	cmd := command(life, ask, path, c.board.arguments(ask))
	stdout, output := io.Pipe()
	c.kill, c.stdout, c.lines = kill, stdout, bufio.NewScanner(stdout)
	// A proxy command or a shared connection may hold the pipes open after ssh has ended.
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = output, &c.stderr, 200*time.Millisecond
	if c.stdin, err = cmd.StdinPipe(); err == nil {
		err = launch(cmd, ask)
	}
	if err != nil {
		kill()
		return fmt.Errorf("cannot start %s: %w", path, err)
	}
	crash.Go(func() {
		defer close(c.ended)
		_ = cmd.Wait() // what it said tells more than its status
		_ = output.Close()
	})
	return nil
}

// greet sends the far end. No request may follow until it is ready, or sh would read that as more of the script.
func (c *conn) greet() error {
	call := fmt.Sprint("main ", c.board.bus)
	if c.board.bus == link.NoNumber {
		call = "list_buses"
	}
	crash.Go(func() { // a pipe may hold less than the script
		_, _ = fmt.Fprintf(c.stdin, "%s%s; exit\n", strings.ReplaceAll(farEnd, "\r", ""), call)
	})
	for c.lines.Scan() {
		// What a login prints may lack its last newline.
		line := c.lines.Text()
		switch {
		case strings.HasSuffix(line, lineReady):
			return nil
		case strings.HasSuffix(line, lineNoTools):
			return c.board.noTools()
		case strings.HasSuffix(line, lineNoClock):
			return c.board.noClock()
		}
	}
	return io.EOF
}

func (c *conn) Send(request remote.Request) error {
	_, err := c.stdin.Write(encode(request))
	return err
}

func (c *conn) Receive() (remote.Reply, error) {
	for c.lines.Scan() {
		reply, ok := c.board.decode(c.lines.Text())
		if ok {
			c.heard.Store(new(time.Now()))
			return reply, nil
		}
	}
	return remote.Reply{}, io.EOF
}

// Close waits a little for the far end to finish, so that the next command finds the chip free.
// The time that it has been silent already counts, or a dead link would hold up quitting.
func (c *conn) Close() error {
	patience := leaveTime
	heard := c.heard.Load()
	if heard != nil {
		patience -= time.Since(*heard)
	}
	_ = c.stdin.Close() // it is closed already if the process has ended
	crash.Go(func() { _, _ = io.Copy(io.Discard, c.stdout) })
	select {
	case <-c.ended:
	case <-time.After(patience):
	}
	c.kill()
	<-c.ended
	return nil
}

// remarks are the end of what ssh or adb has said. A user who is logging in sees them as they come.
type remarks struct {
	mu   sync.Mutex
	text []byte
	echo io.Writer
}

func (r *remarks) Write(p []byte) (int, error) {
	const most = 4096
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.echo != nil {
		_, _ = r.echo.Write(p) // the error is told again if it matters
	}
	r.text = append(r.text, p...)
	r.text = r.text[max(len(r.text)-most, 0):]
	return len(p), nil
}

func (r *remarks) mute() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.echo = nil
}

func (r *remarks) String() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return string(r.text)
}
