package view

import (
	"fmt"
	"slices"
	"strings"

	"freivalds/app/figure"
	"freivalds/app/internal/widget"
	"freivalds/app/lesson"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
	"freivalds/wasm/words"
)

func (v *View) proofTab() ui.Node {
	return v.teachingTab(func() ui.Node {
		facts := v.Facts()
		if facts == nil {
			return v.unsuited(say.Prose("This problem is too large to follow by hand. The proofs list every corner, and need a $C$ of at most 8 rows and 6 columns."))
		}
		var options []string
		for _, name := range state.Proofs {
			options = append(options, name, lesson.Title(name))
		}
		body := v.unsuited(rightProduct())
		if v.Proof == state.Proofs[0] || !facts.D.IsZero() {
			body = v.walkThrough(facts)
		}
		return ui.E("div.stack", widget.Segments(say.Text("Proofs"), v.Proof, func(name string) { v.GoToStep(name, 0) }, options...), body)
	})
}

func (v *View) walkThrough(f *state.Facts) ui.Node {
	steps := lesson.Steps(v.Proof, f)
	at := v.StepIndex(len(steps))
	step := steps[at]
	var text, margin []ui.Node
	for _, words := range step.Text {
		text = append(text, widget.Paragraph("p", words))
	}
	for _, question := range step.Margin {
		margin = append(margin, v.fold(question.Asked, func() ui.Node { return widget.Paragraph("p", question.Answer) }))
	}
	return ui.E("div.columns.even.walk",
		ui.E("section.card",
			v.stepper(at, len(steps)),
			ui.E("div.stack.said", ui.Aria("live", "polite"), ui.E("h2", step.Title), text),
			ui.E("div.sides",
				ui.E("span.note", say.Text("In symbols")), widget.Formula(step.Symbols),
				ui.E("span.note", say.Text("Your numbers")), widget.Formula(step.Numbers)),
			ui.If(len(margin) > 0, ui.E("div.margin", margin)),
		),
		ui.E("section.card.aid", ui.Aria("label", say.Text("The numbers of this step")), v.aid(step.Aid, f)),
	)
}

// stepper goes forward and back, and on from the end of one proof to the next.
func (v *View) stepper(at, steps int) ui.Node {
	following := slices.Index(state.Proofs, v.Proof) + 1
	label, next := say.Text("Next"), func() { v.GoToStep(v.Proof, min(at+1, steps-1)) }
	if at == steps-1 && following < len(state.Proofs) {
		label, next = say.Text("Next proof"), func() { v.GoToStep(state.Proofs[following], 0) }
	}
	isLast := at == steps-1 && following == len(state.Proofs)
	if isLast && !v.Embedded() {
		label, next = say.Text("Next: Repeat"), func() { v.moveOn("repeat") }
	}
	return ui.E("div.actions.spread.steps",
		widget.Button("button", say.Text("Back"), func() { v.GoToStep(v.Proof, max(0, at-1)) }, widget.Unavailable(at == 0)),
		ui.E("span.note", say.Text("Step %d of %d", at+1, steps)),
		widget.Button("button.primary", label, next, widget.Unavailable(isLast && v.Embedded())),
	)
}

func (v *View) aid(aid lesson.Aid, f *state.Facts) []ui.Node {
	cube := v.cube()
	cube.Lit, cube.Solved = []geometry.Corner{f.X}, false
	picture := func() ui.Node {
		return ui.E("div.stack", v.drawnFrom(v.shownDifference(-1), "", v.stage(cube, v.chooseCorner)), ui.E("div.actions.spread", v.cornerLegend(false), v.savers("stage", "cube")),
			ui.E("p.note", widget.Prose(say.Prose("The errors are $D = AB − C$.")), " ", widget.Prose(multipliesNote())))
	}
	switch aid {
	case lesson.RightProduct:
		return v.rightProductAid(f)
	case lesson.Cost:
		return []ui.Node{costTable(f)}
	case lesson.Outcomes:
		return []ui.Node{widget.Table(say.Text("Outcomes of $k$ trials"), []string{say.Text("the truth"), say.Text("says YES"), say.Text("says NO")},
			[]any{widget.Prose("$AB = C$"), say.Text("always"), say.Text("never")},
			[]any{widget.Prose("$AB ≠ C$"), widget.Prose(say.Prose("at most $2^{-k}$")), widget.Prose(say.Prose("at least $1 − 2^{-k}$"))})}
	case lesson.Entry:
		return []ui.Node{v.entryPicker(f), v.bits(f, f.J), splitSum(f), widget.Paragraph("p.note", multipliesNote())}
	case lesson.Cases:
		return []ui.Node{v.entryPicker(f), v.figure("probability"), v.savers("cases", "cases")}
	case lesson.Pairs:
		pairs := v.fold(say.Text("The pairs as a table"), func() ui.Node { return v.pairTable(f) })
		return []ui.Node{v.figure("pairing"), ui.E("div.actions.spread.with-fold", pairs, v.savers("stage", "cube"))}
	}
	return []ui.Node{v.bits(f, -1), picture()}
}

// rightProductAid puts the true product in the place of C, so that every corner passes.
func (v *View) rightProductAid(f *state.Facts) []ui.Node {
	var rows []string
	for _, row := range v.Study.Product {
		rows = append(rows, strings.Join(row, ", "))
	}
	cube := figure.Cube{
		Dimension: f.P, IsRight: true, Description: say.Text("With the right product, every corner passes."),
		Fooled: func(geometry.Corner) bool { return true }, Lit: []geometry.Corner{f.X},
	}
	return []ui.Node{
		widget.Formula(say.Prose(`\text{the right product: } AB = [%s]`, strings.Join(rows, "; "))),
		v.bits(f, -1), v.stage(cube, v.chooseCorner),
		ui.E("div.actions.spread", passingLegend(false), v.savers("stage", "cube")), widget.Paragraph("p.note", multipliesNote()),
	}
}

func (v *View) chooseCorner(name string) {
	if corner, ok := geometry.ParseCorner(name); ok {
		v.X = corner
	}
}

// bits are switches for the entries of x. The one in column special stands out.
func (v *View) bits(f *state.Facts, special int) ui.Node {
	var switches []ui.Node
	for j := range f.P {
		switches = append(switches, widget.Button("button.bit", fmt.Sprintf("%s%s = %d", say.Symbols("x"), figure.Subscript(j+1), f.X.Bit(j)),
			func() { v.X = f.X.Flipped(j) }, ui.If(j == special, ui.Class("special"))))
	}
	return ui.E("div.actions", ui.Role("group"), ui.Aria("label", say.Text("Flip a bit of $x$")), ui.E("span.note", say.Text("Flip a bit")), switches)
}

func (v *View) entryPicker(f *state.Facts) ui.Node {
	var rows []ui.Node
	for i := range f.M {
		var entries []ui.Node
		for j := range f.P {
			text := widget.Numeral(f.D.At(i, j).RatString())
			entry := ui.E("span.entry", text)
			if text != "0" {
				entry = widget.Button("button.entry", text, func() { v.Row, v.Column = i, j }, ui.Aria("pressed", i == f.I && j == f.J),
					ui.Aria("label", say.Text("$D$, row %d, column %d: %s", i+1, j+1, text)))
			}
			entries = append(entries, ui.E("div", entry))
		}
		rows = append(rows, ui.E("div", entries))
	}
	return ui.E("div.operand.difference", widget.Prose("$D =$"), ui.E("div.scrolls", ui.E("div.bracketed.picker", ui.E("div", rows))), ui.E("span.note", say.Text("Choose an entry")))
}

func splitSum(f *state.Facts) ui.Node {
	return widget.Table(say.Text("Row $i$ of $D$ times $x$"), []string{"", fmt.Sprintf("$d_{%d%d}x_%d$", f.I+1, f.J+1, f.J+1), "$+ w$", fmt.Sprintf("$= r_%d$", f.I+1)},
		splitRow(f, f.X&^(1<<f.J)), splitRow(f, f.X|1<<f.J))
}

func splitRow(f *state.Facts, x geometry.Corner) []any {
	term := f.D.RowTimes(f.I, x&(1<<f.J))
	heading := say.Prose("with $x_%d = %d$", f.J+1, x.Bit(f.J))
	if x == f.X {
		heading = say.Prose("now, $x_%d = %d$", f.J+1, x.Bit(f.J))
	}
	return []any{
		widget.Prose(heading),
		widget.Numeral(term.RatString()), widget.Numeral(f.W(x).RatString()), widget.Numeral(f.D.RowTimes(f.I, x).RatString()),
	}
}

func (v *View) pairTable(f *state.Facts) ui.Node {
	fooled := f.D.Fooled()
	var rows [][]any
	for x := range geometry.Corner(1 << f.P) {
		if partner := x.Flipped(f.J); x < partner {
			rows = append(rows, []any{x.Name(f.P), v.outcome(fooled[x]), partner.Name(f.P), v.outcome(fooled[partner])})
		}
	}
	return widget.Table(say.Text("Pairs"), []string{"$x$", say.Text("outcome"), "$x′$", say.Text("its outcome")}, rows...)
}

// shortCount writes a count of millions or more with a power of ten, so that a table of them fits a phone.
func shortCount(count int) string {
	if count < 1e6 {
		return widget.Grouped(count)
	}
	return widget.Scientific(float64(count), 1)
}

func costTable(f *state.Facts) ui.Node {
	row := func(name string, m, n, p int) []any {
		trial := n*p + m*n + m*p
		return []any{name, shortCount(trial), shortCount(20 * trial), shortCount(m * n * p)}
	}
	return ui.E("div.stack.costs", ui.E("h3", say.Text("Multiplications")), widget.Table(say.Text("Multiplications"), []string{"$n$", words.Trials(1), words.Trials(20), "$AB$"},
		row(say.Text("yours"), f.M, f.N, f.P), row("100", 100, 100, 100), row(widget.Grouped(1000), 1000, 1000, 1000), row(widget.Grouped(10_000), 10_000, 10_000, 10_000)))
}
