package widget

import (
	"cmp"
	"fmt"
	"strings"

	"freivalds/app/internal/editor"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Grid is a matrix of fields in brackets.
type Grid struct {
	// Prefix begins its ids.
	Prefix string
	// Longest is how many characters a cell takes, or 0 for the usual limit.
	Longest int
	Name    string
	Cells   [][]string
	Locked  bool
	Change  func(i, j int, text string)
	// Each of these may be nil.
	Paste func(i, j int, text string) (taken bool)
	Enter func()
	Mark  func(i, j int) []any
}

// field asks for the full keyboard, as a phone's numeric ones lack the minus or the slash. It has the
// browser cut a huge entry short before drawing it, one character past what the model refuses.
func (g Grid) field() []any {
	return []any{ui.Attr("inputmode", "text"), ui.Attr("autocorrect", "off"), ui.Attr("maxlength", cmp.Or(g.Longest, editor.MaxEntry+1))}
}

// TrueMinus is for the screen alone. The model, and so links and stored work, keep the hyphen.
func TrueMinus(text string) string { return strings.ReplaceAll(text, "-", "−") }

func (g Grid) id(i, j int) string { return g.Prefix + fmt.Sprintf("cell-%s-%d-%d", g.Name, i+1, j+1) }

// cellWidth is one of the widths, in digits, that the style sheets know. A complex
// number gets twice the room, or its imaginary part would be out of sight.
func cellWidth(text string) int {
	const widest = 22
	if len(text) > widest && strings.ContainsAny(text, "ij") {
		return min(2*widest, (len(text)+3)/4*4)
	}
	return min(widest, max(2, len(text)+len(text)%2))
}

// Draw gives the fields.
func (g Grid) Draw() ui.Node {
	widths := make([]int, len(g.Cells[0]))
	for _, row := range g.Cells {
		for j, text := range row {
			widths[j] = max(widths[j], cellWidth(text))
		}
	}
	var rows []ui.Node
	for i, row := range g.Cells {
		var fields []ui.Node
		for j, text := range row {
			var marks []any
			if g.Mark != nil {
				marks = g.Mark(i, j)
			}
			fields = append(fields, ui.E("input", ui.Attr("type", "text"), ui.Data("width", widths[j]), Verbatim, g.field(), marks,
				ui.If(g.Locked, ui.Attr("readonly", true)),
				ui.Aria("label", say.Text("%s, row %d, column %d", say.Symbols(g.Name), i+1, j+1)),
				ui.Value(g.id(i, j), TrueMinus(text), func(text string) { g.Change(i, j, strings.ReplaceAll(text, "−", "-")) }),
				ui.On("keydown", func(e ui.Event) { g.key(e, i, j) }),
				ui.On("paste", func(e ui.Event) {
					if g.Paste != nil && !g.Locked && !e.IsTaken() && g.Paste(i, j, e.Pasted()) {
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
func (g Grid) key(e ui.Event, i, j int) {
	atStart, atEnd := e.Caret()
	switch key := e.Key(); {
	case e.Get("shiftKey").Truthy():
		return
	case key == "Enter" && g.Enter != nil:
		g.Enter()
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
	if i >= 0 && i < len(g.Cells) && j >= 0 && j < len(g.Cells[0]) {
		e.Prevent()
		ui.Focus(g.id(i, j))
	}
}
