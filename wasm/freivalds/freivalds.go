// Package freivalds checks a claimed product A·B = C without forming A·B.
//
// A is m×n, B is n×p, C is m×p, and D = AB − C is the difference. The
// algorithm is written once, in this file. A kind of arithmetic plugs in as a
// system, and kernels plug in below that, in package matrix.
package freivalds

import (
	"slices"
	"time"

	"freivalds/wasm/matrix"
	"freivalds/wasm/progress"
)

// system is a problem set up in one kind of arithmetic.
type system interface {
	// times multiplies A, B or C by each vector of x.
	times(which int, x *matrix.Vectors, meter progress.Meter) *matrix.Vectors
	// compare tells whether the t-th trial of a batch passes.
	compare(abx, cx *matrix.Vectors, t int) bool
	// conclude adds what only all the trials together can tell. If that
	// changes which of them pass, it has them run again.
	conclude(report *Report, again func()) error
	// failedRows marks the rows of C that the trials have shown to be wrong.
	failedRows() []bool
	// text writes entry i of the t-th vector.
	text(v *matrix.Vectors, i, t int) string
	// differences visits the rows in which the t-th trial of a batch fails.
	differences(abx, cx *matrix.Vectors, t int) func(yield func(row int) bool)
}

// The matrices of a problem, as indices.
const (
	A = iota
	B
	C
)

// trial is the whole of Freivalds' idea: three products with a vector, O(n²)
// each, in place of one product of matrices. It takes a batch of vectors so
// that each matrix is read once for all of them.
func trial(s system, x *matrix.Vectors, meter progress.Meter) (bx, abx, cx *matrix.Vectors) {
	bx = s.times(B, x, meter.Part(0, 1, 3))
	abx = s.times(A, bx, meter.Part(1, 2, 3))
	cx = s.times(C, x, meter.Part(2, 3, 3))
	return bx, abx, cx
}

// runTrials runs the trials and reports each.
func runTrials(s system, vectors source, options Options) []Trial {
	count, meter := options.Trials, options.Meter
	trials := make([]Trial, 0, count)
	for first := 0; first < count; first += vectors.batch {
		x := vectors.draw(first, min(vectors.batch, count-first))
		bx, abx, cx := trial(s, x, meter.Part(first, first+x.Count, count))
		for t := range x.Count {
			outcome := Trial{Passed: s.compare(abx, cx, t)}
			if !options.Brief {
				outcome.X, outcome.BX, outcome.ABX, outcome.CX = shown(s, x, t), shown(s, bx, t), shown(s, abx, t), shown(s, cx, t)
			}
			trials = append(trials, outcome)
		}
	}
	return trials
}

// Verify runs Freivalds' algorithm in O(k·n²) for k trials.
//
// The error is one-sided. If AB = C the verdict is always yes, so a no is a
// proof, and it comes with a wrong entry. If AB ≠ C, the verdict is yes with
// probability at most Report.Bound, which is 2^−k for 0/1 vectors. With
// rounding, that holds of errors larger than Report.Floor.
//
// That bound needs the vectors to be unknown to whoever made C. Given the
// seed, a wrong C can be built that passes; leave the seed empty for a fresh one.
func Verify(problem Problem, options Options) (*Report, error) {
	check, err := NewCheck(problem, options)
	if err != nil {
		return nil, err
	}
	return check.Run()
}

// Check is a problem that is ready for trials.
type Check struct {
	problem  Problem
	options  Options
	system   system
	vectors  source
	prepared time.Duration // how long that took
}

// NewCheck sees that the problem and options are sound, and settles the
// arithmetic and the seed.
func NewCheck(problem Problem, options Options) (*Check, error) {
	start := time.Now()
	options, err := options.settled(problem)
	if err != nil {
		return nil, err
	}
	s, err := newSystem(problem, options)
	if err != nil {
		return nil, err
	}
	return &Check{problem, options, s, newSource(problem, options), time.Since(start)}, nil
}

// Run gives the verdict and, for a no, its likely causes.
func (c *Check) Run() (*Report, error) {
	start := time.Now()
	report, err := c.trials()
	if err != nil {
		return nil, err
	}
	report.Milliseconds = float64(c.prepared+time.Since(start)) / float64(time.Millisecond)
	if report.Wrong != nil {
		if report.Hints = c.diagnose(report.Wrong); c.options.Locate {
			report.Map = c.locate(report.Wrong)
		}
	}
	return report, nil
}

func (c *Check) trials() (*Report, error) {
	k := c.options.Trials
	report := &Report{
		Verdict: Yes, Arithmetic: c.options.Arithmetic.String(), Seed: c.options.Seed,
		Odds: c.vectors.odds, Bound: Bound(c.vectors.odds, k), Hints: []Hint{},
	}
	run := func() { report.Trials = runTrials(c.system, c.vectors, c.options) }
	run()
	if err := c.system.conclude(report, run); err != nil {
		return nil, err
	}
	if report.Wrong != nil {
		report.Verdict = No
	}
	if t := slices.IndexFunc(report.Trials, func(trial Trial) bool { return !trial.Passed }); t >= 0 {
		report.Witness = &Witness{Trial: t + 1, X: c.vectors.text(t)}
	}
	return report, nil
}
