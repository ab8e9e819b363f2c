package check

import (
	"cmp"
	"slices"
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
	const sampled = 512 // places the quartile to within 2% of the rows
	var all []float64
	for i := 0; i < len(s.residuals); i += 1 + len(s.residuals)/sampled {
		all = append(all, s.suspicion(i))
	}
	slices.Sort(all)
	return all[len(all)/4]
}

// standsOut tells whether a row is unlike the others, and could hold an entry that breaks the rule.
func (s *floatSystem) standsOut(i int, ordinary float64) bool {
	// The largest of twenty normal residuals has its lower quartile at 1.8 deviations,
	// and passes three times that in 1 row of a million.
	const unlike = 3
	// An error shows in the residual with at least half its size, and an entry's tolerance may be half the mean.
	const leastShare = 0.5 * 0.5
	meanTolerance := s.allowed[i] / float64(max(1, s.problem[C].Terms(i)))
	return s.suspicion(i) > unlike*ordinary && s.residuals[i] > leastShare*s.widest*meanTolerance
}

const (
	// mostRecomputed rows cost about as much as the trials did.
	mostRecomputed = 8
	// With up to cheapEntries in B, recomputing that many rows takes a few milliseconds.
	cheapEntries = 1 << 18
)

// mostSuspect gives the most suspect row, and a few more if they stand out or cost little.
func (s *floatSystem) mostSuspect() (rows []int) {
	most := max(1, min(mostRecomputed, batchEntries/longestSide(s.problem)))
	for i := range s.residuals {
		if len(rows) < most || s.suspicion(i) > s.suspicion(rows[len(rows)-1]) {
			rows = append(rows, i)
			slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(s.suspicion(b), s.suspicion(a)) })
			rows = rows[:min(len(rows), most)]
		}
	}
	if s.problem[B].Values().Len() <= cheapEntries {
		return rows
	}
	ordinary := s.ordinary()
	others := slices.DeleteFunc(rows[1:], func(i int) bool { return !s.standsOut(i, ordinary) })
	return rows[:1+len(others)]
}
