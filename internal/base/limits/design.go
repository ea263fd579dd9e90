package limits

import (
	"fmt"
	"strings"

	"ledtui/internal/base/text"
)

// CheckDesign refuses a design file that is too large to read. Whatever writes one checks it too, so that it opens again.
func CheckDesign(file []byte) error {
	if len(file) > DesignBytes {
		return text.TooLarge(DesignBytes)
	}
	// An estimate will do, and has to: a parser needs hundreds of bytes for each value.
	source, _ := text.Unwrap(file)
	if strings.Count(source, ",")+strings.Count(source, "=")+strings.Count(source, "{") > values {
		return fmt.Errorf("over %d values, which is the limit; split it", values)
	}
	return nil
}

// MixedColors is the most colours of one pattern in a design with a mixer, whose cells are bytes.
const MixedColors = 256
