// Package view draws the model. A view reads like the screen that it draws,
// and computes nothing that is not about the screen.
package view

import (
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"freivalds/app/internal/corners"
	"freivalds/app/internal/dare"
	"freivalds/app/internal/essay"
	"freivalds/app/internal/homework"
	"freivalds/app/internal/proving"
	"freivalds/app/internal/racing"
	"freivalds/app/internal/repeating"
	"freivalds/app/internal/slides"
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/say"
	"freivalds/wasm/worker"
)

// Screen is what views need of the browser. Only event handlers use it.
type Screen interface {
	// Keep takes a JavaScript File, for the worker to read later.
	Keep(file app.Value) worker.File
	// SavePicture offers the figure inside an element as a file, SVG or PNG by its name.
	SavePicture(id, name string)
	// SavePage offers the app as one file. It calls back with what went wrong, or "".
	SavePage(work, fragment string, done func(failure string))
	Copy(text string, done func(copied bool))
	// Accept and Decline answer one of the Offers: "install", "update" or "text".
	Accept(offer string)
	Decline(offer string)
}

// What a Screen may also do. These stand apart because a released interface cannot gain methods.
type (
	figureSaver interface {
		// SaveFigure is SavePicture for the figure that an address shows, without its controls.
		SaveFigure(address, name string, done func(saved bool))
	}
	respeaker interface {
		// Respeak draws the page anew, in the language and the notation that the model now names.
		Respeak()
	}
)

// View is the model, with the means to draw it.
type View struct {
	*state.Model
	Offers Offers

	geometry *corners.Tab
	proof    *proving.Tab
	repeat   *repeating.Tab
	race     *racing.Tab

	screen   Screen
	prefix   string // of its ids
	turning  widget.Turning
	lesson   *essay.Lesson
	game     *dare.Game // of the figure that dares the reader to cheat
	notation notationForm
	deck     *slides.Deck
	homework *homework.Homework
	inHand   string // the matrix that was touched last; a phone shows the tools of no other
	held     *heldFiles
	rawForms [3]rawForm
	awaited  bool              // the user has asked for a verdict, which must come into sight
	outgoing *freivalds.Report // the verdict that stays on screen while a file is looked into, and is not that one
	unfolded map[string]bool   // by title
	followed *state.Mending    // the latest that was given the focus
	toFocus  string            // the id of an element that the next render brings, and that is to have the focus
	searches [3]string         // for a member of each matrix's file
}

// New makes the view of a model. The screen may be nil if no event will come.
func New(model *state.Model, screen Screen) *View {
	v := &View{Model: model, screen: screen, unfolded: map[string]bool{}}
	v.openTabs()
	return v
}

type tab struct {
	title string
	// lead is the tab's one sentence, and try the one thing to try.
	lead, try string
	body      func(*View) ui.Node
}

func tabNamed(name string) tab {
	return map[string]tab{
		"verify":   {say.Text("Verify"), say.Prose("Is $A·B = C$? Find out without multiplying."), "", (*View).verifyTab},
		"geometry": {say.Text("Geometry"), say.Text("Which vectors miss an error?"), "", (*View).geometryTab},
		"proof":    {say.Text("Proof"), say.Text("Why at most half the vectors miss an error."), "", (*View).proofTab},
		"repeat": {say.Text("Repeat"), say.Text("Each further trial at least halves the risk."),
			say.Prose("run 100,000 experiments. Then spoil a whole row of $C$, and run them again."), (*View).repeatTab},
		"race": {say.Text("Race"), say.Text("How much faster is checking than multiplying?"),
			say.Text("run the race on this device, then count multiplications. From which size does checking win?"), (*View).raceTab},
		"practice": {say.Text("Practice"), say.Text("Now run the algorithm yourself, or try to fool it."),
			say.Text("answer first. If you are wrong, the page shows you where, and you try again."), (*View).practiceTab},
		"learn": {say.Text("Learn"), "", "", (*View).learnTab},
		"grade": {body: (*View).gradeTab},
	}[name]
}

// Page draws everything.
func (v *View) Page() ui.Node {
	if v.View == "" {
		return ui.E("div.page")
	}
	if v.Figure != "" {
		return v.alone()
	}
	if v.View == "slides" {
		return v.slidesPage()
	}
	current := tabNamed(v.View)
	return ui.E("div.page", ui.If(v.Embedded(), ui.Class("embedded")), v.pageMarks(),
		ui.On("click", v.closeMenuOnClick), ui.On("keydown", v.closeMenuOnEscape),
		ui.On("dragover", acceptFiles), ui.On("drop", v.dropFiles),
		ui.If(!v.Embedded(), v.masthead()),
		v.updateOffer(),
		v.languageOffer(),
		v.memoryWarning(),
		ui.E("main",
			ui.If(v.View != "learn" && !v.showsHomework(), v.lead(current)),
			v.complaints(),
			current.body(v),
			ui.If(!v.Share.Open, v.downloadAsText()),
		),
		v.footer(),
		ui.If(!v.Embedded(), v.shareDialog()),
	)
}

// pageMarks are for host.js. It sizes the type by one, and reports no height while the other is there.
func (v *View) pageMarks() []any {
	return []any{ui.Data("view", v.View), ui.If(v.Present == "1", ui.Class("presenting")), ui.If(v.Waiting(), ui.Class("waiting"))}
}

// lead opens a tab. One that teaches has the problem beside its first words.
func (v *View) lead(t tab) ui.Node {
	words := []any{ui.E("h1", widget.Prose(t.lead)), ui.If(t.try != "" && !v.IsLocked() && !v.IsBatch() && !v.IsComplex(), widget.Paragraph("p.try", say.Prose("*Try:* %s", t.try)))}
	if v.View == "verify" {
		words = append(words, v.algorithm())
	}
	if v.Teaches() {
		return ui.E("div.lead.teaches", ui.E("div", words, v.teachingTools()), v.foldedEquation())
	}
	return ui.E("div.lead", ui.E("div", words), ui.If(v.View == "verify" && !v.Embedded() && !v.IsLocked(), v.problemMenus()))
}

// tabOrder puts the lesson first, where a newcomer looks.
func tabOrder() []string {
	others := slices.DeleteFunc(slices.Clone(state.Views), func(name string) bool { return name == "learn" })
	return append([]string{"learn"}, others...)
}

func (v *View) masthead() ui.Node {
	var tabs []ui.Node
	for _, name := range tabOrder() {
		tabs = append(tabs, ui.E("button", ui.ID("tab-"+name), ui.If(name == v.View, ui.Aria("current", "page")),
			ui.Click(func() { v.Show(name) }), tabNamed(name).title))
	}
	return ui.E("header.masthead",
		ui.E("span.brand", "Freivalds"),
		ui.E("nav.tabs", ui.Aria("label", say.Text("Views")), tabs),
		v.mastheadActions(),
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

// acceptFiles keeps the browser from leaving the page for a dropped file, and lets text be dropped outside a field.
func acceptFiles(e ui.Event) {
	if e.HasFiles() || !e.Within("input, textarea") {
		e.Prevent()
	}
}

func (v *View) dropFiles(e ui.Event) {
	if v.View == "grade" {
		v.homework.TakeFiles(e)
		return
	}
	if files := v.files(e); len(files) > 0 && !e.IsTaken() {
		if e.Prevent(); !v.IsLocked() {
			v.openFiles(files)
		}
	}
}

func (v *View) openFiles(files []worker.File) {
	v.mindingMemory(files, func() { v.openAndReveal(files) })
}

func (v *View) files(e ui.Event) (files []worker.File) {
	for _, file := range e.Files() {
		files = append(files, v.screen.Keep(file))
	}
	return files
}
