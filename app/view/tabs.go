package view

import (
	"freivalds/app/internal/corners"
	"freivalds/app/internal/proving"
	"freivalds/app/internal/racing"
	"freivalds/app/internal/repeating"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
)

// openTabs lends this page's parts to the tabs that are packages of their own.
func (v *View) openTabs() {
	kit := widget.Kit{
		ID: v.id, InLesson: v.inLesson, Draw: v.figure, Headline: v.headline, Stage: v.stage,
		Fold: v.fold, Savers: v.savers, Unsuited: v.unsuited, MoveOn: v.moveOn,
	}
	v.geometry = &corners.Tab{Model: v.Model, Kit: kit}
	v.proof = &proving.Tab{Tab: v.geometry}
	v.repeat = &repeating.Tab{Model: v.Model, Kit: kit}
	v.race = &racing.Tab{Model: v.Model, Kit: kit}
}

func (v *View) geometryTab() ui.Node {
	return v.teachingTab(func() ui.Node { return v.geometry.Cards(v.working(), v.ownVector()) })
}

func (v *View) cubeFigure() widget.Plate {
	if excuse := v.studyExcuse(); excuse != "" {
		return widget.Excused(excuse)
	}
	return v.geometry.CubeFigure()
}

// cubeCard stands beside the verdict.
func (v *View) cubeCard() ui.Node {
	if _, _, _, known := v.Shape(); known && v.Rounds() && !v.geometry.HasCube() {
		return roundingCard()
	}
	return v.geometry.Aside()
}

func (v *View) proofTab() ui.Node {
	return v.teachingTab(func() ui.Node { return v.proof.Walk(v.unsuited(rightProduct())) })
}

func (v *View) raceTab() ui.Node {
	return ui.E("div.tab", v.race.Cards(v.figure("race")), v.onward())
}

func (v *View) raceFigure() widget.Plate { return v.race.Figure() }

func (v *View) repeatTab() ui.Node {
	return v.teachingTab(func() ui.Node {
		if v.Study.Right {
			return ui.E("div.columns.even", v.unsuited(rightProduct()), v.repeat.Calculators())
		}
		return v.repeat.Cards(v.figure("decay"))
	})
}

func (v *View) decayFigure() widget.Plate {
	if excuse := v.errorExcuse(); excuse != "" {
		return widget.Excused(excuse)
	}
	return v.repeat.Figure()
}
