package view

import (
	"fmt"
	"strconv"
	"strings"

	"freivalds/app/internal/essay"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
)

// lessonState is how far the reader has played with the lesson.
type lessonState struct {
	sections []essay.Section
	// besides are the views of the figures' own problems, by their links.
	besides map[string]*View
	guesses map[string]int // the option chosen, counted from 1
	exhibits
}

// learnTab is the lesson. It has problems of its own, and leaves the one in the other tabs alone.
func (v *View) learnTab() ui.Node {
	if v.lesson == nil {
		v.lesson = &lessonState{besides: map[string]*View{}, guesses: map[string]int{}, exhibits: newExhibits()}
		v.lesson.sections = essay.Sections(func(link string) (fooled, all int) {
			study := v.viewOf(link + "&figure=cube").Study
			return strings.Count(study.Corners, "1"), len(study.Corners)
		})
	}
	var sections []ui.Node
	for k, section := range v.lesson.sections {
		var blocks []ui.Node
		for _, block := range section.Blocks {
			blocks = append(blocks, v.block(block))
		}
		sections = append(sections, ui.E("section", ui.E("h2", ui.E("span.count", strconv.Itoa(k+1)), " ", section.Title), blocks))
	}
	return ui.E("article.essay", ui.E("header", ui.E("h1", essay.Title), ui.E("p.standfirst", essay.Lead)), sections)
}

// viewOf is the view of the problem that a link names.
func (v *View) viewOf(link string) *View {
	if v.lesson.besides[link] == nil {
		beside := New(v.Beside(link), v.screen)
		beside.prefix = fmt.Sprintf("figure%d-", len(v.lesson.besides))
		v.lesson.besides[link] = beside
	}
	return v.lesson.besides[link]
}

func (v *View) block(block essay.Block) ui.Node {
	switch block := block.(type) {
	case essay.Text:
		return widget.Paragraph("p", string(block))
	case essay.Formula:
		return widget.Formula(string(block))
	case essay.Aside:
		return ui.E("details.asked", ui.E("summary", block.Asked), widget.Paragraph("p", block.Answer))
	case essay.Steps:
		var items []ui.Node
		for _, item := range block.Items {
			items = append(items, widget.Paragraph("li", item))
		}
		return ui.E("div.recipe", ui.E("h3", block.Title), ui.E("ol", items))
	case essay.Listing:
		return listing(block)
	case essay.Guess:
		return v.guess(block)
	case essay.Figure:
		return v.lessonFigure(block)
	case essay.Exhibit:
		return v.exhibit(block)
	}
	panic(fmt.Sprintf("view: a %T is no block of the lesson", block))
}

func (v *View) lessonFigure(f essay.Figure) ui.Node {
	if f.Link == "figure=race" {
		return v.figure("race") // it is timed in the worker, which only the page's own model has
	}
	link := f.Link
	if f.Plain {
		link += "&plain" // the same figure comes again, and each has a state of its own
	}
	beside := v.viewOf(link)
	beside.plain = f.Plain
	return beside.figure(beside.Figure)
}

// listing gives each line an element, as the prerendered page keeps no line breaks.
func listing(program essay.Listing) ui.Node {
	var lines []ui.Node
	for line := range strings.Lines(program.Source) {
		lines = append(lines, ui.E("span", strings.TrimSuffix(line, "\n")))
	}
	return ui.E("details.listing", ui.If(program.Language == "Python", ui.Attr("open", "open")), ui.E("summary", "In "+program.Language),
		ui.E("pre", ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", "The algorithm in "+program.Language), ui.E("code", lines)))
}

// guess is radio buttons whose replies the style sheet uncovers, so it works before the wasm and without JavaScript.
func (v *View) guess(g essay.Guess) ui.Node {
	var options, replies []ui.Node
	for k, option := range g.Options {
		id := fmt.Sprintf("guess-%s-%d", g.Name, k+1)
		chosen := v.lesson.guesses[g.Name] == k+1
		options = append(options,
			ui.E("input.unseen", ui.Radio(id, "guess-"+g.Name, chosen, func() { v.lesson.guesses[g.Name] = k + 1 }), ui.Aria("describedby", id+"-reply")),
			ui.E("label.button", ui.Attr("for", id), option.Label))
		judged := "*Not quite.* "
		if option.Right {
			judged = "*The answer is “" + option.Label + "”.* "
		}
		replies = append(replies, ui.E("p.reply", ui.ID(id+"-reply"), ui.Data("right", option.Right), widget.Prose("%s", judged+option.Reply)))
	}
	return ui.E("fieldset.guess", ui.E("legend", ui.E("span.note", "Guess first"), widget.Prose("%s", g.Question)), ui.E("div", options, replies))
}

// inLesson tells whether this is the view of one of the lesson's figures, which has more room than an embed.
func (v *View) inLesson() bool { return v.prefix != "" }
