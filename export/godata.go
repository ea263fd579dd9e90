package export

import (
	"fmt"
	"reflect"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/engine"
)

// goLiteral writes a value of the engine's data as Go, with the export's prefix on its type names.
// It leaves out the fields that are zero. Named gives the code for the fields that it has.
func goLiteral(value any, named map[string]string) string {
	return literalOf(reflect.ValueOf(value), named)
}

func literalOf(v reflect.Value, named map[string]string) string {
	switch v.Kind() {
	case reflect.Interface:
		return literalOf(v.Elem(), nil)
	case reflect.Struct:
		return goTypeOf(v.Type()) + "{" + strings.Join(fieldsOf(v, named), ", ") + "}"
	case reflect.Slice, reflect.Array:
		var elements []string
		for i := range v.Len() {
			element := literalOf(v.Index(i), nil)
			elements = append(elements, strings.TrimPrefix(element, goTypeOf(v.Type().Elem())))
		}
		return goTypeOf(v.Type()) + "{" + strings.Join(elements, ", ") + "}"
	case reflect.Int64: // a time.Duration
		return fmt.Sprint(v.Int()/1000, " * time.Microsecond")
	}
	return fmt.Sprint(v.Interface())
}

func fieldsOf(v reflect.Value, named map[string]string) (fields []string) {
	for i := range v.NumField() {
		name := v.Type().Field(i).Name
		code, isNamed := named[name]
		if v.Field(i).IsZero() {
			continue
		}
		if !isNamed {
			code = literalOf(v.Field(i), nil)
		}
		fields = append(fields, name+": "+code)
	}
	return fields
}

func goTypeOf(t reflect.Type) string {
	return strings.ReplaceAll(t.String(), "engine.", goPrefix)
}

func goTable(t *tableListing) string {
	if t == nil {
		return "nil"
	}
	return goPrefix + "Table" + t.Camel
}

// goRows lays a slice out with one element and its comment on each line.
func goRows[T any](elements []T, words func(i int) string) string {
	elementType := goTypeOf(reflect.TypeFor[T]())
	code := "[]" + elementType + "{\n"
	for i, element := range elements {
		code += strings.TrimPrefix(goLiteral(element, nil), elementType) + ", // " + text.Printable(words(i)) + "\n"
	}
	return code + "}"
}

// GoDrawings declares the drawings of all states.
func (l *listing) GoDrawings() (declarations []string) {
	for _, s := range l.States {
		for _, d := range s.Drawings {
			cells := "[]byte{\n"
			for slot := range d.Slots {
				for _, cell := range d.Cells[slot*int(d.Columns):][:d.Columns] {
					cells += fmt.Sprint(cell, ", ")
				}
				cells += "\n"
			}
			literal := goLiteral(*d.Drawing, map[string]string{
				"Slots":  goRows(d.Slots, func(i int) string { return l.slotWords(d.Drawing, i) }),
				"Shades": goRows(d.Shades, func(i int) string { return fmt.Sprint(i, ": ", d.Origin.Shades[i]) }),
				"Cells":  cells + "}",
			})
			declarations = append(declarations, "var "+goPrefix+s.nameOf("drawing", d.From).Camel+" = "+literal)
		}
	}
	return declarations
}

// GoDesign is the engine's Design.
func (l *listing) GoDesign() string {
	states := "[]" + goPrefix + "State{\n"
	for _, s := range l.States {
		variants := "[]*" + goPrefix + "Variant{\n"
		for _, v := range s.Variants {
			named := map[string]string{"Table": goTable(v.Table), "Trace": goTable(v.Trace)}
			if v.Drawing != nil {
				named["Drawing"] = "&" + goPrefix + s.nameOf("drawing", v.Drawing.From).Camel
			}
			variants += strings.TrimPrefix(goLiteral(*v.Variant, named), goPrefix+"Variant") + ",\n"
		}
		literal := goLiteral(s.Rules, map[string]string{"Variants": variants + "}"})
		states += "// " + text.Printable(s.title()) + "\n" + strings.TrimPrefix(literal, goPrefix+"State") + ",\n"
	}
	return goLiteral(*l.Design, map[string]string{"Init": goTable(l.Tables[0]), "Sleep": goTable(l.SleepTable), "States": states + "}"})
}

// GoBoard is the mixer's Board.
func (l *listing) GoBoard() string {
	wiring := goRows(l.Board.Wiring, func(i int) string { return wireWords(l.Board.Wiring[i]) })
	return goLiteral(*l.Board, map[string]string{"Wiring": wiring, "Wake": goTable(l.WakeTable)})
}

// GoEngine is the parts of the engine that the design uses.
func (l *listing) GoEngine() (string, error) { return engine.GoSource(l.Board, goPrefix) }
