// Package geometry studies D = AB − C: its rank, its nullspace, and the
// corners of the hypercube {0,1}^p that lie in it. Those corners are the
// vectors that fool a trial.
//
// To do so it multiplies A by B, which Freivalds' algorithm never does.
package geometry

import (
	"math/big"
	"slices"

	"freivalds/wasm/matrix"
	"freivalds/wasm/progress"
	"freivalds/wasm/refusal"
)

// MaxColumns is the most columns that D may have.
const MaxColumns = 1024

// Difference is D, over the rationals or modulo some number.
type Difference struct {
	Rows, Columns int
	Modulus       *big.Int // nil for the rationals

	entries map[int][]*big.Rat // the rows that are not zero
	// Those rows in order, times their denominators, which changes no solution of Dx = 0.
	integers [][]*big.Int
}

// Fits tells whether Of will take an m×n by n×p problem.
func Fits(m, n, p int) bool {
	return p <= MaxColumns && m*p <= 1<<20 && n*p <= 1<<22 && m*n*p <= 1<<30
}

// Takes refuses what has no geometry here: complex numbers, and a batch as a whole.
func Takes(matrices ...*matrix.Matrix) error {
	for _, m := range matrices {
		switch {
		case m.Imaginary != nil:
			return refusal.New(refusal.Unsupported, "the geometry needs real numbers, and these are complex.")
		case m.Batch != nil:
			return refusal.New(refusal.Unsupported, "the geometry studies one product, and this is a batch.")
		}
	}
	return nil
}

// Of computes AB − C. With a modulus, the entries must be integers.
func Of(a, b, c *matrix.Matrix, modulus *big.Int, meter progress.Meter) (*Difference, error) {
	if err := Takes(a, b, c); err != nil {
		return nil, err
	}
	if !Fits(a.Rows, a.Columns, b.Columns) {
		return nil, refusal.New(refusal.Limit, "the geometry multiplies $A$ by $B$, and is limited to about 1024×1024. This product is %d×%d.", a.Rows, b.Columns)
	}
	exact, err := a.Exact()
	if err != nil {
		return nil, refusal.From(err).In("A")
	}
	product := exact.Times(b.Transposed().RowVectors(0, b.Columns), meter)
	claimed := c.Transposed().RowVectors(0, c.Columns)
	entries := map[int][]*big.Rat{}
	for j := range c.Columns {
		for i := range product.Differences(claimed, j) {
			if entries[i] == nil {
				entries[i] = slices.Repeat([]*big.Rat{zero}, c.Columns)
			}
			d := product.At(i, j)
			entries[i][j] = d.Sub(d, claimed.At(i, j))
		}
	}
	return newDifference(c.Rows, c.Columns, entries, modulus), nil
}

// FromRows takes D as given. With a modulus, the entries must be integers.
func FromRows(rows [][]*big.Rat, modulus *big.Int) *Difference {
	entries := map[int][]*big.Rat{}
	for i, row := range rows {
		entries[i] = slices.Clone(row)
	}
	return newDifference(len(rows), len(rows[0]), entries, modulus)
}

var zero = new(big.Rat)

func newDifference(rows, columns int, entries map[int][]*big.Rat, modulus *big.Int) *Difference {
	d := &Difference{Rows: rows, Columns: columns, Modulus: modulus, entries: entries}
	for i := range rows {
		row := entries[i]
		for j := range row {
			row[j] = d.Reduced(row[j])
		}
		if !slices.ContainsFunc(row, func(v *big.Rat) bool { return v.Sign() != 0 }) {
			delete(entries, i)
			continue
		}
		integers, _ := matrix.ClearDenominators(row)
		d.integers = append(d.integers, integers)
	}
	return d
}

// Reduced is v itself over the rationals, else its residue. Its denominator must have an inverse.
func (d *Difference) Reduced(v *big.Rat) *big.Rat {
	if d.Modulus == nil || v.Sign() == 0 {
		return v
	}
	return new(big.Rat).SetInt(matrix.Residue(v, d.Modulus))
}

// At is d_ij. The caller must not change it.
func (d *Difference) At(i, j int) *big.Rat {
	if row := d.entries[i]; row != nil {
		return row[j]
	}
	return zero
}

// IsZero tells whether the product is right.
func (d *Difference) IsZero() bool { return len(d.integers) == 0 }

// NonZeroColumns lists the columns on which a trial's outcome depends.
func (d *Difference) NonZeroColumns() []int {
	var columns []int
	for j := range d.Columns {
		if slices.ContainsFunc(d.integers, func(row []*big.Int) bool { return row[j].Sign() != 0 }) {
			columns = append(columns, j)
		}
	}
	return columns
}

// Corner is a corner of a small hypercube: bit j is entry j of x.
type Corner int

// Bit is entry j of x.
func (c Corner) Bit(j int) int { return int(c) >> j & 1 }

// Flipped is the neighbour along axis j.
func (c Corner) Flipped(j int) Corner { return c ^ 1<<j }

// Vector is a corner in p dimensions, as a trial takes it.
func (c Corner) Vector(p int) *matrix.Vectors {
	x := matrix.NewVectors(p, 1)
	for j := range x.Floats {
		x.Floats[j] = float64(c.Bit(j))
	}
	return x
}

// Name writes the entries of a corner in p dimensions, x₁ first.
func (c Corner) Name(p int) string {
	name := make([]byte, p)
	for j := range name {
		name[j] = byte('0' + c.Bit(j))
	}
	return string(name)
}

// ParseCorner is the inverse of Name.
func ParseCorner(name string) (c Corner, ok bool) {
	for j, digit := range []byte(name) {
		if digit != '0' && digit != '1' {
			return 0, false
		}
		c |= Corner(digit-'0') << j
	}
	return c, name != "" && len(name) <= MaxMapped
}

// RowTimes is row i of D times the corner x.
func (d *Difference) RowTimes(i int, x Corner) *big.Rat {
	sum := new(big.Rat)
	for j := range d.Columns {
		if x.Bit(j) == 1 {
			sum.Add(sum, d.At(i, j))
		}
	}
	return d.Reduced(sum)
}
