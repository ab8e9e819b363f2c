package view

import (
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/practice"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
)

func (v *View) practiceTab() ui.Node {
	p := v.Attempt()
	var solution []ui.Node
	for _, line := range p.Solution {
		solution = append(solution, paragraph("p", line))
	}
	return ui.E("div.tab",
		ui.If(!v.Embedded(), segments("Kinds of exercise", v.Exercise, func(kind string) { v.Go(&v.Exercise, kind) },
			"trial", "Do a trial", "fooled", "Find a fooled vector", "corners", "Mark the corners", "half", "Fool half",
			"zero", "Fool only zero", "target", "Choose k", "seed", "Beat a seed")),
		ui.E("div.columns.even",
			ui.E("section.card",
				ui.E("h2", "Exercise "+v.Number), paragraph("p", p.Task), formulas(p.Given),
				ui.E("div.actions",
					button("button", "Hint", func() { p.Hinted = !p.Hinted }, ui.Aria("expanded", p.Hinted)),
					button("button", "Worked solution", func() { p.Solved = !p.Solved }, ui.Aria("expanded", p.Solved)),
					button("button", "Another", v.NextExercise)),
				ui.If(p.Hinted, paragraph("p.margin", p.Hint)),
				ui.If(p.Solved, ui.E("div.margin.stack", solution)),
			),
			ui.E("form.card", submit(p.Submit), ui.If(p.Judgement != nil, ui.Class(meaning(p.Judgement != nil && p.Judgement.Right))),
				ui.E("h2", "Your answer"), v.answer(p),
				ui.E("p", ui.E("button.primary", "Check")),
				judgement(p.Judgement),
			),
		),
	)
}

func (v *View) answer(p *state.Practice) ui.Node {
	switch p.Form {
	case practice.Matrix:
		return ui.E("div.operand.difference", prose("$C =$"), grid{name: "C", cells: p.Answer, change: p.Set}.draw())
	case practice.Corners:
		return v.cornerMarks(p)
	}
	var vectors []ui.Node
	for k, label := range p.Labels {
		var column [][]string
		for _, entry := range p.Answer[k] {
			column = append(column, []string{entry})
		}
		vectors = append(vectors, ui.E("div.operand.difference.blanks", prose("$"+label+" =$"),
			grid{name: label, cells: column, change: func(i, _ int, text string) { p.Set(k, i, text) }}.draw()))
	}
	return ui.E("div.formulas", vectors)
}

func (v *View) cornerMarks(p *state.Practice) ui.Node {
	marks := p.Answer[0]
	toggle := func(name string) {
		if corner, ok := geometry.ParseCorner(name); ok {
			mark, _ := strconv.Atoi(marks[corner])
			p.Set(0, int(corner), strconv.Itoa(1-mark))
		}
	}
	cube := figure.Cube{Dimension: 3, Description: "A cube whose corners are to be marked"}
	var chips []ui.Node
	for corner := range geometry.Corner(len(marks)) {
		if marks[corner] == "1" {
			cube.Lit = append(cube.Lit, corner)
		}
		chips = append(chips, button("button.chip", corner.Name(3), func() { toggle(corner.Name(3)) }, ui.Aria("pressed", marks[corner] == "1")))
	}
	return ui.E("div.stack", v.stage(cube, toggle), ui.E("div.chips", ui.Role("group"), ui.Aria("label", "Corners"), chips))
}

func judgement(j *practice.Judgement) ui.Node {
	live := ui.Aria("live", "polite")
	switch {
	case j == nil:
		return ui.E("div.verdict", live)
	case j.Right:
		return ui.E("div.verdict", live, ui.Data("answer", "right"), ui.E("h3.passes", "● Right."), ui.E("p", j.Reason))
	}
	return ui.E("div.verdict", live, ui.Data("answer", "wrong"), ui.E("h3.caught", "✕ Not yet."), ui.E("p", j.Reason))
}
