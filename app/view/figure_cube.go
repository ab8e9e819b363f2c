package view

import (
	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
)

// cubeFigure shows every vector that a trial can draw, and which of them are fooled.
func (v *View) cubeFigure() figureParts {
	if excuse := v.studyExcuse(); excuse != "" {
		return excused(excuse)
	}
	study := v.Study
	if study.Columns > geometry.MaxMapped {
		return excused(say.Text("A cube in %s dimensions has too many corners to draw.", widget.Grouped(study.Columns)))
	}
	tally, _ := v.Tally()
	passed, trials := v.Score()
	cube := v.cube()
	cube.Tally = tally
	picture := func() ui.Node { return v.stage(cube, v.TryCorner) }
	if study.Columns > figure.MaxCube {
		picture = func() ui.Node { return v.grayMap(cube) }
	}
	play := say.Text("Play the trials")
	if v.Playing {
		play = say.Text("Pause")
	}
	reading := v.cornerReading()
	// Playing puts the open trial away, so Working is nil through a pause too.
	choseCorner := v.Selected == 0 && v.Working != nil
	if v.Played > 0 && !choseCorner {
		reading = say.Prose("%s landed, marked dark.", widget.Grouped(trials))
	}
	difference, instruction := v.shownDifference(-1), say.Prose("Choose a corner to try it, or let the trials land at random.")
	if v.editsDifference() {
		difference = v.editedDifference()
	}
	if v.editsDifference() && !v.IsLocked() && !v.IsBatch() {
		instruction = say.Prose("Change the errors $D = AB − C$. Can you fool more than half of the corners?")
	}
	return figureParts{
		body: ui.E("div.plate", ui.If(v.Playing, ui.Class("landing")),
			v.headline(fooledSentence(study)),
			v.drawnFrom(difference, instruction, picture()),
			v.draftAlert(),
			v.cornerLegend(v.drawsNullspace()),
			ui.E("p.readout.clipped", widget.Announced(!v.Playing), widget.Prose(reading)),
			widget.Score(passed, trials, !study.Right),
			ui.E("div.actions",
				widget.Button("button.primary.steady", play, func() { v.Play(ui.Calm()) }),
				widget.Button("button", say.Text("Next corner"), v.tryNextCorner)),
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
		return say.Text("Choose a corner to try that vector.")
	}
	name := lit.Name(v.Study.Columns)
	switch {
	case v.Study.Right:
		return say.Prose("$x$ = %s passes, as all do.", name)
	case v.Study.Fooled(lit):
		return say.Prose("$x$ = %s is *fooled*.", name)
	}
	return say.Prose("$x$ = %s *catches* the error.", name)
}

func (v *View) cubeCaption() string {
	corners := say.Prose("Each corner is a vector $x$ of 0s and 1s.")
	switch p := v.Study.Columns; {
	case p > figure.MaxCube:
		corners = say.Prose("Each square is a vector $x$ of 0s and 1s, a corner of a cube laid flat.")
	case p > 3:
		corners = say.Prose("Each corner is a vector $x$ of 0s and 1s, and $x_4$ leads from the inner cube to the outer. Drag to turn it.")
	case p == 3:
		corners = say.Prose("Each corner is a vector $x$ of 0s and 1s. Drag to turn the cube.")
	}
	sentences := []string{corners, v.differenceNote()}
	if !v.Study.Right {
		sentences = append(sentences, say.Prose("An $x$ that passes a wrong $C$ is *fooled*."))
	}
	return say.Sentences(sentences...)
}

// cornerLegend is the legend of the problem's cube. A right product fools nobody.
func (v *View) cornerLegend(nullspace bool) ui.Node {
	if v.Study.Right {
		return passingLegend(nullspace)
	}
	return widget.Legend(nullspace)
}

func passingLegend(nullspace bool) ui.Node {
	return ui.E("p.legend", widget.Passes.Mark(say.Text("the trial passes")), ui.If(nullspace, ui.E("span.null", "▰ ", say.Text("nullspace"))))
}
