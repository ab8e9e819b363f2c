package view

import (
	"fmt"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/words"
)

// trialsFigure lets trials pile up, each as its coins above its outcome.
func (v *View) trialsFigure() figureParts {
	if v.Report == nil && !v.Playing {
		return figureParts{body: v.figurePending()}
	}
	var vectors [][]string
	var passed []bool
	landed, caught := 0, 0
	if v.Report != nil {
		landed = len(v.Report.Trials)
		if v.Playing || v.Played > 0 {
			landed = v.Played
		}
		for t, trial := range v.Report.Trials {
			vectors, passed = append(vectors, trial.X), append(passed, trial.Passed)
			if t < landed && !trial.Passed {
				caught++
			}
		}
	}
	label := "Toss them all again"
	if v.Playing {
		label = "Pause"
	} else if v.Played > 0 && landed < len(passed) {
		label = "Go on"
	}
	return figureParts{
		body: ui.E("div.stack", v.claim(false),
			ui.E("div.pile", ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", "The trials"), ui.Markup(figure.Tosses(vectors, passed, landed))),
			ui.E("div.actions.centred", widget.Button("button.primary", label, func() { v.PlayAfresh(ui.Calm()) })),
			ui.E("p.reckoning", ui.Aria("live", ui.If(v.Playing, "off")+ui.If(!v.Playing, "polite")), v.soFar(landed, caught))),
		caption: "Each stack is one trial: the coins of its vector $x$, and below them a dot if $A(Bx)$ equals $Cx$, or a cross if it does not.",
	}
}

func (v *View) soFar(landed, caught int) []ui.Node {
	switch {
	case landed == 0:
		return []ui.Node{ui.E("span", "Tossing…"), ui.E("span.note", "One failed trial would prove that C is wrong.")}
	case caught > 0 && v.IsConditional():
		return []ui.Node{ui.E("span.caught", fmt.Sprintf("%s of %s found a difference.", widget.Grouped(caught), words.Trials(landed))), ui.E("span.note", v.Words().Headline)}
	case caught > 0:
		return []ui.Node{ui.E("span.caught", fmt.Sprintf("%s of %s caught an error.", widget.Grouped(caught), words.Trials(landed))), ui.E("span.note", "One is enough: C is certainly wrong.")}
	}
	note := "A wrong C does that at most 1 time in " + words.Power(v.Report.Odds, landed) + "."
	if v.Report.Wrong != nil && v.Report.Caught() == 0 {
		note = "Yet a recomputed row shows a gap that they all missed."
	}
	return []ui.Node{ui.E("span.passes", fmt.Sprintf("%s of %s passed.", widget.Grouped(landed), words.Trials(landed))), ui.E("span.note", note)}
}
