package view

import (
	"fmt"
	"slices"

	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/worker"
)

// mendCard is for a C that is too large to take in: its wrong entries, the viewer, and the way to mend it.
func (v *View) mendCard() ui.Node {
	if !v.HasViewer() {
		return nil
	}
	if v.Viewer.Window == nil && v.Viewer.Failure == nil && !v.Faulty() && v.Mended() == nil {
		return ui.E("p", widget.Button("button.link", "Look at the entries of C and AB", func() { v.LookAt(1, 1) }))
	}
	return ui.E("section.card.mending", ui.Aria("label", "The entries of C"),
		ui.E("div.mending-head",
			ui.E("div", ui.E("h2", v.mendTitle()), ui.E("p", ui.ID("wrong-count"), ui.Attr("tabindex", -1), v.mendAccount())),
			v.mendActions()),
		v.fullWarning(),
		widget.Alert("error-viewer", v.Viewer.Failure),
		v.viewer(),
		v.wrongList())
}

func (v *View) mendTitle() string {
	switch {
	case v.Faulty():
		return "Look and mend"
	case v.Mended() != nil:
		return "C is mended"
	}
	return "C beside AB"
}

// faultWord does not call an entry wrong without proof.
func (v *View) faultWord() string {
	switch {
	case v.Report.Wrong == nil:
		return "suspect"
	case v.IsConditional():
		return "differing"
	}
	return "wrong"
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return widget.Grouped(n) + " " + many
}

func (v *View) mendAccount() string {
	list, extent, word := v.Viewer.List, v.Viewer.Extent, v.faultWord()
	switch {
	case !v.Faulty() && v.Mended() != nil:
		return counted(v.Mended().Count, "entry was", "entries were") + " replaced, and the rest are as they were. C now passes the trials."
	case !v.Faulty():
		return "Only the entries of AB that you see are computed."
	case list != nil:
		text := "C has " + counted(list.Count, word+" entry", word+" entries") + ui.If(v.Batch != nil, " in this product") + "."
		if worst := list.Worst; worst != nil && list.Count > 1 {
			text += fmt.Sprintf(" The worst is in row %d, column %d: it is %s, and should be %s.", worst.Row, worst.Column, v.brief(worst.Found), v.brief(worst.Expected))
		}
		return text
	case extent != nil:
		return fmt.Sprintf("The %s entries lie where %s and %s cross. To list or mend them takes %s multiplications%s.", word,
			counted(extent.Rows, "row", "rows"), counted(extent.Columns, "column", "columns"),
			widget.Scientific(extent.Multiplications, 2), ui.If(extent.Full, ", which is a full multiplication or close to it"))
	}
	return "Finding the " + word + " entries…"
}

func (v *View) mendActions() ui.Node {
	if v.Faulty() {
		return ui.E("div.actions",
			ui.If(v.Viewer.Extent != nil && v.Viewer.List == nil, widget.Button("button", "List them", v.ListWrong)),
			ui.If(v.CanMend(), widget.Button("button.primary", "Mend C"+ui.If(v.Batch != nil, " in every product"), v.Mend)))
	}
	mended := v.Mended()
	if mended == nil {
		return nil
	}
	names := map[worker.Format]string{"npy": ".npy", "csv": "CSV", "mtx": "Matrix Market", "txt": "text"}
	var downloads []ui.Node
	for _, format := range mended.Formats {
		downloads = append(downloads, widget.Button("button", "Download C as "+names[format], func() { v.SaveMended(format) }))
	}
	return ui.E("div.actions", downloads, widget.Button("button.quiet", "Undo the mending", v.Undo))
}

func (v *View) fullWarning() ui.Node {
	if !v.Viewer.Warned {
		return nil
	}
	recomputed := "most entries of most products"
	if v.Batch == nil {
		rows, _, columns, _ := v.Shape()
		recomputed = fmt.Sprintf("%s of the %s entries of AB", widget.Grouped(v.Viewer.Extent.Rows*v.Viewer.Extent.Columns), widget.Grouped(rows*columns))
	}
	return ui.E("div.alert", ui.Role("alert"), ui.Data("full-multiplication", true),
		ui.E("p", "Mending would be a full multiplication, or close to it: it recomputes "+recomputed+"."),
		widget.Button("button", "Multiply anyway", v.MendAnyway),
		widget.Button("button", "Leave C as it is", func() { v.Viewer.Warned = false }))
}

// wrongList is folded, and shows a page at a time: drawing a thousand rows would slow every keystroke.
func (v *View) wrongList() ui.Node {
	const pageLength = 10
	list := v.Viewer.List
	if list == nil || list.Count == 0 {
		return nil
	}
	return v.fold("List of the "+v.faultWord()+" entries", func() ui.Node {
		pages := slices.Collect(slices.Chunk(list.Entries, pageLength))
		page := v.Viewer.Page
		var rows [][]any
		for _, entry := range pages[page] {
			place := widget.Button("button.link", fmt.Sprintf("Row %d, column %d", entry.Row, entry.Column), func() {
				v.LookAt(entry.Row, entry.Column)
				ui.Focus("viewer")
			})
			rows = append(rows, []any{place, v.decimal(entry.Found), v.decimal(entry.Expected)})
		}
		turn := func(label string, to int) ui.Node {
			return widget.Button("button", label, func() { v.Viewer.Page = max(0, min(to, len(pages)-1)) }, widget.Unavailable(to < 0 || to == len(pages)))
		}
		shown := fmt.Sprintf("%d–%d of %s", page*pageLength+1, page*pageLength+len(rows), widget.Grouped(list.Count))
		if list.Count > len(list.Entries) {
			shown += "; the first " + widget.Grouped(len(list.Entries)) + " are listed"
		}
		return ui.E("div.stack.wrong-list", widget.Table("The "+v.faultWord()+" entries", []string{"Place", "In $C$", "In $AB$"}, rows...),
			ui.If(len(pages) > 1, ui.E("div.actions", turn("Earlier", page-1), turn("Later", page+1), ui.E("span.note", shown))))
	})
}

// followMending gives the focus to the account of a new mending, as the button that had it is gone.
func (v *View) followMending() {
	// The viewer makes the page longer, and must be there before the page is scrolled.
	isDrawn := v.Report != nil && (v.Viewer.Window != nil || !v.HasViewer())
	if mended := v.Mended(); mended != nil && mended != v.followed && isDrawn {
		v.followed = mended
		ui.Focus("wrong-count")
	}
}

// mendLink is all that a C in a grid needs, as its wrong entries are marked where they stand.
func (v *View) mendLink() ui.Node {
	switch {
	case v.Report == nil || v.HasViewer() || v.IsLocked():
		return nil
	case v.Viewer.Failure != nil:
		return widget.Alert("error-viewer", v.Viewer.Failure)
	case v.Faulty():
		return widget.Button("button.link", "Mend C", v.Mend)
	case v.Mended() != nil:
		return ui.E("span.note", ui.ID("wrong-count"), ui.Attr("tabindex", -1), "Mended "+counted(v.Mended().Count, "entry", "entries")+".")
	}
	return nil
}
