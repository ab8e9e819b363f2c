package view

import (
	"fmt"
	"math/big"

	"freivalds/app/figure"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/worker"
)

const multipliesNote = "To draw this, the page multiplies $A$ by $B$. The algorithm never does."

// cube is the figure for the problem on screen, with the selected trial's corner lit.
func (v *View) cube() figure.Cube {
	study := v.Study
	cube := figure.Cube{Dimension: study.Columns, Description: "The corners of the cube. " + fooledSentence(study)}
	if !v.Stale {
		cube.Fooled, cube.Nullspace, cube.Solved = study.Fooled, study.Basis, study.Solved
	}
	if corner, ok := v.LitCorner(); ok {
		cube.Lit = []geometry.Corner{corner}
	}
	return cube
}

// cubeCard stands beside the verdict.
func (v *View) cubeCard() ui.Node {
	if v.Study == nil {
		_, _, p, known := v.Shape()
		if !known || p <= 3 {
			return nil
		}
		return ui.E("section.card.aside", ui.E("h2", "Where the trials land"),
			ui.E("p", prose("Each $x$ is one of the $2^{%d}$ corners of a cube in %s dimensions. If $C$ is wrong, at most half of them are fooled.", p, grouped(p))))
	}
	return ui.E("section.card.aside", ui.If(v.Stale, ui.Class("stale")),
		ui.E("h2", fooledSentence(v.Study)),
		ui.E("div.stage", ui.On("click", func(e ui.Event) { v.TryCorner(e.Data("corner")) }), ui.Markup(v.cube().SVG())),
		legend(true),
		paragraph("p.note", "Each corner is an $x$. It is fooled if it lies in the nullspace of $D = AB − C$. "+multipliesNote),
	)
}

func fooledSentence(study *worker.Study) string {
	total := cornerCount(geometry.PowerOfTwo(study.Columns).String())
	switch {
	case study.Right:
		return "All " + total + " corners pass."
	case study.Count == "1":
		return "1 of " + total + " corners is fooled."
	}
	return fmt.Sprintf("%s of %s corners are fooled.", cornerCount(study.Count), total)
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
