package view

import (
	"slices"
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/practice"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
)

var exerciseTitles = map[string]string{
	"trial": "Do a trial", "fooled": "Find a fooled vector", "corners": "Mark the corners", "half": "Fool half",
	"zero": "Fool only zero", "target": "Choose k", "seed": "Beat a seed",
}

// exerciseTerms explain the words of a task, for a reader who begins here.
func exerciseTerms(kind string) string {
	switch kind {
	case "trial":
		return "A trial compares $A(Bx)$ with $Cx$, for one vector $x$ of 0s and 1s."
	case "target":
		return "Each run makes its own random choices."
	case "seed":
		return "A seed is the text that a run’s random vectors are made from."
	}
	return "A corner is a vector $x$ of 0s and 1s. It is fooled if $A(Bx) = Cx$ although $C$ is wrong."
}

func (v *View) practiceTab() ui.Node {
	p := v.Attempt()
	solved := slices.Contains(v.SolvedNumbers(v.Exercise), v.Number)
	return ui.E("div.tab",
		ui.If(!v.Embedded(), v.exerciseKinds()),
		answerComplaint(p),
		ui.E("div.columns.even",
			ui.E("section.card",
				ui.E("div.actions.spread", ui.E("h2", "Exercise "+v.Number), ui.If(solved, ui.E("span.note.passes", "✓ Solved"))),
				widget.Paragraph("p", p.Task), widget.Formulas(p.Given), widget.Paragraph("p.note", exerciseTerms(v.Exercise)),
				ui.E("div.actions", v.helpButtons("button", p), widget.Button("button", "Another", v.NextExercise)),
				v.help(p),
			),
			ui.E("form.card", widget.Submit(v.CheckAnswer), ui.If(p.Judgement != nil, ui.Class(meaning(p.Judgement != nil && p.Judgement.Right))),
				ui.E("h2", ui.If(v.Answer == "", "Your answer")+ui.If(v.Answer != "", "The answer in this link")), v.answer(p),
				ui.E("div.actions", ui.E("button.primary", "Check"), v.handInButton("button", p)),
				v.judgement(p), v.handedIn(p),
			),
		),
	)
}

// exerciseKinds ticks each kind of which an exercise has been solved.
func (v *View) exerciseKinds() ui.Node {
	var buttons []ui.Node
	for _, kind := range practice.Kinds {
		solved := len(v.SolvedNumbers(kind)) > 0
		buttons = append(buttons, ui.E("button", ui.Attr("type", "button"), ui.Click(func() { v.ChooseExercise(kind) }),
			ui.Aria("pressed", kind == v.Exercise), ui.If(solved, []any{ui.Data("solved", true), ui.Attr("title", "Solved")}),
			exerciseTitles[kind], ui.E("span.passes", ui.Aria("hidden", true), ui.If(solved, " ✓"))))
	}
	return ui.E("div.actions", ui.Role("group"), ui.Aria("label", "Kinds of exercise"), buttons)
}

func answerComplaint(p *state.Practice) ui.Node {
	return ui.If(p.Complaint != "", ui.E("div.alert", ui.Role("alert"), ui.E("p", p.Complaint)))
}

func (v *View) helpButtons(selector string, p *state.Practice) []ui.Node {
	return ui.If(v.OffersHelp(), []ui.Node{
		widget.Button(selector, "Hint", func() { p.Hinted = !p.Hinted }, ui.Aria("expanded", p.Hinted)),
		widget.Button(selector, "Worked solution", func() { p.Solved = !p.Solved }, ui.Aria("expanded", p.Solved)),
	})
}

func (v *View) help(p *state.Practice) ui.Node {
	var lines []ui.Node
	if p.Hinted {
		lines = append(lines, widget.Paragraph("p", p.Hint))
	}
	for _, line := range ui.If(p.Solved, p.Solution) {
		lines = append(lines, widget.Paragraph("p", line))
	}
	return ui.If(v.OffersHelp() && len(lines) > 0, ui.E("div.margin.stack", lines))
}

func (v *View) handInButton(selector string, p *state.Practice) ui.Node {
	return widget.Button(selector, "Copy my answer", func() {
		link := v.Address(v.AnswerLink())
		v.screen.Copy(link, func(copied bool) { p.Handed, p.Copied = link, copied })
	})
}

// handedIn shows the link too, as a frame may deny the clipboard.
func (v *View) handedIn(p *state.Practice) ui.Node {
	label := "Copy this link. Whoever opens it sees your answer judged."
	if p.Copied {
		label = "This link is copied. Whoever opens it sees your answer judged."
	}
	if p.Handed == "" {
		return nil
	}
	return selectable(v.id("answer-link"), label, p.Handed)
}

func (v *View) answer(p *state.Practice) ui.Node {
	switch p.Form {
	case practice.Matrix:
		return ui.E("div.operand.difference", widget.Prose("$C =$"), grid{name: "C", cells: p.Answer, change: v.SetAnswer}.draw())
	case practice.Corners:
		return v.cornerMarks(p)
	}
	var vectors []ui.Node
	for k, label := range p.Labels {
		var column [][]string
		for _, entry := range p.Answer[k] {
			column = append(column, []string{entry})
		}
		vectors = append(vectors, ui.E("div.operand.difference.blanks", widget.Prose("$"+label+" =$"),
			grid{name: label, cells: column, change: func(i, _ int, text string) { v.SetAnswer(k, i, text) }}.draw()))
	}
	return ui.E("div.formulas", vectors)
}

func (v *View) cornerMarks(p *state.Practice) ui.Node {
	marks := p.Answer[0]
	isMarked := func(corner geometry.Corner) bool { return marks[corner] != "0" }
	toggle := func(name string) {
		corner, ok := geometry.ParseCorner(name)
		if !ok {
			return
		}
		mark := 1
		if isMarked(corner) {
			mark = 0
		}
		v.SetAnswer(0, int(corner), strconv.Itoa(mark))
	}
	cube := answerCube(p.Evidence, "A cube whose corners are to be marked")
	var chips []ui.Node
	for corner := range geometry.Corner(len(marks)) {
		if isMarked(corner) {
			cube.Lit = append(cube.Lit, corner)
		}
		chips = append(chips, widget.Button("button.chip", corner.Name(3), func() { toggle(corner.Name(3)) }, ui.Aria("pressed", isMarked(corner))))
	}
	return ui.E("div.stack.marks", v.stage(cube, toggle), ui.E("div.chips", ui.Role("group"), ui.Aria("label", "Corners"), chips))
}

// answerCube is coloured if the evidence has colours.
func answerCube(evidence practice.Evidence, description string) figure.Cube {
	cube := figure.Cube{Dimension: 3, Description: description}
	if evidence.Fooled != nil {
		cube.Fooled = func(corner geometry.Corner) bool { return evidence.Fooled[corner] }
	}
	return cube
}

func (v *View) judgement(p *state.Practice) ui.Node {
	live := ui.Aria("live", "polite")
	if p.Judgement == nil {
		return ui.E("div.verdict", live)
	}
	outcome, heading := "wrong", ui.E("strong.caught", "✕ Not yet. ")
	if p.Judgement.Right {
		outcome, heading = "right", ui.E("strong.passes", "● Right. ")
	}
	working := p.Evidence.Working + " " + ui.If(v.OffersHelp(), p.Evidence.Telling)
	var cube ui.Node
	if p.Evidence.Fooled != nil && p.Form != practice.Corners {
		cube = ui.E("div.evidence", ui.E("div.stage", ui.Markup(answerCube(p.Evidence, "The cube, with its fooled corners").SVG())), widget.Legend(false))
	}
	return ui.E("div.verdict", live, ui.Data("answer", outcome),
		ui.E("p", heading, trueMinus(p.Judgement.Reason)), ui.If(working != " ", widget.Paragraph("p", working)), cube)
}
