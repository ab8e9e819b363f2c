package view

import (
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// figureParts are what makes a figure: one picture with its few controls, and a caption.
// Each is drawn from the View's own problem by one function, which its tab, the lesson and an embed all use.
type figureParts struct {
	body    ui.Node
	caption string // in the notation of figure.Prose
}

// figureKind is one of state.Figures.
type figureKind struct {
	title string
	draw  func(*View) figureParts
}

func figureNamed(name string) figureKind {
	return map[string]figureKind{
		"cheat":       {say.Text("Can you sneak a wrong answer past me?"), (*View).cheatFigure},
		"columns":     {say.Text("Each coin switches one column"), (*View).columnsFigure},
		"roots":       {say.Text("One random number for a whole vector"), (*View).rootsFigure},
		"trial":       {say.Text("One trial"), (*View).trialFigure},
		"trials":      {say.Text("Trial after trial"), (*View).trialsFigure},
		"cube":        {say.Text("Which vectors are fooled"), (*View).cubeFigure},
		"pairing":     {say.Text("Every fooled vector has a partner that is not"), (*View).pairingFigure},
		"probability": {say.Text("Why at most half are fooled"), (*View).probabilityFigure},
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
		parts.caption = say.Sentences(parts.caption, say.Text("This is product %s of a batch.", v.productName(v.Opened())))
	}
	caption := ui.If(parts.caption != "", widget.Paragraph("figcaption", parts.caption))
	if v.Figure != "" && v.Caption != "" {
		caption = ui.E("figcaption", v.Caption)
	}
	return ui.E("figure.figure", ui.Data("figure", name), ui.Aria("label", kind.title), parts.body, caption)
}

// id is an element's id. The lesson has several views on one page, and each has ids of its own.
func (v *View) id(name string) string { return v.prefix + name }
