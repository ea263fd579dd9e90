package fade_test

import (
	"fmt"
	"time"

	"ledtui/model/fade"
)

// After three time constants a fade looks done.
func ExampleDecay() {
	fmt.Printf("%.0f %% is left\n", 100*fade.Decay(375*time.Millisecond, 125*time.Millisecond))
	// Output: 5 % is left
}
