package view

import (
	"math/big"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/matrix"
	"freivalds/wasm/say"
	"freivalds/wasm/worker"
)

func multipliesNote() string {
	return say.Prose("To draw this, the page multiplies $A$ by $B$. The algorithm never does.")
}

// cube is the figure for the problem on screen, with the selected trial's corner lit.
func (v *View) cube() figure.Cube {
	study := v.Study
	cube := figure.Cube{Dimension: study.Columns, IsRight: study.Right, Description: say.Sentences(say.Text("The corners of the cube."), fooledSentence(study))}
	if study.Modulus == "" {
		cube.Nullspace = study.Basis // drawn or not, it decides the side from which the cube is seen
	}
	if !v.Stale {
		cube.Fooled, cube.Solved = study.Fooled, v.drawsNullspace()
	}
	if corner, ok := v.LitCorner(); ok {
		cube.Lit = []geometry.Corner{corner}
	}
	return cube
}

// cubeCard stands beside the verdict.
func (v *View) cubeCard() ui.Node {
	if v.Study == nil || v.Study.Columns > figure.MaxCube {
		_, _, p, known := v.Shape()
		if known && v.Rounds() {
			return roundingCard()
		}
		if !known || p <= figure.MaxCube || v.IsComplex() {
			return nil
		}
		return ui.E("section.card.aside", ui.E("h2", say.Text("Where the trials land")),
			ui.E("p", widget.Prose(say.Prose("A 0/1 vector is one of the $2^{%d}$ corners of a cube in %s dimensions. If $C$ is wrong, at most half of them let it pass.", p, widget.Grouped(p)))),
			ui.If(!v.Embedded(), ui.E("p", widget.Button("button", say.Text("Count them"), func() { v.Show("geometry") }))))
	}
	return ui.E("section.card.aside", ui.If(v.Stale, ui.Class("stale")),
		ui.E("h2", fooledSentence(v.Study)),
		v.drawnFrom(v.shownDifference(-1), "", v.stage(v.cube(), v.TryCorner)),
		v.cornerLegend(v.drawsNullspace()),
		widget.Paragraph("p.readout.clipped.far-from-trial", v.cornerReading()),
		ui.E("p.note", widget.Prose(say.Prose("Each corner is one vector $x$ of 0s and 1s. It is fooled if it passes although $C$ is wrong.")), " ",
			widget.Prose(v.differenceNote()), " ", widget.Prose(multipliesNote())),
	)
}

// drawsNullspace is false with a modulus, where the nullspace is no line or plane through the cube.
func (v *View) drawsNullspace() bool {
	return v.Study.Solved && v.Study.Columns <= 3 && v.Study.Modulus == ""
}

// stage shows a cube that can be turned, and whose corners can be chosen.
func (v *View) stage(cube figure.Cube, choose func(corner string)) ui.Node {
	return v.turning.Stage(v.prefix, cube, &v.Turn, choose)
}

func fooledSentence(study *worker.Study) string {
	total := cornerCount(matrix.PowerOfTwo(study.Columns).String())
	switch {
	case study.Right:
		return say.Text("All %s corners pass.", total)
	case study.Count == "":
		return say.Text("Too many corners to count.")
	case study.Count == "1":
		return say.Text("1 of %s corners is fooled.", total)
	}
	return say.Text("%s of %s corners are fooled.", cornerCount(study.Count), total)
}

// cornerCount writes a count in full if it is short, and else with its power of two apart.
func cornerCount(digits string) string {
	count, ok := new(big.Int).SetString(digits, 10)
	if len(digits) <= 13 || !ok {
		return figure.Grouped(digits)
	}
	twos := count.TrailingZeroBits()
	text := "2" + figure.Superscript(int(twos))
	if odd := count.Rsh(count, twos).String(); odd != "1" {
		return figure.Grouped(odd) + " × " + text
	}
	return text
}

// differenceNote explains D, and the nullspace if that is drawn.
func (v *View) differenceNote() string {
	if v.drawsNullspace() {
		return say.Prose("The errors are $D = AB − C$, and the nullspace is all $x$ with $Dx = 0$.")
	}
	return say.Prose("The errors are $D = AB − C$.")
}

// isKnownWrong tells whether C is certainly wrong, so that a trial which passes is fooled.
func (v *View) isKnownWrong() bool {
	isRefuted := v.Report != nil && v.Report.Verdict == freivalds.No
	return !v.IsConditional() && (isRefuted || v.Study != nil && !v.Stale && !v.Study.Right)
}
