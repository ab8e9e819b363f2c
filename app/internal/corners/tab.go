// Package corners draws the Geometry tab and its figure: the vectors as the corners of a cube, beside the D that decides them.
// Verify and the proofs borrow its parts.
package corners

import (
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
	"freivalds/wasm/worker"
)

// Tab is the model, with the means to draw this tab.
type Tab struct {
	*state.Model
	widget.Kit

	// drawnMap is the map of drawnStudy, which is slow to draw at every render.
	drawnMap   string
	drawnStudy *worker.Study
}

// Cards are the tab, with the parts of one trial below D. They need a study.
func (t *Tab) Cards(trial ...any) ui.Node {
	return ui.E("div.columns", t.cornersCard(), ui.E("div.stack", t.differenceCard(),
		ui.E("section.card", ui.Aria("label", say.Text("One trial")), trial)))
}

// cornersCard draws the corners in the way that their number allows.
func (t *Tab) cornersCard() ui.Node {
	study := t.Study
	if study.Columns > geometry.MaxMapped {
		return ui.E("section.card", ui.E("h2", fooledSentence(study)),
			ui.E("p", widget.Prose(say.Text("A cube in %s dimensions has too many corners to draw.", widget.Grouped(study.Columns)))), t.countingNote(),
			ui.If(!t.IsLocked(), ui.E("p", widget.Button("button", say.Text("Open an example that can be drawn"), func() { t.OpenExample("ten") }))))
	}
	tally, _ := t.Tally()
	return ui.E("section.card.large.kept", t.Draw("cube"),
		ui.If(study.Right, widget.Paragraph("p", say.Prose("This $C$ is right, so $D$ is zero and every vector passes. Type a number into $D$ to make it wrong."))),
		ui.E("div.actions.spread.with-fold", t.Fold(say.Text("The corners as a table"), func() ui.Node { return t.cornerTable(tally) }), t.Savers("stage", "corners")),
	)
}

func (t *Tab) countingNote() ui.Node {
	study := t.Study
	if study.Count != "" {
		return ui.E("p", widget.Prose(say.Prose("The count is exact. It depends only on the columns of $D$ that are not zero, and their number is %s.", widget.Grouped(study.ErrorColumns))))
	}
	low, high := freivalds.Interval(study.Hits, study.Samples)
	return ui.E("p", widget.Prose(say.Prose("Counting exactly is a hard problem, known as subset sum. This page does it when at most %d columns of $D$ are not zero, and here there are %s. "+
		"*An estimate:* %s of %s random corners were fooled, so the share lies between %s and %s (95%% interval).",
		geometry.MaxCounted, widget.Grouped(study.ErrorColumns), widget.Grouped(study.Hits), widget.Grouped(study.Samples), widget.Chance(low), widget.Chance(high))))
}

func (t *Tab) grayMap(cube figure.Cube) ui.Node {
	layout := figure.Map{Dimension: cube.Dimension}
	if t.drawnStudy != t.Study {
		t.drawnStudy, t.drawnMap = t.Study, layout.SVG(t.Study.Fooled, cube.Description)
	}
	return ui.E("div.stage.layers", ui.If(t.Study.Right, ui.Class("right")), ui.ID(t.ID("stage")), ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", say.Text("The map. Arrow keys choose a corner.")),
		ui.On("click", func(e ui.Event) {
			if corner, inside := layout.At(e.Position(t.ID("stage"))); inside {
				t.TryCorner(corner.Name(cube.Dimension))
			}
		}),
		ui.On("keydown", func(e ui.Event) {
			if right, down, pressed := widget.Arrow(e); pressed {
				from, _ := t.LitCorner()
				t.TryCorner(layout.Moved(from, right, down).Name(cube.Dimension))
			}
		}),
		ui.Markup(t.drawnMap), ui.Markup(layout.Overlay(cube.Lit, cube.Tally)))
}

// cornerTable lists every corner of a cube. Of a map it lists the first that
// trials have landed on or that are fooled.
func (t *Tab) cornerTable(tally map[geometry.Corner]int) ui.Node {
	const most = 64
	p := t.Study.Columns
	var rows [][]any
	for corner := geometry.Corner(0); corner < 1<<p && len(rows) < most; corner++ {
		if name, fooled := corner.Name(p), t.Study.Fooled(corner); p <= figure.MaxCube || fooled || tally[corner] > 0 {
			rows = append(rows, []any{widget.Button("button.link", name, func() { t.TryCorner(name) }), t.Outcome(fooled), strconv.Itoa(tally[corner])})
		}
	}
	return ui.E("div.stack", widget.Table(say.Text("Corners"), []string{"$x$", say.Text("outcome"), say.Text("trials landed")}, rows...),
		ui.If(p > figure.MaxCube, ui.E("p.note", say.Text("The table lists up to 64 corners that are fooled or that a trial has drawn."))))
}

// Outcome names what becomes of a corner.
func (t *Tab) Outcome(passes bool) ui.Node {
	outcome := widget.OutcomeOf(passes, !t.Study.Right)
	word := map[widget.Outcome]string{widget.Passes: say.Text("passes"), widget.Fooled: say.Text("fooled"), widget.Catches: say.Text("catches")}[outcome]
	return outcome.Mark(ui.E("span.word", word))
}
