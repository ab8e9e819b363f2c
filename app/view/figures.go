package view

import (
	"freivalds/app/internal/proving"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// figureKind is one of state.Figures. One function draws it from the View's own problem, for its tab, the lesson, the slides and an embed.
type figureKind struct {
	title string
	draw  func(*View) widget.Plate
}

func figureNamed(name string) figureKind {
	return map[string]figureKind{
		"cheat":       {say.Text("Can you sneak a wrong answer past me?"), (*View).cheatFigure},
		"columns":     {say.Text("Each coin switches one column"), ofProof((*proving.Tab).ColumnsFigure)},
		"roots":       {say.Text("One random number for a whole vector"), ofProof((*proving.Tab).RootsFigure)},
		"trial":       {say.Text("One trial"), (*View).trialFigure},
		"trials":      {say.Text("Trial after trial"), (*View).trialsFigure},
		"cube":        {say.Text("Which vectors are fooled"), (*View).cubeFigure},
		"pairing":     {say.Text("Every fooled vector has a partner that is not"), ofProof((*proving.Tab).PairingFigure)},
		"probability": {say.Text("Why at most half are fooled"), ofProof((*proving.Tab).ProbabilityFigure)},
		"decay":       {say.Text("How the risk shrinks"), (*View).decayFigure},
		"race":        {say.Text("Checking against multiplying"), (*View).raceFigure},
		"exercise":    {say.Text("An exercise"), (*View).exerciseFigure},
	}[name]
}

// figure draws one of state.Figures.
func (v *View) figure(name string) ui.Node {
	kind := figureNamed(name)
	parts := kind.draw(v)
	if v.Batch != nil && name != "race" && name != "exercise" {
		parts.Caption = say.Sentences(parts.Caption, say.Text("This is product %s of a batch.", v.productName(v.Opened())))
	}
	caption := ui.If(parts.Caption != "", widget.Paragraph("figcaption", parts.Caption))
	if v.Figure != "" && v.Caption != "" {
		caption = ui.E("figcaption", v.Caption)
	}
	return ui.E("figure.figure", ui.Data("figure", name), ui.Aria("label", kind.title), parts.Body, caption)
}

// id is an element's id. The lesson has several views on one page, and each has ids of its own.
func (v *View) id(name string) string { return v.prefix + name }
