package view

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/ui"
	"freivalds/wasm/freivalds"
)

func (v *View) verifyTab() ui.Node {
	return ui.E("div.tab",
		ui.E("div.problem", v.equation(), v.runControls()),
		v.readings(),
		ui.E("div.columns",
			ui.E("section.card", ui.Aria("label", "The result"), ui.If(v.Report != nil, ui.Class(meaning(v.Report != nil && v.Report.Verdict == freivalds.Yes))),
				v.verdict(), v.busy(), v.trials(), v.working(), v.ownVector()),
			v.cubeCard(),
		),
	)
}

// meaning is the class that colours a card by its outcome.
func meaning(accepted bool) string {
	if accepted {
		return "accepted"
	}
	return "refuted"
}

// verdict is always there, so that a screen reader hears it change.
func (v *View) verdict() ui.Node {
	status := []any{ui.Role("status")}
	report := v.Report
	switch {
	case v.Verifying:
		return ui.E("div.verdict", status, ui.E("h2", "Checking…"))
	case report == nil && v.Failure() != nil:
		return ui.E("div.verdict", status, ui.E("h2", "No verdict."), ui.E("p", "The message above says what to mend."))
	case report == nil:
		return ui.E("div.verdict", status, ui.E("h2", "Not checked yet."), ui.E("p", "Press Verify, or Enter in any cell."))
	case report.Verdict == freivalds.No:
		wrong := report.Wrong
		return ui.E("div.verdict", status, ui.Data("verdict", "no"),
			ui.E("h2", fmt.Sprintf("✕ Not equal. Trial %d proves it.", report.Witness.Trial)),
			ui.E("p", ui.ID("wrong-entry"), fmt.Sprintf("Row %d, column %d of C is %s; it should be %s.",
				wrong.Row, wrong.Column, numeral(wrong.Found), numeral(wrong.Expected))),
		)
	}
	return ui.E("div.verdict", status, ui.Data("verdict", "yes"),
		ui.E("h2", "● Equal, as far as "+trialCount(len(report.Trials))+" can tell."),
		ui.E("p", confidence(report)),
	)
}

func trialCount(k int) string {
	if k == 1 {
		return "one trial"
	}
	return grouped(k) + " trials"
}

func confidence(report *freivalds.Report) string {
	k := len(report.Trials)
	trials := "all " + trialCount(k)
	if k == 1 {
		trials = "this trial"
	}
	return fmt.Sprintf("A wrong product would pass %s at most 1 time in %s.", trials, power(report.Odds, k))
}

// power writes base^exponent in full if it is short, and else as a power of ten that is no larger.
func power(base, exponent int) string {
	digits := float64(exponent) * math.Log10(float64(base))
	if digits < 15 {
		return figure.Grouped(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil).String())
	}
	return "10" + figure.Superscript(int(digits))
}

func (v *View) trials() ui.Node {
	if v.Report == nil {
		return nil
	}
	passed := make([]bool, len(v.Report.Trials))
	for t, trial := range v.Report.Trials {
		passed[t] = trial.Passed
	}
	tally := fmt.Sprintf("%s of %s caught it", grouped(v.Report.Caught()), trialCount(len(passed)))
	if v.Report.Verdict == freivalds.Yes {
		tally = trialCount(len(passed)) + " passed"
	}
	return ui.E("div.trials",
		ui.E("div", ui.Role("listbox"), ui.Aria("label", "Trials"), ui.Aria("orientation", "horizontal"), ui.Attr("tabindex", 0),
			ui.If(v.Selected > 0, ui.Aria("activedescendant", fmt.Sprint("trial-", v.Selected))),
			ui.On("click", v.pickTrial), ui.On("keydown", v.stepTrial),
			ui.Markup(figure.Strip(passed, v.Selected))),
		ui.E("p.facts",
			ui.E("span", tally),
			ui.E("span", "seed ", ui.E("code", v.Report.Seed), " ", ui.If(v.Settings.Seed == "", button("button.link", "Pin", v.PinSeed, ui.Aria("label", "Pin this seed")))),
			button("button.link", "Download CSV", v.SaveTrials),
		),
	)
}

func (v *View) pickTrial(e ui.Event) {
	if trial, err := strconv.Atoi(e.Data("trial")); err == nil {
		v.Select(trial)
	}
}

func (v *View) stepTrial(e ui.Event) {
	if v.Report == nil {
		return
	}
	trial, moves := map[string]int{
		"ArrowLeft": v.Selected - 1, "ArrowUp": v.Selected - 1, "ArrowRight": v.Selected + 1, "ArrowDown": v.Selected + 1,
		"Home": 1, "End": len(v.Report.Trials),
	}[e.Key()]
	if moves {
		e.Prevent()
		v.Select(trial)
	}
}

func (v *View) ownVector() ui.Node {
	_, _, p, _ := v.Shape()
	example := ""
	for j := range min(p, 6) {
		example += strconv.Itoa((j+1)%2) + " "
	}
	return ui.E("form.own", submit(v.TryOwn),
		ui.E("div.actions",
			field("own-x", "Try my own x", v.OwnX, func(text string) { v.OwnX, v.OwnError = text, nil },
				ui.Attr("placeholder", example+ui.If(p > 6, "…")), faulty(v.OwnError != nil, "error-x")),
			ui.E("button", "Try"),
		),
		alert("error-x", v.OwnError),
	)
}
