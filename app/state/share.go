package state

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"freivalds/wasm/say"
)

// Share is the Share dialog.
type Share struct {
	Open   bool
	Show   Display
	Pinned bool
	// Embeds is the figure that the embed code shows, or "" for the whole view.
	Embeds string
	// Message tells how the last copy or download went.
	Message string
	// Drawing tells how the saving of a figure goes.
	Drawing string
}

// BeginSharing opens the dialog on what is on screen.
func (m *Model) BeginSharing() {
	m.Share = Share{Open: true, Show: m.Display, Pinned: m.Settings.Seed != ""}
	m.Share.Show.Answer, m.Share.Show.Student = "", ""
}

// FigureOnScreen is the figure that stands for the present tab.
func (m *Model) FigureOnScreen() string {
	if m.View == "practice" && m.Homework != "" {
		return ""
	}
	if m.View == "proof" && m.Proof == "probability" {
		return "probability"
	}
	return map[string]string{
		"verify": "trial", "geometry": "cube", "proof": "pairing", "repeat": "decay", "race": "race", "practice": "exercise", "learn": "cheat",
	}[m.View]
}

// SharesFile tells whether the page's address is a file on this device, which nobody else can open.
func (m *Model) SharesFile() bool { return strings.HasPrefix(m.host.Address(), "file:") }

// SharedSeed is the seed that a shared link would pin, if there is one to pin.
func (m *Model) SharedSeed() string {
	if m.Report != nil {
		return m.Report.Seed
	}
	return m.Settings.Seed
}

// SharedLink is the link with the dialog's choices.
func (m *Model) SharedLink(embed bool) (link Link, whole bool) {
	settings := m.Settings
	if settings.Seed = ""; m.Share.Pinned {
		settings.Seed = m.SharedSeed()
	}
	display := m.Share.Show
	if display.Embed = "0"; embed {
		display.Embed = "1"
		display.Present = "0" // the frame's height is for ordinary type
	}
	if embed && m.Share.Embeds != "" {
		display.Figure = m.Share.Embeds
		display.goHome()
		display.Step = "1"
	}
	if display.Figure == "" {
		display.Caption = ""
	}
	link, whole = m.linkTo(settings, display)
	// An exercise and the race bring their own matrices.
	return link, whole || display.View == "practice" || display.View == "race"
}

// FullLink is the link from an embed to the whole page.
func (m *Model) FullLink() Link {
	link, _ := m.Link()
	link.Embed, link.Figure, link.Caption = "0", "", ""
	return link
}

// Address is a link in full.
func (m *Model) Address(link Link) string { return m.host.Address() + "#" + link.String() }

// Snippet is the HTML that embeds a link. A whole view is far taller in one column than in
// two, so a style picks its height by the room there is. Without that style it has the taller.
func (m *Model) Snippet(link Link) string {
	heights := m.frameHeights(link)
	if heights.Narrow == heights.Wide {
		return m.Frame(link)
	}
	style := fmt.Sprintf(` style="height:clamp(%dpx,(%dpx - 100cqw)*9999,%dpx)"`, heights.Wide, WideFrom, heights.Narrow)
	return `<div style="container-type:inline-size">` + m.frame(link, style) + `</div>`
}

// Frame is the snippet without styles, which a strict Content-Security-Policy refuses.
func (m *Model) Frame(link Link) string { return m.frame(link, "") }

// frame has data-external, without which Quarto would copy the page into a self-contained document, and lose the link.
func (m *Model) frame(link Link, style string) string {
	// A figure holds itself back until it is seen. A lazy frame that was never seen is blank in print.
	loading := ""
	if link.Figure == "" {
		loading = ` loading="lazy"`
	}
	title := say.Text("Freivalds’ algorithm")
	if link.Lang == "" || link.Lang == "en" { // the names of figures and views are English words
		title += ": " + cmp.Or(link.Figure, link.View)
	}
	return fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d"%s frameborder="0" data-external="1"%s></iframe>`,
		html.EscapeString(m.Address(link)), html.EscapeString(title), m.frameHeights(link).Narrow, style, loading)
}

// SavePage offers the whole app as one HTML file, with the problem built in.
func (m *Model) SavePage(save func(work, fragment string)) {
	link, _ := m.SharedLink(false)
	m.pack(func(w Work) {
		w.Settings.Seed = link.Settings.Seed
		save(w.String(), Link{Display: link.Display}.String())
	})
}
