package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/cmd/ledtui/internal/cli"
	"ledtui/internal/testkit"
)

var (
	fenced   = regexp.MustCompile("(?ms)^```(\\w+)\\n(.*?)^```$")
	fileName = regexp.MustCompile(`^(?:#|//|/\*) (\S+\.\w+)\b`)
	linked   = regexp.MustCompile(`\]\(([^)#:]+)[#)]`)
	called   = regexp.MustCompile(`(?m)(?:^|[| ] )ledtui( [^#|>\n]*)`)
)

// TestDocs follows each page in a folder that has the examples. A block that starts with a file's name
// becomes that file, and a console block is run. Shell blocks need hardware, so only their flags are checked.
func TestDocs(t *testing.T) {
	pages, _ := filepath.Glob(testkit.Path("docs/*.md"))
	for _, path := range append(pages, testkit.Path("README.md")) {
		name, _ := filepath.Rel(testkit.Path(""), path)
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Chdir(t.TempDir())
			t.Setenv("XDG_STATE_HOME", t.TempDir())
			if err := os.CopyFS("examples", os.DirFS(testkit.Path("examples"))); err != nil {
				t.Fatal(err)
			}
			page := testkit.ReadFile(t, path)
			for _, link := range linked.FindAllStringSubmatch(page, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
					t.Error(err)
				}
			}
			testkit.Golden(t, name, fenced.ReplaceAllStringFunc(page, func(block string) string {
				parts := fenced.FindStringSubmatch(block)
				return "```" + parts[1] + "\n" + follow(t, parts[1], parts[2]) + "```"
			}))
		})
	}
}

// follow returns a block as it should be.
func follow(t *testing.T, language, block string) string {
	if name := fileName.FindStringSubmatch(block); name != nil {
		testkit.WriteFile(t, name[1], block)
	}
	switch language {
	case "console":
		return transcript(t, block)
	case "toml":
		if _, _, err := catalog.Parse("the page", []byte(block)); err != nil {
			t.Error(err)
		}
	case "sh":
		for _, call := range called.FindAllStringSubmatch(block, -1) {
			cmd, flags, err := cli.Root("").Find(strings.Fields(call[1]))
			if err == nil {
				err = cmd.ParseFlags(flags)
			}
			if err != nil {
				t.Errorf("%s: %v", call[0], err)
			}
		}
	}
	return block
}

func transcript(t *testing.T, block string) (now string) {
	for line := range strings.Lines(block) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			if program := strings.Fields(command)[0]; program != "ledtui" {
				testkit.Need(t, program)
			}
			output, _ := exec.Command(testkit.Need(t, "sh"), "-c", command).CombinedOutput() // a failure shows in the output
			now += line + string(output)
		}
	}
	return now
}

func TestTheGoPageWorksInAModuleOfItsOwn(t *testing.T) {
	page := testkit.ReadFile(t, testkit.Path("docs/go.md"))
	sums := testkit.ReadFile(t, testkit.Path("go.sum"))
	folder := t.TempDir()
	product := filepath.Join(folder, "product")
	if err := os.Symlink(testkit.Path(""), filepath.Join(folder, "ledtui")); err != nil {
		t.Fatal(err)
	}
	if err := os.CopyFS(filepath.Join(product, "examples"), os.DirFS(testkit.Path("examples"))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(product)
	for _, block := range fenced.FindAllStringSubmatch(page, -1) {
		follow(t, block[1], block[2])
	}
	// The sums and -mod=mod stand in for go mod tidy, which would need the network.
	testkit.WriteFile(t, "go.sum", sums)
	edit := regexp.MustCompile(`go mod edit .*`).FindString(page)
	script := "go mod init product && " + edit + " && GOPROXY=off go run -mod=mod . && grep -q LEDTUI_ID_CHARGING leds.h"
	output, err := exec.Command(testkit.Need(t, "sh"), "-c", script).CombinedOutput()
	if err != nil || !strings.HasSuffix(string(output), "[10 7 9 0]\n") {
		t.Errorf("%v:\n%s", err, output)
	}
}

func TestExamplesHaveNoWarning(t *testing.T) {
	examples, _ := filepath.Glob(testkit.Path("examples/*.toml"))
	if len(examples) < 4 {
		t.Fatalf("there are only %v", examples)
	}
	for _, example := range examples {
		if output, err := exec.Command("ledtui", "check", "--strict", example).CombinedOutput(); err != nil {
			t.Errorf("%v:\n%s", err, output)
		}
	}
}
