// Package catalog knows the parts by name, and compiles a design for the part that the design names.
package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/chips/ktd202x"
	"ledtui/chips/ktd2052"
	"ledtui/chips/ktd206x"
	"ledtui/chips/lds8160"
	"ledtui/internal/base/text"
	"ledtui/model"
)

// Parts lists every part.
func Parts() []chips.Part {
	return slices.Concat(
		ktd2052.Parts(),
		ktd202x.Parts(),
		ktd206x.Parts(),
		lds8160.Parts(),
	)
}

// Find returns the part with a name or order code, in any letter case.
func Find(name string) (chips.Part, error) {
	key := strings.ToLower(strings.Join(strings.Fields(name), ""))
	key = strings.TrimSuffix(strings.TrimSuffix(key, "-tr"), "-t2") // tape and reel
	key = strings.ReplaceAll(key, "-", "")
	var names []string
	for _, part := range Parts() {
		if part.Name == key || slices.Contains(part.Aliases, key) {
			return part, nil
		}
		names = append(names, part.Name)
	}
	return chips.Part{}, fmt.Errorf("unknown part %s; %s", text.Quote(name), text.Suggest(key, names))
}

// Compile compiles a design for its own part. Its error is model.Problems.
func Compile(design model.Design) (*chips.Program, error) {
	part, err := Find(design.Chip)
	if err == nil {
		return chips.Compile(part, design)
	}
	problems := design.Problems()
	if design.Chip != "" {
		problems = append(problems, design.ProblemAt(model.Place{Key: "chip"}, "%v", err))
	}
	return nil, problems.Err()
}

// Load reads a design file and compiles it.
// Its error is model.Problems, which lists both the mistakes in the file and whatever the chip cannot do.
func Load(path string) (model.Design, *chips.Program, error) {
	return compileRead(model.Load(path))
}

// Parse is Load for a design in memory. Messages use name as the file's name.
func Parse(name string, data []byte) (model.Design, *chips.Program, error) {
	return compileRead(model.Parse(name, data))
}

func compileRead(design model.Design, err error) (model.Design, *chips.Program, error) {
	if design.Chip == "" {
		return design, nil, err
	}
	program, compileErr := Compile(design)
	read, _ := errors.AsType[model.Problems](err)
	compiled, _ := errors.AsType[model.Problems](compileErr)
	if err := append(read, compiled...).Err(); err != nil {
		return design, nil, err
	}
	return design, program, nil
}
