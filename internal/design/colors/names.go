package colors

import (
	"regexp"
	"slices"

	"ledtui/internal/program/currents"
	"ledtui/model"
)

var (
	word = regexp.MustCompile(`\p{Lu}+\p{Ll}*|\p{Ll}+`)
	rgb  = model.Channels("rgb")
)

// TruerName corrects a colour's name that has the wrong hue in it: a red "status_green" becomes "status_red".
// It is empty if the name is not wrong.
func TruerName(board model.Board, c model.Color) string {
	mA := c.Currents(board, rgb)
	if mA == (model.Currents{}) {
		return ""
	}
	var falsehood []int
	for _, at := range word.FindAllStringIndex(c.Name, -1) {
		claimed, isColor := Find(c.Name[at[0]:at[1]])
		if !isColor || claimed.Hex == "#000000" {
			continue
		} else if Alike(board, claimed, c) {
			return ""
		}
		falsehood = at
	}
	if falsehood == nil {
		return ""
	}
	hue := NameOf(board, mA)
	i := slices.IndexFunc(Named(), func(named model.Color) bool { return c.Hex != "" && named.Hex == c.Hex })
	if i >= 0 {
		hue = Named()[i].Name
	}
	return c.Name[:falsehood[0]] + hue + c.Name[falsehood[1]:]
}

// Alike reports whether two colours have the same hue in everyday words, however bright each is.
func Alike(board model.Board, a, b model.Color) bool {
	const near = 15 // in the units of Distance; for near colours that get different names
	first, second := a.Currents(board, rgb), b.Currents(board, rgb)
	return NameOf(board, first) == NameOf(board, second) || Distance(board, Fullest(board, first), Fullest(board, second), 1) < near
}

// Fullest is a colour made as bright as the board's full scale shows it.
func Fullest(board model.Board, mA model.Currents) model.Currents {
	return currents.Scaled(mA, Brightest(board, mA))
}
