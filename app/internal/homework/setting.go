package homework

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"freivalds/app/internal/drill"
	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/exercise"
	"freivalds/wasm/say"
	"freivalds/wasm/sheet"
)

// setting is the instructor's choices in Share.
type setting struct {
	isBegun bool
	kinds   []string
	number  string
}

// usualSet has an exercise each in computing, geometry, forging and proof.
const usualSet = "trial,corners,half,order"

// pick adds or removes a kind. An added one goes before the first that Practice has after it.
func (s *setting) pick(kind string, isPicked bool) {
	s.kinds = slices.DeleteFunc(s.kinds, func(other string) bool { return other == kind })
	if !isPicked {
		return
	}
	place := slices.IndexFunc(s.kinds, func(other string) bool {
		return slices.Index(exercise.Kinds, other) > slices.Index(exercise.Kinds, kind)
	})
	if place < 0 {
		place = len(s.kinds)
	}
	s.kinds = slices.Insert(s.kinds, place, kind)
}

// Setting is the part of Share that makes a sheet.
func (h *Homework) Setting() ui.Node {
	s := &h.setting
	if !s.isBegun {
		kinds, _ := sheet.Sheet{Set: cmp.Or(h.model.Homework, usualSet)}.Kinds() // a bad set leaves none picked
		*s = setting{true, kinds, h.model.Number}
	}
	var boxes []ui.Node
	for _, kind := range exercise.Kinds {
		boxes = append(boxes, ui.E("label.field",
			ui.E("input", ui.Checked("homework-"+kind, slices.Contains(s.kinds, kind), func(isPicked bool) { s.pick(kind, isPicked) })),
			ui.E("span", drill.Title(kind))))
	}
	chosen := sheet.Sheet{Set: strings.Join(s.kinds, ","), Number: cmp.Or(strings.TrimSpace(s.number), "1")}
	outcome := ui.E("p.offer", say.Text("Pick at least one exercise."))
	if len(s.kinds) > 0 {
		outcome = h.offers(chosen)
	}
	return ui.E("div.stack.setting",
		ui.E("p", say.Text("Each student gets their own numbers, and hands in one link. The sheet gives no hints, and judges nothing until then.")),
		ui.E("div.picks", ui.Role("group"), ui.Aria("label", say.Text("Exercises")), boxes),
		widget.Field("homework-number", say.Text("Name of the sheet"), s.number, func(text string) { s.number = text }, ui.Attr("maxlength", longestID)),
		outcome,
		cheatWarning(),
	)
}

// shared is a link to a sheet with the dialog's choice of language, notation and theme.
func (h *Homework) shared(view string, s sheet.Sheet) state.Link {
	link, show := h.linkTo(view, s, ""), h.model.Share.Show
	link.Lang, link.Symbols, link.Theme = show.Lang, show.Symbols, show.Theme
	return link
}

func (h *Homework) offers(s sheet.Sheet) ui.Node {
	const id = "homework-link"
	address := h.model.Address(h.shared("practice", s))
	return ui.E("div.stack",
		ui.E("div.copyable", widget.Selectable(id, say.Text("Link for your students"), address),
			widget.Button("button.primary", say.Text("Copy"), func() { h.copy(id, address, say.Text("The link is copied.")) },
				ui.Aria("label", say.Text("Copy: %s", say.Text("Link for your students"))))),
		ui.E("div.actions",
			widget.Button("button", say.Text("Save for Moodle or Canvas (SCORM)"), func() { h.savePackage(s) }),
			ui.E("a.button", ui.Attr("href", h.model.Address(h.shared("grade", s))), ui.Attr("target", "_blank"), say.Text("Grade the hand-ins")),
			h.noticeLine()),
	)
}

func (h *Homework) savePackage(s sheet.Sheet) {
	link := h.shared("practice", s)
	link.Embed = "1"
	h.notice = say.Text("Packing…")
	h.browser.SinglePage(link.String(), func(page []byte) {
		if page == nil {
			h.notice = say.Text("The package could not be made. Try again when you are online.")
			return
		}
		h.browser.SaveHeld("freivalds-homework.zip", h.browser.Hold(scormPackage(s, page, time.Now())))
		h.notice = say.Text("Upload the zip as a SCORM activity. Scores go straight into the gradebook.")
	})
}
