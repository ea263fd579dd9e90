package feature

import "ledtui/chips"

// Blend is the setting with which a Mixer shows more shades than its registers hold.
const Blend = "blend"

// The kinds of finding about blending.
const (
	// TooManyShades is a warning that Blend would mend.
	TooManyShades chips.Kind = "too many shades"
	// BlendRipple tells what blending costs, or how much the light ripples.
	BlendRipple chips.Kind = "blend ripple"
)

// OffersBlend reports whether Blend would mend a finding.
func OffersBlend(f chips.Finding) bool { return f.Kind == TooManyShades }
