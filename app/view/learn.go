package view

import (
	"freivalds/app/internal/essay"
	"freivalds/app/ui"
)

// learnTab is the lesson. It has a problem of its own, and leaves the one in the other tabs alone.
func (v *View) learnTab() ui.Node {
	if v.lesson == nil {
		v.lesson = essay.New(v.gallery("lesson"))
	}
	return v.lesson.View()
}

// gallery is several figures on one page, each with a model and ids of its own.
type gallery struct {
	page   *View
	prefix string
	views  map[string]*beside // by figure
}

// beside is the view of one figure, and the problem that it was opened on.
type beside struct {
	*View
	problem string
}

func (v *View) gallery(name string) *gallery {
	return &gallery{page: v, prefix: name + "-", views: map[string]*beside{}}
}

func (g *gallery) viewOf(name, problem string) *View {
	if held := g.views[name]; held == nil || held.problem != problem {
		view := New(g.page.Beside(problem+"&figure="+name), g.page.screen)
		view.prefix = g.prefix + name + "-"
		g.views[name] = &beside{view, problem}
	}
	return g.views[name].View
}

// Figure implements essay.Page.
func (g *gallery) Figure(name, problem string) ui.Node {
	if name == "race" {
		return g.page.figure(name) // it is timed in the worker, which only the page's own model has
	}
	return g.viewOf(name, problem).figure(name)
}

// Sneaked implements essay.Page.
func (g *gallery) Sneaked() [][]string {
	if dare := g.views["cheat"]; dare != nil && dare.game != nil {
		return dare.game.Sneaky
	}
	return nil
}

// Difference implements essay.Page.
func (g *gallery) Difference(problem string) [][]string {
	return g.viewOf("columns", problem).Study.Difference
}

// Open implements essay.Page.
func (g *gallery) Open(view string) {
	g.page.Show(view)
	ui.ScrollToTop()
}

// inLesson tells whether this is the view of a figure in a gallery, which has more room than an embed.
func (v *View) inLesson() bool { return v.prefix != "" }
