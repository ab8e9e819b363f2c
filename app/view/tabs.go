package view

import (
	"freivalds/app/internal/racing"
	"freivalds/app/internal/repeating"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
)

// kit lends this page's parts to a tab that is a package of its own.
func (v *View) kit() widget.Kit {
	return widget.Kit{ID: v.id, Headline: v.headline, Fold: v.fold, Savers: v.savers}
}

func (v *View) raceTab() ui.Node {
	return ui.E("div.tab", racing.Tab{Model: v.Model, Kit: v.kit()}.Cards(v.figure("race")), v.onward())
}

func (v *View) raceFigure() figureParts {
	body, caption := racing.Tab{Model: v.Model, Kit: v.kit()}.Figure()
	return figureParts{body: body, caption: caption}
}

func (v *View) repeatTab() ui.Node {
	tab := repeating.Tab{Model: v.Model, Kit: v.kit()}
	return v.teachingTab(func() ui.Node {
		if v.Study.Right {
			return ui.E("div.columns.even", v.unsuited(rightProduct()), tab.Calculators())
		}
		return tab.Cards(v.figure("decay"))
	})
}

func (v *View) decayFigure() figureParts {
	if excuse := v.errorExcuse(); excuse != "" {
		return excused(excuse)
	}
	body, caption := repeating.Tab{Model: v.Model, Kit: v.kit()}.Figure()
	return figureParts{body: body, caption: caption}
}
