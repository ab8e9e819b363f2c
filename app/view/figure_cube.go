package view

import (
	"fmt"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
)

// cubeFigure shows every vector that a trial can draw, and which of them are fooled.
func (v *View) cubeFigure() figureParts {
	if excuse := v.studyExcuse(); excuse != "" {
		return excused(excuse)
	}
	study := v.Study
	if study.Columns > geometry.MaxMapped {
		return excused(fmt.Sprintf("A cube in %s dimensions has too many corners to draw.", widget.Grouped(study.Columns)))
	}
	tally, passed := v.Tally()
	cube := v.cube()
	cube.Tally = tally
	picture := func() ui.Node { return v.stage(cube, v.TryCorner) }
	if study.Columns > figure.MaxCube {
		picture = func() ui.Node { return v.grayMap(cube) }
	}
	play := "Play the trials"
	if v.Playing {
		play = "Pause"
	}
	reading := v.cornerReading()
	// Playing puts the open trial away, so Working is nil through a pause too.
	choseCorner := v.Selected == 0 && v.Working != nil
	if v.Played > 0 && !choseCorner {
		reading = fmt.Sprintf("%s landed, %s passed. The dark marks show where they fell.", widget.Grouped(v.Played), widget.Grouped(passed))
	}
	return figureParts{
		body: ui.E("div.plate", ui.If(v.Playing, ui.Class("landing")),
			v.headline(fooledSentence(study)),
			picture(),
			v.cornerLegend(v.drawsNullspace()),
			ui.E("p.readout", widget.Announced(!v.Playing), widget.Prose(reading)),
			ui.E("div.actions",
				widget.Button("button.primary.steady", play, func() { v.Play(ui.Calm()) }),
				widget.Button("button", "Next corner", v.tryNextCorner)),
		),
		caption: v.cubeCaption(),
	}
}

func (v *View) tryNextCorner() {
	lit, _ := v.LitCorner()
	next := (lit + 1) % (1 << v.Study.Columns)
	v.TryCorner(next.Name(v.Study.Columns))
}

// cornerReading says what becomes of the corner that has the ring.
func (v *View) cornerReading() string {
	lit, isLit := v.LitCorner()
	if !isLit || v.Stale {
		return "Choose a corner to try that vector."
	}
	x := "$x$ = " + lit.Name(v.Study.Columns)
	switch {
	case v.Study.Right:
		return x + " passes, as every vector does when $C$ is right."
	case v.Study.Fooled(lit):
		return x + " is *fooled*: $A(Bx) = Cx$, yet $C$ is wrong."
	}
	return x + " *catches* the error: it gives $A(Bx) ≠ Cx$."
}

func (v *View) cubeCaption() string {
	p := v.Study.Columns
	caption := "Each corner is a vector $x$ of 0s and 1s, and a trial picks one at random."
	if p > figure.MaxCube {
		caption = "Each square is a vector $x$ of 0s and 1s, a corner of a cube laid flat. A trial picks one at random."
	}
	if !v.Study.Right {
		caption += " This $C$ is wrong, so an $x$ that passes is *fooled*."
	}
	switch {
	case p > figure.MaxCube:
		caption += " Choose one to try it."
	case p > 3:
		caption += " Along $x_4$, the inner cube leads to the outer. Drag to turn it."
	case p == 3:
		caption += " Choose one, or drag to turn."
	default:
		caption += " Choose one to try it."
	}
	if v.drawsNullspace() {
		caption += " The nullspace is all $x$ with $(AB − C)x = 0$."
	}
	return caption
}

// cornerLegend is the legend of the problem's cube. A right product fools nobody.
func (v *View) cornerLegend(nullspace bool) ui.Node {
	if v.Study.Right {
		return passingLegend(nullspace)
	}
	return widget.Legend(nullspace)
}

func passingLegend(nullspace bool) ui.Node {
	return ui.E("p.legend", ui.E("span.passes", "● the trial passes"), ui.If(nullspace, ui.E("span.null", "▰ nullspace")))
}
