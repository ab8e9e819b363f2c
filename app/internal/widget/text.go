// Package widget holds the small parts that every screen is made of: text with formulas, controls, marks and matrices.
// It knows nothing of the model.
package widget

import (
	"fmt"
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/ui"
	"freivalds/wasm/say"
	"freivalds/wasm/words"
	"freivalds/wasm/worker"
)

// Prose is the page's own words, with formulas. It is never given the user's text.
func Prose(format string, args ...any) ui.Node {
	if len(args) > 0 {
		format = fmt.Sprintf(format, args...)
	}
	return ui.Markup(figure.Prose(format))
}

// Paragraph is Prose in an element of its own.
func Paragraph(selector, text string) ui.Node { return ui.E(selector, ui.Markup(figure.Prose(text))) }

// Formula stands on a line of its own.
func Formula(source string) ui.Node { return Formulas([]string{source}) }

// Formulas stand side by side, and wrap.
func Formulas(sources []string) ui.Node {
	var nodes []ui.Node
	for _, source := range sources {
		nodes = append(nodes, ui.Markup(figure.Formula(source)))
	}
	return ui.If(len(nodes) > 0, ui.E("div.formula.formulas", ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", say.Text("Formulas")), nodes))
}

// Numeral writes a number of the core with a true minus.
func Numeral(text string) string { return words.Numeral(text) }

// Grouped writes a count with its thousands apart.
func Grouped(n int) string { return figure.Grouped(strconv.Itoa(n)) }

// Chance writes a probability with three digits.
func Chance(p float64) string {
	if text := Scientific(p, 3); text != "1" || p == 1 {
		return text
	}
	return say.Text("over 0.999")
}

// Scientific writes a number to so many digits.
func Scientific(v float64, digits int) string { return words.Scientific(v, digits) }

// Table has a row of headings, and a heading at the start of each row.
func Table(label string, headings []string, rows ...[]any) ui.Node {
	var head, body []ui.Node
	for _, heading := range headings {
		head = append(head, ui.E("th", ui.Attr("scope", "col"), Prose(heading)))
	}
	for _, row := range rows {
		cells := []ui.Node{ui.E("th", ui.Attr("scope", "row"), row[0])}
		for _, cell := range row[1:] {
			cells = append(cells, ui.E("td", cell))
		}
		body = append(body, ui.E("tr", cells))
	}
	return ui.E("div.scrolls.table", ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", label),
		ui.E("table", ui.E("thead", ui.E("tr", head)), ui.E("tbody", body)))
}

// Alert shows a refusal. Its message quotes the user's text, so it is set as text.
func Alert(id string, failure *worker.Failure, actions ...any) ui.Node {
	if failure == nil {
		return nil
	}
	return ui.E("div.alert", ui.ID(id), ui.Role("alert"), ui.E("p", failure.Message), actions)
}

// Announced has a screen reader follow an element, but not while it changes many times a second.
func Announced(settled bool) ui.Attribute {
	if settled {
		return ui.Aria("live", "polite")
	}
	return ui.Aria("live", "off")
}
