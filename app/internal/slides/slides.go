// Package slides is the class of twenty minutes, as a deck that is built of the figures.
package slides

import (
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/internal/dare"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Page is what the deck needs of the page around it.
type Page interface {
	// Figure draws one of the figures that a course page can embed, for the problem of a link.
	Figure(name, problem string) ui.Node
	// Problem is the link of the page's own matrices. It is "" if the figures cannot use them.
	Problem() string
	// Slide is the number of the slide in the link, from 1. Turn changes it.
	Slide() int
	Turn(slide int)
	// Address opens the slide on another device. It is "" if the page is a file on this one.
	Address() string
	// Leave goes back to the tabs.
	Leave()
}

// standIn is the problem of the figures where the page's own does not suit them. The seed fixes their first pictures.
const (
	standIn = "example=cancelling"
	seed    = "&seed=1977"
)

// Deck is the state of the slides, apart from which one is on screen.
type Deck struct {
	page                           Page
	showsNotes, showsCode, isBlank bool
	five                           *dare.Five
	// code is the drawing of codeOf, which takes too long to make at every render.
	code, codeOf string
}

// New opens the deck on a page.
func New(page Page) *Deck {
	return &Deck{page: page, five: dare.NewFive([][]string{{"0", "0", "0"}, {"2", "-1", "-1"}, {"0", "0", "0"}})}
}

// Count is the number of slides.
func Count() int { return len(deck()) }

func (d *Deck) turnTo(slide int) {
	d.showsCode, d.isBlank = false, false
	d.page.Turn(max(1, min(slide, Count())))
}

// stepBy turns by a key. It lets go of a control that was clicked, which would otherwise keep Enter to itself.
func (d *Deck) stepBy(slides int) {
	ui.Blur()
	d.turnTo(d.page.Slide() + slides)
}

// Key is what a key does, or nil. A clicker sends Page Up and Page Down or the arrows, and B or a full stop to blank the screen.
func (d *Deck) Key(e ui.Event) func() {
	key := e.Key()
	// A focused control keeps the keys that it needs.
	if (key == " " || key == "Enter") && e.Within("button, a, summary") || (key == "ArrowUp" || key == "ArrowDown") && e.Within(".turns") {
		return nil
	}
	switch key {
	case "PageDown", "ArrowRight", "ArrowDown", " ":
		return func() { d.stepBy(1) }
	case "PageUp", "ArrowLeft", "ArrowUp":
		return func() { d.stepBy(-1) }
	case "Enter":
		return func() { ui.Press("[data-slide] button.primary") }
	case "Home":
		return func() { d.turnTo(1) }
	case "End":
		return func() { d.turnTo(Count()) }
	case "b", "B", ".":
		return func() { d.isBlank = !d.isBlank }
	case "n", "N":
		return func() { d.showsNotes = !d.showsNotes }
	case "q", "Q":
		return func() { d.showsCode = !d.showsCode }
	case "f", "F":
		return ui.ToggleFullScreen
	case "Escape":
		return func() { d.showsNotes, d.showsCode, d.isBlank = false, false, false }
	}
	return nil
}

// View draws every slide, for the handout. The style sheet shows only the current one on a screen.
func (d *Deck) View() ui.Node {
	problem := d.page.Problem()
	isOwn := problem != ""
	if !isOwn {
		problem = standIn
	}
	var drawn []ui.Node
	for k, s := range deck() {
		notice := ui.If(k == 0 && !isOwn, widget.Paragraph("p.offer",
			say.Prose("These slides use an example. To show your own matrices, give them a wrong $C$ of up to %d rows and 2 to %d columns, in exact numbers.", MostRows, MostColumns)))
		drawn = append(drawn, d.slide(k+1, s, problem+seed, notice))
	}
	return ui.E("div.deck", ui.If(d.showsNotes, ui.Class("with-notes")), drawn,
		ui.If(d.showsCode, ui.E("div.cover", ui.Click(func() { d.showsCode = false }), d.invitation())),
		ui.If(d.isBlank, ui.E("div.cover.blanked", ui.Click(func() { d.isBlank = false }))),
		d.controls())
}

// The largest C that every figure of the deck can show.
const (
	MostRows    = 3
	MostColumns = 4
)

func (d *Deck) slide(number int, s slide, problem string, notice ui.Node) ui.Node {
	var points []ui.Node
	for _, point := range s.points {
		points = append(points, widget.Paragraph("li", point))
	}
	return ui.E("section.slide", ui.If(number == d.page.Slide(), ui.Data("slide", number)), ui.If(s.asks, ui.Class("asks-class")),
		ui.E("div.says", widget.Paragraph("h1", s.title), ui.If(points != nil, ui.E("ul", points)), notice),
		ui.If(s.picture != "", ui.E("div.shows", d.picture(s.picture, problem))),
		ui.E("p.speaker-notes", ui.E("strong", say.Text("Minute %d.", s.minute)), " ", widget.Prose(s.notes)))
}

func (d *Deck) picture(name, problem string) ui.Node {
	const drawnSide = 10
	switch name {
	case "":
		return nil
	case invitation:
		return d.invitation()
	case product:
		return ui.Markup(figure.Product(drawnSide, say.Text("A row of $A$ and a column of $B$ make one entry of $C$")))
	case brackets:
		return ui.E("div.grand", widget.Formula("(AB)x = A(Bx)"))
	case fiveDare:
		return ui.E("figure.figure", ui.Data("exhibit", name), d.five.View("five-"))
	}
	return d.page.Figure(name, problem)
}

// invitation is the QR code of the slide on screen.
func (d *Deck) invitation() ui.Node {
	address := d.page.Address()
	if address == "" {
		return ui.E("p.offer", say.Text("This page is a file on your device. Put it on a web site, and a QR code here will open it on phones."))
	}
	if address != d.codeOf {
		d.code, d.codeOf = figure.QR(address, say.Text("A QR code that opens this slide")), address
	}
	if d.code == "" {
		return ui.E("p.offer", say.Text("These matrices are too long for a QR code."))
	}
	return ui.E("div.invitation", ui.Markup(d.code))
}

func (d *Deck) controls() ui.Node {
	current := d.page.Slide()
	toggle := func(label, key string, is *bool) ui.Node {
		return widget.Button("button.quiet", label, func() { *is = !*is }, ui.Aria("pressed", *is), ui.Aria("keyshortcuts", key))
	}
	return ui.E("nav.lectern", ui.Aria("label", say.Text("Slides")),
		widget.Button("button.quiet", say.Text("Leave"), d.page.Leave),
		toggle(say.Text("Notes"), "N", &d.showsNotes),
		toggle(say.Text("QR code"), "Q", &d.showsCode),
		widget.Button("button.quiet.wide-only", say.Text("Full screen"), ui.ToggleFullScreen, ui.Aria("keyshortcuts", "F")),
		widget.Button("button.quiet.wide-only", say.Text("Print a handout"), ui.Print),
		ui.E("span.turner",
			widget.Button("button", "←", func() { d.turnTo(current - 1) }, ui.Aria("label", say.Text("Previous slide")), widget.Unavailable(current == 1)),
			ui.E("span", widget.Announced(true), strconv.Itoa(current)+" / "+strconv.Itoa(Count())),
			widget.Button("button", "→", func() { d.turnTo(current + 1) }, ui.Aria("label", say.Text("Next slide")), widget.Unavailable(current == Count()))))
}
