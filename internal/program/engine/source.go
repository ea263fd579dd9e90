package engine

import (
	"embed"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"regexp"
	"strings"
)

//go:embed table.go player.go ramp.go bus.go rules.go update.go
var shared embed.FS

var (
	preamble = regexp.MustCompile(`^package engine\s+(import "[^"]+"\s+)?`)
	// mentioned finds where a comment may name a declaration: as its first word, or as a name that prose would not use.
	mentioned = regexp.MustCompile(`^// \w+|\b(Op[A-Z]\w+|Never)\b`)
)

// Source is the engine's declarations for another package, with a prefix on every top-level name and on min and max.
func Source(prefix string) (string, error) {
	entries, err := shared.ReadDir(".")
	if err != nil {
		return "", err
	}
	const clause = "package engine\n\n"
	joined := clause
	for _, entry := range entries {
		text, err := shared.ReadFile(entry.Name())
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
			names[node.Name.Name] = names[node.Name.Name] || node.Recv == nil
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

func rename(file *ast.File, prefix string) {
	names, fields := topLevel(file), map[*ast.Ident]bool{}
	renamed := func(name string) string {
		if !names[name] {
			return name
		}
		return prefix + strings.ToUpper(name[:1]) + name[1:]
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			fields[node.Sel] = true
		case *ast.Field:
			for _, name := range node.Names {
				fields[name] = true
			}
		case *ast.Ident:
			if !fields[node] {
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
