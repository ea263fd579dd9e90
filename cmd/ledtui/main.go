// Command ledtui designs patterns for I²C LED drivers in the terminal.
package main

import (
	"os"

	"ledtui/cmd/ledtui/internal/cli"
)

// version is set when a release is built.
var version string

func main() { os.Exit(cli.Main(version, os.Args[1:])) }
