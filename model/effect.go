package model

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/model/internal/tomldoc"
)

// Effect is a named shape, which becomes slots when it is compiled for a board.
// What is left out takes the effect's default.
type Effect struct {
	// Name is in lower case, such as "comet". It is empty in a pattern of slots or writes.
	Name string
	// Colors and Background are names in the palette, or Off.
	Colors     []string
	Background string
	// Params are the other parameters by name, such as "period": "1.2s".
	Params Settings
	// Thresholds are the levels from which a bar shows its second colour, its third, and so on.
	Thresholds []int
	// Empty is the colour of a bar's first LED at level 0.
	Empty string
}

var (
	colorKeys  = []string{"color", "colors", "colour", "colours"}
	paramKeys  = []string{"level", "period", "reverse", "count", "width", "tail", "duty", "start", "partial"}
	effectKeys = slices.Concat(colorKeys, []string{"background", "empty", "thresholds"}, paramKeys)
)

// effect reads a pattern's effect. It also returns which of colorKeys the file uses.
func (r *reader) effect(pattern field) (e Effect, colorKey string) {
	name := pattern.child("effect")
	if name.Node == nil {
		for _, key := range effectKeys {
			stray := pattern.child(key)
			if stray.Node != nil {
				r.fail(stray, `only an effect takes this; remove it, or name one, as in effect = "comet"`)
			}
		}
		return e, ""
	}
	if !r.is(name, `a name such as "comet"`, tomldoc.String) {
		return e, ""
	}
	e.Name = strings.ToLower(strings.TrimSpace(name.Text))
	if e.Name == "" {
		r.fail(name, `no effect is named; write one such as "comet"`)
		return e, ""
	}
	for _, key := range colorKeys {
		colors := pattern.child(key)
		if colors.Node != nil && colorKey != "" {
			r.fail(colors, "%s is given too; remove one of them", colorKey)
		} else if colors.Node != nil {
			colorKey, e.Colors = key, r.effectColors(colors, strings.HasSuffix(key, "s"))
		}
	}
	e.Background = r.effectColor(pattern.child("background"))
	e.Empty = r.effectColor(pattern.child("empty"))
	e.Thresholds = r.wholes(pattern.child("thresholds"))
	for _, key := range paramKeys {
		value, ok := r.scalar(pattern.child(key))
		if ok {
			if e.Params == nil {
				e.Params = Settings{}
			}
			e.Params[key] = value
		}
	}
	return e, colorKey
}

// effectColor reads one colour's name. It is empty if the file gives none.
func (r *reader) effectColor(f field) string {
	names := r.effectColors(f, false)
	if names == nil {
		return ""
	}
	return names[0]
}

func (r *reader) effectColors(f field, several bool) (names []string) {
	switch {
	case several && r.is(f, `names such as ["red", "green"]`, tomldoc.String, tomldoc.Array):
		names = r.colorNames(f)
	case !several && r.is(f, `one colour's name, such as "red"`, tomldoc.String):
		names = []string{r.colorName(f.Text)}
	default:
		return nil
	}
	if len(names) == 0 || names[0] == "" {
		r.fail(f, "no colour is named; name one, or leave the key out")
		return nil
	}
	return names
}

// effectColorKey is the key for the effect's colours. It keeps the file's spelling, made plural if there are several colours.
func (p Pattern) effectColorKey() string {
	key := cmp.Or(p.colorKey, "color")
	if len(p.Effect.Colors) > 1 && !strings.HasSuffix(key, "s") {
		return key + "s"
	}
	return key
}

func (p Pattern) effectTree() []*value {
	e := p.Effect
	if e.Name == "" {
		return nil
	}
	values := []*value{quoted("effect", e.Name)}
	key := p.effectColorKey()
	if strings.HasSuffix(key, "s") {
		colors := array(key, each(e.Colors, func(name string) *value { return quoted("", name) }))
		if colors != nil {
			colors.Alias = p.colorKey
			values = append(values, colors)
		}
	} else if len(e.Colors) == 1 {
		values = append(values, quoted(key, e.Colors[0]))
	}
	background := cmp.Or(e.Background, Off)
	values = append(values, defaultIf(background == Off, quoted("background", background)))
	if e.Empty != "" {
		values = append(values, quoted("empty", e.Empty))
	}
	values = append(values, wholes("thresholds", e.Thresholds))
	for _, key := range paramKeys {
		typed, given := e.Params[key]
		if given {
			values = append(values, scalar(key, typed))
		}
	}
	return values
}

func (v *validator) effect(at Place, p Pattern) {
	e := p.Effect
	if e.Name == "" {
		return
	}
	v.limit(at.under(p.effectColorKey()), len(e.Colors), limits.EffectColors, "colours")
	v.known(at, p.effectColorKey(), e.Colors...)
	v.known(at, "background", cmp.Or(e.Background, Off))
	v.known(at, "empty", cmp.Or(e.Empty, Off))
	for _, key := range slices.Sorted(maps.Keys(e.Params)) {
		if !slices.Contains(paramKeys, key) {
			v.fail(at, "unknown key %s; %s", text.Quote(key), text.Suggest(key, paramKeys))
		}
	}
}
