package lutfit

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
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

// Read takes a column of °C, and columns for red, green and blue or one for white.
// It calls the file name in messages.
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
		if lines = append(lines, row{number, []string{line}}); len(lines) > limits.Points {
			return fmt.Errorf("it has over %d rows; keep one for every few degrees", limits.Points)
		}
		return nil
	}); err != nil {
		return nil, err
	}
	// Commas may be decimal, so they separate only if nothing else does.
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

var (
	temperatureTitle = regexp.MustCompile(`(?i)temp|°\s*[CFK]|celsius|^t[aj]?\b`)
	otherScale       = regexp.MustCompile(`(?i)°\s*[FK]|[(\[][FK][)\]]|fahrenheit|kelvin`)
	channelTitle     = regexp.MustCompile(`(?i)(?:^|[^a-z])(red|green|blue|white)(?:$|[^a-z])|^([rgbw])(?:$|[^a-z])`)
)

func isData(r row) bool {
	numbers := 0
	for _, cell := range r.cells {
		if _, err := units.ParseNumber(strings.TrimRight(cell, "%°Cc \u00a0"), ""); err == nil {
			numbers++
		}
	}
	return numbers >= 2
}

// layout is the column of the temperature, and the channel of each of the others.
type layout struct {
	celsius  int
	channels map[int]model.Channel
}

func (l *Luminosity) findLayout(head, data []row) (layout, error) {
	for _, r := range slices.Backward(head) {
		found := layout{slices.IndexFunc(r.cells, temperatureTitle.MatchString), map[int]model.Channel{}}
		if found.celsius >= 0 && otherScale.MatchString(r.cells[found.celsius]) {
			return found, fmt.Errorf("line %d: %s is not in °C; convert the column", r.line, text.Quote(r.cells[found.celsius]))
		}
		letters := ""
		for column, cell := range r.cells {
			if title := channelTitle.FindStringSubmatch(cell); title != nil && column != found.celsius {
				letters += strings.ToLower(title[1] + title[2])[:1]
				found.channels[column] = model.Channels(letters[len(letters)-1:])[0]
			}
		}
		found.celsius = max(found.celsius, 0)
		if _, clash := found.channels[found.celsius]; !clash && (letters == "w" || len(model.Channels(letters)) == 3 && !strings.Contains(letters, "w")) {
			return found, nil
		} else if len(letters) > 1 {
			return found, fmt.Errorf("line %d: the columns are not one each for red, green and blue, or one for white; mend the titles", r.line)
		}
	}
	var used []int
	for _, r := range data {
		for column, cell := range r.cells {
			if cell != "" && isData(r) && !slices.Contains(used, column) {
				used = append(used, column)
			}
		}
	}
	switch slices.Sort(used); len(used) {
	case 2:
		l.Notes = append(l.Notes, "the one column of light is taken as that of white LEDs")
		return layout{used[0], map[int]model.Channel{used[1]: model.White}}, nil
	case 4:
		l.Notes = append(l.Notes, "the columns have no titles that name them, and are taken as °C, red, green and blue")
		return layout{used[0], map[int]model.Channel{used[1]: model.Red, used[2]: model.Green, used[3]: model.Blue}}, nil
	}
	return layout{}, fmt.Errorf("it has %d columns; use °C, red, green and blue, or °C and white (with decimal commas, separate them by semicolons)", len(used))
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
		if !strings.ContainsAny(strings.Join(r.cells, ""), "0123456789") || strings.HasPrefix(r.cells[0], "#") {
			l.Notes = append(l.Notes, fmt.Sprintf("line %d is skipped: it is not data", r.line))
		} else if err := l.add(r, columns, width); err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
	}
	for channel := range model.White + 1 {
		for _, wanted := range columns.channels {
			if wanted == channel {
				err = cmp.Or(err, l.normalise(channel))
			}
		}
	}
	return err
}

func (l *Luminosity) add(r row, columns layout, titles int) error {
	if titles > len(columns.channels) && len(r.cells) > titles && strings.Join(r.cells[titles:], "") != "" && titles > 1 {
		return errors.New("it has more cells than the rows above; with decimal commas, separate the columns by semicolons")
	}
	celsius, err := units.ParseNumber(r.cells[min(columns.celsius, len(r.cells)-1)], "°C")
	if err != nil {
		return err
	} else if celsius < -100 || celsius > 200 {
		return fmt.Errorf("%g °C is out of range; use -100 to 200", celsius)
	}
	for column, cell := range r.cells {
		channel, ok := columns.channels[column]
		if !ok || strings.Trim(cell, "-–") == "" || strings.EqualFold(cell, "n/a") {
			continue
		}
		value, err := units.ParseNumber(cell, "%")
		curve := l.Curves[channel]
		switch {
		case err != nil:
			return err
		case value <= 0:
			return fmt.Errorf("%s is %g; a luminosity is above 0", channel, value)
		case slices.ContainsFunc(curve, func(p model.Point) bool { return p.Celsius == celsius && p.Value != value }):
			return fmt.Errorf("%s has two values at %g °C; keep one", channel, celsius)
		}
		l.Curves[channel] = curve.With(model.Point{Celsius: celsius, Value: value})
	}
	return nil
}

// normalise makes fractions and percentages alike.
func (l *Luminosity) normalise(channel model.Channel) error {
	curve := l.Curves[channel]
	if len(curve) < 2 {
		return fmt.Errorf("%s has %s; give at least two", channel, text.Count(len(curve), "point"))
	}
	if cold, hot := curve[0].Celsius, curve[len(curve)-1].Celsius; cold > model.Reference || hot < model.Reference {
		return fmt.Errorf("%s goes from %g to %g °C; it must take in 25 °C, where the correction is 0", channel, cold, hot)
	}
	const coldest, hottest = -35, 120
	if cold, hot := curve[0].Celsius, curve[len(curve)-1].Celsius; cold > coldest || hot < hottest {
		if note := fmt.Sprintf("there is data from %g to %g °C; beyond that the light is taken to stay level", cold, hot); !slices.Contains(l.Notes, note) {
			l.Notes = append(l.Notes, note)
		}
	}
	reference := curve.At(model.Reference)
	for i, point := range curve {
		if share := point.Value / reference; !(share >= 0.05 && share <= 10) {
			return fmt.Errorf("%s is %g at %g °C but %g at 25 °C; use fractions or percentages, not both", channel, point.Value, point.Celsius, reference)
		}
		curve[i].Value = math.Round(point.Value/reference*1e4) / 1e4
	}
	return nil
}
