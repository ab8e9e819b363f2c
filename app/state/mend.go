package state

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// Viewer is a window on C and AB, with what is known of C's wrong entries. It belongs to one run.
type Viewer struct {
	// Window is the latest that has come, and nil while the viewer is shut.
	Window *worker.Looked
	// Row and Column are the place that was last asked for, counted from 1. Window lags behind them.
	Row, Column int
	// TypedRow and TypedColumn are the fields that go to a place.
	TypedRow, TypedColumn string

	Extent *worker.Extent
	List   *worker.List
	// Page is the page of List that is shown, from 0.
	Page int
	// Warned is set while the user is asked whether to multiply in full.
	Warned  bool
	Failure *worker.Failure

	asked int // counts the windows asked for; only the last is shown
}

// Mending is what Mend did. It holds for as long as the problem is the one that Mend left.
type Mending struct {
	Count   int
	Formats []worker.Format

	sources     [3]worker.Source
	row, column int // where the viewer was
}

// Mended is the fix that made the present C, or nil.
func (m *Model) Mended() *Mending {
	if m.mending == nil || !reflect.DeepEqual(m.mending.sources, m.Sources) {
		return nil
	}
	return m.mending
}

// Faulty tells whether the run has found something to fix: it is a no, or a suspect yes.
// In a batch it speaks of the product that is shown.
func (m *Model) Faulty() bool { return isFaulty(m.Report) }

// CanMend is Faulty for the whole of a batch.
func (m *Model) CanMend() bool { return isFaulty(m.WholeReport()) && !m.IsLocked() }

func isFaulty(report *freivalds.Report) bool {
	return report != nil && (report.Wrong != nil || report.Suspect != nil)
}

// HasViewer tells whether C is looked at through the viewer. One that was typed in a grid is in sight already.
func (m *Model) HasViewer() bool {
	hasFile := slices.ContainsFunc(m.Sources[:], func(source worker.Source) bool { return source.File != nil })
	return m.Report != nil && m.Figure == "" && (m.Grid(freivalds.C) == nil || hasFile)
}

// openViewer follows a verdict. It shows the entry that the verdict names, or the place that was just fixed.
func (m *Model) openViewer() {
	switch mended := m.Mended(); {
	case !m.HasViewer():
		return
	case m.Report.Wrong != nil:
		m.LookAt(m.Report.Wrong.Row, m.Report.Wrong.Column)
	case m.Report.Suspect != nil:
		m.LookAt(m.Report.Suspect.Row, m.Report.Suspect.Column)
	case mended != nil:
		m.LookAt(mended.row, mended.column)
	case m.Batch != nil && m.Viewer.Window != nil:
		m.LookAt(m.Viewer.Row, m.Viewer.Column)
	}
	if m.Faulty() {
		m.survey(false)
	}
}

// askToLook asks about the run on screen, and calls done unless that fails.
func (m *Model) askToLook(request worker.Request, look worker.Look, done func(worker.Response)) {
	request.Look = look
	m.Viewer.Failure = nil
	m.ask(request, func(response worker.Response) {
		if response.Error != nil {
			m.Viewer.Failure = response.Error
			return
		}
		done(response)
	})
}

// LookAt moves the viewer to a place, counted from 1, or as close to it as C reaches.
func (m *Model) LookAt(row, column int) { m.look(worker.Look{Row: row, Column: column}) }

// LookNear moves the viewer to a point of the map, given from 0 to 1 each way, or to wrong lines close to it.
func (m *Model) LookNear(down, across float64) {
	rows, _, columns, _ := m.Shape()
	m.look(worker.Look{Row: 1 + int(down*float64(rows)), Column: 1 + int(across*float64(columns)), Snap: true})
}

func (m *Model) look(at worker.Look) {
	rows, _, columns, _ := m.Shape()
	m.Viewer.moveTo(max(1, min(at.Row, rows)), max(1, min(at.Column, columns)))
	m.Viewer.asked++
	asked := m.Viewer.asked
	m.askToLook(m.runRequest(worker.Window), at, func(response worker.Response) {
		if asked != m.Viewer.asked {
			return
		}
		m.Viewer.Window = response.Looked
		if at.Snap {
			m.Viewer.moveTo(response.Looked.Row, response.Looked.Column)
		}
	})
}

func (v *Viewer) moveTo(row, column int) {
	v.Row, v.Column = row, column
	v.TypedRow, v.TypedColumn = strconv.Itoa(row), strconv.Itoa(column)
}

// LookAtTyped moves the viewer to the place in its fields.
func (m *Model) LookAtTyped() {
	rows, _, columns, _ := m.Shape()
	row, err := lineNumber("row", m.Viewer.TypedRow, rows)
	column := 0
	if err == nil {
		column, err = lineNumber("column", m.Viewer.TypedColumn, columns)
	}
	if m.Viewer.Failure = worker.Failed(err); err == nil {
		m.LookAt(row, column)
	}
}

func lineNumber(kind, text string, of int) (int, error) {
	line, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || line < 1 || line > of {
		if kind == "row" {
			return 0, refusal.Field(kind, "the row is %s, but must be a whole number from 1 to %d.", refusal.Quote(text), of)
		}
		return 0, refusal.Field(kind, "the column is %s, but must be a whole number from 1 to %d.", refusal.Quote(text), of)
	}
	return line, nil
}

// ListWrong lists the wrong entries, however long that takes.
func (m *Model) ListWrong() { m.survey(true) }

func (m *Model) survey(insist bool) {
	m.askToLook(m.runRequest(worker.Survey), worker.Look{Insist: insist}, func(response worker.Response) {
		m.Viewer.Extent, m.Viewer.List, m.Viewer.Page = response.Looked.Extent, response.Looked.List, 0
	})
}

// Mend puts the wrong entries of C right, as one step that Undo takes back, and runs the problem.
// Where that is a full multiplication it only warns, and MendAnyway goes on.
func (m *Model) Mend() {
	if !m.HasViewer() {
		m.MendAnyway()
		return
	}
	decide := func(extent *worker.Extent) {
		if m.Batch == nil {
			m.Viewer.Extent = extent
		}
		if m.Viewer.Warned = extent.Full; !extent.Full {
			m.MendAnyway()
		}
	}
	if m.Viewer.Extent != nil && m.Batch == nil {
		decide(m.Viewer.Extent)
		return
	}
	m.askToLook(m.wholeRunRequest(worker.Survey), worker.Look{}, func(response worker.Response) { decide(response.Looked.Extent) })
}

// MendAnyway is Mend without its warning.
func (m *Model) MendAnyway() {
	if !m.CanMend() {
		return
	}
	m.Viewer.Warned = false
	m.askToLook(m.wholeRunRequest(worker.Mend), worker.Look{}, func(response worker.Response) {
		mended := response.Looked
		if mended.Source.File != nil {
			mended.Source.File.Handle = m.handleOf(response)
		}
		product := m.Opened()
		m.keepForBack()
		m.SetSource(freivalds.C, mended.Source)
		m.mending = &Mending{mended.List.Count, mended.Formats, m.Sources, m.Viewer.Row, m.Viewer.Column}
		m.invalidate()
		m.opened, m.isChosen = product, true
		m.Verify()
		m.updateDraft()
	})
}

// handleOf is the handle of the bytes that came with an answer. A browser keeps them out of the page's own memory.
func (m *Model) handleOf(response worker.Response) int {
	if len(response.Parts) > 0 {
		return m.host.Hold(response.Parts[0])
	}
	return response.Handle
}

// SaveMended offers the fixed C as a file.
func (m *Model) SaveMended(format worker.Format) {
	m.askToLook(m.wholeRunRequest(worker.Write), worker.Look{Format: format}, func(response worker.Response) {
		name := worker.MendedName(format)
		if keeper, keeps := m.host.(Keeper); keeps {
			keeper.SaveHeld(name, m.handleOf(response))
		} else {
			m.host.Save(name, "application/octet-stream", string(response.Parts[0]))
		}
	})
}
