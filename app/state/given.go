package state

import "unicode/utf8"

// GivenRows and GivenColumns are how much of each matrix stands above a figure. The rest is left to dots.
const GivenRows, GivenColumns = 6, 8

// ShowsGiven tells whether a figure alone has A, B and C above it, as it does for matrices that are no named example.
// The race and an exercise bring their own, and the game draws its own C.
func (l Link) ShowsGiven() bool {
	switch l.Figure {
	case "", "race", "exercise", "cheat":
		return false
	}
	return l.Example == ""
}

// figureHeight is FigureHeight, with room for what a link adds to its figure: matrices, and a long caption.
func (m *Model) figureHeight(link Link) int {
	// In CSS pixels, from alone.css and figures.css. A line holds so many characters at a width of 320.
	const nameHeight, rowHeight, lineHeight, lineLength = 32, 19, 19, 40
	height := FigureHeight + lineHeight*(utf8.RuneCountInString(link.Caption)/lineLength)
	if !link.ShowsGiven() {
		return height
	}
	rows, inner, _, known := m.Shape()
	if !known || m.View == "learn" { // the lesson shares matrices of its own, which are 3×3
		rows, inner = 3, 3
	}
	return height + nameHeight + rowHeight*min(max(rows, inner), GivenRows)
}
