package view

import (
	"freivalds/app/internal/dare"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/random"
	"freivalds/wasm/say"
)

// cheatFigure dares the reader to get a wrong C past three checkers. It starts from the right product of A and B.
func (v *View) cheatFigure() widget.Plate {
	const mostRows, mostColumns, longestEntry = 3, 4, 3
	if excuse := v.studyExcuse(); excuse != "" {
		return widget.Excused(excuse)
	}
	study := v.Study
	fits := study.Rows <= mostRows && study.Columns <= mostColumns && study.Columns >= 2 && study.Modulus == ""
	if !fits || longestOf(study.Product) > longestEntry {
		return widget.Excused(say.Prose("This game needs short, ordinary numbers, and a $C$ of up to %d rows and 2 to %d columns.", mostRows, mostColumns))
	}
	if v.game == nil || !v.game.IsOf(study.Product) {
		v.game = dare.New(study.Product, random.FreshSeed())
	}
	var factors ui.Node
	if v.isSmall(freivalds.A) && v.isSmall(freivalds.B) {
		plain := func(int, int) string { return "" }
		factors = ui.E("div.claim", v.smallMatrix(freivalds.A, plain), ui.E("span.operator", "·"), v.smallMatrix(freivalds.B, plain), ui.E("span.operator.asks", "="))
	}
	return widget.Plate{
		Body:    v.game.View(factors),
		Caption: ui.If(!v.inLesson(), say.Prose("$C$ starts out as the right product. You score when a wrong one is accepted.")),
	}
}

// longestOf is the length of a matrix's longest entry.
func longestOf(cells [][]string) (longest int) {
	for _, row := range cells {
		for _, text := range row {
			longest = max(longest, len([]rune(widget.Numeral(text))))
		}
	}
	return longest
}
