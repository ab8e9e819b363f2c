// Package view draws the model. A view reads like the screen that it draws,
// and computes nothing that is not about the screen.
package view

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/worker"
)

// Screen is what views need of the browser. Only event handlers use it.
type Screen interface {
	// Keep takes a JavaScript File, for the worker to read later.
	Keep(file app.Value) worker.File
}

// View is the model, with the means to draw it.
type View struct {
	*state.Model
	screen Screen
}

// New makes the view of a model. The screen may be nil if no event will come.
func New(model *state.Model, screen Screen) *View { return &View{Model: model, screen: screen} }

type tab struct {
	title string
	// lead is the tab's one sentence, and try the one thing to try.
	lead, try string
	body      func(*View) ui.Node
}

func tabNamed(name string) tab {
	return map[string]tab{
		"verify": {"Verify", "Is $A·B = C$? Find out without multiplying.", "", (*View).verifyTab},
	}[name]
}

// Page draws everything.
func (v *View) Page() ui.Node {
	if v.View == "" {
		return ui.E("div.page")
	}
	current := tabNamed(v.View)
	return ui.E("div.page", ui.If(v.Embedded(), ui.Class("embedded")), ui.Data("view", v.View),
		ui.On("click", v.closeMenuOnClick), ui.On("keydown", v.closeMenuOnEscape),
		ui.On("dragover", acceptFiles), ui.On("drop", v.dropFiles),
		ui.If(!v.Embedded(), v.masthead()),
		ui.E("main",
			ui.E("div.lead",
				ui.E("div", ui.E("h1", prose(current.lead)), ui.If(current.try != "", paragraph("p.try", "*Try:* "+current.try))),
				ui.If(!v.Embedded(), v.problemMenus()),
			),
			v.complaints(),
			current.body(v),
		),
	)
}

func (v *View) masthead() ui.Node {
	var tabs []ui.Node
	for _, name := range state.Views {
		tabs = append(tabs, ui.E("button", ui.ID("tab-"+name), ui.If(name == v.View, ui.Aria("current", "page")),
			ui.Click(func() { v.Show(name) }), tabNamed(name).title))
	}
	return ui.E("header.masthead",
		ui.E("span.brand", "Freivalds"),
		ui.E("nav.tabs", ui.Aria("label", "Views"), tabs),
	)
}

func (v *View) complaints() ui.Node {
	var lines []ui.Node
	for _, complaint := range v.Complaints {
		lines = append(lines, ui.E("p", complaint))
	}
	return ui.If(len(lines) > 0, ui.E("div.alert", ui.Role("alert"), lines))
}

func (v *View) closeMenuOnClick(e ui.Event) {
	if !e.Within(".menu") {
		v.Menu = ""
	}
}

func (v *View) closeMenuOnEscape(e ui.Event) {
	if v.Menu != "" && e.Key() == "Escape" {
		ui.Focus("menu-" + v.Menu)
		v.Menu = ""
	}
}

// acceptFiles keeps the browser from leaving the page for a dropped file.
func acceptFiles(e ui.Event) {
	if e.Get("dataTransfer").Get("types").Call("includes", "Files").Bool() {
		e.Prevent()
	}
}

func (v *View) dropFiles(e ui.Event) {
	if files := v.files(e); len(files) > 0 && !e.Get("defaultPrevented").Bool() {
		e.Prevent()
		v.OpenFiles(files)
	}
}

func (v *View) files(e ui.Event) (files []worker.File) {
	for _, file := range e.Files() {
		files = append(files, v.screen.Keep(file))
	}
	return files
}
