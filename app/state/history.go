package state

import (
	"cmp"
	"time"

	"freivalds/app/internal/editor"
)

// Arrival is what a page finds when it opens, or when Back or Forward leads to it.
type Arrival struct {
	Fragment string `json:"fragment"`
	// History is the Work that was on screen at this entry of the history, if any.
	History string `json:"history"`
	// Reloaded tells a tab that was reloaded from a duplicate, which has the same History.
	Reloaded bool `json:"reloaded"`
	// BuiltIn is the Work inside a single HTML file, and BuiltInLink how to show it.
	BuiltIn     string `json:"builtIn"`
	BuiltInLink string `json:"builtInLink"`
}

// Arrive shows the first of these that exists: what was on screen here before,
// the link's problem, the built-in one, the latest typed work, the first example.
func (m *Model) Arrive(at Arrival) {
	m.unremembered = false // that was for the entry which has been left
	at.Fragment = cmp.Or(at.Fragment, at.BuiltInLink)
	link, complaints := ParseLink(at.Fragment)
	stored := at.History
	if stored == "" && !link.HoldsProblem() {
		stored = at.BuiltIn
	}
	m.Display = link.Display
	if drafts := m.Drafts(); stored == "" && at.Fragment == "" && len(drafts) > 0 {
		stored = drafts[0].String()
	}
	w, err := editor.ParseWork(stored)
	if err != nil || len(complaints) > 0 {
		m.Open(at.Fragment)
		return
	}
	m.adopt(w)
	if at.Reloaded && at.History != "" && !m.Embedded() {
		m.ResumeDraft(m.host, w)
	}
	m.Verify()
}

// remember updates the address soon: browsers limit how often that may be done.
func (m *Model) remember() {
	m.lastLink++
	turn := m.lastLink
	m.unremembered = true
	m.host.After(300*time.Millisecond, func() {
		if turn == m.lastLink {
			m.Flush()
		}
	})
}

// Flush brings the address up to date now, as the page is about to go.
func (m *Model) Flush() {
	if m.unremembered {
		m.rememberNow(false)
	}
}

func (m *Model) rememberNow(isNew bool) {
	m.unremembered = false
	link, _ := m.Link()
	w := m.Work(false)
	w.Draft = m.DraftName()
	m.host.Remember(link.String(), w.String(), isNew)
}

// keepForBack starts a new entry of the history, so that Back undoes what
// comes next. An embed leaves its host's history alone.
func (m *Model) keepForBack() {
	if !m.Embedded() {
		m.rememberNow(false)
		m.rememberNow(true)
	}
}

// keepDraft stores typed work. Each problem that is opened and then edited
// gets a draft of its own, so no link or example overwrites what was typed before.
func (m *Model) keepDraft() {
	if !m.Embedded() {
		m.KeepDraft(m.host)
	}
}

// updateDraft stores a change, such as one to a setting, that does not start a draft by itself.
func (m *Model) updateDraft() {
	if m.DraftName() != "" {
		m.keepDraft()
	}
}

// Drafts is the typed work in the browser's storage, latest first.
func (m *Model) Drafts() (drafts []Work) {
	if m.Embedded() {
		return nil
	}
	return editor.Drafts(m.host)
}

// Forget removes a draft from the browser's storage.
func (m *Model) Forget(draft Work) { editor.Forget(m.host, draft) }
