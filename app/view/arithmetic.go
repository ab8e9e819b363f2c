package view

import (
	"cmp"
	"strings"

	"freivalds/app/internal/widget"
	"freivalds/app/ui"
)

// arithmetic shows what "equal" means here, and lets it be changed.
func (v *View) arithmetic() ui.Node {
	chosen, auto := cmp.Or(v.Settings.Arithmetic, "auto"), "auto"
	modulus, isModular := strings.CutPrefix(chosen, "mod")
	if isModular {
		chosen = "mod"
	} else if chosen == "auto" && v.Arithmetic != "" {
		auto = "auto: " + v.Arithmetic
	}
	group := func(label string, options ...string) ui.Node {
		return ui.E("optgroup", ui.Attr("label", label), widget.OptionsOf(options...))
	}
	return ui.E("div.actions",
		widget.DropDown("arithmetic", "Arithmetic", chosen, func(name string) {
			if name == "mod" {
				name = "mod2"
			}
			v.UseArithmetic(name)
		},
			widget.OptionsOf("auto", auto, "exact", "exact", "mod", "modular", "printed", "printed digits", "printed-loose", "printed, loosely"),
			group("Floats", "float64", "float64", "float32", "float32", "float16", "float16", "bfloat16", "bfloat16",
				"float8e4m3", "float8 E4M3", "float8e5m2", "float8 E5M2"),
			group("GPU shortcuts", "tf32", "TF32", "float16-inputs", "float16 inputs", "bfloat16-inputs", "bfloat16 inputs",
				"float16-sums", "float16 sums", "bfloat16-sums", "bfloat16 sums", "float8-sums", "float8 sums",
				"float32-flushed", "float32 flushed", "float16-flushed", "float16 flushed")),
		ui.If(isModular, widget.Field("modulus", "Modulus", modulus, func(text string) { v.Set(&v.Settings.Arithmetic, "mod"+text) }, v.blamed("arithmetic"))),
	)
}

func (v *View) tolerances() []any {
	return []any{
		widget.Field("rtol", "rtol", v.Settings.RTol, v.setter(&v.Settings.RTol), ui.Attr("placeholder", "from rounding"), v.blamed("rtol")),
		widget.Field("atol", "atol", v.Settings.ATol, v.setter(&v.Settings.ATol), ui.Attr("placeholder", "from rounding"), v.blamed("atol")),
		ui.E("p.note", "For floats: your own tolerance for each entry, atol + rtol·|AB|."),
		widget.Choice("thorough", "Judge every entry", ui.If(v.Settings.Thorough == "1", "1"), v.setter(&v.Settings.Thorough), "", "Where that is quick", "1", "At any size"),
		ui.E("p.note", "For floats: it leaves no error hidden in the noise, but takes a full multiplication."),
	}
}

// roundingCard stands where the cube would.
func roundingCard() ui.Node {
	return ui.E("section.card.aside", ui.E("h2", "What equal means with rounding"),
		widget.Paragraph("p", "A correct product of floats is not exactly $AB$. So the trials measure how far $A(Bx)$ lies from $Cx$ in each row, and the most suspect rows are recomputed. Where multiplying is cheap, all rows are."),
		widget.Paragraph("p", "A NO names an entry that rounding cannot explain, in any order of summation. A YES states how large an error could have passed."))
}
