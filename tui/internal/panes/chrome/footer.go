package chrome

import (
	"slices"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Footer draws hints. Those at the right are always there; the other lists take turns for the room that is left.
func Footer(row canvas.Area, right []ui.Action, lists ...[]ui.Action) {
	const gap = 2
	width := func(a ui.Action) int { return row.Width(a.Shown()+" "+a.Hint) + gap }
	room := row.W
	for _, action := range right {
		room -= width(action)
	}
	draw(row.From(room+1, 0), right, gap)

	shown := make([][]ui.Action, len(lists))
	for i := range lists {
		lists[i] = slices.DeleteFunc(slices.Clone(lists[i]), func(a ui.Action) bool { return a.Hint == "" || !a.Enabled() })
	}
	for turn := range len(slices.Concat(lists...)) {
		for i, list := range lists {
			if turn < len(list) && width(list[turn]) <= room {
				shown[i], room = append(shown[i], list[turn]), room-width(list[turn])
			}
		}
	}
	draw(row.From(1, 0), slices.Concat(shown...), gap)
}

func draw(row canvas.Area, actions []ui.Action, gap int) {
	for _, action := range actions {
		end := row.Text(row.Text(0, 0, canvas.Key, action.Shown()), 0, canvas.Dim, " "+action.Hint)
		if action.Do != nil {
			ui.OnClick(row.Sub(0, 0, end, 1), func() ui.Intent { return action.Run("") })
		}
		row = row.From(end+gap, 0)
	}
}
