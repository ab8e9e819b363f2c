package explain

// Causes that are not linear in x, and so are tested on the entries of C themselves.

import (
	"fmt"
	"math"
	"slices"

	"freivalds/wasm/internal/infer"
	"freivalds/wasm/internal/rounding"
	"freivalds/wasm/matrix"
	"freivalds/wasm/say"
)

func zerosAdvice() string {
	return say.Text("Look at the bounds of the loop or the grid, above all where the size is not a multiple of the tile.")
}

// zeroLines tests that every wrong row, or every wrong column, holds nothing but zeros.
func (c *Case) zeroLines() *Cause {
	if c.fewestWrong() < 2 || c.c.Float(c.Row, c.Column) != 0 {
		return nil
	}
	if c.c.Census.Max == 0 {
		return &Cause{Code: "zeros", Text: say.Text("$C$ holds nothing but zeros. Look for a kernel that never ran, or a result that was not copied back.")}
	}
	for _, lines := range []struct {
		*side
		name   func([]int) string
		stated []int
	}{{c.rows(), nameRows, c.statedRows(c.rows().wrong)}, {c.columns(), nameColumns, c.columns().wrong}} {
		isWritten := func(i int) bool { return lines.sizes()[i] != 0 }
		// In a complex row, both parts must be zero.
		isWhole := !c.isComplex() || lines.side != c.rows() || len(lines.wrong) == 2*len(lines.stated)
		if lines.c.Columns > 1 && isWhole && !slices.ContainsFunc(lines.wrong, isWritten) {
			return &Cause{Code: "zeros", Text: say.Sentences(say.Text("$C$ was left at zero in %s.", lines.name(lines.stated)), zerosAdvice())}
		}
	}
	return nil
}

// wrongValues lists what C holds at the wrong entries of some rows.
func (c *Case) wrongValues(rows ...*rounding.Row) (tooHigh, tooLow []float64) {
	for _, row := range rows {
		for j, claimed := range row.Claimed {
			switch {
			case !c.misfits(row, j):
			case claimed > row.Expected[j]:
				tooHigh = append(tooHigh, claimed)
			default:
				tooLow = append(tooLow, claimed)
			}
		}
	}
	return tooHigh, tooLow
}

func allAre(values []float64, value float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != value })
}

// zeroEntries tests that every wrong entry is a zero, as where some tiles were never written.
func (c *Case) zeroEntries() *Cause {
	if c.Modulus != nil || c.fewestWrong() < 3 || c.c.Float(c.Row, c.Column) != 0 {
		return nil
	}
	values := slices.Concat(c.wrongValues(c.tried()...))
	if len(values) < 3 || !allAre(values, 0) {
		return nil
	}
	return &Cause{Code: "zeros", Text: say.Sentences(say.Text("Every wrong entry of $C$ is a zero, as if it was never written."), zerosAdvice(), c.triedOnly())}
}

// clamped tests that C is AB, but held between a floor and a ceiling.
func (c *Case) clamped() *Cause {
	if c.Modulus != nil || c.fewestWrong() < 2 {
		return nil
	}
	// bounds returns the least and the greatest entry of some rows. If every wrong entry equals one of those, it also
	// counts the entries raised to the floor and lowered to the ceiling.
	bounds := func(rows ...*rounding.Row) (floor, ceiling float64, raised, lowered int) {
		floor, ceiling = math.Inf(1), math.Inf(-1)
		for _, row := range rows {
			floor, ceiling = min(floor, slices.Min(row.Claimed)), max(ceiling, slices.Max(row.Claimed))
		}
		tooHigh, tooLow := c.wrongValues(rows...)
		if floor == ceiling || !allAre(tooHigh, floor) || !allAre(tooLow, ceiling) {
			return floor, ceiling, 0, 0
		}
		return floor, ceiling, len(tooHigh), len(tooLow)
	}
	if claimed := c.named().Claimed; c.c.Float(c.Row, c.Column) != slices.Min(claimed) && c.c.Float(c.Row, c.Column) != slices.Max(claimed) {
		return nil
	}
	floor, ceiling, raised, lowered := bounds(c.tried()...)
	var text string
	advice := say.Text("Look for a clamp, or for a cast that saturates in a narrow type.")
	switch {
	case raised > 0 && hasEntry(c.c, func(v float64) bool { return v < floor }), lowered > 0 && hasEntry(c.c, func(v float64) bool { return v > ceiling }):
		return nil
	case floor == 0 && raised >= 2 && lowered == 0:
		text = say.Text("$C$ is $A·B$ with its negative entries set to zero.")
		advice = say.Text("Look for a ReLU that is fused into the product.")
	case max(raised, lowered) < 3: // two wrong entries may be equal by chance
		return nil
	case raised == 0:
		text = say.Text("$C$ is $A·B$, but never above %s.", shortNumber(ceiling))
	case lowered == 0:
		text = say.Text("$C$ is $A·B$, but never below %s.", shortNumber(floor))
	default:
		text = say.Text("$C$ is $A·B$, but held between %s and %s.", shortNumber(floor), shortNumber(ceiling))
	}
	return &Cause{Code: "clamped", Text: say.Sentences(text, advice, c.triedOnly())}
}

// hasEntry tells whether any entry that a matrix stores is of some kind.
func hasEntry(m *matrix.Matrix, is func(float64) bool) bool {
	for _, part := range matrix.Chunks(m.Values()) {
		if slices.ContainsFunc(part, is) {
			return true
		}
	}
	return false
}

// triedOnly returns a sentence saying how many wrong rows were tested, or "" if all were.
func (c *Case) triedOnly() string {
	if len(c.tried()) >= len(c.rows().wrong) {
		return ""
	}
	return say.Text("This was tested on %d of the wrong rows.", len(c.tried()))
}

// notFinite reports NaN and infinity in C: how many, where, and whether its type explains them.
func (c *Case) notFinite() *Cause {
	if c.Given.Census.NotFinite < 0 {
		return nil
	}
	count, inRow, inColumn := 0, make([]bool, c.c.Rows), make([]bool, c.c.Columns)
	for i, j := range c.Given.NotFinite() {
		count++
		inRow[i], inColumn[j] = true, true
	}
	rows := marked(inRow)
	inRows, inColumns := nameRows(c.statedRows(rows)), nameColumns(marked(inColumn))
	where := say.Count(count, "%d entry of $C$ is not finite, in %s and %s.", "%d entries of $C$ are not finite, in %s and %s.", count, inRows, inColumns)
	if c.isComplex() && count > 1 {
		where = say.Text("%d real or imaginary parts in $C$ are not finite, in %s and %s.", count, inRows, inColumns)
	}
	if stored, overflows := c.overflows(c.someOf(rows)); overflows {
		why := say.Text("There $A·B$ passes the largest %s, which is about %s. Multiply in a wider type, or scale the factors down.", stored.Name, shortNumber(stored.Largest()))
		return &Cause{Code: "overflow", Text: say.Sentences(where, why)}
	}
	why := say.Text("$A$ and $B$ are finite, so look for memory that was never written, or a read past the end of a matrix.")
	return &Cause{Code: "not-finite", Text: say.Sentences(where, why)}
}

// overflows tells whether every entry of some rows that is not finite has outgrown C's type.
func (c *Case) overflows(rows []int) (stored rounding.Type, _ bool) {
	stored, typed := infer.Declared(c.Problem)
	if !typed {
		stored = c.seen.Output
	}
	sums := rounding.Usual(stored).Sum
	for _, row := range c.seen.Recompute(rows, nil) {
		for j, given := range c.Given.RowFloats(row.Index) {
			expected := row.Expected[j]
			looksOverflowed := math.IsInf(given, int(math.Copysign(1, expected))) || stored.OverflowsToNaN
			resultOverflows := looksOverflowed && math.Abs(expected)+row.Tolerance(j) >= stored.Largest()
			// A partial sum may overflow though the result would not, and ∞ − ∞ is NaN.
			sumOverflows := row.Size[j] >= sums.Largest()
			if isFinite := math.Abs(given) <= math.MaxFloat64; !isFinite && !resultOverflows && !sumOverflows {
				return stored, false
			}
		}
	}
	return stored, true
}

func marked(flags []bool) (indices []int) {
	for k, flag := range flags {
		if flag {
			indices = append(indices, k)
		}
	}
	return indices
}

// nameRows names some rows, which count from 0 and are in order: "row 3", "rows 3 to 8", "4 rows from 3 to 20".
func nameRows(rows []int) string {
	first, last := rows[0]+1, rows[len(rows)-1]+1
	switch len(rows) {
	case 1:
		return say.Text("row %d", first)
	case last - first + 1:
		return say.Text("rows %d to %d", first, last)
	}
	return say.Text("%d rows from %d to %d", len(rows), first, last)
}

// nameColumns is nameRows for columns.
func nameColumns(columns []int) string {
	first, last := columns[0]+1, columns[len(columns)-1]+1
	switch len(columns) {
	case 1:
		return say.Text("column %d", first)
	case last - first + 1:
		return say.Text("columns %d to %d", first, last)
	}
	return say.Text("%d columns from %d to %d", len(columns), first, last)
}

// shortNumber writes a whole number in full, and any other with five digits.
func shortNumber(v float64) string {
	text := fmt.Sprintf("%.5g", v)
	if v == math.Trunc(v) && math.Abs(v) < 1<<53 {
		text = matrix.FormatFloat(v)
	}
	if text[0] == '-' {
		return "−" + text[1:]
	}
	return text
}

// shortened leaves out the middle of a very long number.
func shortened(digits string) string {
	const kept = 20
	if len(digits) <= 2*kept {
		return digits
	}
	return digits[:kept] + "…" + digits[len(digits)-kept:]
}
