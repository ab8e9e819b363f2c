package view

import (
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
	"freivalds/wasm/words"
)

// teachingTab shows a lesson. Where the problem does not
// suit the lesson, it says why and offers one that does.
func (v *View) teachingTab(lesson func() ui.Node) ui.Node {
	body := v.obstacle()
	if body == nil && v.Study != nil {
		body = ui.E("div.lesson", ui.If(v.Stale, ui.Class("stale")), lesson())
	}
	return ui.E("div.tab", v.readings(), v.settingAlert(), v.busy(), v.primer(), v.studiedProduct(), body, v.onward())
}

// primer explains the terms of a tab, for a reader who has opened no other.
func (v *View) primer() ui.Node {
	trial := say.Prose("A *trial* tosses a coin for each entry of a vector $x$, 0 or 1, and passes if $A(Bx) = Cx$.")
	return widget.Paragraph("p.primer", say.Sentences(trial, map[string]string{
		"geometry": say.Prose("These random vectors are the *corners* of a cube. A corner is *fooled* if it passes although $C$ is wrong."),
		"proof":    say.Prose("We draw these random vectors as the *corners* of a cube, and call one *fooled* if it passes although $C$ is wrong."),
		"repeat":   say.Prose("It is *fooled* if it passes although $C$ is wrong. We write $q$ for the chance of that, which is at most one half."),
	}[v.View]))
}

// onward ends a tab with the question that the next one answers.
func (v *View) onward() ui.Node {
	next := map[string]struct{ view, question string }{
		"geometry": {"proof", say.Prose("However $C$ is wrong, no more than half of the corners are fooled. Why is that?")},
		"proof":    {"repeat", say.Text("One chance in two is still a large risk. How do we make it small?")},
		"repeat":   {"race", say.Text("Twenty trials take time too. Are they really faster than multiplying?")},
		"race":     {"practice", say.Text("You have seen why it works and what it saves. Can you do it yourself?")},
	}[v.View]
	return ui.If(!v.Embedded(), ui.E("div.onward", widget.Paragraph("p", next.question),
		widget.Button("button", say.Text("On to %s", tabNamed(next.view).title), func() { v.moveOn(next.view) })))
}

// moveOn opens a tab from the foot of another. Focusing its name brings the top of the page into sight.
func (v *View) moveOn(view string) {
	v.Show(view)
	ui.Focus("tab-" + view)
}

// teachingTools offer the examples. Files and arithmetic wait until they are asked for, or the problem needs them.
func (v *View) teachingTools() ui.Node {
	const key = "tools"
	hasMenus := !v.Embedded() && !v.IsLocked()
	if v.unfolded[key] || v.arithmeticMatters() {
		return ui.E("div.tools", ui.If(hasMenus, v.problemMenus()), v.arithmetic())
	}
	unfold := func() {
		v.unfolded[key] = true
		ui.Focus("menu-examples")
	}
	return ui.E("div.tools", ui.If(hasMenus, ui.E("div.actions.with-menu",
		v.menu("examples", say.Text("Examples"), v.examplesPanel),
		widget.Button("button.quiet", say.Text("More…"), unfold, ui.Aria("label", say.Text("More ways to set the problem"))))))
}

// foldedEquation is the editors, which a small screen keeps behind a button.
func (v *View) foldedEquation() ui.Node {
	label := say.Text("Show $A$, $B$ and $C$")
	if v.Editing {
		label = say.Text("Hide $A$, $B$ and $C$")
	}
	return ui.E("div.folded", ui.If(v.Editing || v.Failure() != nil, ui.Class("open")),
		widget.Button("button.unfolds", label, func() { v.Editing = !v.Editing }, ui.Aria("expanded", v.Editing)),
		v.equation())
}

// obstacle is why there is no study to teach from, if there is a reason.
func (v *View) obstacle() ui.Node {
	rows, inner, p, known := v.Shape()
	switch {
	case v.Failure() != nil:
		return v.unsuited(say.Text("Fix the error above, and the picture will come back."))
	case v.IsComplex():
		return v.unsuited(say.Text("This tab needs real numbers, and these matrices are complex. The trials and their bound hold for them all the same."))
	case known && v.Rounds() && geometry.Fits(rows, inner, p):
		return v.unsuited(say.Text("This tab needs exact arithmetic, and these matrices are checked %s. "+
			"If you take the numbers exactly as they are stored, every rounding will count as an error.", words.Arithmetic(v.Arithmetic)),
			widget.Button("button", say.Text("Use exact arithmetic"), func() { v.UseArithmetic("exact") }))
	case known && !geometry.Fits(rows, inner, p):
		return v.unsuited(say.Prose("This problem is too large to study here. This tab has to multiply $A$ by $B$, and does that up to about 1024×1024."))
	case v.StudyFailure != nil:
		return ui.E("div.stack", widget.Alert("error-study", v.StudyFailure), v.unsuited(say.Text("This problem could not be studied.")))
	case (v.Study == nil || v.Stale) && !v.Waiting():
		return v.unsuited(say.Text("The work was cancelled."), widget.Button("button", say.Text("Start it again"), v.Examine))
	}
	return nil
}

func (v *View) unsuited(reason string, others ...any) ui.Node {
	return ui.E("section.card.unsuited", widget.Paragraph("p", reason),
		ui.E("div.actions", others, ui.If(!v.IsLocked(), widget.Button("button.primary", say.Text("Open a small wrong example"), v.OpenSmallExample))))
}

func rightProduct() string {
	return say.Prose("This $C$ is right, so every trial passes and there is no error to catch. Change an entry of $C$, or open a wrong example.")
}
