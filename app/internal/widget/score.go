package widget

import (
	"fmt"

	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Score is a figure's running count: the trials that passed against those that did not, on a bar with its middle marked.
func Score(passed, trials int, isWrong bool) ui.Node {
	outcome, passes := Passes, say.Text("%s passed", Grouped(passed))
	if isWrong {
		outcome, passes = Fooled, say.Text("%s fooled", Grouped(passed))
	}
	return ui.E("p.running-score", ui.If(trials == 0, ui.Class("unbegun")), ui.Data("tally", fmt.Sprintf("%d/%d", passed, trials)),
		outcome.Mark(passes),
		ui.E("span.meter", ui.Class(string(outcome)),
			ui.E("progress", ui.Aria("hidden", true), ui.Attr("max", max(1, trials)), ui.Attr("value", passed))),
		Catches.Mark(say.Text("%s caught it", Grouped(trials-passed))))
}
