package view

import (
	"fmt"
	"math"
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/multiply"
	"freivalds/wasm/race"
)

var runners = [race.Runners]struct{ name, class, marker, sign string }{
	{"Schoolbook", "schoolbook", "square", "■"},
	{"Strassen", "strassen", "triangle", "▲"},
	{"Freivalds", "checker", "disc", "●"},
}

func (v *View) raceTab() ui.Node {
	return ui.E("div.tab", alert("error-race", v.Race.Failure), ui.E("div.columns", v.raceCard(), theoryCard()))
}

func (v *View) raceCard() ui.Node {
	r := &v.Race
	control := button("button.primary", fmt.Sprintf("Race for up to %d seconds", state.RaceBudget/1000), func() { v.StartRace(state.RaceBudget) })
	if r.Running {
		control = button("button", "Stop", v.Stop)
	}
	var legend []ui.Node
	for runner, style := range runners {
		slope, known := r.Measure().Slope(r.Laps, runner)
		// Up to the cutoff, time is mostly overhead.
		known = known && (r.Counted || r.Laps[len(r.Laps)-1].N > multiply.Cutoff)
		legend = append(legend, ui.E("span", ui.Class(style.class), ui.Data("runner", style.name), style.sign+" "+style.name+ui.If(known, fmt.Sprintf(", slope %.2f", slope))))
	}
	return ui.E("section.card", ui.E("h2", ui.Aria("live", ui.If(!r.Running, "polite")+ui.If(r.Running, "off")), raceSentence(r)),
		ui.E("div.actions.spread", control,
			segments("Measure", strconv.FormatBool(r.Counted), func(counted string) { r.Counted = counted == "true" }, "false", "Time", "true", "Multiplications")),
		ui.E("div.plot.wide", ui.ID("race"), ui.Markup(raceChart(r).SVG())),
		ui.E("p.legend", legend),
		ui.E("p.note", prose("On these axes $n^e$ is a line of slope $e$; each is fitted to the last %d sizes. All three run on the same tuned kernels, and check each other. "+
			"Freivalds runs 20 trials, counted as $3n^2$ each. Strassen splits blocks down to %d, so up to there it is the schoolbook method.", race.FittedLaps, multiply.Cutoff)),
		ui.E("div.actions.spread", v.fold("The race as a table", func() ui.Node { return raceTable(r) }), v.savers("race", "race")),
	)
}

func raceSentence(r *state.Race) string {
	if len(r.Laps) == 0 {
		return "No laps yet."
	}
	last := r.Laps[len(r.Laps)-1]
	lead, at := r.Measure().Lead(last), "At n = "+grouped(last.N)
	switch {
	case lead <= 1:
		return at + ", multiplying is still ahead."
	case r.Counted:
		return fmt.Sprintf("%s, multiplying is %s times the work.", at, scientific(lead, 2))
	}
	return fmt.Sprintf("%s, checking is %s times as fast.", at, scientific(lead, 2))
}

func raceChart(r *state.Race) figure.Chart {
	measure, last := r.Measure(), float64(race.Sizes[len(race.Sizes)-1])
	chart := figure.Chart{
		Description: "The cost of multiplying and of checking, against n. " + raceSentence(r), Height: 290,
		X: figure.Axis{Title: "size, n", Low: 7, High: last * 1.15, Log: true}, Y: figure.Decades("milliseconds", -3, 4),
	}
	if r.Counted {
		chart.Y = figure.Decades("multiplications", 2, 10)
	}
	for n := 8.0; n <= last; n *= 4 {
		chart.X.Ticks = append(chart.X.Ticks, figure.Tick{Value: n, Label: strconv.Itoa(int(n))})
	}
	if n, known := measure.Crossover(r.Laps); known {
		chart.Marks = []figure.Tick{{Value: n, Label: fmt.Sprintf("crossover, n ≈ %.0f", n)}}
	}
	for runner, style := range runners {
		series := figure.Series{Class: style.class, Marker: style.marker, Line: true}
		for _, lap := range r.Laps {
			series.Data = append(series.Data, figure.Datum{X: float64(lap.N), Y: max(measure(lap)[runner], chart.Y.Low)})
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}

func raceTable(r *state.Race) ui.Node {
	var rows [][]any
	for _, lap := range r.Laps {
		row := []any{grouped(lap.N)}
		for _, cost := range r.Measure()(lap) {
			if r.Counted {
				row = append(row, grouped(int(cost)))
			} else {
				row = append(row, scientific(cost, 3)+" ms")
			}
		}
		rows = append(rows, row)
	}
	return table("The race", []string{"$n$", runners[0].name, runners[1].name, runners[2].name}, rows...)
}

// exponents are theory. A class marks those that the race also runs.
var exponents = []struct {
	method, class string
	exponent      float64
	label         string
}{
	{"Schoolbook", "schoolbook", 3, "3"},
	{"Strassen, 1969", "strassen", math.Log2(7), "2.807"},
	{"Coppersmith and Winograd, 1990", "bound", 2.376, "2.37"},
	{"Alman and Vassilevska Williams, 2020", "bound", 2.373, ""},
	{"Freivalds, 1977, which only checks", "checker", 2, "2"},
}

func theoryCard() ui.Node {
	const largest = 1e6
	chart := figure.Chart{
		Description: "Theory: n to each exponent, with no constant factors", Height: 250,
		X: figure.Decades("size, n", 0, 6), Y: figure.Decades("n to the exponent", 0, 18),
	}
	chart.X.High *= 12 // room for the labels
	var rows [][]any
	for _, e := range exponents {
		chart.Series = append(chart.Series, figure.Series{
			Class: e.class, Line: true, Label: e.label, Data: []figure.Datum{{X: 1, Y: 1}, {X: largest, Y: math.Pow(largest, e.exponent)}},
		})
		rows = append(rows, []any{e.method, scientific(e.exponent, 4)})
	}
	return ui.E("section.card.aside", ui.E("h2", "In theory"),
		ui.E("div.plot", ui.Markup(chart.SVG())),
		table("Exponents", []string{"method", "exponent"}, rows...),
		ui.E("p.note", "These lines are exponents alone, not measurements. The dashed methods hide constants so large that they are never faster at a size that fits in a computer."),
	)
}
