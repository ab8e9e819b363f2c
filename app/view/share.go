package view

import (
	"cmp"
	"time"

	"freivalds/app/internal/widget"
	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Release names the build. The site's builder sets it.
var Release string

// Offers are what the browser has for the user just now.
type Offers struct {
	Install bool `json:"install"`
	Update  bool `json:"update"`
	// Offline is "ready" or "unready", once it is known whether the app would open without the network.
	Offline string `json:"offline"`
	// Fragile is true where running out of memory ends the whole tab.
	Fragile bool `json:"fragile"`
	// Text is the content of a download that a frame may have swallowed, and Name its name.
	Name string `json:"name"`
	Text string `json:"text"`
	// Language is the code of the browser's language, if we have it and it is not English.
	Language string `json:"language"`
}

func (v *View) mastheadActions() ui.Node {
	return ui.E("div.actions",
		ui.If(v.Offers.Install, widget.Button("button", say.Text("Install"), func() { v.screen.Accept("install") })),
		widget.Button("button", say.Text("Share"), v.openShare),
	)
}

func (v *View) openShare() {
	v.BeginSharing()
	v.Share.Embeds = v.FigureOnScreen()
	ui.Element("share").Call("showModal")
}

// teachingLinks lead an instructor to what Share also offers.
func (v *View) teachingLinks() ui.Node {
	return ui.E("span.for-teaching",
		widget.Button("button.link", say.Text("Slides"), v.openSlides),
		widget.Button("button.link", say.Text("Homework"), v.openHomework))
}

func (v *View) updateOffer() ui.Node {
	return ui.If(v.Offers.Update && !v.Embedded(), ui.E("div.offer", ui.Aria("live", "polite"),
		ui.E("span", say.Text("A new version is ready. What you typed stays; large files will need opening again.")),
		widget.Button("button.primary", say.Text("Update"), func() {
			v.Flush()
			v.screen.Accept("update")
		}),
		widget.Button("button", say.Text("Not now"), func() { v.screen.Decline("update") }),
	))
}

// downloadAsText is for frames, which may deny a download without telling the page.
func (v *View) downloadAsText() ui.Node {
	if v.Offers.Name == "" {
		return nil
	}
	return ui.E("div.card",
		widget.Selectable("download", say.Text("If %s did not download, copy it from here", v.Offers.Name), v.Offers.Text),
		ui.E("p", widget.Button("button", say.Text("Done"), func() { v.screen.Decline("text") })))
}

func (v *View) footer() ui.Node {
	if v.homework != nil && v.homework.InCourse() {
		return nil // there the answers do leave the device
	}
	if v.Embedded() {
		return ui.E("footer.facts", ui.E("a.link", ui.Attr("href", v.Address(v.FullLink())), ui.Attr("target", "_blank"), ui.Attr("rel", "noopener"), say.Text("Open in full")))
	}
	offline := map[string]string{"ready": say.Text("Ready to work offline."), "unready": say.Text("Not saved for use offline.")}[v.Offers.Offline]
	return ui.E("footer.facts",
		ui.E("span", say.Text("Everything runs on this device. Your matrices never leave it.")),
		ui.If(offline != "", ui.E("span", offline)),
		ui.If(Release != "", ui.E("span", say.Text("Release %s", Release))),
		v.translationNote(),
		ui.If(!v.showsHomework(), v.teachingLinks()),
		v.languageMenu(),
	)
}

// shareDialog is always there, for showModal to find, and is filled while it is open.
func (v *View) shareDialog() ui.Node {
	var body ui.Node
	if v.Share.Open {
		body = v.sharing()
	}
	return ui.E("dialog", ui.ID("share"), ui.Aria("label", say.Text("Share")), ui.On("close", func(ui.Event) { v.closeShare() }),
		ui.E("div.actions.spread", ui.E("h2", say.Text("Share")), widget.Button("button", say.Text("Close"), func() { ui.Element("share").Call("close") })),
		body)
}

func (v *View) sharing() ui.Node {
	s := &v.Share
	var views, embeds []string
	for _, name := range tabOrder() {
		views = append(views, name, tabNamed(name).title)
	}
	for _, name := range state.Figures {
		embeds = append(embeds, name, say.Text("Figure: %s", FigureTitle(name)))
	}
	embeds = append(embeds, "whole", say.Text("The whole view"))
	link, whole := v.SharedLink(false)
	embed, embeddable := v.embedded()
	alone := embed
	alone.Embed, alone.Present = "0", s.Show.Present
	linkLabel := say.Text("Link")
	if s.Embeds != "" {
		linkLabel = say.Text("Link to the whole view")
	}
	copyable := func(id, label, text string) ui.Node {
		return ui.E("div.copyable", widget.Selectable(id, label, text), widget.Button("button", say.Text("Copy"), func() {
			v.screen.Copy(text, func(copied bool) {
				if s.Message = say.Text("%s copied.", label); !copied {
					s.Message = say.Text("The clipboard is not available here. The text is selected: copy it yourself.")
					ui.Focus(id)
				}
			})
		}, ui.Aria("label", say.Text("Copy: %s", label))))
	}
	return ui.E("div.stack",
		ui.If(v.SharesFile(), ui.E("p.alert", ui.Data("warning", "file"),
			say.Text("This page is a file on your device, so its link and embed code will not work for anyone else. Send them the saved app, or put it on a web site."))),
		ui.E("div.actions", v.slidesOffer()),
		v.homeworkOffer(),
		ui.E("div.actions.choices",
			widget.Choice("share-figure", say.Text("Embed"), cmp.Or(s.Embeds, "whole"), func(name string) { s.Embeds = ui.If(name != "whole", name) }, embeds...),
			widget.Choice("share-view", say.Text("View"), s.Show.View, func(view string) { s.Show.View, s.Embeds = view, "" }, views...),
			widget.Choice("share-theme", say.Text("Theme"), s.Show.Theme, func(theme string) { s.Show.Theme = theme }, "auto", say.Text("The reader’s"), "light", say.Text("Light"), "dark", say.Text("Dark")),
			ui.If(v.SharedSeed() != "", checkbox("share-seed", say.Text("Pin the seed, so that all readers get the same trials"), s.Pinned, func(on bool) { s.Pinned = on })),
			checkbox("share-locked", say.Text("Lock the matrices"), s.Show.Locked == "1", func(on bool) { s.Show.Locked = map[bool]string{true: "1", false: "0"}[on] }),
			ui.If(s.Show.Homework == "" && (embed.View == "practice" || link.View == "practice"), checkbox("share-solutions", say.Text("Hide hints and solutions"), s.Show.Solutions == "0",
				func(on bool) { s.Show.Solutions = map[bool]string{true: "0", false: "1"}[on] })),
			checkbox("share-present", say.Text("Link to large type"), s.Show.Present == "1", func(on bool) { s.Show.Present = map[bool]string{true: "1", false: "0"}[on] }),
		),
		v.notationChoice(&s.Show),
		v.captionField(),
		ui.If(!whole || !embeddable, ui.E("p.offer", say.Text("This problem is too large for a link, or cannot be read as it stands. Share it as a file."))),
		ui.If(embeddable, copyable("share-snippet", say.Text("Embed code"), v.Snippet(embed))),
		ui.If(embeddable && s.Embeds != "", copyable("share-alone", say.Text("Link to the figure"), v.Address(alone))),
		ui.If(whole, copyable("share-link", linkLabel, v.Address(link))),
		ui.If(embeddable, v.figureForPrint(embed, copyable)),
		ui.E("div.actions",
			widget.Button("button", say.Text("Save the problem (JSON)"), v.SaveProblem),
			widget.Button("button", say.Text("Save the app with it (HTML)"), func() {
				v.SavePage(func(work, fragment string) {
					v.screen.SavePage(work, fragment, func(failure string) {
						s.Message = ui.If(failure != "", say.Text("The file could not be made: %s.", failure))
					})
				})
			}),
			ui.E("span.note", ui.Aria("live", "polite"), s.Message),
		),
		v.downloadAsText(),
		// Frame escapes the address.
		ui.If(embeddable, ui.E("div.sample", ui.E("span.note", say.Text("Preview")), ui.Markup(v.Frame(embed)))),
	)
}

// embedded is the link for the embed code. A figure that is shared from the lesson has the lesson's matrices.
func (v *View) embedded() (link state.Link, whole bool) {
	if v.View != "learn" || v.lesson == nil || v.Share.Embeds == "" || v.Share.Embeds == "race" || v.Share.Embeds == "exercise" {
		return v.SharedLink(true)
	}
	beside := v.Beside(v.lesson.Problem())
	beside.Share = v.Share
	return beside.SharedLink(true)
}

func checkbox(id, label string, checked bool, change func(bool)) ui.Node {
	return ui.E("label.field", ui.E("input", ui.Checked(id, checked, change)), ui.E("span", label))
}

// draftItems list the work that the browser has kept.
func (v *View) draftItems() ui.Node {
	var items []ui.Node
	for _, draft := range v.Drafts() {
		items = append(items, ui.E("div.draft",
			menuItem(draft.Glimpse(), time.UnixMilli(draft.Saved).Format("2006-01-02 15:04"), func() {
				ui.Focus("menu-examples")
				v.OpenWork(draft)
			}),
			widget.Button("button.quiet", "✕", func() { v.Forget(draft) }, ui.Aria("label", say.Text("Forget %s", draft.Glimpse())))))
	}
	return ui.If(len(items) > 0, ui.E("div.items", ui.E("h2.note", say.Text("Your saved work")), items))
}
