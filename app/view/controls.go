package view

import (
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
)

// problemMenus are the ways to a new problem.
func (v *View) problemMenus() ui.Node {
	return ui.E("div.actions.with-menu",
		v.menu("examples", "Examples", v.examplesPanel),
		v.menu("generate", "Generate", v.generatePanel),
		widget.FilePicker("label.button", "Open files", "Open files", true, func(e ui.Event) { v.openFiles(v.files(e)) }),
	)
}

func (v *View) examplesPanel() ui.Node {
	var items []ui.Node
	for _, example := range state.Examples {
		items = append(items, menuItem(example.Title, example.About, func() {
			ui.Focus("menu-examples")
			v.OpenExample(example.Name)
		}))
	}
	return ui.E("div", ui.E("div.items", items), v.draftItems())
}

func menuItem(title, about string, click func()) ui.Node {
	return ui.E("button", ui.Attr("type", "button"), ui.Click(click), ui.E("strong", title), ui.E("span", about))
}

func (v *View) generatePanel() ui.Node {
	blames := func(name string) []any {
		return widget.Faulty(v.RecipeError != nil && v.RecipeError.Field == name, "error-recipe")
	}
	set := func(to *string) func(string) { return func(text string) { *to, v.RecipeError = text, nil } }
	return ui.E("form.stack",
		widget.Submit(func() {
			if v.Generate(); v.RecipeError == nil {
				ui.Focus("menu-generate")
			}
		}),
		widget.Field("size", "Size", v.Recipe.Size, set(&v.Recipe.Size), blames("generate")),
		ui.E("p.note", "Such as 512, or 4x5x6 for m, n and p."),
		widget.Field("entries", "Entries", v.Recipe.Entries, set(&v.Recipe.Entries), blames("entries")),
		ui.E("p.note", "A range: 0..1 gives binary matrices."),
		widget.Choice("fault", "Fault in C", v.Recipe.Fault, set(&v.Recipe.Fault),
			"none", "None: C is right", "entry", "One wrong entry", "row", "One wrong row",
			"cancelling", "Two errors that cancel", "transposed", "Transposed", "swapped", "B·A in place of A·B"),
		widget.Alert("error-recipe", v.RecipeError),
		ui.E("button.primary", "Generate and verify"),
	)
}

// runControls start a run, and hold its options.
func (v *View) runControls() ui.Node {
	return ui.E("form.controls", widget.Submit(v.verifyAndReveal),
		ui.E("div.actions",
			widget.Field("trials", "Trials", v.Settings.Trials, v.setter(&v.Settings.Trials), ui.Attr("inputmode", "numeric"), ui.Attr("placeholder", "20"), v.blamed("trials")),
			ui.E("button.primary", "Verify"),
		),
		ui.E("div.actions.with-menu",
			widget.Button("button", "One more trial", v.OneMore, widget.Unavailable(!v.CanAddTrial())),
			v.menu("options", "Options", v.optionsPanel),
		),
		ui.If(v.arithmeticMatters() && v.Menu != "options", v.arithmetic()),
		v.settingAlert(),
	)
}

// arithmeticMatters brings the choice out of Options. It then stays out, as the
// arithmetic is unknown after each keystroke, and the page must not shake.
func (v *View) arithmeticMatters() bool {
	const key = "Arithmetic"
	if v.Settings.Arithmetic != "auto" || v.Rounds() || v.hasFiles() {
		v.unfolded[key] = true
	}
	return v.unfolded[key]
}

func (v *View) setter(setting *string) func(string) {
	return func(text string) { v.Set(setting, text) }
}

func (v *View) blamed(name string) []any {
	return widget.Faulty(v.Failure() != nil && v.Failure().Field == name, "error-setting")
}

// settingAlert shows what is wrong, unless a matrix's own message does.
func (v *View) settingAlert() ui.Node {
	if failure := v.Failure(); failure != nil && failure.Matrix == "" && failure.Orders == nil {
		return widget.Alert("error-setting", failure, v.remedy(failure))
	}
	return nil
}

func (v *View) optionsPanel() ui.Node {
	return ui.E("div.stack",
		v.arithmetic(),
		widget.Field("seed", "Seed", v.Settings.Seed, v.setter(&v.Settings.Seed), ui.Attr("placeholder", "fresh each run")),
		ui.E("p.note", "The random vectors are made from the seed, so a seed repeats a run. The bound holds only if whoever made C did not know it."),
		widget.Choice("vector", "Vectors", v.Settings.Vector, v.setter(&v.Settings.Vector), "binary", "Binary: 0 and 1", "wide", "Wide: 0 to 1,048,575"),
		ui.E("p.note", "One wide trial does the work of twenty binary ones, unless a modulus is small or not prime."),
		v.tolerances(),
		widget.Button("button.closes", "Done", func() {
			ui.Focus("menu-options")
			v.Menu = ""
		}),
	)
}
