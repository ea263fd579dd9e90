package chips_test

import (
	"fmt"
	"log"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/model"
)

// A simulator is an I²C bus, so a driver of your own can be tested on it.
func ExampleSimulator() {
	program, err := catalog.Compile(model.Design{Chip: "ktd2052a"})
	if err != nil {
		log.Fatal(err)
	}
	bus := chips.NewSimulator(program)
	for _, write := range [][]byte{{0x03, 0x40}, {0x02, 0x85}} { // 8 mA of red, with a time constant of 1 s
		if err := bus.Tx(0x74, write, nil); err != nil {
			log.Fatal(err)
		}
	}
	bus.Advance(time.Second)
	fmt.Printf("%.2f mA\n", bus.Light(nil)[0][model.Red])
	// Output: 5.05 mA
}
