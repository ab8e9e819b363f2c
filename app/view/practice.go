package view

import (
	"freivalds/app/internal/drill"
	"freivalds/app/internal/homework"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
)

func (v *View) drill() drill.Drill {
	return drill.Drill{Model: v.Model, Prefix: v.prefix, Stage: v.stage, Copy: func(text string, done func(bool)) { v.screen.Copy(text, done) }}
}

func (v *View) practiceTab() ui.Node {
	if v.showsHomework() {
		return v.withHomework((*homework.Homework).Sheet)
	}
	return v.drill().Tab()
}

func (v *View) exerciseFigure() widget.Plate {
	return widget.Plate{Body: v.drill().Figure(), Caption: v.drill().Caption()}
}
