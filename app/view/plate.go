package view

import (
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
)

// A plate is the body of a figure: a headline, a picture, a readout and controls.
// The style sheet reserves room for the words that change, so that its height does not.

// headline states what a figure shows. In a tab it heads a card; elsewhere the outline belongs to the text around it.
func (v *View) headline(text string, parts ...any) ui.Node {
	if v.Figure != "" || v.View == "learn" || v.View == "slides" {
		return ui.E("p.headline", parts, text)
	}
	return ui.E("h2.headline", parts, text)
}

// excused is shown in place of a figure that cannot be drawn.
func excused(reason string) figureParts {
	return figureParts{body: ui.E("div.plate.excused", widget.Paragraph("p", reason))}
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

// proofFacts are the numbers of a proof's figure, or else why there are none.
func (v *View) proofFacts() (facts *state.Facts, excuse string) {
	if excuse = v.errorExcuse(); excuse != "" {
		return nil, excuse
	}
	if facts = v.Facts(); facts == nil {
		return nil, say.Prose("This figure lists every vector, so it needs a $C$ of at most 8 rows and 6 columns.")
	}
	return facts, ""
}
