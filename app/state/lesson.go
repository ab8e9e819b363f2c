package state

import (
	"math/big"
	"strings"

	"freivalds/app/figure"
	"freivalds/app/internal/editor"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// Lesson is what the pictures are drawn from.
type Lesson struct {
	// Study is of the present problem unless Stale: then it only keeps the
	// figures in place, dimmed, until its successor arrives.
	Study *worker.Study
	Stale bool
	// StudyFailure says why a valid problem could not be studied.
	StudyFailure *worker.Failure

	Turn figure.Turn
	// Draft is the entry of D that is being typed, which may not be a number yet.
	Draft *Draft
	// Row and Column choose an entry of D for the proofs, and X a corner.
	Row, Column int
	X           geometry.Corner

	facts     *Facts // of Study, kept for while it is stale
	examining bool
	playback  int // counts the times that playing began
	calm      bool
	earlier   *landings // of the runs that were played to their end
}

func (l *Lesson) invalidate() { l.Stale, l.StudyFailure, l.Draft, l.earlier = true, nil, nil, nil }

// Draft is an entry of D as typed.
type Draft struct {
	Row, Column int
	Text        string
	Failure     *worker.Failure
}

// Shape is m, n and p, once the problem is known to be valid.
func (m *Model) Shape() (rows, inner, columns int, known bool) {
	a, b := m.Summaries[freivalds.A], m.Summaries[freivalds.B]
	if m.Arithmetic == "" || a == nil || b == nil {
		return 0, 0, 0, false
	}
	return a.Rows, a.Columns, b.Columns, true
}

// Teaches tells whether the tab on screen is one that explains the problem.
func (m *Model) Teaches() bool {
	return m.View == "geometry" || m.View == "proof" || m.View == "repeat"
}

// shows tells whether a figure is on screen, alone or in the tab that has it.
func (m *Model) shows(name, tab string) bool {
	return m.Figure == name || m.Figure == "" && m.View == tab
}

// Examine asks again for a study that was cancelled.
func (m *Model) Examine() { m.describe() }

// Waiting tells whether an answer is on its way.
func (m *Model) Waiting() bool { return m.pending > 0 || m.typing }

// examine asks for a study if the tab on screen needs one.
func (m *Model) examine() {
	rows, inner, p, known := m.Shape()
	if !known || m.examining {
		return
	}
	if m.Study != nil && !m.Stale {
		m.repeatIfQuick()
		return
	}
	wanted := m.Teaches() || m.Figure == "cube" || m.Figure == "decay" || p <= figure.MaxCube || m.Grid(freivalds.C) != nil
	if !wanted || m.Rounds() || m.IsComplex() || !geometry.Fits(rows, inner, p) {
		m.Study = nil
		return
	}
	m.examining = true
	request := m.narrowed(m.request(worker.Examine))
	m.ask(request, func(response worker.Response) {
		if request.Product != m.Opened() {
			m.examining = false
			m.examine()
			return
		}
		if m.Study == nil && response.Study != nil && p <= figure.MaxCube {
			m.X = openingCorner(response.Study)
		}
		m.Study, m.StudyFailure, m.Stale, m.examining = response.Study, response.Error, false, false
		m.repeatIfQuick()
	})
}

// openingCorner is where the proofs begin: at a fooled corner if there is one, but
// never at zero, which turns every number of a demonstration into 0.
func openingCorner(study *worker.Study) geometry.Corner {
	allOnes := geometry.Corner(1<<study.Columns - 1)
	for x := allOnes; x > 0; x-- {
		if study.Fooled(x) {
			return x
		}
	}
	return allOnes
}

// LitCorner is the corner of the trial that is being looked at, if it is one.
func (m *Model) LitCorner() (geometry.Corner, bool) {
	_, _, p, _ := m.Shape()
	switch {
	case m.Playing && m.Played > 0:
		return cornerOf(m.Report.Trials[m.Played-1].X, p)
	case m.Report != nil && m.Selected > 0:
		return cornerOf(m.Report.Trials[m.Selected-1].X, p)
	}
	return cornerOf([]string{strings.Map(func(c rune) rune {
		if strings.ContainsRune(" ,;()[]", c) {
			return -1
		}
		return c
	}, m.triedX)}, p)
}

func cornerOf(entries []string, p int) (geometry.Corner, bool) {
	name := strings.Join(entries, "")
	corner, ok := geometry.ParseCorner(name)
	return corner, ok && len(name) == p
}

// TryCorner runs the x of a corner, by its name.
func (m *Model) TryCorner(name string) {
	if _, ok := geometry.ParseCorner(name); ok {
		m.OwnX = name
		m.TryOwn()
	}
}

// DifferenceCells is D, with any entry that is being typed.
func (m *Model) DifferenceCells() [][]string {
	cells := editor.Cloned(m.Study.Difference)
	if d := m.Draft; d != nil && d.Row < len(cells) && d.Column < len(cells[0]) {
		cells[d.Row][d.Column] = d.Text
	}
	return cells
}

// SetDifference takes what was typed in D, and makes C follow: C = AB − D.
func (m *Model) SetDifference(i, j int, text string) {
	if m.Study == nil || m.IsBatch() || i >= len(m.Study.Product) || j >= m.Study.Columns {
		return
	}
	draft := &Draft{Row: i, Column: j, Text: text}
	if d, err := read.Number(text); err != nil {
		failure := worker.Failed(refusal.From(err).AtEntry(i+1, j+1).In("D"))
		m.host.After(typingPause, func() { draft.Failure = failure })
	} else if product, ok := new(big.Rat).SetString(m.Study.Product[i][j]); ok {
		m.Study.Difference[i][j] = d.RatString()
		m.SetCell(freivalds.C, i, j, product.Sub(product, d).RatString())
	}
	m.Draft = draft
}
