package figure

import (
	"strconv"
	"strings"
)

// ErrorMap is a matrix with some bands of its rows and columns marked by a 1,
// and a ring on one entry, counted from 1.
type ErrorMap struct {
	Description           string
	RowBands, ColumnBands string
	Rows, Columns         int
	Row, Column           int
}

// runs gives each run of 1s as the fractions of the whole at which it begins and ends.
func runs(bands string) (all [][2]float64) {
	for at := 0; at < len(bands); at++ {
		if length := len(bands[at:]) - len(strings.TrimLeft(bands[at:], "1")); length > 0 {
			all = append(all, [2]float64{float64(at) / float64(len(bands)), float64(at+length) / float64(len(bands))})
			at += length
		}
	}
	return all
}

// SVG draws the bands faintly, and their crossings in full.
func (e ErrorMap) SVG() string {
	const left, top, side = 62.0, 22.0, 220.0
	var m markup
	m.picture("errors", 2*left+side, top+side+6, e.Description)
	patch := func(class string, rows, columns [2]float64) {
		m.leaf("rect", "", "class", class, "x", left+side*columns[0], "y", top+side*rows[0], "width", side*(columns[1]-columns[0]), "height", side*(rows[1]-rows[0]))
	}
	whole := [2]float64{0, 1}
	for _, columns := range runs(e.ColumnBands) {
		patch("band", whole, columns)
	}
	for _, rows := range runs(e.RowBands) {
		patch("band", rows, whole)
		for _, columns := range runs(e.ColumnBands) {
			patch("crossing", rows, columns)
		}
	}
	patch("frame", whole, whole)
	m.leaf("circle", "", "class", "ring", "r", 7,
		"cx", left+side*(float64(e.Column)-0.5)/float64(e.Columns), "cy", top+side*(float64(e.Row)-0.5)/float64(e.Rows))
	m.label("start", "1", point{left, top - 6})
	m.label("end", strconv.Itoa(e.Columns), point{left + side, top - 6})
	m.label("end", "1", point{left - 6, top + 12})
	m.label("end", strconv.Itoa(e.Rows), point{left - 6, top + side})
	return m.finished()
}
