package bridge

import (
	_ "embed"
	"strings"
)

// The far ends, as source code for the user's board.
var (
	//go:embed far/bridge.h
	Header string
	//go:embed far/bridge.py
	Python string

	//go:embed far/bridge.ino
	sketch string
)

// Sketch is a whole Arduino sketch, in one file with the Header.
func Sketch() string {
	return strings.Replace(sketch, `#include "bridge.h"`, strings.TrimSpace(Header), 1)
}
