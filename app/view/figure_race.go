package view

import (
	"fmt"
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/multiply"
	"freivalds/wasm/race"
)

var runners = [race.Runners]struct{ name, method, class, marker, sign string }{
	{"Schoolbook", "the schoolbook method", "schoolbook", "square", "■"},
	{"Strassen", "Strassen’s method", "strassen", "triangle", "▲"},
	{"Freivalds", "checking", "checker", "disc", "●"},
}

// raceFigure sets the cost of checking against that of two ways to multiply.
func (v *View) raceFigure() figureParts {
	r := v.Race.Shown()
	start := func() { v.StartRace(state.RaceBudget) }
	control := widget.Button("button.primary.starter", fmt.Sprintf("Race for up to %d seconds", state.RaceBudget/1000), start)
	if r.Running {
		control = widget.Button("button.starter", "Stop", v.Stop)
	}
	measure := func(counted string) { v.MeasureRace(counted == "true") }
	return figureParts{
		body: ui.E("div.plate",
			v.headline(raceSentence(r), ui.Data("long", true), widget.Announced(!r.Running)),
			widget.Alert(v.id("error-race"), r.Failure),
			ui.E("div.plot", ui.ID(v.id("race")), ui.Markup(raceChart(r).SVG())),
			raceLegend(r),
			ui.E("div.actions", control, widget.Segments("Measure", strconv.FormatBool(r.Counted), measure, "false", "Time", "true", "Multiplications")),
		),
		caption: "Two ways to multiply $n × n$ matrices, against checking the product with 20 trials. " +
			"Both axes are logarithmic, so a cost of $n^3$ is a line of slope 3, and $n^2$ one of slope 2.",
	}
}

func raceLegend(r *state.Race) ui.Node {
	var entries []ui.Node
	for runner, style := range runners {
		slope, known := r.Measure().Slope(r.Laps, runner)
		// Up to the cutoff, time is mostly overhead.
		known = known && (r.Counted || r.Laps[len(r.Laps)-1].N > multiply.Cutoff)
		entries = append(entries, ui.E("span", ui.Class(style.class), ui.Data("runner", style.name),
			style.sign+" "+style.name+" ", ui.E("span", ui.If(known, fmt.Sprintf("slope %.2f", slope)))))
	}
	return ui.E("p.legend.runners", entries)
}

// raceSentence compares checking with whichever way to multiply did better in the last lap.
func raceSentence(r *state.Race) string {
	if len(r.Laps) == 0 {
		return "The first lap is under way."
	}
	last := r.Laps[len(r.Laps)-1]
	lead, at := r.Measure().Lead(last), "At n = "+widget.Grouped(last.N)
	rival := runners[race.Schoolbook].method
	if costs := r.Measure()(last); costs[race.Strassen] < costs[race.Schoolbook] {
		rival = runners[race.Strassen].method
	}
	switch {
	case lead <= 1:
		return at + ", multiplying is still cheaper than 20 trials."
	case r.Counted:
		return fmt.Sprintf("%s, %s takes %s times the multiplications of 20 trials.", at, rival, widget.Scientific(lead, 2))
	}
	return fmt.Sprintf("%s, %s takes %s times as long as 20 trials.", at, rival, widget.Scientific(lead, 2))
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
