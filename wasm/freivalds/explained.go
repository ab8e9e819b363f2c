package freivalds

// This file is the one way from a verdict to its explanation, which is the work of package explain.

import (
	"freivalds/wasm/internal/explain"
	"freivalds/wasm/matrix"
)

// Explain adds the likely causes to the Verdict of a no or of a suspect yes, and its map if Options.Locate asks for it.
func (c *Check) Explain(report *Report) {
	report.Provisional = false
	if !c.evidence.Flagged {
		return
	}
	study := c.opened().studied()
	if study == nil {
		return // alone, the product is just not suspect
	}
	for _, cause := range study.Causes() {
		report.Hints = append(report.Hints, Hint(cause))
		report.Conditional = report.Conditional || report.Verdict == No && cause.Code == "rounding"
	}
	if c.options.Locate {
		rows, columns := study.Locate()
		report.Map = &Map{linesOf(rows, c.given[C].Rows), linesOf(columns, c.given[C].Columns)}
	}
	c.confirm()
}

// Crossing gives the rows and the columns that the Map shows, from 0 and in order.
// It comes after the Verdict, and both are empty for a yes that is not suspect.
// For a batch, this and Entries and Inspect speak of the product that the verdict names, or else of the first.
func (c *Check) Crossing() (rows, columns []int) {
	study := c.opened().studied()
	if study == nil {
		return nil, nil
	}
	wrongRows, wrongColumns := study.Locate()
	return wrongRows.Wrong, wrongColumns.Wrong
}

// Block is some entries of AB.
type Block struct {
	// Expected holds exact values, residues, or float64s where the arithmetic rounds.
	Expected *matrix.Matrix
	// Wrong marks, in row order, those at which C is further off than rounding really goes.
	Wrong []bool
}

// Entries recomputes AB where some rows and columns cross, in O(n) for each entry. It comes after the Verdict.
func (c *Check) Entries(rows, columns []int) (*Block, error) {
	block, err := explain.Entries(c.opened().evidence, rows, columns)
	return (*Block)(block), err
}

// studied is the study of the latest verdict, or nil if that leaves nothing to explain.
func (c *Check) studied() *explain.Case {
	if c.study == nil && c.evidence.Flagged {
		c.study = explain.Study(c.evidence)
	}
	return c.study
}
