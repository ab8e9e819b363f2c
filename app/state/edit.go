package state

import (
	"cmp"

	"freivalds/app/internal/editor"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/random"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// The size of the largest matrix that is edited as a grid.
const (
	MaxGridRows    = editor.MaxGridRows
	MaxGridColumns = editor.MaxGridColumns
)

// typed is called after the user edits a matrix.
func (m *Model) typed() {
	m.edited()
	m.keepDraft()
}

// SetText takes what was typed in text mode.
func (m *Model) SetText(which int, text string) {
	m.Editor.SetText(which, text)
	m.typed()
}

// SetCell takes what was typed in one cell.
func (m *Model) SetCell(which, i, j int, text string) {
	if err := editor.CheckEntry(text); err != nil {
		m.refuse(which, i, j, err)
		return
	}
	if m.Editor.SetCell(which, i, j, text) {
		m.typed()
	}
}

// refuse says why a cell was left as it was. The problem has not changed, so its verdict stands.
func (m *Model) refuse(which, i, j int, err *refusal.Error) {
	m.refused = worker.Failed(err.AtEntry(i+1, j+1).In(freivalds.Names[which]))
}

// Resize adds or removes rows and columns at the end. Entries that were removed come back, and new ones are 0.
func (m *Model) Resize(which, moreRows, moreColumns int) {
	if moreRows < 0 || moreColumns < 0 {
		m.keepForBack()
	}
	if m.Editor.Resize(which, moreRows, moreColumns) {
		m.typed()
	}
}

// SetSide makes all three matrices n×n.
func (m *Model) SetSide(n int) {
	m.keepForBack()
	if m.Editor.SetSide(n) {
		m.typed()
	}
}

// Paste takes a text that was pasted into cell (i, j), as the editor's Paste
// tells. It is false for a single entry, which the field takes as usual.
func (m *Model) Paste(which, i, j int, text string) bool {
	if err := editor.CheckPasted(text); err != nil {
		m.refuse(which, i, j, err)
		return true
	}
	if m.Grid(which) == nil || editor.IsOneEntry(text) {
		return false
	}
	m.keepForBack()
	m.Editor.Paste(which, i, j, text)
	m.typed()
	m.NotePaste(which)
	return true
}

// NotePaste is called after a paste into one matrix. The last of the three runs the problem, as one paste of them all does.
func (m *Model) NotePaste(which int) {
	m.pasted[which] = true
	if m.pasted == [3]bool{true, true, true} {
		m.pasted = [3]bool{}
		m.invalidate()
		m.Verify()
	}
}

// SetReading reads the same source in another way.
func (m *Model) SetReading(which int, options read.Options) {
	m.Editor.SetReading(which, options)
	m.invalidate()
	m.Verify()
	m.updateDraft()
}

// Swap exchanges A and B, and runs the problem.
func (m *Model) Swap() {
	if m.Editor.Swap() {
		m.replaced()
		m.Verify()
		m.updateDraft()
	}
}

// Transpose transposes the matrices that a hint names, such as "AC", and runs the problem.
func (m *Model) Transpose(names string) {
	if m.Editor.Transpose(names) {
		m.replaced()
		m.Verify()
		m.updateDraft()
	}
}

// Clear makes every entry 0. What was typed stays among the drafts.
func (m *Model) Clear() {
	m.keepForBack()
	m.Editor.Clear()
	m.replaced()
	m.describe()
	m.remember()
}

// Undo takes back the latest change to the problem.
func (m *Model) Undo() {
	if m.Editor.Undo() {
		m.revisited()
	}
}

// Redo makes again the change that Undo took back.
func (m *Model) Redo() {
	if m.Editor.Redo() {
		m.revisited()
	}
}

// revisited is called after Undo and Redo. A problem that had a verdict gets it again, from the same vectors.
func (m *Model) revisited() {
	m.invalidate()
	if seed := m.VerifiedWith(); seed != "" {
		m.verify(cmp.Or(m.Settings.Seed, seed))
	} else {
		m.describe()
	}
	m.remember()
	m.updateDraft()
}

// OpenExample brings in a named example.
func (m *Model) OpenExample(name string) {
	example, _ := exampleNamed(name)
	m.replace(example.sources())
}

// OpenSmallExample brings in a problem that suits every tab.
func (m *Model) OpenSmallExample() {
	m.keepForBack()
	settings := m.Settings
	settings.Arithmetic, settings.RTol, settings.ATol = "auto", "", ""
	m.Replace(Examples[0].sources(), settings)
	m.replaced()
	m.Verify()
}

// Generate makes the problem that the Generate form describes, with the pinned seed if there is one.
func (m *Model) Generate() {
	recipe := m.Recipe
	recipe.Seed = cmp.Or(m.Settings.Seed, random.FreshSeed())
	if m.RecipeError = worker.Failed(recipe.Check()); m.RecipeError == nil {
		m.replace(generated(recipe))
	}
}

// Set changes one of m.Settings.
func (m *Model) Set(setting *string, value string) {
	*setting = value
	m.edited()
	m.updateDraft()
}
