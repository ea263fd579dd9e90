// Command manpages writes the man pages into a folder, for a release.
package main

import (
	"log"
	"os"

	"github.com/spf13/cobra/doc"

	"ledtui/cmd/ledtui/internal/cli"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: manpages VERSION FOLDER")
	}
	header := &doc.GenManHeader{Section: "1", Source: "ledtui " + os.Args[1], Manual: "ledtui manual"}
	if err := doc.GenManTree(cli.Root(os.Args[1]), header, os.Args[2]); err != nil {
		log.Fatal(err)
	}
}
