package figure

import (
	"slices"

	"freivalds/wasm/say"
)

// Product draws three n×n matrices with the row of A and the column of B that make one entry of C.
func Product(n int, description string) string {
	const side, gap, top, mostLines = 110.0, 40.0, 26.0, 24
	var m markup
	m.picture("product", 3*side+2*gap+2, top+side+2, description)
	cell := max(side/float64(n), 1.5)
	row, column := float64(n/3)*side/float64(n), float64(2*n/3)*side/float64(n)
	lit := [3][4]float64{{0, row, side, cell}, {column, 0, cell, side}, {column, row, cell, cell}}
	for which, name := range []string{"A", "B", "C"} {
		left := 1 + float64(which)*(side+gap)
		m.leaf("rect", "", "class", "sheet"+when(n > mostLines, " fine"), "x", left, "y", top, "width", side, "height", side)
		m.leaf("rect", "", "class", "lit", "x", left+lit[which][0], "y", top+lit[which][1], "width", lit[which][2], "height", lit[which][3])
		var lines strokes
		for k := 1; k < n && n <= mostLines; k++ {
			at := side * float64(k) / float64(n)
			lines = lines.with(point{left + at, top}, point{left + at, top + side}).with(point{left, top + at}, point{left + side, top + at})
		}
		m.leaf("path", "", "class", "rule", "d", lines)
		m.label("axis-name", say.Symbols(name), point{left + side/2, top - 8})
	}
	m.label("axis-name", "·", point{side + gap/2, top + side/2 + 6})
	m.label("axis-name", "=", point{2*side + 1.5*gap, top + side/2 + 6})
	return m.finished()
}

// Tosses draws each trial as its vector, if that is short, above its outcome.
// Those that have not landed hold their places.
func Tosses(vectors [][]string, passed []bool, landed int) string {
	return MarkedTosses(vectors, passed, landed, slices.Contains(passed, false))
}

// MarkedTosses is Tosses for a product that is, or is not, known to be wrong.
func MarkedTosses(vectors [][]string, passed []bool, landed int, isWrong bool) string {
	var m markup
	m.open("div", "class", "tosses")
	for t, ok := range passed {
		outcome, sign := outcomeOf(ok, isWrong)
		if t < landed {
			m.open("span", "role", "img", "aria-label", trialName(t+1, outcome), "data-trial", t+1, "data-passed", ok)
		} else {
			m.open("span", "class", "due")
		}
		for _, entry := range vectors[t] {
			if len(vectors[t]) <= MaxCube && len(entry) == 1 {
				m.leaf("i", entry, "data-side", entry)
			}
		}
		m.leaf("b", sign, "class", outcome)
		m.close("span")
	}
	m.close("div")
	return m.String()
}

// Spots draws a square of entries, of which some have been checked. The wrong one shows once it has.
//
// Deprecated: no page draws it, so the style sheet has no colours for it.
func Spots(side int, checked []bool, wrong int, description string) string {
	const cell = 26.0
	var m markup
	m.picture("spots", cell*float64(side), cell*float64(side), description)
	var unchecked, right strokes
	for entry, isChecked := range checked {
		// A stroke of no length is a dot, or with square ends a tile.
		at := point{cell * (float64(entry%side) + 0.5), cell * (float64(entry/side) + 0.5)}
		switch {
		case !isChecked:
			unchecked = unchecked.with(at, point{at.x + 0.1, at.y})
		case entry != wrong:
			right = right.with(at, point{at.x + 0.1, at.y})
		default:
			const arm = 6
			cross := strokes{}.with(point{at.x - arm, at.y - arm}, point{at.x + arm, at.y + arm}).with(point{at.x - arm, at.y + arm}, point{at.x + arm, at.y - arm})
			m.leaf("circle", "", "class", "found", "cx", at.x, "cy", at.y, "r", cell/2-1)
			m.leaf("path", "", "class", "cross", "d", cross)
		}
	}
	m.leaf("path", "", "class", "unchecked", "d", unchecked)
	m.leaf("path", "", "class", "right", "d", right)
	return m.finished()
}
