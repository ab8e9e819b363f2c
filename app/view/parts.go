package view

import (
	"fmt"
	"strconv"
	"strings"

	"freivalds/app/figure"
	"freivalds/app/ui"
	"freivalds/wasm/worker"
)

// prose is the page's own words, with formulas. It is never given the user's text.
func prose(format string, args ...any) ui.Node {
	if len(args) > 0 {
		format = fmt.Sprintf(format, args...)
	}
	return ui.Markup(figure.Prose(format))
}

func paragraph(selector, text string) ui.Node { return ui.E(selector, ui.Markup(figure.Prose(text))) }

func button(selector, label string, click func(), parts ...any) ui.Node {
	return ui.E(selector, ui.Attr("type", "button"), ui.Click(click), parts, label)
}

// unavailable dims a button but, unlike disabled, lets it keep the focus.
func unavailable(is bool) ui.Attribute { return ui.If(is, ui.Aria("disabled", true)) }

func submit(do func()) ui.Attribute {
	return ui.On("submit", func(e ui.Event) {
		e.Prevent()
		do()
	})
}

// verbatim keeps a phone's keyboard from improving on numbers.
var verbatim = []any{ui.Attr("autocomplete", "off"), ui.Attr("autocapitalize", "off"), ui.Attr("spellcheck", "false")}

func field(id, label, value string, change func(string), parts ...any) ui.Node {
	return ui.E("label.field", ui.E("span", label), ui.E("input", ui.Attr("type", "text"), verbatim, ui.Value(id, value, change), parts))
}

// choice is a drop-down list. Its options come in pairs of value and label.
func choice(id, label, value string, change func(string), options ...string) ui.Node {
	var items []ui.Node
	for k := 0; k < len(options); k += 2 {
		items = append(items, ui.E("option", ui.Attr("value", options[k]), options[k+1]))
	}
	return ui.E("div.field", ui.E("label", ui.Attr("for", id), label), ui.E("select", ui.Value(id, value, change), items))
}

// menu is a button and the panel that it opens, which is drawn only when open.
func (v *View) menu(name, label string, panel func() ui.Node) ui.Node {
	var body ui.Node
	if v.Menu == name {
		body = ui.E("div.panel", ui.Class(name), panel())
	}
	return ui.E("div.menu",
		button("button.opens", label, func() { v.ToggleMenu(name) }, ui.ID("menu-"+name), ui.Aria("expanded", v.Menu == name)),
		body)
}

// filePicker is a file field in the shape of a button.
func filePicker(selector, label, name string, several bool, pick func(ui.Event)) ui.Node {
	return ui.E(selector, label, ui.E("input.unseen", ui.Attr("type", "file"), ui.Aria("label", name),
		ui.If(several, ui.Attr("multiple", true)), ui.On("change", pick)))
}

// alert shows a refusal. Its message quotes the user's text, so it is set as text.
func alert(id string, failure *worker.Failure, actions ...any) ui.Node {
	if failure == nil {
		return nil
	}
	return ui.E("div.alert", ui.ID(id), ui.Role("alert"), ui.E("p", failure.Message), actions)
}

// faulty ties a field to the message about it.
func faulty(is bool, messageID string) []any {
	return ui.If(is, []any{ui.Aria("invalid", true), ui.Aria("describedby", messageID)})
}

// busy shows slow work, with the way to stop it.
func (v *View) busy() ui.Node {
	if v.Busy == nil {
		return nil
	}
	return ui.E("div.busy",
		ui.E("span", v.Busy.Stage+"…"),
		ui.E("progress", ui.Aria("label", v.Busy.Stage), ui.If(v.Busy.Fraction > 0, ui.Attr("value", strconv.FormatFloat(v.Busy.Fraction, 'f', 2, 64)))),
		button("button", "Cancel", v.Stop),
	)
}

// numeral sets a number from the core with a true minus, and cuts the middle from a very long one.
func numeral(text string) string {
	const longest = 48
	if len(text) > longest {
		text = text[:longest/2] + "…" + text[len(text)-longest/2:]
	}
	return strings.ReplaceAll(text, "-", "−")
}

func grouped(n int) string { return figure.Grouped(strconv.Itoa(n)) }

// legend names the three colours, each with its shape.
func legend(nullspace bool) ui.Node {
	return ui.E("p.legend",
		ui.E("span.passes", "● fooled: the trial passes"),
		ui.E("span.caught", "✕ catches the error"),
		ui.If(nullspace, ui.E("span.null", "▰ nullspace")),
	)
}
