package state

import (
	"strings"

	"freivalds/app/figure"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/worker"
)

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
		m.examining = false
		if request.Product != m.Opened() {
			m.examine()
			return
		}
		m.TakeStudy(response)
		m.repeatIfQuick()
	})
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
