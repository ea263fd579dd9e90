package lutfit

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"ledtui/internal/base/group"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/thermal"
	"ledtui/model"
)

// Luminosity is each channel's light at a fixed current, as a fraction of that at 25 °C.
type Luminosity struct {
	Curves [4]model.Curve
	Notes  []string
}

// Load reads a CSV file of luminosity curves.
func Load(path string) (Luminosity, error) {
	file, err := text.Open(path, limits.TableBytes)
	if err != nil {
		return Luminosity{}, err
	}
	defer file.Close()
	return Read(path, file)
}

type row struct {
	line  int
	cells []string
}

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// Read reads columns of light for red, green and blue, or one for white.
// They may share one column of °C, or each have their own. Messages use name as the file's name.
func Read(name string, r io.Reader) (l Luminosity, err error) {
	rows, err := readRows(r)
	if err == nil {
		err = l.fill(rows)
	}
	return l, text.FileError(name, err)
}

func readRows(r io.Reader) (rows []row, err error) {
	var lines []row
	if err := text.Lines(r, func(number int, line string) error {
		if strings.Trim(line, " \t,;|\"\u00a0") == "" {
			return nil
		}
		lines = append(lines, row{number, []string{line}})
		if len(lines) > limits.Points {
			return fmt.Errorf("it has over %d rows; keep one for every few degrees", limits.Points)
		}
		return nil
	}); err != nil {
		return nil, err
	}
	// A comma may be a decimal mark, so it is the separator only if there is no other.
	separator := ' '
	for _, candidate := range ",|\t;" {
		with := 0
		for _, line := range lines {
			with += min(strings.Count(line.cells[0], string(candidate)), 1)
		}
		if 2*with > len(lines) {
			separator = candidate
		}
	}
	for _, line := range lines {
		reader := csv.NewReader(strings.NewReader(line.cells[0]))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
		cells, err := reader.Read()
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line.line, err)
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		rows = append(rows, row{line.line, cells})
	}
	return rows, nil
}

// isComment is false for a spreadsheet's error, such as #DIV/0!.
func isComment(cell string) bool {
	return strings.HasPrefix(cell, "#") && cell != "#N/A" && (strings.Contains(cell, " ") || strings.TrimRight(cell, "!?") == cell)
}

func isData(r row) bool {
	numbers := 0
	for _, cell := range r.cells {
		if _, err := units.ParseNumber(strings.TrimRight(cell, "%°Cc \u00a0"), ""); err == nil {
			numbers++
		}
	}
	return numbers >= 2
}

func (l *Luminosity) fill(rows []row) error {
	first := slices.IndexFunc(rows, isData)
	if first < 0 {
		return errors.New(`it has no rows of numbers; write rows such as "25,100,100,100": °C, then red, green and blue`)
	}
	columns, err := l.findLayout(rows[:first], rows[first:])
	if err != nil {
		return err
	}
	width := len(rows[max(first-1, 0)].cells)
	for _, r := range rows[first:] {
		if !strings.ContainsAny(strings.Join(r.cells, ""), "0123456789") || isComment(r.cells[0]) {
			l.Notes = append(l.Notes, fmt.Sprintf("line %d is skipped: it is not data", r.line))
		} else if err := l.add(r, columns, width); err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
	}
	for channel := range model.White + 1 {
		if slices.ContainsFunc(columns, func(s series) bool { return s.channel == channel }) {
			err = cmp.Or(err, l.normalise(channel))
		}
	}
	l.noteRanges()
	return err
}

// noteRanges notes the curves that do not cover all the temperatures of the chip's table.
func (l *Luminosity) noteRanges() {
	var channels group.By[string, string]
	for channel, curve := range l.Curves {
		if len(curve) == 0 || curve[0].Celsius <= thermal.Coldest && curve[len(curve)-1].Celsius >= thermal.Hottest {
			continue
		}
		span := fmt.Sprintf("from %g to %g °C", curve[0].Celsius, curve[len(curve)-1].Celsius)
		channels.Add(span, model.Channel(channel).String())
	}
	for _, span := range channels.Keys {
		l.Notes = append(l.Notes, fmt.Sprintf("there is data %s for %s; beyond that the light is taken to stay level", span, text.List(channels.Values[span], "and")))
	}
}

func (l *Luminosity) add(r row, columns []series, titles int) error {
	if titles > len(columns) && len(r.cells) > titles && strings.Join(r.cells[titles:], "") != "" && titles > 1 {
		return errors.New("it has more cells than the rows above; with decimal commas, separate the columns by semicolons")
	}
	for _, s := range columns {
		cell := r.cell(s.light)
		if strings.Trim(cell, "-–") != "" && !strings.EqualFold(cell, "n/a") {
			if err := l.addPoint(s.channel, r.cell(s.celsius), cell); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *Luminosity) addPoint(channel model.Channel, temperature, light string) error {
	if temperature == "" {
		return fmt.Errorf("%s has a value but no temperature; fill it in", channel)
	}
	celsius, err := units.ParseNumber(temperature, "°C")
	if err != nil {
		return err
	}
	value, err := units.ParseNumber(light, "%")
	curve := l.Curves[channel]
	switch {
	case celsius < -100 || celsius > 200:
		return fmt.Errorf("%g °C is out of range; use -100 to 200", celsius)
	case err != nil && !strings.Contains(light, ","): // its own message explains a doubtful comma
		return fmt.Errorf("%s is not a number; give %s as a fraction or a percentage, such as 0.85 or 85", text.Quote(light), channel)
	case err != nil:
		return err
	case value <= 0:
		return fmt.Errorf("%s is %g; a luminosity is above 0", channel, value)
	case slices.ContainsFunc(curve, func(p model.Point) bool { return p.Celsius == celsius && p.Value != value }):
		return fmt.Errorf("%s has two values at %g °C; keep one", channel, celsius)
	}
	l.Curves[channel] = curve.With(model.Point{Celsius: celsius, Value: value})
	return nil
}

// normalise divides a curve by its value at 25 °C, so that fractions and percentages give the same result.
func (l *Luminosity) normalise(channel model.Channel) error {
	curve := l.Curves[channel]
	if len(curve) < 2 {
		return fmt.Errorf("%s has %s; give at least two", channel, text.Count(len(curve), "point"))
	}
	cold, hot := curve[0].Celsius, curve[len(curve)-1].Celsius
	if cold > model.Reference || hot < model.Reference {
		return fmt.Errorf("%s goes from %g to %g °C; it must take in 25 °C, where the correction is 0", channel, cold, hot)
	}
	reference := curve.At(model.Reference)
	for i, point := range curve {
		share := point.Value / reference
		if !(share >= 0.05 && share <= 10) {
			return fmt.Errorf("%s is %g at %g °C but %g at 25 °C; use fractions or percentages, not both", channel, point.Value, point.Celsius, reference)
		}
		curve[i].Value = math.Round(point.Value/reference*1e4) / 1e4
	}
	return nil
}
