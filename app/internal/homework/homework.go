// Package homework is the three screens of homework: setting a sheet in Share, doing it, and grading the class.
// What the commands need too is in package sheet.
package homework

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/say"
	"freivalds/wasm/sheet"
	"freivalds/wasm/worker"
)

// Browser is what homework needs of its surroundings.
type Browser interface {
	state.Host
	state.Keeper
	Keep(file app.Value) worker.File
	Copy(text string, done func(copied bool))
	// SinglePage makes the app as one HTML file that opens on a link. It gives nil if it cannot.
	SinglePage(fragment string, done func(page []byte))
	// Course calls a function of the SCORM 1.2 API. It gives "" if no course system has launched the page.
	Course(function string, arguments ...string) string
}

// Homework is the state of the three screens.
type Homework struct {
	model   *state.Model
	browser Browser

	setting setting
	work    *work
	typedID *string // nil until the field for an id is first shown
	grading grading
	course  *course // nil unless a course system has launched the page
	// notice tells how the last copy or save went.
	notice string
}

// New joins the course system, if there is one.
func New(model *state.Model, browser Browser) *Homework {
	return &Homework{model: model, browser: browser, course: joinCourse(browser)}
}

// linkTo leads to a view of a sheet.
func (h *Homework) linkTo(view string, s sheet.Sheet, code string) state.Link {
	link := h.model.LinkToView(view)
	link.Homework, link.Number, link.Student, link.Answer = s.Set, s.Number, s.Student, code
	return link
}

// copy leaves the text selected in its field if there is no clipboard.
func (h *Homework) copy(id, text, success string) {
	h.browser.Copy(text, func(copied bool) {
		if h.notice = success; !copied {
			h.notice = say.Text("The clipboard is not available here. The text is selected: copy it yourself.")
			ui.Focus(id)
		}
	})
}

func (h *Homework) noticeLine() ui.Node { return ui.E("p.note", widget.Announced(true), h.notice) }

func alert(messages ...string) ui.Node {
	var lines []ui.Node
	for _, message := range messages {
		if message != "" {
			lines = append(lines, ui.E("p", message))
		}
	}
	return ui.If(lines != nil, ui.E("div.alert", ui.Role("alert"), lines))
}

func cheatWarning() ui.Node {
	return ui.E("p.note", say.Text("A page with no server cannot stop a determined cheat: a student can grade their own link before sending it, or have someone else do the sheet. Use it for practice and low stakes."))
}
