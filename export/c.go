package export

import (
	"fmt"
	"hash/crc32"
	"io"
	"regexp"
	"strings"

	"ledtui/internal/engine"
)

// cExport is a listing as C: a block of settings, the design's data, and those of the engine's files that the design uses.
type cExport struct {
	*listing
	Uses features
}

func newCExport(l *listing) *cExport { return &cExport{l, featuresOf(l.firmware)} }

// ownLines are the lines that an engine file has for standing by itself.
var ownLines = regexp.MustCompile(`(?m)^(/\* SPDX-License-Identifier: .*\n|\n?#include ".*"\n)`)

// Engine is some of the engine's files, as they are but for the prefix.
func (c *cExport) Engine(names ...string) (string, error) {
	var files []string
	for _, name := range names {
		source, err := engine.CFile(name)
		if err != nil {
			return "", err
		}
		files = append(files, c.prefixed(ownLines.ReplaceAllString(source, "")))
	}
	return strings.TrimSpace(strings.Join(files, "\n")), nil
}

// Parts is the engine's code.
func (c *cExport) Parts() (string, error) { return c.Engine(c.engineFiles()...) }

// Fingerprint tells this design's header from another's with the same prefix.
func (c *cExport) Fingerprint() (string, error) {
	sum := crc32.NewIEEE()
	for _, part := range []string{"c_settings", "c_data"} {
		if err := c.execute(sum, part, c); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("0x%08xU", sum.Sum32()|1), nil // never 0, which an undefined macro equals
}

func (c *cExport) write(w io.Writer, template string) error { return c.execute(w, template, c) }

// IsStraight says that a code is a level's high byte, rounded.
func (c *cExport) IsStraight() bool {
	curve := c.Design.Drive.Curve
	return curve.Knee == curve.Top && curve.Step == 1<<24 && curve.First == curve.Step/2
}

// RampsCurrents says that the codes that the host ramps are the currents.
func (c *cExport) RampsCurrents() bool { return c.Design.Drive.Frame&c.Design.Drive.Currents != 0 }

// Pins counts the outputs of all chips.
func (c *cExport) Pins() int { return c.program.Spec.Pins() * len(c.program.Addresses) }

// EnableField is the first pin's bits in the enable register.
func (c *cExport) EnableField() byte { return 1<<c.Design.Drive.Width - 1 }

// Flags is some of the engine's flags as a C expression.
func (c *cExport) Flags(names []string) string {
	if len(names) == 0 {
		return "0U"
	}
	prefix := strings.ToUpper(c.Prefix) + "_"
	return prefix + strings.Join(names, " | "+prefix)
}

// symbol is the C name of some data.
func (c *cExport) symbol(name dataName) string { return c.Prefix + "_" + name.Name }

func (c *cExport) tableOrNull(t *tableListing) string {
	if t == nil {
		return "NULL"
	}
	return c.symbol(t.dataName)
}
