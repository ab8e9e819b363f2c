package view

import (
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
)

// teachingTab shows a lesson. Where the problem does not
// suit the lesson, it says why and offers one that does.
func (v *View) teachingTab(lesson func() ui.Node) ui.Node {
	body := v.obstacle()
	if body == nil && v.Study != nil {
		body = ui.E("div.lesson", ui.If(v.Stale, ui.Class("stale")), lesson())
	}
	return ui.E("div.tab", v.readings(), v.settingAlert(), v.busy(), body)
}

// foldedEquation is the editors, which a small screen keeps behind a button.
func (v *View) foldedEquation() ui.Node {
	label := "Show A, B and C"
	if v.Editing {
		label = "Hide A, B and C"
	}
	return ui.E("div.folded", ui.If(v.Editing || v.Failure() != nil, ui.Class("open")),
		button("button.unfolds", label, func() { v.Editing = !v.Editing }, ui.Aria("expanded", v.Editing)),
		v.equation())
}

// obstacle is why there is no study to teach from, if there is a reason.
func (v *View) obstacle() ui.Node {
	rows, inner, p, known := v.Shape()
	switch {
	case v.Failure() != nil:
		return v.unsuited("There is nothing to draw until the message above is dealt with.")
	case known && v.Rounds() && geometry.Fits(rows, inner, p):
		return v.unsuited("This tab needs exact arithmetic, and these matrices are checked "+arithmeticName(v.Arithmetic)+
			". Taken exactly as stored, every rounding counts as an error.", button("button", "Use exact arithmetic", func() { v.UseArithmetic("exact") }))
	case known && !geometry.Fits(rows, inner, p):
		return v.unsuited("This problem is too large to study here. This tab has to multiply $A$ by $B$, and does that up to about 1024×1024.")
	case v.StudyFailure != nil:
		return ui.E("div.stack", alert("error-study", v.StudyFailure), v.unsuited("This problem could not be studied."))
	case (v.Study == nil || v.Stale) && !v.Waiting():
		return v.unsuited("The work was cancelled.", button("button", "Start it again", v.Examine))
	}
	return nil
}

func (v *View) unsuited(reason string, others ...any) ui.Node {
	return ui.E("section.card.unsuited", paragraph("p", reason),
		ui.E("div.actions", others, ui.If(!v.IsLocked(), button("button.primary", "Open a small wrong example", v.OpenSmallExample))))
}

const rightProduct = "This $C$ is right, so every trial passes and there is no error to catch. Change an entry of $C$, or take an example."
