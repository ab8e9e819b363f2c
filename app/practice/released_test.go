package practice_test

import (
	"freivalds/app/practice"
	"freivalds/app/state"
)

// These released names are now aliases. apidiff cannot follow them, so the compiler vouches for them here.
var (
	_ func(string, string) *practice.Exercise = practice.New
	_                                         = []practice.Form{practice.Vectors, practice.Matrix, practice.Corners}

	_ = practice.Exercise{Task: "", Given: []string{}, Form: 0, Labels: []string{}, Start: [][]string{}, Hint: "", Solution: []string{}, Model: [][]string{}}
	_ = map[practice.Judgement]practice.Evidence{{Right: true, Reason: ""}: {Working: "", Telling: "", Fooled: []bool{}}}

	_ func(*practice.Exercise, [][]string) practice.Judgement = (*practice.Exercise).Judge
	_ func(*practice.Exercise, [][]string) practice.Evidence  = (*practice.Exercise).Explain
	_ func(*practice.Exercise, [][]string) bool               = (*practice.Exercise).Fits

	_ = state.Model{Practice: state.Practice{
		Exercise: new(practice.Exercise), Answer: [][]string{}, Judgement: new(practice.Judgement), Evidence: practice.Evidence{},
		Hinted: false, Solved: false, Complaint: "", Handed: "", Copied: false,
	}}
	_ func(*state.Model) *state.Practice      = (*state.Model).Attempt
	_ func(*state.Practice, int, int, string) = (*state.Practice).Set
	_ func(*state.Practice)                   = (*state.Practice).Submit
)
