package view

import (
	"freivalds/app/internal/homework"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// showsHomework tells whether the screen is a sheet or the table of grades. They have headings of their own.
func (v *View) showsHomework() bool {
	return v.View == "grade" || v.View == "practice" && v.Homework != ""
}

// withHomework draws one of homework's screens. They need a browser, so they are not prerendered.
func (v *View) withHomework(draw func(*homework.Homework) ui.Node) ui.Node {
	browser, isLive := v.screen.(homework.Browser)
	if !isLive {
		return nil
	}
	if v.homework == nil {
		v.homework = homework.New(v.Model, browser)
	}
	return draw(v.homework)
}

func (v *View) gradeTab() ui.Node { return v.withHomework((*homework.Homework).Grading) }

func (v *View) homeworkOffer() ui.Node {
	return v.fold(homeworkTitle(), func() ui.Node { return v.withHomework((*homework.Homework).Setting) })
}

func homeworkTitle() string { return say.Prose("Set homework") }

// openHomework opens Share at its part for homework.
func (v *View) openHomework() {
	v.unfolded[homeworkTitle()] = true
	v.openShare()
	v.toFocus = "homework-link"
}
