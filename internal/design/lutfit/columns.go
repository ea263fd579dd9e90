package lutfit

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/model"
)

// series is the two columns of one channel's curve.
type series struct {
	channel        model.Channel
	celsius, light int
}

var (
	temperatureTitle = regexp.MustCompile(`(?i)temp|°\s*[CFK]|celsius|^t[aj\d]?(?:\b|_)|(?:^|[ _])[xt]\d?$|^x[ _]`)
	otherScale       = regexp.MustCompile(`(?i)°\s*[FK]|[(\[][FK][)\]]|fahrenheit|kelvin`)
	channelTitle     = regexp.MustCompile(`(?i)(?:^|[^a-z])(red|green|blue|white)(?:$|[^a-z])|^([rgbw])(?:$|[^a-z])`)
)

// letterOf is the first letter of the colour in a title, or "".
func letterOf(title string) string {
	match := channelTitle.FindStringSubmatch(title)
	if match != nil {
		return strings.ToLower(match[1] + match[2])[:1]
	}
	return ""
}

func (l *Luminosity) findLayout(head, data []row) ([]series, error) {
	for i, r := range slices.Backward(head) {
		if i > 0 {
			r = underNames(head[i-1], r)
		}
		found, err := l.titled(r.cells)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", r.line, err)
		} else if found != nil {
			return found, nil
		}
	}
	return l.untitled(data)
}

// underNames joins the two rows of titles of a plot digitiser: "Red,,Green,,Blue," above "X,Y,X,Y,X,Y".
func underNames(names, r row) row {
	if len(r.cells) < 6 || slices.ContainsFunc(r.cells, channelTitle.MatchString) {
		return r
	}
	joined, name := row{line: r.line}, ""
	for column, cell := range r.cells {
		if names.cell(column) != "" {
			name = names.cell(column)
		}
		joined.cells = append(joined.cells, cell)
		if cell != "" {
			joined.cells[column] = name + " " + cell
		}
	}
	_, lights := sortTitles(joined.cells)
	if len(lights) != 3 {
		return r
	}
	return joined
}

// sortTitles finds the columns of temperature and of light. A title with both a colour and a
// temperature, such as "Red (of 25 °C)", counts as light, unless that colour has another column.
func sortTitles(titles []string) (temperatures, lights []int) {
	columns, hasTemperature := map[string]int{}, map[string]bool{}
	for _, title := range titles {
		columns[letterOf(title)]++
	}
	for column, title := range titles {
		switch letter := letterOf(title); {
		case temperatureTitle.MatchString(title) && (letter == "" || columns[letter] == 2 && !hasTemperature[letter] || column == 0 && columns[letter] == 1):
			temperatures, hasTemperature[letter] = append(temperatures, column), true
		case letter != "":
			lights = append(lights, column)
		}
	}
	return temperatures, lights
}

var errUnclear = errors.New(`it is not clear which temperature goes with which colour; title the columns "Temp,Red,Temp,Green,Temp,Blue"`)

// titled finds the columns from a row of titles. It returns nil for any other row.
func (l *Luminosity) titled(titles []string) (found []series, err error) {
	temperatures, lights := sortTitles(titles)
	if temperatures == nil && len(lights) == 3 && lights[1] == lights[0]+2 && lights[2] == lights[1]+2 {
		return l.namedPairs(titles, lights)
	}
	letters := ""
	for _, light := range lights {
		letters += letterOf(titles[light])
	}
	if temperatures == nil {
		temperatures = []int{0}
	}
	used := temperatures[:1]
	rgb := len(letters) == 3 && strings.Count(letters, "r") == 1 && strings.Count(letters, "g") == 1 && strings.Count(letters, "b") == 1
	if (rgb || letters == "w") && !slices.Contains(lights, temperatures[0]) {
		used = nil
		for i, light := range lights {
			found = append(found, series{model.Channels(letters[i : i+1])[0], temperatureOf(titles, temperatures, lights, light), light})
			used = append(used, found[i].celsius)
		}
	} else if len(letters) > 1 {
		return nil, errors.New("the columns are not one each for red, green and blue, or one for white; mend the titles")
	}
	for _, column := range used {
		title := titles[column]
		if temperatureTitle.MatchString(title) && otherScale.MatchString(title) {
			return nil, fmt.Errorf("%s is not in °C; convert the column", text.Quote(title))
		}
	}
	if found != nil && slices.ContainsFunc(temperatures, func(column int) bool { return !slices.Contains(used, column) }) {
		if len(temperatures) >= 3 && len(lights) == 3 {
			return nil, errUnclear
		}
		l.Notes = append(l.Notes, fmt.Sprintf("the temperature is taken from %s", text.Quote(titles[used[0]])))
	}
	return found, nil
}

// namedPairs reads titles that name only every second column: "Red,,Green,,Blue," or ",Red,,Green,,Blue".
func (l *Luminosity) namedPairs(titles []string, names []int) ([]series, error) {
	red, green, blue := titles[names[0]], titles[names[1]], titles[names[2]]
	if names[0] > 1 || strings.Join(titles, "") != red+green+blue {
		return nil, errUnclear
	}
	l.Notes = append(l.Notes, "each colour is taken to have two columns, °C and then its light")
	return l.titled([]string{"°C", red, "°C", green, "°C", blue})
}

// temperatureOf finds the temperature column for a column of light. That is the one titled with the same colour.
// If there is none, it is the first of the nearest group of temperature columns.
func temperatureOf(titles []string, temperatures, lights []int, light int) int {
	own := slices.IndexFunc(temperatures, func(column int) bool { return letterOf(titles[column]) == letterOf(titles[light]) })
	if own >= 0 {
		return temperatures[own]
	}
	i, _ := slices.BinarySearch(temperatures, light)
	if lights[0] < temperatures[0] {
		return temperatures[min(i, len(temperatures)-1)]
	}
	for i--; i > 0 && temperatures[i-1] == temperatures[i]-1; {
		i--
	}
	return temperatures[i]
}

func (l *Luminosity) untitled(data []row) ([]series, error) {
	filled := map[int]bool{}
	for _, r := range data {
		if isData(r) {
			for column, cell := range r.cells {
				filled[column] = filled[column] || cell != ""
			}
		}
	}
	var used []int
	for column := range len(filled) {
		if filled[column] {
			used = append(used, column)
		}
	}
	switch {
	case len(used) == 2:
		l.Notes = append(l.Notes, "the one column of light is taken as that of white LEDs")
		return []series{{model.White, used[0], used[1]}}, nil
	case len(used) == 4:
		l.Notes = append(l.Notes, "the columns have no titles that name them, and are taken as °C, red, green and blue")
		return []series{{model.Red, used[0], used[1]}, {model.Green, used[0], used[2]}, {model.Blue, used[0], used[3]}}, nil
	case len(used) == 6:
		l.Notes = append(l.Notes, "the columns have no titles that name them, and are taken as pairs of °C and light for red, green and blue")
		return []series{{model.Red, used[0], used[1]}, {model.Green, used[2], used[3]}, {model.Blue, used[4], used[5]}}, nil
	}
	return nil, fmt.Errorf("it has %d columns; use °C, red, green and blue, or °C and white (with decimal commas, separate them by semicolons)", len(used))
}
