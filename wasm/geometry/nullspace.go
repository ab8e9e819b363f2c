package geometry

import (
	"math/big"
	"slices"

	"freivalds/wasm/matrix"
	"freivalds/wasm/progress"
)

// Space is the nullspace of D.
type Space struct {
	// Rank is exact if Basis is known, and otherwise a lower bound.
	Rank int
	// Basis has Columns − Rank vectors of integers without a common factor.
	// It is nil if exact elimination would take too long.
	Basis [][]*big.Int

	pivotRows [][]*big.Int // independent rows of D, which alone decide Dx = 0
}

// IsField tells whether rank and nullspace have a meaning: over the rationals
// or a prime modulus.
func (d *Difference) IsField() bool { return d.Modulus == nil || matrix.IsPrime(d.Modulus) }

// Nullspace solves Dx = 0. It is nil for a composite modulus.
func (d *Difference) Nullspace(meter progress.Meter) *Space {
	if !d.IsField() {
		return nil
	}
	columns := d.NonZeroColumns()
	independent := d.independentRows(columns)
	space := &Space{Rank: len(independent)}
	var reduced [][]*big.Int
	var pivots []int

	// Entries grow as elimination goes; this many steps take some seconds.
	const mostSteps = 1 << 22
	switch {
	case space.Rank == len(columns):
		space.pivotRows, pivots = independent, columns
	case len(d.integers)*len(columns)*max(space.Rank, 1) > mostSteps:
		return space
	default:
		reduced, pivots, space.pivotRows = d.eliminate(columns, meter)
	}
	space.Rank, space.Basis = len(pivots), [][]*big.Int{}
	for free := range d.Columns {
		if !slices.Contains(pivots, free) {
			space.Basis = append(space.Basis, d.solution(reduced, pivots, free))
		}
	}
	return space
}

// independentRows finds rows that are independent modulo a machine prime,
// and so independent over the rationals as well. It is quick, and settles the
// common case of full rank without big numbers.
func (d *Difference) independentRows(columns []int) (independent [][]*big.Int) {
	prime := big.NewInt(1<<31 - 1)
	if d.Modulus != nil {
		if prime = d.Modulus; prime.BitLen() > 31 {
			return nil
		}
	}
	q := prime.Uint64()
	kept := make([][]uint64, len(columns)) // by the place of their leading 1
	var residue big.Int
	for _, original := range d.integers {
		row := make([]uint64, len(columns))
		for k, j := range columns {
			row[k] = residue.Mod(original[j], prime).Uint64()
		}
		for k := range row {
			if row[k] == 0 {
				continue
			}
			if kept[k] == nil {
				inverse := residue.ModInverse(residue.SetUint64(row[k]), prime).Uint64()
				for l := k; l < len(row); l++ {
					row[l] = row[l] * inverse % q
				}
				kept[k], independent = row, append(independent, original)
				break
			}
			for l, factor := k, q-row[k]; l < len(row); l++ {
				row[l] = (row[l] + factor*kept[k][l]) % q
			}
		}
		if len(independent) == len(columns) {
			break
		}
	}
	return independent
}

// eliminate is Gauss–Jordan elimination without fractions. Over the integers
// each step divides exactly by the pivot before (Bareiss), which keeps the
// entries no larger than minors of D; modulo a prime it reduces instead.
func (d *Difference) eliminate(columns []int, meter progress.Meter) (rows [][]*big.Int, pivots []int, originals [][]*big.Int) {
	originals = slices.Clone(d.integers)
	for _, row := range originals {
		rows = append(rows, slices.Clone(row))
	}
	previous := big.NewInt(1)
	var left, right big.Int
	for done, column := range columns {
		top := len(pivots)
		below := slices.IndexFunc(rows[top:], func(row []*big.Int) bool { return row[column].Sign() != 0 })
		if below < 0 {
			continue
		}
		rows[top], rows[top+below] = rows[top+below], rows[top]
		originals[top], originals[top+below] = originals[top+below], originals[top]
		pivot := rows[top][column]
		for i, row := range rows {
			if i == top {
				continue
			}
			factor := row[column]
			for _, j := range columns {
				left.Sub(left.Mul(pivot, row[j]), right.Mul(factor, rows[top][j]))
				if d.Modulus == nil {
					row[j] = new(big.Int).Quo(&left, previous)
				} else {
					row[j] = new(big.Int).Mod(&left, d.Modulus)
				}
			}
		}
		previous, pivots = pivot, append(pivots, column)
		meter.Report(done+1, len(columns))
	}
	return rows[:len(pivots)], pivots, originals[:len(pivots)]
}

// solution is the vector of the nullspace in which one free entry is not zero.
func (d *Difference) solution(reduced [][]*big.Int, pivots []int, free int) []*big.Int {
	x := slices.Repeat([]*big.Int{new(big.Int)}, d.Columns)
	x[free] = big.NewInt(1)
	if len(reduced) == 0 {
		return x
	}
	if d.Modulus != nil {
		for i, row := range reduced {
			v := new(big.Int).ModInverse(row[pivots[i]], d.Modulus)
			x[pivots[i]] = v.Mod(v.Neg(v.Mul(v, row[free])), d.Modulus)
		}
		return x
	}
	// Bareiss leaves the same pivot in every row.
	x[free].Set(reduced[0][pivots[0]])
	divisor := new(big.Int).Abs(x[free])
	for i, row := range reduced {
		x[pivots[i]] = new(big.Int).Neg(row[free])
		divisor.GCD(nil, nil, divisor, row[free])
	}
	if x[free].Sign() < 0 {
		divisor.Neg(divisor)
	}
	for _, j := range append([]int{free}, pivots...) {
		x[j].Quo(x[j], divisor)
	}
	return x
}
