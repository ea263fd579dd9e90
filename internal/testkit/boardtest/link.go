//go:build linux

package boardtest

import (
	"bufio"
	"errors"
	"io"
	"net"
	"strings"
	"time"
)

// Faults are what is wrong with a board, or with the link to it.
type Faults struct {
	// Cut links close, and no new one is made. Frozen ones carry nothing, as when a cable is pulled.
	Cut, Frozen bool
	// RoundTrip is added to the link, half each way.
	RoundTrip time.Duration
	// Garble rewrites each line, both ways, once the far end is running.
	Garble func(line string) string

	// Busy is an address that a kernel driver owns.
	Busy uint8
	// Denied boards do not let the user open the bus, and NoBlocks adapters write a byte at a time.
	Denied, NoBlocks bool
	// NoEmptyWrites adapters refuse a transfer of no bytes, as many phones' do.
	NoEmptyWrites bool
}

// Set replaces the faults.
func (b *Board) Set(faults Faults) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.faults = faults
	b.thawed.Broadcast()
	switch {
	case faults.Cut && b.listener != nil:
		_ = b.listener.Close()
		for _, conn := range b.links {
			_ = conn.Close()
		}
		b.listener, b.links, b.stranded = nil, nil, 0
	case !faults.Cut && b.listener == nil:
		var err error
		b.listener, err = net.Listen("unix", b.Root+"/link")
		must(b.t, err)
		go accept(b.listener, b.serveShell)
	}
}

// Strand freezes the links that there are for good, as when the board's address has changed. New ones work.
func (b *Board) Strand() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stranded = len(b.links)
}

func (b *Board) current() Faults {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.faults
}

// passable waits until a link carries bytes.
func (b *Board) passable(index int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for !b.faults.Cut && (b.faults.Frozen || index < b.stranded) {
		b.thawed.Wait()
	}
}

func (b *Board) serveShell(conn net.Conn) {
	defer conn.Close()
	b.mu.Lock()
	index, cut := len(b.links), b.faults.Cut
	if !cut {
		b.links = append(b.links, conn)
		b.shells.Add(1)
		defer b.shells.Done()
	}
	b.mu.Unlock()
	if cut {
		return
	}
	shell := b.Shell()
	stdin, err1 := shell.StdinPipe()
	stdout, err2 := shell.StdoutPipe()
	if err := errors.Join(err1, err2, shell.Start()); err != nil {
		b.t.Error(err)
		return
	}
	go func() {
		b.carry(index, stdin, conn)
		_ = stdin.Close()
	}()
	b.carry(index, conn, stdout)
	_ = shell.Wait() // a cut link may end it with any status
}

// carry passes lines on, confined to the board's root.
func (b *Board) carry(index int, to io.Writer, from io.Reader) {
	type packet struct {
		line string
		due  time.Time
	}
	packets := make(chan packet, 1<<16)
	go func() {
		defer close(packets)
		for lines := bufio.NewScanner(from); lines.Scan(); {
			line, faults := b.Confine(lines.Text())+"\n", b.current()
			if faults.Garble != nil && (strings.HasPrefix(line, "0x") || strings.HasPrefix(line, "ledtui ")) {
				line = faults.Garble(line)
			}
			packets <- packet{line, time.Now().Add(faults.RoundTrip / 2)}
		}
	}()
	for p := range packets {
		time.Sleep(time.Until(p.due))
		b.passable(index)
		_, _ = io.WriteString(to, p.line) // the other end may have gone
	}
	b.passable(index)
}
