package view

import (
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
)

// exerciseFigure is the link's exercise, with the place to answer it.
func (v *View) exerciseFigure() figureParts {
	p := v.Attempt()
	body := ui.E("form.exercise", widget.Submit(v.CheckAnswer),
		answerComplaint(p), widget.Paragraph("p", p.Task), widget.Formulas(p.Given), v.answer(p),
		ui.E("div.actions", ui.E("button.primary", "Check"), v.helpButtons("button.link", p), v.handInButton("button.link", p)),
		v.judgement(p), v.help(p), v.handedIn(p),
	)
	return figureParts{body: body, caption: exerciseTerms(v.Exercise)}
}
