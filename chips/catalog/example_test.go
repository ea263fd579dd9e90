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
	_, program, err := catalog.Load("../../examples/laptop.toml")
	if err != nil {
		log.Fatal(err)
	}
	pattern, err := program.Pattern("on")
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
	// 74:03=50 38 48 00 00 00 00 00 00 00 00 00 00
	// 74:02=80
	// [10 7 9 0] mA
}

func ExampleFind() {
	part, err := catalog.Find("KTD2064")
	fmt.Printf("%s at %#x, %v\n", part, part.Address, err)
	// Output: KTD2064A at 0x6c, <nil>
}
