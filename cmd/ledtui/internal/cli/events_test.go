package cli

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ledtui/model"
)

func TestBadLinesOfEventsAreToldAndSkipped(t *testing.T) {
	design := model.Design{Patterns: []model.Pattern{{Name: "error"}}}
	input := "\ufeffon error\r\n\n" + "1s off error\n" + strings.Repeat("on error ", 100_000) + "\n" +
		"stop" + strings.Repeat(" ", longestEventLine-4) + "\n" + "trigger error"
	var got, said []string
	for event := range readEvents(t.Context(), strings.NewReader(input), design, func(s string) { said = append(said, s) }) {
		got = append(got, event.String())
	}
	want := []string{
		"on error", "stop", "trigger error",
		`line 3 is skipped: "1s" is a time where the event belongs; leave it out`,
		"line 4 is skipped: it is over 4096 bytes long; write one event a line",
	}
	if diff := cmp.Diff(want, append(got, said...)); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}
