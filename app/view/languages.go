package view

import (
	"cmp"
	"slices"
	"strings"

	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

func (v *View) chooseLanguage(code string) {
	v.Go(&v.Lang, code)
	v.respeak()
}

func (v *View) respeak() {
	if screen, can := v.screen.(respeaker); can {
		screen.Respeak()
	}
}

// languageOffer leads to the browser's language, unless the link names one.
func (v *View) languageOffer() ui.Node {
	all := state.Languages()
	k := slices.IndexFunc(all, func(l state.Language) bool { return l.Code == v.Offers.Language })
	if k < 0 || v.Lang != "" || v.Embedded() {
		return nil
	}
	return ui.E("div.offer.tongue",
		widget.Button("button.primary", all[k].Offer, func() { v.chooseLanguage(all[k].Code) }, ui.Attr("lang", all[k].Code)),
		widget.Button("button", all[0].Offer, func() { v.chooseLanguage(all[0].Code) }))
}

// languageMenu is in the foot of the page.
func (v *View) languageMenu() ui.Node {
	var options []string
	for _, l := range state.Languages() {
		options = append(options, l.Code, l.Name)
	}
	return widget.Choice("language", say.Text("Language"), cmp.Or(v.Lang, "en"), v.chooseLanguage, options...)
}

// translationNote says that no person has made the translation.
func (v *View) translationNote() ui.Node {
	return ui.If(v.Lang != "" && v.Lang != "en", ui.E("span", ui.Data("translated", true),
		say.Text("This text is model-translated. To correct it, edit the one file %s in the project’s source.", "web/languages/"+v.Lang+".po")))
}

// The notations that course notes often have.
const (
	vectorIsR   = "x:r"
	productIsD  = "C:D,D:E,k:m"
	ownNotation = "own"
)

// notationForm is Share's choice of letters, and what has been typed for one's own.
type notationForm struct {
	isOwn bool
	typed string
}

// notationChoice sets the letters of the links that Share makes. The page takes them up when Share closes.
func (v *View) notationChoice(show *state.Display) ui.Node {
	form := &v.notation
	if !slices.Contains([]string{"", vectorIsR, productIsD}, show.Symbols) && !form.isOwn {
		form.isOwn, form.typed = true, show.Symbols
	}
	choose := func(choice string) {
		if form.isOwn = choice == ownNotation; form.isOwn {
			form.typed = show.Symbols
		} else {
			show.Symbols = choice
		}
	}
	typed := func(text string) {
		form.typed = text
		if _, err := say.ParseNotation(text); err == nil {
			show.Symbols = strings.Join(strings.Fields(text), "")
		}
	}
	_, err := say.ParseNotation(form.typed)
	var own, complaint ui.Node
	if form.isOwn {
		own = widget.Field("share-own-symbols", say.Text("Ours:yours"), form.typed, typed, ui.Attr("placeholder", "x:r,C:D,D:E,k:m"), widget.Faulty(err != nil, "error-symbols"))
	}
	if form.isOwn && err != nil {
		complaint = ui.E("p.alert", ui.ID("error-symbols"), err.Error())
	}
	return ui.E("div.actions",
		widget.Choice("share-symbols", say.Text("Letters"), ui.If(form.isOwn, ownNotation)+ui.If(!form.isOwn, show.Symbols), choose,
			"", "AB = C, D, x, k", vectorIsR, "AB = C, D, r, k", productIsD, "AB = D, E, x, m", ownNotation, say.Text("Your own")),
		own, complaint)
}

// closeShare takes up the letters that were chosen there.
func (v *View) closeShare() {
	v.Share.Open = false
	if v.Share.Show.Symbols != v.Symbols {
		v.Go(&v.Symbols, v.Share.Show.Symbols)
		v.respeak()
	}
}
