package colors

import (
	"bufio"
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

// Read reads a palette, and detects its format from its content. Messages use name as the file's name.
func Read(name string, r io.Reader) (File, error) {
	var p paletteReader
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(buffered.Size())
	kind := foreignKind(head)
	if kind != "" {
		err = fmt.Errorf("this is %s, which ledtui does not read; export it as a GIMP .gpl, or list its colours as one RRGGBB a line", kind)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return File{}, text.FileError(name, err)
	}
	err = text.Lines(buffered, func(number int, line string) error {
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
	field := gimpField.FindStringSubmatch(line)
	if field != nil {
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
	alpha := gimpAlpha.FindStringSubmatch(name)
	if p.alpha && alpha != nil {
		name = alpha[2]
		if alpha[1] != "255" {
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

// IsPalette reports whether a file starts like a palette of any format.
// It is also true of Intel HEX, which people mistake for a .hex palette.
func IsPalette(head []byte) bool { return isReadable(head) || foreignKind(head) != "" }

// foreign are the palettes of other programs.
var foreign = []struct {
	kind string
	mark *regexp.Regexp
}{
	{"an Adobe swatch file", regexp.MustCompile(`^ASEF|^\x00[\x01\x02][\x00-\x10](?s:.)\x00[\x00-\x09]`)},
	{"a .pal palette", regexp.MustCompile(`^JASC-PAL|^RIFF(?s:.{1,4})PAL `)},
	{"a Krita palette", regexp.MustCompile(`^PK(?s:.*)krita`)},
	{"a picture", regexp.MustCompile(`^.PNG\r?\n|^GIF8[79]a`)},
	{"a Paint.NET palette", regexp.MustCompile(`(?i)^; ?paint\.net|^(?:;.*\s+)*(?:ff[0-9a-f]{6}\s+){2}`)},
	{"a list of colours in CSS, JSON or XML", regexp.MustCompile(`(?i)^\s*(?:[\[{<]|:root|--|/\*|[$@][\w-]+:|\.[\w-]+ ?\{)(?s:.*)#[0-9a-f]{6}\b`)},
}

func foreignKind(head []byte) string {
	decoded := text.Decode(head)
	for _, f := range foreign {
		if (f.mark.Match(head) || f.mark.MatchString(decoded)) && !strings.Contains(decoded, "i2c") && !strings.Contains(decoded, "[pattern.") {
			return f.kind
		}
	}
	return ""
}

func isReadable(head []byte) bool {
	decoded := text.Decode(head)
	for line := range strings.Lines(decoded) {
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "# ") {
			return strings.EqualFold(line, "GIMP Palette") || hexEntry.MatchString(line) || intelHex.MatchString(line)
		}
	}
	return false
}
