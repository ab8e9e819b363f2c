package view

import (
	"strconv"

	"freivalds/app/internal/slides"
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// slidesPage is the deck, with no tabs around it.
func (v *View) slidesPage() ui.Node {
	if v.deck == nil {
		v.deck = slides.New(&lectern{gallery: v.gallery("slides")})
	}
	return ui.E("div.page.projected", ui.Data("view", v.View), ui.If(v.Waiting(), ui.Class("waiting")), ui.E("main", v.complaints(), v.deck.View()))
}

// lectern is the page, as the deck sees it.
type lectern struct {
	*gallery
	// problem is what Problem made of the link judged.
	problem, judged string
}

// Problem implements slides.Page.
func (l *lectern) Problem() string {
	const mostInner = 64 // so that the figures can be computed here in the page
	link, whole := l.page.Link()
	rows, inner, columns, known := l.page.Shape()
	isTooLarge := known && (rows > slides.MostRows || inner > mostInner || columns > slides.MostColumns || columns < 2)
	if !whole || isTooLarge || !known && link.Recipe.Size != "" {
		return ""
	}
	if link.Recipe.Size != "" && link.Recipe.Seed == "" {
		link.Recipe.Seed = link.Settings.Seed
	}
	link.Display, link.Settings.Seed = state.Display{}, ""
	if text := link.String(); text != l.judged {
		l.problem, l.judged = "", text
		if facts := l.page.Beside(text + "&figure=pairing").Facts(); facts != nil && !facts.D.IsZero() {
			l.problem = text
		}
	}
	return l.problem
}

// Slide implements slides.Page.
func (l *lectern) Slide() int {
	number, _ := strconv.Atoi(l.page.Slide)
	return max(number, 1)
}

// Turn implements slides.Page.
func (l *lectern) Turn(slide int) {
	l.page.Go(&l.page.Slide, strconv.Itoa(slide))
	ui.ScrollToTop()
}

// Address implements slides.Page.
func (l *lectern) Address() string {
	if l.page.SharesFile() {
		return ""
	}
	link, _ := l.page.Link()
	link.Embed, link.Present, link.Theme = "0", "0", "auto"
	return l.page.Address(link)
}

// Leave implements slides.Page.
func (l *lectern) Leave() { l.Open("verify") }

// slidesOffer is the way from Share to the deck.
func (v *View) slidesOffer() ui.Node {
	return widget.Button("button", say.Text("Present as slides"), func() {
		ui.Element("share").Call("close")
		v.Share.Open = false
		v.openSlides()
	})
}

func (v *View) openSlides() {
	v.Slide = "1"
	v.Show("slides")
	ui.ScrollToTop()
}

// slideKey is what a key does to the deck, or nil.
func (v *View) slideKey(e ui.Event) func(ui.Event) {
	if v.deck == nil {
		return nil
	}
	do := v.deck.Key(e)
	if do == nil {
		return nil
	}
	return func(e ui.Event) {
		e.Prevent()
		do()
	}
}
