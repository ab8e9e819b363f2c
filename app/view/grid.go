package view

import (
	"fmt"
	"strings"

	"freivalds/app/internal/editor"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
)

// grid is a matrix of fields in brackets.
type grid struct {
	name   string
	cells  [][]string
	locked bool
	change func(i, j int, text string)
	// Each of these may be nil.
	paste func(i, j int, text string) (taken bool)
	enter func()
	mark  func(i, j int) []any
}

// cellField asks for the full keyboard, as a phone's numeric ones lack the minus or the slash. It has the
// browser cut a huge entry short before drawing it, one character past what the model refuses.
var cellField = []any{ui.Attr("inputmode", "text"), ui.Attr("autocorrect", "off"), ui.Attr("maxlength", editor.MaxEntry+1)}

// trueMinus is for the screen alone. The model, and so links and stored work, keep the hyphen.
func trueMinus(text string) string { return strings.ReplaceAll(text, "-", "−") }

func (g grid) id(i, j int) string { return fmt.Sprintf("cell-%s-%d-%d", g.name, i+1, j+1) }

// cellWidth is one of the widths, in digits, that the style sheets know. A complex
// number gets twice the room, or its imaginary part would be out of sight.
func cellWidth(text string) int {
	const widest = 22
	if len(text) > widest && strings.ContainsAny(text, "ij") {
		return min(2*widest, (len(text)+3)/4*4)
	}
	return min(widest, max(2, len(text)+len(text)%2))
}

func (g grid) draw() ui.Node {
	widths := make([]int, len(g.cells[0]))
	for _, row := range g.cells {
		for j, text := range row {
			widths[j] = max(widths[j], cellWidth(text))
		}
	}
	var rows []ui.Node
	for i, row := range g.cells {
		var fields []ui.Node
		for j, text := range row {
			var marks []any
			if g.mark != nil {
				marks = g.mark(i, j)
			}
			fields = append(fields, ui.E("input", ui.Attr("type", "text"), ui.Data("width", widths[j]), widget.Verbatim, cellField, marks,
				ui.If(g.locked, ui.Attr("readonly", true)),
				ui.Aria("label", fmt.Sprintf("%s, row %d, column %d", g.name, i+1, j+1)),
				ui.Value(g.id(i, j), trueMinus(text), func(text string) { g.change(i, j, strings.ReplaceAll(text, "−", "-")) }),
				ui.On("keydown", func(e ui.Event) { g.key(e, i, j) }),
				ui.On("paste", func(e ui.Event) {
					if g.paste != nil && !g.locked && !e.IsTaken() && g.paste(i, j, e.Pasted()) {
						e.Prevent()
					}
				}),
			))
		}
		rows = append(rows, ui.E("div", fields))
	}
	return ui.E("div.bracketed.framed", ui.E("div.scrolls", ui.E("div.grid", rows)))
}

// key moves between cells. Left and right do so only from the end of the text.
func (g grid) key(e ui.Event, i, j int) {
	atStart, atEnd := e.Caret()
	switch key := e.Key(); {
	case e.Get("shiftKey").Truthy():
		return
	case key == "Enter" && g.enter != nil:
		g.enter()
		return
	case key == "ArrowUp":
		i--
	case key == "ArrowDown":
		i++
	case key == "ArrowLeft" && atStart:
		j--
	case key == "ArrowRight" && atEnd:
		j++
	default:
		return
	}
	if i >= 0 && i < len(g.cells) && j >= 0 && j < len(g.cells[0]) {
		e.Prevent()
		ui.Focus(g.id(i, j))
	}
}
