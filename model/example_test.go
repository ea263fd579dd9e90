package model_test

import (
	"fmt"
	"log"
	"slices"

	"ledtui/model"
)

// An edit changes only its own part of the file.
func ExampleDesign_Marshal() {
	design, err := model.Parse("demo.toml", []byte(`format = 1
chip = "ktd2026"

[palette]
amber = "#ff8000" # the brand's
`))
	if err != nil {
		log.Fatal(err)
	}
	design.Palette = slices.Clone(design.Palette)
	design.Palette[0].Hex = "#ff6000"
	fmt.Print(string(design.Marshal()))
	// Output:
	// format = 1
	// chip = "ktd2026"
	//
	// [palette]
	// amber = "#ff6000" # the brand's
}
