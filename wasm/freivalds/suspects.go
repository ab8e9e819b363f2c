package freivalds

import (
	"cmp"
	"math"
	"slices"

	"freivalds/wasm/matrix"
)

// suspicion is a row's residual against its own scale.
func (s *floatSystem) suspicion(i int) float64 {
	if s.residuals[i] == 0 {
		return 0
	}
	return s.residuals[i] / s.limits[i]
}

// ordinary is the suspicion of a row that is probably right: the lower quartile of a sample.
func (s *floatSystem) ordinary() float64 {
	const sampled = 512
	var all []float64
	for i := 0; i < len(s.residuals); i += 1 + len(s.residuals)/sampled {
		all = append(all, s.suspicion(i))
	}
	slices.Sort(all)
	return all[len(all)/4]
}

// standsOut tells whether a row's residual is more than one entry may be off by, and unlike the others'.
func (s *floatSystem) standsOut(i int, ordinary, by float64) bool {
	return s.suspicion(i) > by*ordinary && s.residuals[i] > s.widest*s.allowed[i]/float64(4*max(1, s.problem[C].Terms(i)))
}

// The most suspect row is always recomputed, and a few more if they stand out or cost little.
const (
	mostRecomputed = 8
	cheapEntries   = 1 << 18
)

func (s *floatSystem) mostSuspect() (rows []int) {
	most := max(1, min(mostRecomputed, batchEntries/s.problem.longestSide()))
	for i := range s.residuals {
		if len(rows) < most || s.suspicion(i) > s.suspicion(rows[len(rows)-1]) {
			rows = append(rows, i)
			slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(s.suspicion(b), s.suspicion(a)) })
			rows = rows[:min(len(rows), most)]
		}
	}
	if s.problem[B].Values().Len() > cheapEntries {
		always, ordinary := min(len(rows), 1), s.ordinary()
		rows = append(rows[:always], slices.DeleteFunc(rows[always:], func(i int) bool { return !s.standsOut(i, ordinary, 3) })...)
	}
	return rows
}

// failedRows are those that are known to be wrong, or whose residual rounding
// is most unlikely to reach: the errors of p entries add up like √p.
func (s *floatSystem) failedRows() []bool {
	failed, ordinary, c := make([]bool, len(s.residuals)), s.ordinary(), s.problem[C]
	for i := range failed {
		beyond := func(p float64) bool {
			return s.suspicion(i) > min(1, 3/math.Sqrt(p)) || p > 16 && s.standsOut(i, ordinary, 8) && s.residuals[i] > s.widest*s.allowed[i]/p
		}
		failed[i] = s.suspicion(i) > 1 || beyond(float64(c.Terms(i))) && beyond(weightyEntries(c, i))
	}
	for _, i := range s.wrongRows {
		failed[i] = true
	}
	return failed
}

// weightyEntries is (Σ|v|)²/Σv² over a row: about how many of its entries count.
func weightyEntries(m *matrix.Matrix, i int) float64 {
	var sum, squares float64
	for _, v := range m.StoredFloats(i) {
		v /= max(m.Census.Max, math.SmallestNonzeroFloat64)
		sum, squares = sum+math.Abs(v), squares+v*v
	}
	if squares == 0 {
		return 1
	}
	return sum * sum / squares
}
