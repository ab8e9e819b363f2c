package essay

import (
	"fmt"
	"strconv"
	"strings"

	"freivalds/app/internal/dare"
	"freivalds/app/internal/editor"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Until the reader has made a C of their own, the lesson has this one. Its errors cancel, and it fools neither
// the most nor the fewest corners. The seed makes the prerendered page and the live one agree.
const (
	factors = "example=worst&seed=1977"
	standIn = "2,5,3;2,6,5;6,1,1"
)

// Lesson is how far the reader has played.
type Lesson struct {
	page    Page
	guesses map[string]int // the option chosen, counted from 1
	size    int            // of the cost exhibit, as an index into costSizes
	five    *dare.Five
	fiveOf  string // the problem that five began with
}

// New begins the lesson on a page.
func New(page Page) *Lesson { return &Lesson{page: page, guesses: map[string]int{}, size: openingSize} }

// Problem is the link of the matrices that the lesson works on.
func (l *Lesson) Problem() string {
	if own := l.page.Sneaked(); own != nil {
		return factors + "&c=" + editor.Joined(own, ",", ";")
	}
	return factors + "&c=" + standIn
}

// View draws the whole lesson.
func (l *Lesson) View() ui.Node {
	title, lead := opening()
	header := ui.E("header", ui.E("h1", title), widget.Paragraph("p.standfirst", lead), l.page.Figure("cheat", factors))
	var drawn []ui.Node
	for k, s := range sections(l.page.Sneaked() != nil) {
		drawn = append(drawn, ui.E("section", ui.E("h2", ui.E("span.count", strconv.Itoa(k+1)), " ", s.title), l.blocks(s.blocks)))
	}
	return ui.E("article.essay", header, drawn)
}

func (l *Lesson) blocks(blocks []block) (nodes []ui.Node) {
	for _, b := range blocks {
		nodes = append(nodes, l.block(b))
	}
	return nodes
}

func (l *Lesson) block(b block) ui.Node {
	switch b := b.(type) {
	case text:
		return widget.Paragraph("p", string(b))
	case formula:
		return widget.Formula(string(b))
	case aside:
		return ui.E("details.asked", ui.E("summary", b.asked), widget.Paragraph("p", b.answer))
	case folded:
		return ui.E("details.further", ui.E("summary", b.title), ui.E("div", l.blocks(b.blocks)))
	case steps:
		var items []ui.Node
		for _, item := range b.items {
			items = append(items, widget.Paragraph("li", item))
		}
		return ui.E("div.recipe", ui.E("h3", b.title), ui.E("ol", items))
	case Listing:
		return listing(b)
	case guess:
		return l.guess(b)
	case shown:
		return l.page.Figure(string(b), l.Problem())
	case exhibit:
		return b(l)
	}
	panic(fmt.Sprintf("essay: a %T is no block of the lesson", b))
}

// listing gives each line an element, as the prerendered page keeps no line breaks.
func listing(program Listing) ui.Node {
	var lines []ui.Node
	for line := range strings.Lines(program.Source) {
		lines = append(lines, ui.E("span", strings.TrimSuffix(line, "\n")))
	}
	return ui.E("details.listing", ui.If(program.Language == "Python", ui.Attr("open", "open")), ui.E("summary", say.Text("In %s", program.Language)),
		ui.E("pre", ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", say.Text("The algorithm in %s", program.Language)), ui.E("code", lines)))
}

// guess is radio buttons whose replies the style sheet uncovers, so it works before the wasm and without JavaScript.
func (l *Lesson) guess(g guess) ui.Node {
	var options, replies []ui.Node
	for k, o := range g.options {
		id := fmt.Sprintf("guess-%s-%d", g.name, k+1)
		choose := func() { l.guesses[g.name] = k + 1 }
		options = append(options,
			ui.E("input.unseen", ui.Radio(id, "guess-"+g.name, l.guesses[g.name] == k+1, choose), ui.Aria("describedby", id+"-reply")),
			ui.E("label.button", ui.Attr("for", id), o.label))
		judged := say.Text("Not quite.")
		if o.isRight {
			judged = say.Text("The answer is “%s”.", o.label)
		}
		replies = append(replies, ui.E("p.reply", ui.ID(id+"-reply"), ui.Data("right", o.isRight), ui.E("strong", judged), " ", widget.Prose(o.reply)))
	}
	return ui.E("fieldset.guess", ui.E("legend", ui.E("span.note", say.Text("Guess first")), widget.Prose(g.question)), ui.E("div", options, replies))
}
