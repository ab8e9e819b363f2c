// Package laps is the state of the Race tab. It is plain Go, and package racing draws it.
package laps

import (
	"freivalds/wasm/race"
	"freivalds/wasm/worker"
)

// Page is what a race needs of the page around it.
type Page interface {
	// Ask calls done with the worker's answer, unless Stop comes first.
	Ask(request worker.Request, done func(worker.Response))
	Stop()
}

// Tab runs races.
type Tab struct {
	race     *Race
	page     Page
	hasRaced bool
}

// New is the tab of a page, which keeps the laps in r.
func New(page Page, r *Race) Tab { return Tab{page: page, race: r} }

// Race is the laps so far. It has matrices of its own, so an edit leaves it standing.
type Race struct {
	Laps    []race.Lap
	Running bool
	Failure *worker.Failure
	// Counted shows multiplications in place of time.
	Counted bool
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

// Shown is the race to draw. Until time is measured, it is the counted multiplications.
func (r *Race) Shown() *Race {
	if len(r.Laps) > 0 || r.Running {
		return r
	}
	return &Race{Laps: race.Counted(), Counted: true, Failure: r.Failure}
}

// MeasureRace shows multiplications or time. Asking for a time that was never measured starts a short race.
func (t *Tab) MeasureRace(counted bool) {
	t.race.Counted = counted
	if !counted && len(t.race.Laps) == 0 && !t.race.Running {
		t.StartRace(WarmUpBudget)
	}
}

// RaceOnce starts a short race, unless there has been one.
func (t *Tab) RaceOnce() {
	if !t.hasRaced {
		t.StartRace(WarmUpBudget)
	}
}

// StartRace runs laps for up to budget milliseconds, and shows each as it ends.
func (t *Tab) StartRace(budget int) {
	r := t.race
	if r.Running {
		t.page.Stop()
	}
	r.Laps, r.Running, r.Failure, t.hasRaced = nil, true, nil, true
	t.page.Ask(worker.Request{Op: worker.Race, Count: budget}, func(response worker.Response) {
		r.Laps, r.Running, r.Failure = response.Laps, false, response.Error
	})
}
