package state

import (
	"freivalds/wasm/race"
	"freivalds/wasm/worker"
)

// Race is the Race tab. It has matrices of its own, so an edit leaves it standing.
type Race struct {
	Laps    []race.Lap
	Running bool
	Failure *worker.Failure
	// Counted shows multiplications in place of time.
	Counted bool

	warmed bool
}

// The budgets of a race, in milliseconds. The short one fills the chart unasked.
const (
	WarmUpBudget = 2000
	RaceBudget   = 8000
)

// Measure is what the chart shows.
func (r *Race) Measure() race.Measure {
	if r.Counted {
		return race.Count
	}
	return race.Time
}

func (m *Model) warmUpRace() {
	if m.View == "race" && !m.Race.warmed {
		m.StartRace(WarmUpBudget)
	}
}

// StartRace runs laps for up to budget milliseconds, and shows each as it ends.
func (m *Model) StartRace(budget int) {
	r := &m.Race
	if r.Running {
		m.Stop()
	}
	r.Laps, r.Running, r.Failure, r.warmed = nil, true, nil, true
	m.ask(worker.Request{Op: worker.Race, Count: budget}, func(response worker.Response) {
		r.Laps, r.Running, r.Failure = response.Laps, false, response.Error
	})
}
