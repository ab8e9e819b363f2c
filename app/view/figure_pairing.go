package view

import (
	"fmt"
	"slices"
	"strings"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
)

// pairingFigure joins each fooled corner to the corner that differs from it in one bit.
func (v *View) pairingFigure() figureParts {
	f, excuse := v.proofFacts()
	if f == nil {
		return excused(excuse)
	}
	partner := f.X.Flipped(f.J)
	cube := v.cube()
	cube.Lit, cube.Solved = []geometry.Corner{f.X, partner}, false
	if !v.Stale {
		cube.PairAxis = f.J + 1
	}
	return figureParts{
		body: ui.E("div.plate",
			ui.If(v.inLesson(), v.flippedColumn(f)),
			v.stage(cube, v.chooseCorner),
			ui.E("p.legend", ui.E("span.passes", "● fooled"), ui.E("span.caught", "✕ catches"), ui.E("span.passes", "━ partners")),
			ui.E("div.partners", widget.Announced(true), partnerRow(f, "$x$", f.X), partnerRow(f, "$x′$", partner)),
			ui.E("div.actions", widget.Button("button.primary", "Next fooled corner", func() { v.X = f.NextFooled() }), v.axisPicker(f)),
		),
		caption: fmt.Sprintf("A corner $x$ is fooled if $Dx = 0$, where $D = AB − C$. Choose one: its partner $x′$ has bit %d flipped. "+
			"That changes $Dx$ by column %[1]d of $D$, which is not zero, so the two are never both fooled.", f.J+1),
	}
}

// flippedColumn shows D with the column of the flipped bit marked, and says why some bits are not offered.
func (v *View) flippedColumn(f *state.Facts) ui.Node {
	inColumn := func(_, j int) string {
		if j == f.J {
			return "used"
		}
		return "unused"
	}
	words := fmt.Sprintf("Flipping $x_%d$ adds or removes column %[1]d.", f.J+1)
	for j := range f.P {
		if !slices.Contains(f.D.NonZeroColumns(), j) {
			words += fmt.Sprintf(" Column %d is zero, so flipping $x_%[1]d$ would change nothing.", j+1)
		}
	}
	return ui.E("div.making.flipped", widget.TinyMatrix("D", v.Study.Difference, inColumn), widget.Paragraph("p.sum", words))
}

// partnerRow shows a corner with the flipped bit marked, its Dx, and its fate.
func partnerRow(f *state.Facts, name string, x geometry.Corner) ui.Node {
	var entries []string
	for i := range f.M {
		entries = append(entries, widget.Numeral(f.D.RowTimes(i, x).RatString()))
	}
	fate := ui.E("span.caught", "✕", ui.E("span.word", " catches"))
	if f.D.Fooled()[x] {
		fate = ui.E("span.passes", "●", ui.E("span.word", " fooled"))
	}
	bits := x.Name(f.P)
	return ui.E("div", ui.Data("partner", bits),
		widget.Prose(name), ui.E("span", "= "+bits[:f.J], ui.E("mark", bits[f.J:f.J+1]), bits[f.J+1:]),
		widget.Prose("$D"+name[1:]), ui.E("span.clipped", "= ("+strings.Join(entries, ", ")+")"),
		fate)
}

// axisPicker offers the bits that the proof may flip: those whose column of D is not zero.
func (v *View) axisPicker(f *state.Facts) ui.Node {
	var buttons []ui.Node
	for _, j := range f.D.NonZeroColumns() {
		name := "x" + figure.Subscript(j+1)
		buttons = append(buttons, widget.Button("button.bit", name, func() { v.ChooseAxis(f, j) }, ui.Aria("pressed", j == f.J), ui.Aria("label", "Flip "+name)))
	}
	return ui.If(len(buttons) > 1, ui.E("div.actions.axes", ui.Role("group"), ui.Aria("label", "The bit to flip"), ui.E("span.note", "Flip"), buttons))
}
