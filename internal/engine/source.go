package engine

import (
	"embed"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"regexp"
	"strings"
)

// The engine's text, which exports are made of.
var (
	//go:embed format.go design.go registers.go brightness.go levels.go ramps.go player.go
	//go:embed events.go rules.go timers.go turns.go update.go single.go
	//go:embed color.go narrow.go drawing.go fades.go paint.go mixer.go kinetic.go ktd2052.go ktd206x.go ramped.go
	goFiles embed.FS

	//go:embed c/*.h c/*.c c/linux
	cFiles embed.FS
)

// CFile is the text of a file in the folder c.
func CFile(name string) (string, error) {
	text, err := fs.ReadFile(cFiles, "c/"+name)
	return string(text), err
}

// EncoderParts names the files, less their extension, that an encoder is made of in both languages.
func EncoderParts(encoder Encoder) []string {
	switch encoder.(type) {
	case KTD2052Encoder:
		return []string{"kinetic", "ktd2052"}
	case KTD206xEncoder:
		return []string{"kinetic", "ktd206x"}
	}
	return []string{"ramped"}
}

// HeldRegisters has a bit for each register that an encoder sets beside a table, beyond the frame.
func HeldRegisters(encoder Encoder) uint32 {
	_, hasGenerator := encoder.(KTD2052Encoder)
	if hasGenerator {
		return 0xf << ktd2052Masks
	}
	return 0
}

// GamutPart names the C file, less its extension, that mixes the colours of a gamut.
func GamutPart(gamut Gamut) string {
	_, isNarrow := gamut.(NarrowGamut)
	if isNarrow {
		return "narrow"
	}
	return "wide"
}

// goParts names the Go files that a design needs. Board is nil if it has no mixer.
func goParts(board *Board) []string {
	parts := []string{"format", "design", "registers", "brightness", "levels", "ramps", "player", "events", "rules", "timers", "turns", "update"}
	if board == nil {
		return append(parts, "single")
	}
	parts = append(parts, "color", "drawing", "fades", "paint", "mixer")
	if GamutPart(board.Gamut) == "narrow" {
		parts = append(parts, "narrow")
	}
	return append(parts, EncoderParts(board.Encoder)...)
}

var (
	preamble = regexp.MustCompile(`^package engine\s+(import "[^"]+"\s+)?`)
	// mentioned finds where a comment may name a declaration: as its first word, or as a name that prose would not use.
	mentioned = regexp.MustCompile(`^// \w+|\b(Op[A-Z]\w+|Never|LongestWait)\b`)
)

// GoSource is the declarations that a design needs, for another package. Every top-level name has a prefix, and so have min and max.
func GoSource(board *Board, prefix string) (string, error) {
	const clause = "package engine\n\n"
	joined := clause
	for _, part := range goParts(board) {
		text, err := goFiles.ReadFile(part + ".go")
		if err != nil {
			return "", err
		}
		joined += preamble.ReplaceAllString(string(text), "") + "\n"
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "", joined, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return "", err
	}
	rename(file, prefix)
	var out strings.Builder
	err = format.Node(&out, positions, file)
	return strings.TrimPrefix(out.String(), clause), err
}

func topLevel(file *ast.File) map[string]bool {
	names := map[string]bool{"min": true, "max": true}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if node.Recv == nil {
				names[node.Name.Name] = true
			}
			return false
		case *ast.TypeSpec:
			names[node.Name.Name] = true
		case *ast.ValueSpec:
			for _, name := range node.Names {
				names[name.Name] = true
			}
		}
		return true
	})
	return names
}

// membersOf are the identifiers of a node that name a field or a method, and so keep their names.
func membersOf(node ast.Node) []*ast.Ident {
	switch node := node.(type) {
	case *ast.SelectorExpr:
		return []*ast.Ident{node.Sel}
	case *ast.Field:
		return node.Names
	case *ast.FuncDecl:
		if node.Recv != nil {
			return []*ast.Ident{node.Name}
		}
	case *ast.KeyValueExpr:
		key, isName := node.Key.(*ast.Ident)
		if isName {
			return []*ast.Ident{key}
		}
	}
	return nil
}

func rename(file *ast.File, prefix string) {
	names := topLevel(file)
	members := map[*ast.Ident]bool{}
	renamed := func(name string) string {
		if !names[name] {
			return name
		}
		return prefix + strings.ToUpper(name[:1]) + name[1:]
	}
	ast.Inspect(file, func(node ast.Node) bool {
		for _, member := range membersOf(node) {
			members[member] = true
		}
		switch node := node.(type) {
		case *ast.Ident:
			if !members[node] {
				node.Name = renamed(node.Name)
			}
		case *ast.Comment:
			node.Text = mentioned.ReplaceAllStringFunc(node.Text, func(found string) string {
				word := strings.TrimPrefix(found, "// ")
				return strings.TrimSuffix(found, word) + renamed(word)
			})
		}
		return true
	})
}
