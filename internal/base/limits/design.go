package limits

import (
	"fmt"
	"strings"

	"ledtui/internal/base/text"
)

// CheckDesign refuses a design file that is too large to read.
// Code that writes a design calls it too, so that the file will open again.
func CheckDesign(file []byte) error {
	if len(file) > DesignBytes {
		return text.TooLarge(DesignBytes)
	}
	// The values are only estimated. Parsing them would take hundreds of bytes of memory for each.
	source, _ := text.Unwrap(file)
	if strings.Count(source, ",")+strings.Count(source, "=")+strings.Count(source, "{") > values {
		return fmt.Errorf("over %d values, which is the limit; split it", values)
	}
	return nil
}

// MixedColors is the most colours that one pattern may have in a design with a mixer, which stores each cell as one byte.
const MixedColors = 256
