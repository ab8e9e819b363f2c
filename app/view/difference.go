package view

import (
	"strings"

	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// drawnFrom sets a picture beside the D that it is drawn from, and what to do with it, if anything.
func (v *View) drawnFrom(difference ui.Node, instruction string, picture ui.Node) ui.Node {
	const mostBeside = 4 // columns; a wider D stands above its picture
	return ui.E("div.drawn-from", ui.If(v.Study.Columns <= mostBeside, ui.Class("slim")),
		ui.E("div.key", difference, ui.If(instruction != "", widget.Paragraph("p.instruction", instruction))),
		picture)
}

// shownDifference is D without the means to edit it. One column stands out, unless that is −1.
func (v *View) shownDifference(column int) ui.Node {
	const mostRows, mostCharacters = 4, 24
	cells := v.Study.Difference
	fits := cells != nil && len(cells) <= mostRows
	for _, row := range cells {
		fits = fits && len(strings.Join(row, "")) <= mostCharacters
	}
	if !fits {
		count := v.Study.ErrorCount
		return widget.Paragraph("p.note", say.ProseCount(count, "$D = AB − C$ has one entry that is not zero.", "$D = AB − C$ has %s entries that are not zero.", widget.Grouped(count)))
	}
	return ui.E("div.shown-difference", widget.TinyMatrix("D", cells, func(i, j int) string {
		switch {
		case j == column:
			return "used"
		case column >= 0 || cells[i][j] == "0":
			return "unused"
		}
		return "caught"
	}))
}

// editedDifference is D in fields. C follows what is typed there.
func (v *View) editedDifference() ui.Node {
	return ui.E("div.operand.difference", widget.Prose(say.Prose("$D$ =")), v.difference())
}

// editsDifference tells whether the cube on screen is that of the Geometry tab, with a D that has fields.
func (v *View) editsDifference() bool { return v.Figure == "" && v.Study.Difference != nil }
