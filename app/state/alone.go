package state

import "slices"

// FigureHeight is the height in CSS pixels that every figure fits alone, at widths from 320 up, on a named example.
const FigureHeight = 640

// Heights are what a whole view needs as an embed, in CSS pixels.
type Heights struct {
	Narrow int `json:"narrow"` // in one column, on a phone
	Wide   int `json:"wide"`   // in two columns
}

// WideFrom is the width from which an embed has two columns: layout.css’s 46rem, and a scroll bar.
const WideFrom = 760

// ViewHeights are measured on the first example, at widths of 375 and WideFrom, with some room to spare.
// web/test/figures.spec.js holds the views to them. The lesson is long, and scrolls in any frame.
var ViewHeights = map[string]Heights{
	"verify": {1880, 1030}, "geometry": {1880, 1340}, "proof": {1540, 1100}, "repeat": {3320, 2060},
	"race": {2540, 1540}, "practice": {1060, 760}, "learn": {820, 820}, "grade": {820, 820}, "slides": {820, 640},
}

// homes are the tabs that the figures come from.
var homes = map[string]string{
	"trial": "verify", "trials": "verify", "cube": "geometry", "pairing": "proof",
	"probability": "proof", "decay": "repeat", "race": "race", "exercise": "practice",
	"cheat": "geometry", "columns": "proof", "roots": "repeat",
}

// goHome puts a figure in its tab. The model then computes what that tab
// needs, and "Open in full" leads there.
func (d *Display) goHome() {
	if d.Figure == "" {
		return
	}
	d.View = homes[d.Figure]
	if slices.Contains(Proofs, d.Figure) {
		d.Proof = d.Figure
	}
}

// opensPrerendered tells whether the build may have drawn the link's first run already.
func (l Link) opensPrerendered() bool {
	if l.Figure == "" {
		return !l.HoldsProblem()
	}
	return l.Matrices == [3]string{} && l.Recipe.Size == ""
}

// ParameterNames lists the names that a link can have.
func ParameterNames() (names []string) {
	for _, p := range new(Link).parameters() {
		names = append(names, p.name)
	}
	return names
}

// frameHeights are those of a frame that shows a link whole.
func (m *Model) frameHeights(link Link) Heights {
	if link.Figure != "" {
		height := m.figureHeight(link)
		return Heights{height, height}
	}
	heights := ViewHeights[link.View]
	if link.View != "verify" {
		return heights
	}
	// Only Verify shows the matrices unfolded. The measured ones are 3×3, and larger ones may each take a line.
	const measuredSide, rowHeight, lineHeight = 3, 31, 160
	for _, summary := range m.Summaries {
		if summary == nil || max(summary.Rows, summary.Columns) <= measuredSide {
			continue
		}
		more := lineHeight + rowHeight*(min(summary.Rows, MaxGridRows)-measuredSide)
		heights.Narrow += more
		heights.Wide += more
	}
	return heights
}
