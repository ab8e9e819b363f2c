// Package proving draws the Proof tab, and the figures that the proofs are made of. Their words are in package lesson.
package proving

import (
	"slices"

	"freivalds/app/internal/corners"
	"freivalds/app/internal/widget"
	"freivalds/app/lesson"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Tab is the model, with the means to draw this tab. Its pictures are those of Geometry.
type Tab struct {
	*corners.Tab

	flipped int // the coin that was turned last in the figure of columns, from 1
	roots   rootsState
}

// Walk is the tab. It needs a study, and shows ifRight in place of a proof that needs a wrong product.
func (t *Tab) Walk(ifRight ui.Node) ui.Node {
	f := t.Facts()
	if f == nil {
		return t.Unsuited(say.Prose("This problem is too large to follow by hand. The proofs list every corner, and need a $C$ of at most 8 rows and 6 columns."))
	}
	var options []string
	for _, name := range state.Proofs {
		options = append(options, name, lesson.Title(name))
	}
	body := ifRight
	if t.Proof == state.Proofs[0] || !f.D.IsZero() {
		body = t.walkThrough(f)
	}
	return ui.E("div.stack", widget.Segments(say.Text("Proofs"), t.Proof, func(name string) { t.GoToStep(name, 0) }, options...), body)
}

func (t *Tab) walkThrough(f *state.Facts) ui.Node {
	steps := lesson.Steps(t.Proof, f)
	at := t.StepIndex(len(steps))
	step := steps[at]
	var text, margin []ui.Node
	for _, words := range step.Text {
		text = append(text, widget.Paragraph("p", words))
	}
	for _, question := range step.Margin {
		margin = append(margin, t.Fold(question.Asked, func() ui.Node { return widget.Paragraph("p", question.Answer) }))
	}
	return ui.E("div.columns.even.walk",
		ui.E("section.card",
			t.stepper(at, len(steps)),
			ui.E("div.stack.said", ui.Aria("live", "polite"), ui.E("h2", step.Title), text),
			ui.E("div.sides",
				ui.E("span.note", say.Text("In symbols")), widget.Formula(step.Symbols),
				ui.E("span.note", say.Text("Your numbers")), widget.Formula(step.Numbers)),
			ui.If(len(margin) > 0, ui.E("div.margin", margin)),
		),
		ui.E("section.card.aid", ui.Aria("label", say.Text("The numbers of this step")), t.aid(step.Aid, f)),
	)
}

// stepper goes forward and back, and on from the end of one proof to the next.
func (t *Tab) stepper(at, steps int) ui.Node {
	following := slices.Index(state.Proofs, t.Proof) + 1
	label, next := say.Text("Next"), func() { t.GoToStep(t.Proof, min(at+1, steps-1)) }
	if at == steps-1 && following < len(state.Proofs) {
		label, next = say.Text("Next proof"), func() { t.GoToStep(state.Proofs[following], 0) }
	}
	isLast := at == steps-1 && following == len(state.Proofs)
	if isLast && !t.Embedded() {
		label, next = say.Text("Next: Repeat"), func() { t.MoveOn("repeat") }
	}
	return ui.E("div.actions.spread.steps",
		widget.Button("button", say.Text("Back"), func() { t.GoToStep(t.Proof, max(0, at-1)) }, widget.Unavailable(at == 0)),
		ui.E("span.note", say.Text("Step %d of %d", at+1, steps)),
		widget.Button("button.primary", label, next, widget.Unavailable(isLast && t.Embedded())),
	)
}
