package colors

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"io"
	"regexp"
	"strconv"
	"strings"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model"
)

// File is a GIMP or Lospec palette. The colours' names may repeat.
type File struct {
	Colors []model.Color
	Notes  []string
}

// Load reads a palette file.
func Load(path string) (File, error) {
	file, err := text.Open(path, limits.TableBytes)
	if err != nil {
		return File{}, err
	}
	defer file.Close()
	return Read(path, file)
}

var (
	gimpEntry = regexp.MustCompile(`^(\d+)\s+(\d+)\s+(\d+)(?:\s+(.*))?$`)
	gimpAlpha = regexp.MustCompile(`^(\d+)(?:\s+(.*))?$`)
	gimpField = regexp.MustCompile(`(?i)^(name|columns|channels)\s*:\s*(.*)`)
	hexEntry  = regexp.MustCompile(`^#?([0-9a-fA-F]{6})$`)
	intelHex  = regexp.MustCompile(`^:[0-9a-fA-F]{10,}$`)
)

// Read tells the format by its content, and calls the file name in messages.
func Read(name string, r io.Reader) (File, error) {
	var p paletteReader
	err := text.Lines(r, func(number int, line string) error {
		if err := p.line(strings.TrimSpace(line)); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		return nil
	})
	if err == nil && len(p.Colors) == 0 {
		err = errors.New("it has no colours; use a GIMP .gpl or a Lospec .hex palette")
	}
	if p.translucent > 0 {
		p.Notes = append(p.Notes, fmt.Sprintf("the alpha of %s is left out, since an LED has none", text.Count(p.translucent, "colour")))
	}
	return p.File, text.FileError(name, err)
}

type paletteReader struct {
	File
	gimp, alpha bool
	translucent int
}

func (p *paletteReader) line(line string) error {
	switch hex := hexEntry.FindStringSubmatch(line); {
	case line == "" || p.gimp && line[0] == '#':
		return nil
	case p.gimp:
		return p.gimpLine(line)
	case hex != nil:
		return p.add("", "#"+strings.ToLower(hex[1]))
	case strings.EqualFold(line, "GIMP Palette") && p.Colors == nil:
		p.gimp = true
		return nil
	case intelHex.MatchString(line):
		return errors.New("this is Intel HEX firmware, not a palette; a Lospec .hex has one RRGGBB a line")
	case strings.HasPrefix(line, "# "):
		return nil
	}
	return fmt.Errorf(`%s is not a colour; a palette has one RRGGBB a line, or starts with "GIMP Palette"`, text.Quote(line))
}

func (p *paletteReader) gimpLine(line string) error {
	if field := gimpField.FindStringSubmatch(line); field != nil {
		p.alpha = p.alpha || strings.EqualFold(field[1], "channels") && strings.EqualFold(field[2], "RGBA")
		return nil
	}
	entry := gimpEntry.FindStringSubmatch(line)
	if entry == nil {
		return fmt.Errorf(`%s is not a colour; write one such as "255 128 0 amber"`, text.Quote(line))
	}
	var rgb [3]uint8
	for i := range rgb {
		level, err := strconv.ParseUint(entry[1+i], 10, 8)
		if err != nil {
			return fmt.Errorf("%s is out of range; use 0 to 255", text.Quote(entry[1+i]))
		}
		rgb[i] = uint8(level)
	}
	name := entry[4]
	if alpha := gimpAlpha.FindStringSubmatch(name); p.alpha && alpha != nil {
		if name = alpha[2]; alpha[1] != "255" {
			p.translucent++
		}
	}
	if strings.EqualFold(name, "untitled") {
		name = ""
	}
	return p.add(name, Hex(color.RGBA{R: rgb[0], G: rgb[1], B: rgb[2]}))
}

func (p *paletteReader) add(name, hex string) error {
	if len(p.Colors) == limits.Colors {
		return fmt.Errorf("the palette has over %d colours; split it", limits.Colors)
	}
	p.Colors = append(p.Colors, model.Color{Name: cmp.Or(strings.Join(strings.Fields(name), " "), hex[1:]), Hex: hex})
	return nil
}

// IsPalette reports whether the start of a file is that of a palette, or of the Intel HEX that is mistaken for one.
func IsPalette(head []byte) bool {
	decoded, _ := text.Decode(head)
	for line := range strings.Lines(decoded) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "# ") {
			return strings.EqualFold(line, "GIMP Palette") || hexEntry.MatchString(line) || intelHex.MatchString(line)
		}
	}
	return false
}
