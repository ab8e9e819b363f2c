package state

import (
	"time"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// Repetition is the Repeat tab.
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

func newRepetition() Repetition {
	return Repetition{Epsilon: "1/2", Delta: "0.000001", Prior: len(Priors) / 2, Passed: 10}
}

func (r *Repetition) invalidate() {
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

// repeatIfQuick fills the chart unasked, where that takes a moment.
func (m *Model) repeatIfQuick() {
	rows, inner, p, _ := m.Shape()
	if m.shows("decay", "repeat") && m.Study != nil && !m.Study.Right && m.Repeat.Experiments == nil && !m.Repeat.Running && max(rows, inner, p) <= 64 {
		m.Experiment(PiledExperiments)
	}
}

func (m *Model) experimentRequest(count int) worker.Request {
	request := m.narrowed(m.request(worker.Repeat))
	request.Settings.Seed, request.Count = m.nextSeed(), count
	if m.Figure != "" && m.Settings.Seed == "" {
		request.Settings.Seed = firstSeed // as in the picture that the build drew
	}
	return request
}

// Experiment runs count experiments, and shows their tally as it grows.
func (m *Model) Experiment(count int) { m.experiment(m.experimentRequest(count), func() {}) }

func (m *Model) experiment(request worker.Request, succeeded func()) {
	if m.Repeat.Running {
		m.Stop()
	}
	m.Repeat.Running, m.Repeat.Piled = true, 0
	m.ask(request, func(response worker.Response) {
		m.Repeat.Running, m.Repeat.Experiments, m.failure = false, response.Experiments, response.Error
		if response.Experiments == nil {
			return
		}
		if m.Repeat.Draws == nil {
			m.Repeat.Draws, m.Repeat.Shown = response.Experiments.Draws, len(response.Experiments.Draws)
		}
		succeeded()
	})
}

// DrawUntilWitness runs the Las Vegas variant a thousand times, and adds the
// runs to the histogram one after another. With calm, for reduced motion, it adds them all at once.
func (m *Model) DrawUntilWitness(calm bool) {
	r := &m.Repeat
	request := m.experimentRequest(1000)
	m.ask(request, func(response worker.Response) {
		if m.failure = response.Error; m.failure != nil || request.Product != m.Opened() {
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
				m.host.After(60*time.Millisecond, step)
			}
		}
		if r.Draws, r.Shown = response.Experiments.Draws, 0; calm {
			r.Shown = len(r.Draws)
		}
		step()
	})
}
