// Package experiments is the state of the Repeat tab. It is plain Go, and package repeating draws it.
package experiments

import (
	"time"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// Page is what experiments need of the page around them.
type Page interface {
	// Request is about the product on screen, and has a seed.
	Request(op worker.Op) worker.Request
	// Ask calls done with the worker's answer, unless Stop or an edit comes first.
	Ask(request worker.Request, done func(worker.Response))
	Stop()
	// Fail shows what is wrong with the input, or clears that if it is nil.
	Fail(failure *worker.Failure)
	After(delay time.Duration, do func())
	// Opened is the product of a batch that is looked at, or 0.
	Opened() int
	// IsFigure tells whether the chart stands alone, without its tab.
	IsFigure() bool
}

// Tab runs experiments.
type Tab struct {
	repeat *Repetition
	page   Page
}

// Repetition is the experiments so far, and the fields of the calculators.
type Repetition struct {
	Experiments *worker.Experiments
	Running     bool
	// Piled is how many of the experiments are on screen while they pile up, and else 0.
	Piled int
	// Logarithmic shows shares on a logarithmic scale, in place of counts.
	Logarithmic bool
	// Draws are Las Vegas runs, of which the histogram holds the first Shown.
	Draws []int
	Shown int

	// Epsilon and Delta are the fields of "how many trials do I need?".
	Epsilon, Delta string
	// Prior is an index into Priors, and Passed a number of trials.
	Prior, Passed int

	replay int // counts the times that a replay began
}

// Priors are the stops of the slider for P(wrong).
var Priors = []float64{0.000001, 0.0001, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999, 0.9999, 0.999999}

// New is the tab of a page, which keeps the experiments in r. It fills in the calculators.
func New(page Page, r *Repetition) Tab {
	*r = Repetition{Epsilon: "1/2", Delta: "0.000001", Prior: len(Priors) / 2, Passed: 10}
	return Tab{page: page, repeat: r}
}

// Clear drops the experiments, and ends their replay. The calculators stay as they are.
func (r *Repetition) Clear() {
	r.Experiments, r.Draws, r.Shown = nil, nil, 0
	r.Piled = 0
	r.replay++
}

// Needed answers "how many trials do I need?".
func (r *Repetition) Needed() (int, *worker.Failure) {
	epsilon, err := read.Number(r.Epsilon)
	if err != nil {
		return 0, worker.Failed(refusal.Field("epsilon", "the error of one run: %s", refusal.From(err).Cause))
	}
	delta, err := read.Number(r.Delta)
	if err != nil {
		return 0, worker.Failed(refusal.Field("delta", "the target: %s", refusal.From(err).Cause))
	}
	k, err := freivalds.TrialsNeeded(epsilon, delta)
	return k, worker.Failed(err)
}

// Histogram counts the shown Las Vegas runs by their number of draws, with all
// longer ones in the last bin, and gives their mean.
func (r *Repetition) Histogram(bins int) (counts []int, mean float64) {
	counts = make([]int, bins)
	for _, draws := range r.Draws[:r.Shown] {
		counts[min(draws, bins)-1]++
		mean += float64(draws) / float64(r.Shown)
	}
	return counts, mean
}

// ExperimentOnce fills the chart, unless it is full or filling.
func (t *Tab) ExperimentOnce() {
	if t.repeat.Experiments == nil && !t.repeat.Running {
		t.Experiment(PiledExperiments)
	}
}

func (t *Tab) experimentRequest(count int) worker.Request {
	request := t.page.Request(worker.Repeat)
	request.Count = count
	return request
}

// Experiment runs count experiments, and shows their tally as it grows.
func (t *Tab) Experiment(count int) { t.experiment(t.experimentRequest(count), func() {}) }

func (t *Tab) experiment(request worker.Request, succeeded func()) {
	if t.repeat.Running {
		t.page.Stop()
	}
	t.repeat.Running, t.repeat.Piled = true, 0
	t.page.Ask(request, func(response worker.Response) {
		t.repeat.Running, t.repeat.Experiments = false, response.Experiments
		t.page.Fail(response.Error)
		if response.Experiments == nil {
			return
		}
		if t.repeat.Draws == nil {
			t.repeat.Draws, t.repeat.Shown = response.Experiments.Draws, len(response.Experiments.Draws)
		}
		succeeded()
	})
}

// DrawUntilWitness runs the Las Vegas variant a thousand times, and adds the
// runs to the histogram one after another. With calm, for reduced motion, it adds them all at once.
func (t *Tab) DrawUntilWitness(calm bool) {
	r := t.repeat
	request := t.experimentRequest(1000)
	t.page.Ask(request, func(response worker.Response) {
		if t.page.Fail(response.Error); response.Error != nil || request.Product != t.page.Opened() {
			return
		}
		r.replay++
		replay := r.replay
		var step func()
		step = func() {
			if replay != r.replay {
				return
			}
			if r.Shown = min(len(r.Draws), r.Shown+1+r.Shown/12); r.Shown < len(r.Draws) {
				t.page.After(60*time.Millisecond, step)
			}
		}
		if r.Draws, r.Shown = response.Experiments.Draws, 0; calm {
			r.Shown = len(r.Draws)
		}
		step()
	})
}
