package state

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/random"
	"freivalds/wasm/read"
	"freivalds/wasm/worker"
)

// The size of the largest matrix that is edited as a grid.
const (
	MaxGridRows    = 8
	MaxGridColumns = 10
)

// smallText is the longest text that the page reads itself, or shows unasked.
const smallText = 1 << 14

// Cells are the entries of a matrix as text, or nil if the page does not hold them.
func (m *Model) Cells(which int) [][]string {
	if source := m.Sources[which]; source.Cells != nil && !source.Reading.Transpose {
		return source.Cells
	}
	if summary := m.Summaries[which]; summary != nil {
		return summary.Cells
	}
	return nil
}

// spelledOut is Cells, to be edited or read again. Taken exactly, a float is
// not the decimal that shows it, and is written as the fraction that it is.
func (m *Model) spelledOut(which int) [][]string {
	cells, summary := m.Cells(which), m.Summaries[which]
	// The setting decides while the problem is unread or unsound.
	name := cmp.Or(m.Arithmetic, m.Settings.Arithmetic)
	if cells == nil || summary == nil || !strings.HasPrefix(summary.Kind, "float") || name == "auto" || rounds(name) {
		return cells
	}
	cells = cloned(cells)
	for _, row := range cells {
		for j, cell := range row {
			v, _ := strconv.ParseFloat(cell, 64)
			if finite := new(big.Rat).SetFloat64(v); finite != nil {
				row[j] = finite.RatString()
			}
		}
	}
	return cells
}

// Grid is Cells, if they suit a grid.
func (m *Model) Grid(which int) [][]string {
	if cells := m.Cells(which); fitsGrid(cells) {
		return cells
	}
	return nil
}

func fitsGrid(cells [][]string) bool {
	return len(cells) > 0 && len(cells) <= MaxGridRows && len(cells[0]) <= MaxGridColumns &&
		!slices.ContainsFunc(cells, func(row []string) bool { return len(row) != len(cells[0]) })
}

// IsText tells whether a matrix was given as text.
func (m *Model) IsText(which int) bool {
	source := m.Sources[which]
	return source.File == nil && source.Recipe == nil && source.Cells == nil
}

// Text is a matrix for the text editor. It is not available for a large file or recipe.
func (m *Model) Text(which int) (text string, available bool) {
	if m.IsText(which) {
		return m.Sources[which].Text, true
	}
	cells := m.spelledOut(which)
	// Only commas keep the place of an empty cell, and only quotes keep "1 2" one cell.
	odd := func(cell string) bool { return cell == "" || strings.ContainsAny(strings.TrimSpace(cell), " ,;\t") }
	if !slices.ContainsFunc(slices.Concat(cells...), odd) {
		return joined(cells, " ", "\n"), cells != nil
	}
	cells = cloned(cells)
	for _, row := range cells {
		for j, cell := range row {
			if cell != "" && odd(cell) {
				row[j] = `"` + cell + `"`
			}
		}
	}
	return joined(cells, ", ", "\n"), true
}

func cloned(cells [][]string) [][]string {
	out := make([][]string, len(cells))
	for i, row := range cells {
		out[i] = slices.Clone(row)
	}
	return out
}

func (m *Model) setSource(which int, source worker.Source) {
	m.Sources[which], m.Summaries[which] = source, nil
	m.edited()
	m.keepDraft()
}

// SetText takes what was typed in text mode.
func (m *Model) SetText(which int, text string) {
	m.AsText[which] = true
	m.setSource(which, worker.Source{Text: text})
}

// SetCell takes what was typed in one cell.
func (m *Model) SetCell(which, i, j int, text string) {
	if cells := cloned(m.spelledOut(which)); i < len(cells) && j < len(cells[i]) {
		cells[i][j] = text
		m.setSource(which, worker.Source{Cells: cells})
	}
}

// Resize adds or removes rows and columns at the end. New entries are 0.
func (m *Model) Resize(which, moreRows, moreColumns int) {
	cells := m.Grid(which)
	if cells == nil {
		return
	}
	if cells = resized(m.spelledOut(which), len(cells)+moreRows, len(cells[0])+moreColumns); fitsGrid(cells) && len(cells[0]) > 0 {
		if moreRows < 0 || moreColumns < 0 {
			m.keepForBack()
		}
		m.setSource(which, worker.Source{Cells: cells})
	}
}

func resized(cells [][]string, rows, columns int) [][]string {
	out := make([][]string, rows)
	for i := range out {
		if out[i] = slices.Repeat([]string{"0"}, columns); i < len(cells) {
			copy(out[i], cells[i])
		}
	}
	return out
}

// Paste lays a block of entries over the grid from cell (i, j), and grows the
// grid to hold it. A block that does not fit, or that needs a word of
// explanation, becomes the matrix's text. Paste is false for a single entry,
// which the field takes as usual.
func (m *Model) Paste(which, i, j int, text string) bool {
	cells := m.Grid(which)
	if cells == nil || !strings.ContainsAny(strings.TrimSpace(text), " \t\n\r,;[") {
		return false
	}
	if len(text) < smallText {
		if block, err := read.Text(text, read.Options{}); err == nil && len(block.Notes) == 0 && !block.Matrix.Sparse() {
			cells = resized(m.spelledOut(which), max(len(cells), i+block.Matrix.Rows), max(len(cells[0]), j+block.Matrix.Columns))
			if fitsGrid(cells) {
				for k, row := range block.Matrix.Cells() {
					copy(cells[i+k][j:], row)
				}
				m.setSource(which, worker.Source{Cells: cells})
				return true
			}
		}
	}
	m.keepForBack()
	m.SetText(which, strings.ReplaceAll(text, "\r\n", "\n"))
	m.AsText[which] = len(text) < smallText
	return true
}

// OpenExample brings in a named example.
func (m *Model) OpenExample(name string) {
	example, _ := exampleNamed(name)
	m.replace(example.sources())
}

// OpenSmallExample brings in a problem that suits every tab.
func (m *Model) OpenSmallExample() {
	m.keepForBack()
	m.Settings.Arithmetic, m.Settings.RTol, m.Settings.ATol = "auto", "", ""
	m.setSources(Examples[0].sources())
	m.Verify()
}

// Generate follows the Generate form, with the pinned seed if there is one.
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
	if m.edited(); m.draft != "" {
		m.keepDraft()
	}
}
