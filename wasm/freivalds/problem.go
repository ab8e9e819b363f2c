package freivalds

import (
	"math/big"

	"freivalds/wasm/matrix"
	"freivalds/wasm/refusal"
)

// Problem is the claim that A·B = C, indexed by A, B and C.
type Problem [3]*matrix.Matrix

// Names are the names of a problem's matrices.
var Names = [3]string{"A", "B", "C"}

// Check refuses shapes that do not fit, and entries that are not finite.
func (p Problem) Check() error {
	if err := p.checkShapes(); err != nil {
		return err
	}
	for which, m := range p {
		if m.Census.NotFinite >= 0 {
			i, j := m.Place(m.Census.NotFinite)
			return refusal.New(refusal.Unsupported, "this entry is %s, and only finite numbers can be checked.", m.Text(i, j)).
				AtEntry(i+1, j+1).In(Names[which])
		}
	}
	return nil
}

func (p Problem) checkShapes() error {
	a, b, c := p[A], p[B], p[C]
	if a.Columns != b.Rows {
		advice, culprit := "", B
		switch {
		case a.Columns == b.Columns:
			advice = " Did you mean B transposed?"
		case a.Rows == b.Rows:
			advice, culprit = " Did you mean A transposed?", A
		case a.Rows == b.Columns:
			advice = " Did you swap A and B?"
		}
		return refusal.New(refusal.Shape, "A has %s but B has %s, so A·B does not exist.%s",
			refusal.Count(a.Columns, "column", "columns"), refusal.Count(b.Rows, "row", "rows"), advice).In(Names[culprit])
	}
	if c.Rows != a.Rows || c.Columns != b.Columns {
		advice := ""
		if c.Rows == b.Columns && c.Columns == a.Rows {
			advice = " Did you mean C transposed?"
		}
		return refusal.New(refusal.Shape, "A·B is %d×%d but C is %s, so they cannot be compared.%s",
			a.Rows, b.Columns, c.Shape(), advice).In(Names[C])
	}
	return nil
}

// Modulo gives the problem in integers. A nil modulus leaves it as it is.
func (p Problem) Modulo(modulus *big.Int) (_ Problem, err error) {
	for which := 0; which < len(p) && modulus != nil; which++ {
		if p[which], err = p[which].Modulo(modulus); err != nil {
			return p, refusal.From(err).In(Names[which])
		}
	}
	return p, nil
}

// longestSide is the largest of m, n and p.
func (p Problem) longestSide() int { return max(p[A].Rows, p[B].Rows, p[B].Columns) }
