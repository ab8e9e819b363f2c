package figure

import (
	"slices"
	"strconv"
)

// Heat draws a coarse picture of a matrix from rows of shades. If markRow and
// markColumn are fractions from 0 to 1, a ring marks that place.
func Heat(shades [][]int8, description string, markRow, markColumn float64) string {
	const side = 128
	rows, columns := len(shades), len(shades[0])
	// One path for each shade keeps a thousand patches to nine elements.
	paths := map[int8]string{}
	for i, row := range shades {
		for j, shade := range row {
			paths[shade] += "M" + strconv.Itoa(j) + " " + strconv.Itoa(i) + "h1v1h-1z"
		}
	}
	var m markup
	m.picture("heat", side, side, description)
	m.open("svg", "viewBox", "0 0 "+strconv.Itoa(columns)+" "+strconv.Itoa(rows), "preserveAspectRatio", "none")
	for shade := int8(-9); shade <= 9; shade++ {
		if paths[shade] != "" && shade != 0 {
			m.leaf("path", "", "class", when(shade < 0, "negative"), "data-shade", int(max(shade, -shade)), "d", paths[shade])
		}
	}
	m.close("svg")
	if markRow >= 0 {
		m.leaf("circle", "", "class", "wrong-ring", "cx", markColumn*side, "cy", markRow*side, "r", 7)
	}
	return m.finished()
}

// Strip is MarkedStrip for a product that is wrong if a trial failed.
func Strip(passed []bool, selected int) string {
	return MarkedStrip(passed, selected, slices.Contains(passed, false))
}

// MarkedStrip draws every trial's outcome as one option of a list box. On a wrong product, a trial that passes is fooled.
func MarkedStrip(passed []bool, selected int, isWrong bool) string {
	var m markup
	m.open("div", "class", "strip"+when(len(passed) > 100, " dense"), "role", "presentation")
	for t, ok := range passed {
		outcome, sign := outcomeOf(ok, isWrong)
		m.leaf("span", sign, "class", outcome, "role", "option", "id", "trial-"+strconv.Itoa(t+1), "data-trial", t+1, "data-passed", ok,
			"aria-selected", t+1 == selected, "aria-label", trialName(t+1, outcome))
	}
	m.close("div")
	return m.String()
}
