package feature

import (
	"strings"

	"ledtui/chips"
)

// Blend is the setting with which a Mixer shows more shades than its registers hold.
// BlendAdvice ends each warning that it would mend.
const (
	Blend       = "blend"
	BlendAdvice = "set " + Blend + " = true"
)

// OffersBlend reports whether Blend would mend a finding.
func OffersBlend(f chips.Finding) bool { return strings.HasSuffix(f.Message, BlendAdvice) }

// TellsOfBlend reports whether a finding is about what blending costs, or how it ripples.
func TellsOfBlend(f chips.Finding) bool { return strings.Contains(f.Message, "colours ripple by") }
