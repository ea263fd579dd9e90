package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// MB is the unit of the limits on files.
const MB = 1 << 20

const longestLine = 64 << 10

// Open opens a file for reading, and refuses one of more than limit bytes. The
// limit also holds for pipes and devices, whose size shows only while reading.
func Open(path string, limit int64) (io.ReadCloser, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, FileError(path, err)
	}
	if info, err := file.Stat(); err == nil && info.Size() > limit {
		_ = file.Close()
		return nil, FileError(path, TooLarge(limit))
	}
	return struct {
		io.Reader
		io.Closer
	}{Limit(file, limit), file}, nil
}

// ReadFile reads a whole file of at most limit bytes.
func ReadFile(path string, limit int64) ([]byte, error) {
	file, err := Open(path, limit)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(file)
	return data, FileError(path, err)
}

// FileError makes an error name the file once, and leaves out the system call that failed.
func FileError(path string, err error) error {
	if err == nil {
		return nil
	}
	pathErr, ok := errors.AsType[*fs.PathError](err)
	if ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// TooLarge is the error for input of more than limit bytes.
func TooLarge(limit int64) error {
	return fmt.Errorf("larger than the limit of %d MB; check that it is the right file, or split it", limit/MB)
}

// Limit returns a reader that fails once r has given more than limit bytes.
func Limit(r io.Reader, limit int64) io.Reader { return &limited{r: r, limit: limit} }

type limited struct {
	r           io.Reader
	read, limit int64
}

func (l *limited) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	l.read += int64(n)
	if l.read > l.limit {
		return 0, TooLarge(l.limit)
	}
	return n, err
}

// Lines streams r in any encoding that Decode knows. It calls each with the
// lines in turn, numbered from 1, and stops at the first error.
func Lines(r io.Reader, each func(number int, line string) error) error {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(2) // a read error comes back from the scanner
	r = buffered
	charset := sniffUTF16(head)
	if charset != nil {
		r = charset.NewDecoder().Reader(r)
	}
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, longestLine), longestLine)
	scanner.Split(splitLine)
	number := 0
	for scanner.Scan() {
		number++
		line := scanner.Text()
		if !utf8.ValidString(line) {
			line, _ = charmap.Windows1252.NewDecoder().String(line) // replaces and never fails
		}
		if err := each(number, strings.TrimPrefix(line, byteOrderMark)); err != nil {
			return err
		}
	}
	if errors.Is(scanner.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than %d kB; check that this is a text file", number+1, longestLine>>10)
	}
	return scanner.Err()
}

// splitLine ends a line at LF, CRLF or CR.
func splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	i := bytes.IndexAny(data, "\r\n")
	switch {
	case i < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case i < 0, data[i] == '\r' && i == len(data)-1 && !atEOF:
		return 0, nil, nil
	case bytes.HasPrefix(data[i:], []byte("\r\n")):
		return i + 2, data[:i], nil
	}
	return i + 1, data[:i], nil
}
