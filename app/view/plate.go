package view

import (
	"freivalds/app/figure"
	"freivalds/app/internal/proving"
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
)

// headline states what a figure shows. In a tab it heads a card; elsewhere the outline belongs to the text around it.
func (v *View) headline(text string, parts ...any) ui.Node {
	if v.Figure != "" || v.View == "learn" || v.View == "slides" {
		return ui.E("p.headline", parts, text)
	}
	return ui.E("h2.headline", parts, text)
}

// studyExcuse is why there is no study to draw from, or "" if there is one.
func (v *View) studyExcuse() string {
	rows, inner, p, known := v.Shape()
	switch {
	case v.Failure() != nil:
		return say.Text("This figure cannot be drawn, because its matrices or settings were refused.")
	case v.IsComplex():
		return say.Text("This figure needs real numbers, and these matrices are complex.")
	case known && !geometry.Fits(rows, inner, p):
		return say.Prose("These matrices are too large for this figure, which has to multiply $A$ by $B$.")
	case known && v.Rounds():
		return say.Text("This figure needs exact arithmetic, and these matrices hold rounded numbers.")
	case v.StudyFailure != nil:
		return say.Text("This figure could not be computed for these matrices.")
	case v.Study == nil:
		return say.Text("The figure is being computed…")
	}
	return ""
}

// errorExcuse is studyExcuse for a figure that needs a wrong product.
func (v *View) errorExcuse() string {
	excuse := v.studyExcuse()
	if excuse == "" && v.Study.Right {
		return say.Prose("This figure needs a wrong product. This $C$ is right, so every trial passes.")
	}
	return excuse
}

// ofProof makes a figure of one that needs the numbers of a proof.
func ofProof(draw func(*proving.Tab, *state.Facts) widget.Plate) func(*View) widget.Plate {
	return func(v *View) widget.Plate {
		if excuse := v.errorExcuse(); excuse != "" {
			return widget.Excused(excuse)
		}
		facts := v.Facts()
		if facts == nil {
			return widget.Excused(say.Prose("This figure lists every vector, so it needs a $C$ of at most 8 rows and 6 columns."))
		}
		return draw(v.proof, facts)
	}
}

// stage shows a cube that can be turned, and whose corners can be chosen.
func (v *View) stage(cube figure.Cube, choose func(corner string)) ui.Node {
	return v.turning.Stage(v.prefix, cube, &v.Turn, choose)
}
