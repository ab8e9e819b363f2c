package worker

import (
	"math/big"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
)

// Study is what the page holds of D = AB − C.
type Study struct {
	Rows    int  `json:"rows"`
	Columns int  `json:"columns"`
	Right   bool `json:"right"` // D = 0
	// Rank is −1 where it has no meaning, and a lower bound unless Solved.
	Rank   int  `json:"rank"`
	Solved bool `json:"solved"`
	// Basis holds the first vectors of a basis of the nullspace.
	Basis [][]string `json:"basis,omitempty"`
	// Count is the number of fooled corners, or "" if it is unknown.
	Count string `json:"count,omitempty"`
	// Corners has a 1 for each fooled geometry.Corner and a 0 for each other.
	Corners string `json:"corners,omitempty"`
}

// maxBasis is how many vectors of the basis the page is given.
const maxBasis = 16

// Fooled tells whether a corner lies in the nullspace.
func (s *Study) Fooled(c geometry.Corner) bool { return s.Corners[c] == '1' }

func (s *Session) difference(request Request) (*geometry.Difference, error) {
	problem, _, err := s.problem(request)
	if err == nil {
		err = problem.Check()
	}
	if err != nil {
		return nil, err
	}
	return geometry.Of(problem[freivalds.A], problem[freivalds.B], problem[freivalds.C], nil, s.meter("Multiplying A by B"))
}

func (s *Session) examine(request Request) (*Study, error) {
	d, err := s.difference(request)
	if err != nil {
		return nil, err
	}
	study := &Study{Rows: d.Rows, Columns: d.Columns, Right: d.IsZero(), Rank: -1}
	space := d.Nullspace(s.meter("Finding the nullspace"))
	if space != nil {
		study.Rank, study.Solved = space.Rank, space.Basis != nil
		study.Basis = texts(space.Basis[:min(len(space.Basis), maxBasis)])
	}
	if count := d.Count(space, s.meter("Counting corners")); count != nil {
		study.Count = count.String()
	}
	if d.Columns <= geometry.MaxMapped {
		corners := make([]byte, 1<<d.Columns)
		for c, fooled := range d.Fooled() {
			if corners[c] = '0'; fooled {
				corners[c] = '1'
			}
		}
		study.Corners = string(corners)
	}
	return study, nil
}

func texts(vectors [][]*big.Int) [][]string {
	out := make([][]string, len(vectors))
	for k, vector := range vectors {
		for _, entry := range vector {
			out[k] = append(out[k], entry.String())
		}
	}
	return out
}
