package corners

import (
	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
)

// CubeFigure shows every vector that a trial can draw, and which of them are fooled. It needs a study.
func (t *Tab) CubeFigure() widget.Plate {
	study := t.Study
	if study.Columns > geometry.MaxMapped {
		return widget.Excused(say.Text("A cube in %s dimensions has too many corners to draw.", widget.Grouped(study.Columns)))
	}
	tally, _ := t.Tally()
	passed, trials := t.Score()
	cube := t.Cube()
	cube.Tally = tally
	picture := func() ui.Node { return t.Stage(cube, t.TryCorner) }
	if study.Columns > figure.MaxCube {
		picture = func() ui.Node { return t.grayMap(cube) }
	}
	play := say.Text("Play the trials")
	if t.Playing {
		play = say.Text("Pause")
	}
	reading := t.cornerReading()
	// Playing puts the open trial away, so Working is nil through a pause too.
	choseCorner := t.Selected == 0 && t.Working != nil
	if t.Played > 0 && !choseCorner {
		reading = say.Prose("%s landed, marked dark.", widget.Grouped(trials))
	}
	difference, instruction := t.ShownDifference(-1), say.Prose("Choose a corner to try it, or let the trials land at random.")
	if t.editsDifference() {
		difference = t.editedDifference()
	}
	if t.editsDifference() && !t.IsLocked() && !t.IsBatch() {
		instruction = say.Prose("Change the errors $D = AB − C$. Can you fool more than half of the corners?")
	}
	return widget.Plate{
		Body: ui.E("div.plate", ui.If(t.Playing, ui.Class("landing")),
			t.Headline(fooledSentence(study)),
			t.DrawnFrom(difference, instruction, picture()),
			t.draftAlert(),
			t.CornerLegend(t.drawsNullspace()),
			ui.E("p.readout.clipped", widget.Announced(!t.Playing), widget.Prose(reading)),
			widget.Score(passed, trials, !study.Right),
			ui.E("div.actions",
				widget.Button("button.primary.steady", play, func() { t.Play(ui.Calm()) }),
				widget.Button("button", say.Text("Next corner"), t.tryNextCorner)),
		),
		Caption: t.cubeCaption(),
	}
}

func (t *Tab) tryNextCorner() {
	lit, _ := t.LitCorner()
	next := (lit + 1) % (1 << t.Study.Columns)
	t.TryCorner(next.Name(t.Study.Columns))
}

// cornerReading says what becomes of the corner that has the ring.
func (t *Tab) cornerReading() string {
	lit, isLit := t.LitCorner()
	if !isLit || t.Stale {
		return say.Text("Choose a corner to try that vector.")
	}
	name := lit.Name(t.Study.Columns)
	switch {
	case t.Study.Right:
		return say.Prose("$x$ = %s passes, as all do.", name)
	case t.Study.Fooled(lit):
		return say.Prose("$x$ = %s is *fooled*.", name)
	}
	return say.Prose("$x$ = %s *catches* the error.", name)
}

func (t *Tab) cubeCaption() string {
	corners := say.Prose("Each corner is a vector $x$ of 0s and 1s.")
	switch p := t.Study.Columns; {
	case p > figure.MaxCube:
		corners = say.Prose("Each square is a vector $x$ of 0s and 1s, a corner of a cube laid flat.")
	case p > 3:
		corners = say.Prose("Each corner is a vector $x$ of 0s and 1s, and $x_4$ leads from the inner cube to the outer. Drag to turn it.")
	case p == 3:
		corners = say.Prose("Each corner is a vector $x$ of 0s and 1s. Drag to turn the cube.")
	}
	sentences := []string{corners, t.differenceNote()}
	if !t.Study.Right {
		sentences = append(sentences, say.Prose("An $x$ that passes a wrong $C$ is *fooled*."))
	}
	return say.Sentences(sentences...)
}

// CornerLegend is the legend of the problem's cube. A right product fools nobody.
func (t *Tab) CornerLegend(nullspace bool) ui.Node {
	if t.Study.Right {
		return PassingLegend(nullspace)
	}
	return widget.Legend(nullspace)
}

// PassingLegend is the legend of a cube whose corners all pass.
func PassingLegend(nullspace bool) ui.Node {
	return ui.E("p.legend", widget.Passes.Mark(say.Text("the trial passes")), ui.If(nullspace, ui.E("span.null", "▰ ", say.Text("nullspace"))))
}
