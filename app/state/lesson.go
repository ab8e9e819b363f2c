package state

import (
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/worker"
)

// Lesson is what the pictures are drawn from.
type Lesson struct {
	// Study is of the present problem unless Stale: then it only keeps the
	// figures in place, dimmed, until its successor arrives.
	Study *worker.Study
	Stale bool
	// StudyFailure says why there can be no study of a sound problem.
	StudyFailure *worker.Failure

	examining bool
}

func (l *Lesson) invalidate() { l.Stale, l.StudyFailure = true, nil }

// Shape is m, n and p, once the problem is known to be sound.
func (m *Model) Shape() (rows, inner, columns int, known bool) {
	a, b := m.Summaries[freivalds.A], m.Summaries[freivalds.B]
	if m.Arithmetic == "" || a == nil || b == nil {
		return 0, 0, 0, false
	}
	return a.Rows, a.Columns, b.Columns, true
}

// examine asks for a study if the tab on screen needs one.
func (m *Model) examine() {
	rows, inner, p, known := m.Shape()
	if !known || m.examining || m.Study != nil && !m.Stale {
		return
	}
	if p > 3 || !geometry.Fits(rows, inner, p) {
		m.Study = nil
		return
	}
	m.examining = true
	m.ask(m.request(worker.Examine), func(response worker.Response) {
		m.Study, m.StudyFailure, m.Stale, m.examining = response.Study, response.Error, false, false
	})
}

// LitCorner is the corner of the trial that is being looked at, if it is one.
func (m *Model) LitCorner() (geometry.Corner, bool) {
	if m.Working == nil {
		return 0, false
	}
	name := ""
	for _, entry := range m.Working.X.Entries {
		name += entry.Text
	}
	corner, ok := geometry.ParseCorner(name)
	return corner, ok && len(name) == m.Working.X.Length
}

// TryCorner runs the x of a corner, by its name.
func (m *Model) TryCorner(name string) {
	if _, ok := geometry.ParseCorner(name); ok {
		m.OwnX = name
		m.TryOwn()
	}
}
