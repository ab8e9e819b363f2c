package freivalds

import (
	"strconv"

	"freivalds/wasm/matrix"
	"freivalds/wasm/progress"
	"freivalds/wasm/refusal"
)

// exactSystem checks in the rationals, where equal means equal.
type exactSystem struct {
	problem  Problem
	prepared [3]*matrix.Exact
	firstRow int // where the first failing trial failed, or −1
}

func newExactSystem(problem Problem) (*exactSystem, error) {
	s := &exactSystem{problem: problem, firstRow: -1}
	for which, m := range problem {
		var err error
		if s.prepared[which], err = m.Exact(); err != nil {
			return nil, refusal.From(err).In(Names[which])
		}
	}
	return s, nil
}

func (s *exactSystem) times(which int, x *matrix.Vectors, meter progress.Meter) *matrix.Vectors {
	return s.prepared[which].Times(x, meter)
}

func (s *exactSystem) differences(abx, cx *matrix.Vectors, t int) func(func(int) bool) {
	return abx.Differences(cx, t)
}

func (s *exactSystem) compare(abx, cx *matrix.Vectors, t int) bool {
	for row := range abx.Differences(cx, t) {
		if s.firstRow < 0 {
			s.firstRow = row
		}
		return false
	}
	return true
}

func (s *exactSystem) text(v *matrix.Vectors, i, t int) string {
	if v.Bigs == nil && v.Denominators == nil {
		return strconv.FormatInt(int64(v.Vector(t)[i]), 10)
	}
	return v.At(i, t).RatString()
}

// conclude finds a wrong entry. Row i of D times x is not zero, so that row of
// D is not; and row i of AB is Bᵀ times row i of A, one more product in O(n²).
func (s *exactSystem) conclude(report *Report, _ source) error {
	i := s.firstRow
	if i < 0 {
		return nil
	}
	transposed, err := s.problem[B].Transposed().Exact()
	if err != nil {
		return refusal.From(err).In(Names[B])
	}
	expected := transposed.Times(s.problem[A].RowVector(i), nil)
	found := s.problem[C].RowVector(i)
	for j := range expected.Differences(found, 0) {
		report.Wrong = &Wrong{Row: i + 1, Column: j + 1, Expected: s.text(expected, j, 0), Found: s.text(found, j, 0)}
		return nil
	}
	return refusal.New(refusal.Internal, "row %d failed a trial, yet holds no wrong entry. This is a fault in the program; no verdict is given.", i+1)
}
