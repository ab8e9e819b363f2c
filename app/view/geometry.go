package view

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
)

func (v *View) geometryTab() ui.Node {
	return v.teachingTab(func() ui.Node {
		return ui.E("div.columns", v.cornersCard(), ui.E("div.stack", v.differenceCard(),
			ui.E("section.card", ui.Aria("label", say.Text("One trial")), v.working(), v.ownVector())))
	})
}

// cornersCard draws the corners in the way that their number allows.
func (v *View) cornersCard() ui.Node {
	study := v.Study
	if study.Columns > geometry.MaxMapped {
		return ui.E("section.card", ui.E("h2", fooledSentence(study)),
			ui.E("p", widget.Prose(say.Text("A cube in %s dimensions has too many corners to draw.", widget.Grouped(study.Columns)))), v.countingNote(),
			ui.If(!v.IsLocked(), ui.E("p", widget.Button("button", say.Text("Open an example that can be drawn"), func() { v.OpenExample("ten") }))))
	}
	tally, _ := v.Tally()
	return ui.E("section.card.large.kept", v.figure("cube"),
		ui.If(study.Right, widget.Paragraph("p", say.Prose("This $C$ is right, so $D$ is zero and every vector passes. Type a number into $D$ to make it wrong."))),
		ui.E("div.actions.spread.with-fold", v.fold(say.Text("The corners as a table"), func() ui.Node { return v.cornerTable(tally) }), v.savers("stage", "corners")),
	)
}

func (v *View) countingNote() ui.Node {
	study := v.Study
	if study.Count != "" {
		return ui.E("p", widget.Prose(say.Prose("The count is exact. It depends only on the columns of $D$ that are not zero, and their number is %s.", widget.Grouped(study.ErrorColumns))))
	}
	low, high := freivalds.Interval(study.Hits, study.Samples)
	return ui.E("p", widget.Prose(say.Prose("Counting exactly is a hard problem, known as subset sum. This page does it when at most %d columns of $D$ are not zero, and here there are %s. "+
		"*An estimate:* %s of %s random corners were fooled, so the share lies between %s and %s (95%% interval).",
		geometry.MaxCounted, widget.Grouped(study.ErrorColumns), widget.Grouped(study.Hits), widget.Grouped(study.Samples), widget.Chance(low), widget.Chance(high))))
}

func (v *View) grayMap(cube figure.Cube) ui.Node {
	layout := figure.Map{Dimension: cube.Dimension}
	if v.drawnStudy != v.Study {
		v.drawnStudy, v.drawnMap = v.Study, layout.SVG(v.Study.Fooled, cube.Description)
	}
	return ui.E("div.stage.layers", ui.If(v.Study.Right, ui.Class("right")), ui.ID(v.id("stage")), ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", say.Text("The map. Arrow keys choose a corner.")),
		ui.On("click", func(e ui.Event) {
			if corner, inside := layout.At(e.Position(v.id("stage"))); inside {
				v.TryCorner(corner.Name(cube.Dimension))
			}
		}),
		ui.On("keydown", func(e ui.Event) {
			if right, down, pressed := widget.Arrow(e); pressed {
				from, _ := v.LitCorner()
				v.TryCorner(layout.Moved(from, right, down).Name(cube.Dimension))
			}
		}),
		ui.Markup(v.drawnMap), ui.Markup(layout.Overlay(cube.Lit, cube.Tally)))
}

// cornerTable lists every corner of a cube. Of a map it lists the first that
// trials have landed on or that are fooled.
func (v *View) cornerTable(tally map[geometry.Corner]int) ui.Node {
	const most = 64
	p := v.Study.Columns
	var rows [][]any
	for corner := geometry.Corner(0); corner < 1<<p && len(rows) < most; corner++ {
		if name, fooled := corner.Name(p), v.Study.Fooled(corner); p <= figure.MaxCube || fooled || tally[corner] > 0 {
			rows = append(rows, []any{widget.Button("button.link", name, func() { v.TryCorner(name) }), v.outcome(fooled), strconv.Itoa(tally[corner])})
		}
	}
	return ui.E("div.stack", widget.Table(say.Text("Corners"), []string{"$x$", say.Text("outcome"), say.Text("trials landed")}, rows...),
		ui.If(p > figure.MaxCube, ui.E("p.note", say.Text("The table lists up to 64 corners that are fooled or that a trial has drawn."))))
}

// outcome names what becomes of a corner.
func (v *View) outcome(passes bool) ui.Node {
	outcome := widget.OutcomeOf(passes, !v.Study.Right)
	word := map[widget.Outcome]string{widget.Passes: say.Text("passes"), widget.Fooled: say.Text("fooled"), widget.Catches: say.Text("catches")}[outcome]
	return outcome.Mark(ui.E("span.word", word))
}

func (v *View) differenceCard() ui.Node {
	besideCube := v.editsDifference() && v.Study.Columns <= geometry.MaxMapped
	var matrix []ui.Node
	if !besideCube {
		matrix = []ui.Node{ui.E("div.operand.difference", widget.Prose("$D = AB − C =$"), v.difference()), v.draftAlert()}
	}
	return ui.E("section.card.kept", ui.Aria("label", say.Text("The difference")), matrix,
		widget.Paragraph("p.note", say.Sentences(ui.If(v.Study.Modulus != "", say.Text("Entries are taken modulo %s.", widget.Numeral(v.Study.Modulus))),
			ui.If(v.Study.Difference != nil && !v.IsLocked() && !v.IsBatch(), say.Prose("When you edit $D$, $C$ changes to match.")), multipliesNote())),
		widget.Paragraph("p", say.Prose("A trial passes exactly when $Dx = 0$. The vectors with $Dx = 0$ form the *nullspace* of $D$. The *rank* counts the independent rows of $D$, and each takes one dimension from the nullspace.")),
		v.nullspace(),
		v.shares(),
	)
}

func (v *View) draftAlert() ui.Node {
	if v.Draft == nil {
		return nil
	}
	return widget.Alert("error-D", v.Draft.Failure)
}

func (v *View) difference() ui.Node {
	study := v.Study
	if study.Difference != nil {
		return widget.Grid{Name: "D", Cells: v.DifferenceCells(), Locked: v.IsLocked() || v.IsBatch(), Change: v.SetDifference, Mark: func(i, j int) []any {
			return widget.Faulty(v.Draft != nil && v.Draft.Failure != nil && v.Draft.Row == i && v.Draft.Column == j, "error-D")
		}}.Draw()
	}
	var entries []string
	for _, e := range study.Errors {
		entries = append(entries, fmt.Sprintf("$d_{%d,%d} = %s$", e.Row+1, e.Column+1, widget.Numeral(e.Value)))
	}
	if study.ErrorCount > len(entries) {
		entries = append(entries, say.Text("and %s more", widget.Grouped(study.ErrorCount-len(entries))))
	}
	rows, columns := widget.Grouped(study.Rows), widget.Grouped(study.Columns)
	if study.Right {
		return ui.E("span", say.Text("a %s × %s matrix of zeros.", rows, columns))
	}
	return widget.Paragraph("span", say.Prose("a %s × %s matrix of zeros, except for %s.", rows, columns, strings.Join(entries, ", ")))
}

func (v *View) nullspace() ui.Node {
	study := v.Study
	if study.Rank < 0 {
		return widget.Paragraph("p", say.Prose("This modulus is not prime, so $D$ has no rank. We can still count the fooled corners, and the bound of one half still holds."))
	}
	if !study.Solved {
		return ui.E("p", widget.Prose(say.Text("The rank is at least %s. Finding the exact nullspace at this size would take too long.", widget.Grouped(study.Rank))))
	}
	dimension := study.Columns - study.Rank
	rank := widget.Grouped(study.Rank)
	var shape string
	switch {
	case dimension == study.Columns:
		shape = say.Text("Here the rank is %s, so the nullspace is the whole space.", rank)
	case dimension == 0:
		shape = say.Text("Here the rank is %s, so the nullspace is a point, the zero vector.", rank)
	case study.Modulus != "":
		shape = say.Text("Here the rank is %s, so the nullspace has dimension %s, modulo %s.", rank, widget.Grouped(dimension), widget.Numeral(study.Modulus))
	case dimension == 1:
		shape = say.Text("Here the rank is %s, so the nullspace is a line.", rank)
	case dimension == 2:
		shape = say.Text("Here the rank is %s, so the nullspace is a plane.", rank)
	default:
		shape = say.Text("Here the rank is %s, so the nullspace has %s dimensions.", rank, widget.Grouped(dimension))
	}
	sentence := ui.E("p", say.Sentences(shape, ui.If(dimension > 0, say.Text("It is spanned by:"))))
	var basis []string
	for _, vector := range study.Basis {
		basis = append(basis, basisVector(vector))
	}
	if dimension > len(basis) {
		basis = append(basis, `\text{`+say.Text("and %s more", widget.Grouped(dimension-len(basis)))+`}`)
	}
	return ui.E("div", sentence, ui.If(dimension > 0, widget.Formulas(basis)),
		ui.If(dimension > 0 && study.Columns > figure.MaxCube, widget.Paragraph("p.note", say.Prose("Here $e_j$ has a 1 in place $j$, and 0 elsewhere."))))
}

// basisVector writes a short vector as a column, and a long one as a sum of unit vectors.
func basisVector(entries []string) string {
	if len(entries) <= figure.MaxCube {
		return "[" + strings.Join(entries, "; ") + "]"
	}
	var sum string
	for j, entry := range entries {
		if size := strings.TrimPrefix(entry, "-"); size != "0" {
			sum += fmt.Sprintf("%c%s e_{%d}", "+-"[len(entry)-len(size)], ui.If(size != "1", size), j+1)
		}
	}
	return strings.TrimPrefix(sum, "+")
}

// shares sets q beside its two bounds.
func (v *View) shares() ui.Node {
	study := v.Study
	if study.Right {
		return nil
	}
	row := func(class, name string, share float64, text string) ui.Node {
		return ui.E("div", widget.Prose(name), ui.E("progress", ui.Class(class), ui.Aria("hidden", true), ui.Attr("value", strconv.FormatFloat(share, 'f', 4, 64))), ui.E("span", text))
	}
	q, known := study.Fraction()
	name := say.Prose("share fooled, $q$")
	if !known {
		q, name = float64(study.Hits)/float64(study.Samples), say.Prose("$q$, estimated")
	}
	byRank := math.Ldexp(1, -study.Rank)
	return ui.E("div.shares",
		row("exact", name, q, widget.Chance(q)),
		ui.If(study.Rank > 0, row("rank", say.Prose(`at most $2^{-\text{rank}}$`), byRank, widget.Chance(byRank))),
		row("half", say.Prose("always at most $1/2$"), 0.5, "0.5"),
	)
}
