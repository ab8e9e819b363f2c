package corners

import (
	"math/big"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/matrix"
	"freivalds/wasm/say"
	"freivalds/wasm/worker"
)

// MultipliesNote admits what a picture of D costs.
func MultipliesNote() string {
	return say.Prose("To draw this, the page multiplies $A$ by $B$. The algorithm never does.")
}

// Cube is the figure for the problem on screen, with the selected trial's corner lit.
func (t *Tab) Cube() figure.Cube {
	study := t.Study
	cube := figure.Cube{Dimension: study.Columns, IsRight: study.Right, Description: say.Sentences(say.Text("The corners of the cube."), fooledSentence(study))}
	if study.Modulus == "" {
		cube.Nullspace = study.Basis // drawn or not, it decides the side from which the cube is seen
	}
	if !t.Stale {
		cube.Fooled, cube.Solved = study.Fooled, t.drawsNullspace()
	}
	if corner, ok := t.LitCorner(); ok {
		cube.Lit = []geometry.Corner{corner}
	}
	return cube
}

// HasCube tells whether there is a study with few enough corners to draw as a cube.
func (t *Tab) HasCube() bool { return t.Study != nil && t.Study.Columns <= figure.MaxCube }

// Aside is the card that stands beside the verdict in Verify.
func (t *Tab) Aside() ui.Node {
	if !t.HasCube() {
		_, _, p, known := t.Shape()
		if !known || p <= figure.MaxCube || t.IsComplex() {
			return nil
		}
		return ui.E("section.card.aside", ui.E("h2", say.Text("Where the trials land")),
			ui.E("p", widget.Prose(say.Prose("A 0/1 vector is one of the $2^{%d}$ corners of a cube in %s dimensions. If $C$ is wrong, at most half of them let it pass.", p, widget.Grouped(p)))),
			ui.If(!t.Embedded(), ui.E("p", widget.Button("button", say.Text("Count them"), func() { t.Show("geometry") }))))
	}
	return ui.E("section.card.aside", ui.If(t.Stale, ui.Class("stale")),
		ui.E("h2", fooledSentence(t.Study)),
		t.DrawnFrom(t.ShownDifference(-1), "", t.Stage(t.Cube(), t.TryCorner)),
		t.CornerLegend(t.drawsNullspace()),
		widget.Paragraph("p.readout.clipped.far-from-trial", t.cornerReading()),
		ui.E("p.note", widget.Prose(say.Prose("Each corner is one vector $x$ of 0s and 1s. It is fooled if it passes although $C$ is wrong.")), " ",
			widget.Prose(t.differenceNote()), " ", widget.Prose(MultipliesNote())),
	)
}

// drawsNullspace is false with a modulus, where the nullspace is no line or plane through the cube.
func (t *Tab) drawsNullspace() bool {
	return t.Study.Solved && t.Study.Columns <= 3 && t.Study.Modulus == ""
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
func (t *Tab) differenceNote() string {
	if t.drawsNullspace() {
		return say.Prose("The errors are $D = AB − C$, and the nullspace is all $x$ with $Dx = 0$.")
	}
	return say.Prose("The errors are $D = AB − C$.")
}
