package capture

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

type archive struct {
	mark   *regexp.Regexp
	advice string
}

// archives are told apart by the names of the files in them.
var archives = []archive{
	{regexp.MustCompile(`meta\.json|digital-\d+\.bin`), "this is a Saleae session, which holds samples; open it in Logic, add the I²C analyser, and export its data table as CSV in hex"},
	{regexp.MustCompile(`Content_Types|xl/|opendocument`), "this is a spreadsheet or a document; save it as CSV or plain text"},
	{regexp.MustCompile(`version|metadata|logic-1`), "this is a sigrok session, which holds samples; decode it first: " +
		"sigrok-cli -i FILE.sr -P i2c:scl=D0:sda=D1 --protocol-decoder-samplenum > capture.txt, with your own channels for D0 and D1"},
	{regexp.MustCompile(``), "this is a zip archive; unpack it, or if it is an analyser's session, export its decoded I²C as text"},
}

// refuseSession says what to do with the zip files in which analysers save their samples.
func refuseSession(r *bufio.Reader) error {
	head, err := r.Peek(r.Size())
	if !bytes.HasPrefix(head, []byte("PK\x03\x04")) {
		if errors.Is(err, io.EOF) {
			return nil
		}
		return err
	}
	return errors.New(archives[slices.IndexFunc(archives, func(a archive) bool { return a.mark.Match(head) })].advice)
}

var (
	sourceCode = regexp.MustCompile(`^#\s*(?:include\s*[<"]|define\s+[A-Z_][A-Z_0-9]+\s+\S+$)|^#!.*\b(?:python|perl|node|ruby|lua)|^import\s+[\w.("]+(?:$|,| as )|^from\s+[\w.]+\s+import\s|` +
		`^(?:static\s+)?(?:void|int|u?int\d+_t)\s+\w+\s*\(|^(?:def|func|fn)\s+\w+\(|^package\s+\w+$`)
	busCall    = regexp.MustCompile(`(?i)\b(?:wire\d?\.|\w*(?:i2c|smbus|write|regmap)[\w.]*\s*\()`)
	samples    = regexp.MustCompile(`(?i)^\$(?:timescale|var|enddefinitions)\b|^"?time ?[\[(]s[\])]"?\s*[,;].*\b(?:channel|scl|sda|\d)|^; CSV.*libsigrok`)
	shellStart = regexp.MustCompile(`^#!.*sh\b`)
	design     = regexp.MustCompile(`^\[pattern\.|^chip\s*=\s*"`)
)

func isSourceCode(head []string) bool {
	isShell := len(head) > 0 && shellStart.MatchString(head[0])
	return !isShell && slices.ContainsFunc(head, sourceCode.MatchString)
}

// unknownText says what to do with a file that is no capture.
func unknownText(head []string) error {
	switch has := func(mark *regexp.Regexp) bool { return slices.ContainsFunc(head, mark.MatchString) }; {
	case strings.Join(head, "") == "":
		return errors.New("it is empty; check the command or the export that made it")
	case has(design):
		return errors.New("this is a design already; open it with ledtui edit, or move it to another part with ledtui convert")
	case has(samples):
		return errors.New("this holds the samples of the wires, not their bytes; decode it with sigrok-cli -P i2c or your analyser's I²C decoder, and import that")
	case isSourceCode(head) || has(busCall):
		return errors.New("this is source code, which ledtui does not read; run it and capture the bus with ftrace or a logic analyser, or write its register writes as i2cset lines")
	}
	return errors.New("this is no capture that ledtui knows; use the output of i2cdump, ftrace, sigrok-cli, PulseView, DSView, KingstVIS or Saleae Logic, " +
		"a script of i2cset and i2ctransfer, or a GIMP .gpl or Lospec .hex palette")
}
