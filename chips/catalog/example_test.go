package catalog_test

import (
	"fmt"
	"log"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
)

// Load a design, look at its writes, and simulate them.
func Example() {
	_, program, err := catalog.Load("../../examples/status-bar.toml")
	if err != nil {
		log.Fatal(err)
	}
	pattern, err := program.Pattern("charged")
	if err != nil {
		log.Fatal(err)
	}
	for write := range pattern.From(0) {
		fmt.Println(write)
	}
	player := chips.NewPlayer(program, pattern)
	player.Seek(10 * time.Hour)
	fmt.Println(player.Light(nil)[0], "mA")
	// Output:
	// 74:02=44 01 38 04 01 38 04 01 38 04 01 38 04 00
	// [0.0078125 0.4375 0.03125 0] mA
}

func ExampleFind() {
	part, err := catalog.Find("KTD2064")
	fmt.Printf("%s at %#x, %v\n", part, part.Address, err)
	// Output: KTD2064A at 0x6c, <nil>
}
