package infer

// This file finds slips: isolated wrong entries that the rounding of printed factors would otherwise excuse. If amounts
// times rates are right to the cent all along a row and a column, then the rates were not rounded, and their rounding
// cannot explain an error in the entry where that row and column cross.

import (
	"math"

	"freivalds/wasm/internal/rounding"
	"freivalds/wasm/matrix"
)

// slip is a wrong entry that rounded factors could explain, if the rest of its row and column were not so accurate.
type slip struct {
	// amongExact says that the other entries in its row and column are exact, not just right to their last digit.
	amongExact bool
}

const (
	// rareLuck is the probability below which the accuracy of the other entries is not put down to chance.
	rareLuck = 1e-3
	// slipRatio is the factor by which an entry's error must exceed the doubt that its neighbours leave.
	slipRatio = 4
	// Below the probability noLuck, slipRatio is not applied. That margin is for roundings that cancel in the neighbours
	// by chance.
	noLuck = 1e-6
	// With more than mostSlips entries off, the factors were rounded after all.
	mostSlips = 64
)

// findSlip searches every entry of a dense printout that is cheap to multiply. It returns nil if it finds no slip.
func findSlip(sharp *rounding.Rule) *slip {
	p := sharp.Problem()
	isDense := !p[A].Sparse() && !p[B].Sparse() && p[A].Terms(0) == p[A].Columns
	if !isDense || sharp.HalfUnits(A) == nil && sharp.HalfUnits(B) == nil || rounding.Terms(p) > rounding.CheapTerms {
		return nil
	}
	rule := sharp.TrustingFactors()
	var off [][2]int
	inRow, inColumn := map[int]int{}, map[int]int{}
	note := func(row *rounding.Row) {
		for j := 0; j < len(row.Expected) && len(off) <= mostSlips; j++ {
			if row.Error(j) > row.Allowance(j) {
				off = append(off, [2]int{row.Index, j})
				inRow[row.Index]++
				inColumn[j]++
			}
		}
	}
	// Check the first row alone, which rejects nearly every rounded product cheaply.
	if note(rule.Recompute([]int{0}, nil)[0]); len(off) > mostSlips {
		return nil
	}
	off = nil
	clear(inRow)
	clear(inColumn)
	rule.EachRow(nil, note)
	for k := 0; k < len(off) && len(off) <= mostSlips; k++ {
		if i, j := off[k][0], off[k][1]; inRow[i] == 1 && inColumn[j] == 1 {
			if found := slipAt(rule, i, j); found != nil {
				return found
			}
		}
	}
	return nil
}

// slipAt judges entry (i, j), which alone in its row and column is off by more than C's own digits allow.
func slipAt(rule *rounding.Rule, i, j int) *slip {
	p := rule.Problem()
	terms := p[A].Columns
	// These become the most that a_ik and b_kj can be off by, given the entries that came out right.
	doubtOfA, doubtOfB := make([]float64, terms), make([]float64, terms)
	for k := range terms {
		doubtOfA[k], doubtOfB[k] = halfUnit(rule, A, i, k), halfUnit(rule, B, k, j)
	}
	found, luck := &slip{amongExact: true}, 1.0
	// vouch uses a right neighbour to tighten doubt: the error in a shared factor k, times partner(k), must fit within
	// twice the neighbour's allowance.
	vouch := func(row *rounding.Row, at int, doubt []float64, partner func(k int) float64) {
		h := row.Allowance(at)
		luck *= chanceOfRight(rule, row, at)
		found.amongExact = found.amongExact && row.Error(at) <= rule.Checker(terms)*(row.Size[at]+math.Abs(row.Claimed[at]))
		for k := range doubt {
			doubt[k] = min(doubt[k], 2*h/math.Abs(partner(k)))
		}
	}

	own := rule.Recompute([]int{i}, nil)[0]
	for column := range p[C].Columns {
		if column != j {
			vouch(own, column, doubtOfA, func(k int) float64 { return p[B].Float(k, column) })
		}
	}
	var others []int
	for row := range p[C].Rows {
		if row != i {
			others = append(others, row)
		}
	}
	for _, row := range rule.Recompute(others, []int{j}) {
		vouch(row, 0, doubtOfB, func(k int) float64 { return p[A].Float(row.Index, k) })
	}

	var leftBy [2]float64 // A and B
	for k := range terms {
		leftBy[A] += doubtOfA[k] * math.Abs(p[B].Float(k, j))
		leftBy[B] += math.Abs(p[A].Float(i, k)) * doubtOfB[k]
	}
	if luck < rareLuck && own.Error(j) > slipRatio*(own.Allowance(j)+leftBy[A]+leftBy[B]) {
		return found
	}

	// A smaller slip needs evidence from all of C, and is then only suspect.
	left := own.Allowance(j)
	for which, doubt := range leftBy {
		if !areCounts(p[which]) {
			left += doubt
		}
	}
	if own.Error(j) > left && luckOfAll(rule) < noLuck {
		return &slip{}
	}
	return nil
}

// chanceOfRight returns the probability that rounded factors leave an entry right to its last digit.
func chanceOfRight(rule *rounding.Rule, row *rounding.Row, at int) float64 {
	// A normal error of deviation σ is within ±h with a chance of about 0.8·h/σ.
	return min(1, 0.8*row.Allowance(at)/deviation(rule, row.Index, row.Column(at)))
}

// luckOfAll bounds the probability that rounded factors leave as many entries right as C has, in any positions.
func luckOfAll(rule *rounding.Rule) float64 {
	rows := rule.Recompute(sampledRows(rule.Problem()), nil)
	places := float64(len(rows) * rule.Problem()[C].Columns)
	logOfLuck := 0.0
	for _, row := range rows {
		for j := range row.Expected {
			if row.Error(j) > row.Allowance(j) {
				logOfLuck += math.Log(places) // any other entry might have been the one that is off
			} else {
				logOfLuck += math.Log(chanceOfRight(rule, row, j))
			}
		}
	}
	return math.Exp(logOfLuck)
}

// deviation returns the standard deviation of entry (i, j) if its factors were rounded. Zeros and whole numbers count as
// exact: transforms and sparse matrices are full of them, so the exact entries that they give are no evidence.
func deviation(rule *rounding.Rule, i, j int) float64 {
	p, variance := rule.Problem(), 0.0
	// An error that is uniform within ±h has a variance of h²/3.
	add := func(factor, h, other float64) {
		if factor != math.Trunc(factor) {
			variance += h * h * other * other / 3
		}
	}
	for k := range p[A].Columns {
		a, b := p[A].Float(i, k), p[B].Float(k, j)
		add(a, halfUnit(rule, A, i, k), b)
		add(b, halfUnit(rule, B, k, j), a)
	}
	return math.Sqrt(variance)
}

// areCounts is true of a matrix of whole numbers that are written like money, as 67.00 and 86.00 are.
func areCounts(m *matrix.Matrix) bool { return m.Census.Whole && m.Census.FewestPlaces >= moneyPlaces }

func halfUnit(rule *rounding.Rule, which, i, j int) float64 {
	if rule.HalfUnits(which) == nil {
		return 0
	}
	return rule.HalfUnits(which).Float(i, j)
}
