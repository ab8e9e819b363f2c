package view

import (
	"fmt"
	"math"
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/worker"
)

func (v *View) repeatTab() ui.Node {
	return v.teachingTab(func() ui.Node {
		calculators := ui.E("div.stack", v.neededCard(), v.posteriorCard())
		if v.Study.Right {
			return ui.E("div.columns.even", v.unsuited(rightProduct), calculators)
		}
		return ui.E("div.stack",
			ui.E("div.columns.even", v.experimentsCard(), calculators),
			ui.E("div.columns.even", v.lasVegasCard(), v.widthsCard()),
			families(),
		)
	})
}

const plottedTrials = 20

func (v *View) experimentsCard() ui.Node {
	q, known := v.Study.Fraction()
	bound, exact := figure.Series{Class: "bound", Line: true}, figure.Series{Class: "exact", Line: true}
	measured := figure.Series{Class: "measured", Marker: "disc"}
	axis := figure.Axis{Title: "trials, k", High: plottedTrials + 0.5}
	var rows [][]any
	for k := range plottedTrials + 1 {
		x := float64(k)
		bound.Data = append(bound.Data, figure.Datum{X: x, Y: math.Pow(0.5, x)})
		row := []any{strconv.Itoa(k), "–", "–", "unknown", chance(math.Pow(0.5, x))}
		if known {
			exact.Data, row[3] = append(exact.Data, figure.Datum{X: x, Y: math.Pow(q, x)}), chance(math.Pow(q, x))
		}
		if k%5 == 0 {
			axis.Ticks = append(axis.Ticks, figure.Tick{Value: x, Label: strconv.Itoa(k)})
		}
		if k == 0 {
			continue
		}
		if e := v.Repeat.Experiments; e != nil {
			low, high := freivalds.Interval(e.Survived[k], e.Count)
			row[1], row[2] = grouped(e.Survived[k]), chance(low)+" to "+chance(high)
			// Past the first k at which none survive, every interval is the same.
			if e.Survived[k-1] > 0 {
				measured.Data = append(measured.Data, figure.Datum{X: x, Y: float64(e.Survived[k]) / float64(e.Count), Low: low, High: high})
			}
		}
		rows = append(rows, row)
	}
	chart := figure.Chart{
		Description: "How often the wrong product is accepted, against the number of trials", Height: 300,
		X: axis, Y: figure.Decades("wrong product accepted", -6, 0), Series: []figure.Series{exact, bound, measured},
	}
	title := "No experiments yet"
	if e := v.Repeat.Experiments; e != nil {
		title = grouped(e.Count) + " experiments on this problem"
	}
	var runs []ui.Node
	for _, count := range []int{1000, 10_000, worker.MaxExperiments} {
		runs = append(runs, button("button", "Run "+grouped(count), func() { v.Experiment(count) }, ui.If(count == worker.MaxExperiments, ui.Class("primary"))))
	}
	return ui.E("section.card", ui.E("h2", title), ui.E("div.actions", runs),
		ui.E("div.plot", ui.ID("rates"), ui.Markup(chart.SVG())),
		ui.E("p.legend", ui.E("span.passes", "● measured, with its 95% interval"),
			ui.If(known, ui.E("span.null", prose("━ exact $q^k$, $q$ = %s", chance(q)))), ui.E("span", prose("╌ bound $2^{-k}$"))),
		paragraph("p.note", "Each experiment runs real trials with 0/1 vectors. Where few survive, chance can lift a point above the line; its interval shows how little that means."),
		ui.E("div.actions.spread", v.fold("The rates as a table", func() ui.Node {
			return table("Rates", []string{"$k$", "accepted", "95% interval", "$q^k$", "$2^{-k}$"}, rows...)
		}), v.savers("rates", "rates")),
	)
}

func (v *View) neededCard() ui.Node {
	r := &v.Repeat
	k, failure := r.Needed()
	blames := func(name string) []any { return faulty(failure != nil && failure.Field == name, "error-needed") }
	return ui.E("section.card.kept", ui.E("h2", "How many trials do I need?"),
		ui.E("div.actions.short",
			field("epsilon", "One-sided error ε", r.Epsilon, func(text string) { r.Epsilon = text }, blames("epsilon")),
			field("delta", "Target δ", r.Delta, func(text string) { r.Delta = text }, blames("delta"))),
		ui.E("p", ui.Aria("live", "polite"), ui.If(failure == nil, prose(`*%s* will do, as $k = ⌈\text{log } δ / \text{log } ε⌉$ gives $ε^k ≤ δ$.`, trialCount(k)))),
		alert("error-needed", failure),
	)
}

func (v *View) posteriorCard() ui.Node {
	r := &v.Repeat
	prior := state.Priors[r.Prior]
	result := "at most *" + chance(freivalds.WrongGivenYes(prior, 0.5, r.Passed)) + "*"
	if q, known := v.Study.Fraction(); known && q < 0.5 {
		result += ", and " + chance(freivalds.WrongGivenYes(prior, q, r.Passed)) + " if errors look like this problem’s"
	}
	return ui.E("section.card.kept", ui.E("h2", "It said YES. Is it wrong?"),
		paragraph("p", `$2^{-k}$ bounds $P(\text{YES} | \text{wrong})$. The reverse also needs the prior $π$: how often products are wrong to begin with.`),
		slider("prior", "Prior π", strconv.FormatFloat(prior, 'f', -1, 64), &r.Prior, 0, len(state.Priors)-1),
		slider("passed", "Trials k", strconv.Itoa(r.Passed), &r.Passed, 1, 40),
		formula(`P(\text{wrong} | \text{YES}) = \frac{πq^k}{πq^k + 1 − π}`),
		ui.E("p", ui.Aria("live", "polite"), prose("That is "+result+".")),
	)
}

func slider(id, label, shown string, value *int, low, high int) ui.Node {
	return ui.E("div.field.slider", ui.E("label", ui.Attr("for", id), label),
		ui.E("input", ui.Attr("type", "range"), ui.Attr("min", low), ui.Attr("max", high), ui.Aria("valuetext", shown),
			ui.Value(id, strconv.Itoa(*value), func(text string) {
				moved, _ := strconv.Atoi(text)
				*value = max(low, min(high, moved))
			})),
		ui.E("span", shown))
}

func (v *View) widthsCard() ui.Node {
	var rows [][]any
	if e := v.Repeat.Experiments; e != nil {
		for _, width := range e.Widths {
			rows = append(rows, []any{grouped(width.Values), "1 in " + grouped(width.Odds), grouped(width.Fooled) + " of " + grouped(width.Trials)})
		}
	}
	return ui.E("section.card", ui.E("h2", "Or draw wider vectors"),
		paragraph("p", "Draw each entry from $s$ values instead of two. At most one of them can cancel the rest of the row, so a trial is fooled at most 1 time in $s$. "+
			"With $s = 2^{20}$, one trial does the work of twenty."),
		ui.If(len(rows) > 0, table("Wider vectors", []string{"values, $s$", "fooled at most", "fooled here"}, rows...)),
		paragraph("p.note", "This needs the rationals, or a prime modulus of at least $s$. Modulo $2^{32}$ an error of $2^{31}$ escapes every even entry, and only one half holds."),
		ui.If(!v.Embedded(), ui.E("p", button("button", "Verify with one wide trial", v.VerifyWide))),
	)
}

func (v *View) lasVegasCard() ui.Node {
	const bins = 10
	counts, mean := v.Repeat.Histogram(bins)
	q, known := v.Study.Fraction()
	bars, expected := figure.Series{Class: "witnesses", Bars: true}, figure.Series{Class: "exact", Marker: "disc"}
	axis := figure.Axis{Title: "vectors drawn until a witness", Low: 0.4, High: bins + 0.6}
	var rows [][]any
	for k, count := range counts {
		x, label, share := float64(k+1), strconv.Itoa(k+1), math.Pow(q, float64(k))*(1-q)
		if k == bins-1 {
			label, share = label+"+", math.Pow(q, float64(k))
		}
		axis.Ticks = append(axis.Ticks, figure.Tick{Value: x, Label: label})
		bars.Data = append(bars.Data, figure.Datum{X: x, Y: float64(count) / float64(max(1, v.Repeat.Shown))})
		if known {
			expected.Data = append(expected.Data, figure.Datum{X: x, Y: share})
		}
		rows = append(rows, []any{label, grouped(count)})
	}
	chart := figure.Chart{
		Description: "Histogram of the number of vectors drawn until one caught the error", Height: 220, X: axis, Series: []figure.Series{bars, expected},
		Y: figure.Axis{Title: "share of runs", High: 1, Ticks: []figure.Tick{{Value: 0, Label: "0"}, {Value: 0.5, Label: "0.5"}, {Value: 1, Label: "1"}}},
	}
	theory := "$1/(1 − q) ≤ 2$"
	if known {
		theory = fmt.Sprintf("$1/(1 − q) = %.2f$", 1/(1-q))
	}
	return ui.E("section.card", ui.E("h2", "Draw until a witness"),
		paragraph("p", "Knowing that $C$ is wrong, keep drawing until some $x$ proves it. The answer is certain, and only the time is random. On average it takes "+theory+" draws."),
		ui.E("div.actions", button("button", "Run it 1,000 times", func() { v.DrawUntilWitness(ui.Calm()) }),
			ui.E("span.note", ui.If(v.Repeat.Shown > 0, fmt.Sprintf("%s runs, %.2f draws on average", grouped(v.Repeat.Shown), mean)))),
		ui.E("div.plot", ui.ID("draws"), ui.Markup(chart.SVG())),
		ui.E("p.legend", ui.E("span.caught", "▮ measured"), ui.If(known, ui.E("span.null", "● exact"))),
		ui.E("div.actions.spread", v.fold("The draws as a table", func() ui.Node { return table("Draws", []string{"draws", "runs"}, rows...) }), v.savers("draws", "histogram")),
	)
}

func families() ui.Node {
	family := func(name, time, answer, example string) ui.Node {
		return ui.E("div.stack", ui.E("h3", name), paragraph("p", "*Time:* "+time), paragraph("p", "*Answer:* "+answer), ui.E("p.note", example))
	}
	return ui.E("section.card.kept", ui.E("h2", "Three ways to use chance"), ui.E("div.families",
		family("Monte Carlo", "bounded.", "may be wrong.", "Freivalds’ algorithm is one, with one-sided error: only a YES can be wrong."),
		family("Las Vegas", "random.", "always right.", "Drawing until a witness appears is one, provided that C is wrong."),
		family("Atlantic City", "bounded.", "may be wrong on either side, but is right at least 3 times in 4.", "It is repeated by a majority vote, since no single answer is a proof."),
	))
}
