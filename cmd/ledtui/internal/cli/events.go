package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"ledtui/internal/base/crash"
	"ledtui/internal/story"
	"ledtui/model"
)

// longestEventLine is in bytes. It bounds the memory that a writer can make us use.
const longestEventLine = 4096

var errLongLine = fmt.Errorf("it is over %d bytes long; write one event a line", longestEventLine)

// readEvents gives the events of some input, one a line, and closes the channel at the end of the input.
// It complains of each bad line and skips it. Blank lines are skipped in silence.
func readEvents(ctx context.Context, input io.Reader, design model.Design, complain func(string)) <-chan story.Event {
	events := make(chan story.Event)
	crash.Go(func() {
		defer close(events)
		lines := bufio.NewReaderSize(input, longestEventLine+len("\n"))
		for number := 1; ; number++ {
			line, err := readLine(lines)
			switch {
			case errors.Is(err, io.EOF):
				return
			case err != nil && !errors.Is(err, errLongLine):
				complain(fmt.Sprintf("standard input cannot be read: %v", err))
				return
			case err == nil && line == "":
				continue
			}
			var event story.Event
			if err == nil {
				event, err = story.ParseEvent(line, design)
			}
			if err != nil {
				complain(fmt.Sprintf("line %d is skipped: %v", number, err))
				continue
			}
			select {
			case events <- event:
			case <-ctx.Done():
				return
			}
		}
	})
	return events
}

// readLine returns the next line, trimmed. It reads past one that does not fit the buffer, and returns errLongLine.
func readLine(lines *bufio.Reader) (string, error) {
	const byteOrderMark = "\ufeff"
	line, isPart, err := lines.ReadLine()
	if !isPart {
		return strings.TrimSpace(strings.TrimPrefix(string(line), byteOrderMark)), err
	}
	for isPart {
		_, isPart, _ = lines.ReadLine() // an error ends the line, and the next read meets it again
	}
	return "", errLongLine
}
