package text

import (
	"bytes"
	"io"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"ledtui/internal/testkit"
)

func TestEveryEncodingReadsAlikeAndIsKept(t *testing.T) {
	const want = "é°\nb\n"
	for name, saved := range map[string]string{
		"UTF-8":        want,
		"marked, CRLF": "\xef\xbb\xbfé°\r\nb\r\n",
		"mixed ends":   "é°\r\nb\n",
		"Windows-1252": "\xe9\xb0\r\nb\r\n",
		"UTF-16LE":     "\xff\xfe\xe9\x00\xb0\x00\n\x00b\x00\n\x00",
		"UTF-16BE":     "\x00\xe9\x00\xb0\x00\n\x00b\x00\n",
	} {
		got := Decode([]byte(saved))
		raw, encoding := Unwrap([]byte(saved))
		if back := string(encoding.Encode(raw)); got != want || back != saved {
			t.Errorf("%s reads as %q and is saved as %q", name, got, back)
		}
		var streamed string
		if err := Lines(strings.NewReader(saved), func(_ int, line string) error {
			streamed += line + "\n"
			return nil
		}); err != nil || streamed != want {
			t.Errorf("%s streams as %q, %v", name, streamed, err)
		}
	}
}

func TestALimitHoldsForAStream(t *testing.T) {
	if _, err := io.ReadAll(Limit(strings.NewReader(strings.Repeat("a", MB+1)), MB)); err == nil || !strings.Contains(err.Error(), "1 MB") {
		t.Errorf("got %v", err)
	}
	if data, err := io.ReadAll(Limit(strings.NewReader(strings.Repeat("a", MB)), MB)); err != nil || len(data) != MB {
		t.Errorf("got %d bytes, %v", len(data), err)
	}
}

func TestShellWordsStayText(t *testing.T) {
	for _, word := range []string{"", "a b", "$(exit 1)", "it's", "`x`;*", "~", "état"} {
		got, err := exec.Command(testkit.Need(t, "sh"), "-c", "printf '[%s]' "+ShellWord(word)).Output()
		if string(got) != "["+word+"]" || err != nil {
			t.Errorf("%q comes out as %q, %v", word, got, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "\xe9", "\x1b[2J\u202e"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		decoded := Decode(data)
		if !utf8.ValidString(decoded) {
			t.Errorf("%q is not UTF-8", decoded)
		}
		if shown := Printable(string(data)); strings.ContainsFunc(shown, Unprintable) || !utf8.ValidString(shown) {
			t.Errorf("%q could steer a terminal", shown)
		}
		_ = Lines(bytes.NewReader(data), func(_ int, line string) error { // it may refuse the data
			if !utf8.ValidString(line) || strings.Contains(line, "\n") {
				t.Errorf("%q is not a line of UTF-8", line)
			}
			return nil
		})
	})
}
