package state

// Each tab but Verify keeps its state in a package of its own, which the model embeds.
// This file is what those packages see of the model, and the names that they were released under.

import (
	"time"

	"freivalds/app/internal/corners/study"
	"freivalds/app/internal/proving/facts"
	"freivalds/app/internal/racing/laps"
	"freivalds/app/internal/repeating/experiments"
	"freivalds/wasm/worker"
)

type (
	// Lesson is what the pictures are drawn from.
	Lesson = study.Lesson
	// Draft is an entry of D as typed.
	Draft = study.Draft
	// Facts are the student's own numbers, as the proofs use them.
	Facts = facts.Facts
	// Case is the corners that have w = 0, or those that have w ≠ 0.
	Case = facts.Case
	// Repetition is the experiments of the Repeat tab, and its calculators.
	Repetition = experiments.Repetition
	// Race is the laps of the Race tab.
	Race = laps.Race
)

// The budgets of a race, in milliseconds.
const (
	WarmUpBudget = laps.WarmUpBudget
	RaceBudget   = laps.RaceBudget
)

// PiledExperiments is how many experiments the core reports one by one, so that they can be replayed.
const PiledExperiments = experiments.PiledExperiments

// Proofs are the walk-throughs, by their names in the link.
var Proofs = []string{"basics", "pairing", "probability"}

// Priors are the stops of the slider for P(wrong).
var Priors = experiments.Priors

// Embedding three types that are all called Tab takes three names.
type (
	proofTab  = facts.Tab
	repeatTab = experiments.Tab
	raceTab   = laps.Tab
)

func (m *Model) openTabs() {
	page := tabPage{m}
	m.Lesson = study.New(page)
	m.proofTab = facts.New(page, &m.Lesson)
	m.repeatTab = experiments.New(page, &m.Repeat)
	m.raceTab = laps.New(page, &m.Race)
}

// tabPage implements the Page of each of those packages.
type tabPage struct{ model *Model }

func (p tabPage) Ask(request worker.Request, done func(worker.Response)) { p.model.ask(request, done) }
func (p tabPage) Stop()                                                  { p.model.Stop() }
func (p tabPage) Fail(failure *worker.Failure)                           { p.model.failure = failure }
func (p tabPage) After(delay time.Duration, do func())                   { p.model.After(delay, do) }
func (p tabPage) AfterTyping(do func())                                  { p.model.After(typingPause, do) }
func (p tabPage) IsBatch() bool                                          { return p.model.IsBatch() }
func (p tabPage) Opened() int                                            { return p.model.Opened() }
func (p tabPage) IsFigure() bool                                         { return p.model.Figure != "" }
func (p tabPage) Arithmetic() string                                     { return p.model.Arithmetic }
func (p tabPage) Spelled(which int) worker.Source                        { return p.model.Spelled(which) }
func (p tabPage) Shape() (rows, inner, columns int, known bool)          { return p.model.Shape() }
func (p tabPage) SetCell(which, row, column int, text string) {
	p.model.SetCell(which, row, column, text)
}
func (p tabPage) Step() string { return p.model.Step }

func (p tabPage) ShowStep(proof, step string) {
	p.model.Proof = proof
	p.model.Go(&p.model.Step, step)
}

func (p tabPage) Request(op worker.Op) worker.Request {
	m := p.model
	request := m.narrowed(m.request(op))
	request.Settings.Seed = m.nextSeed()
	if m.Figure != "" && m.Settings.Seed == "" {
		request.Settings.Seed = firstSeed // as in the picture that the build drew
	}
	return request
}

// repeatIfQuick fills the chart of Repeat unasked, where that takes a moment.
func (m *Model) repeatIfQuick() {
	const longestSide = 64
	rows, inner, p, _ := m.Shape()
	if m.shows("decay", "repeat") && m.Study != nil && !m.Study.Right && max(rows, inner, p) <= longestSide {
		m.ExperimentOnce()
	}
}

// warmUpRace fills the chart of Race unasked.
func (m *Model) warmUpRace() {
	// A prerendered picture must be the same on every machine.
	_, prerendering := m.host.(*Direct)
	if m.shows("race", "race") && !prerendering {
		m.RaceOnce()
	}
}
