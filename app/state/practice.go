package state

import (
	"strconv"

	"freivalds/app/internal/attempt"
)

// These methods tie package attempt to the link and the storage.

// Practice is an exercise and the student's work on it.
type Practice = attempt.Attempt

// answers reads the storage once. An embed has none.
func (m *Model) answers() *attempt.Notebook {
	if m.notebook == nil {
		var storage attempt.Storage
		if !m.Embedded() {
			storage = m.host
		}
		m.notebook = attempt.OpenNotebook(storage)
	}
	return m.notebook
}

// Attempt is the work on the exercise that the link names: the link's answer, or else the one last given.
func (m *Model) Attempt() *Practice {
	m.Practice.Follow(attempt.Name{Kind: m.Exercise, Number: m.Number}, m.Answer, m.answers())
	return &m.Practice
}

// SetAnswer changes one entry of the answer, which from then on is the reader's own, and keeps it.
func (m *Model) SetAnswer(i, j int, text string) {
	p := m.Attempt()
	p.Set(i, j, text)
	if m.Answer != "" {
		p.Adopt()
		m.Go(&m.Answer, "")
		m.Flush() // or a reload would bring the link's answer back
	}
	m.answers().Keep(p)
}

// CheckAnswer judges the answer, and keeps it unless it is someone else's.
func (m *Model) CheckAnswer() {
	p := m.Attempt()
	p.Submit()
	if m.Answer == "" {
		m.answers().Keep(p)
	}
}

// AnswerLink opens the exercise with the present answer, judged.
func (m *Model) AnswerLink() Link {
	link := m.LinkToView("practice")
	link.Exercise, link.Number, link.Solutions, link.Answer = m.Exercise, m.Number, m.Solutions, m.Attempt().Spelled()
	return link
}

// OffersHelp tells whether the hint and the worked solution may be shown.
func (m *Model) OffersHelp() bool { return m.Solutions != "0" }

// SolvedNumbers lists the exercises of a kind that have ever been answered rightly here.
func (m *Model) SolvedNumbers(kind string) (numbers []string) { return m.answers().Solved(kind) }

// ChooseExercise moves to another kind of exercise.
func (m *Model) ChooseExercise(kind string) {
	if kind != m.Exercise {
		m.Answer = ""
		m.Go(&m.Exercise, kind)
	}
}

// NextExercise moves to another exercise of the same kind.
func (m *Model) NextExercise() {
	number, _ := strconv.Atoi(m.Number)
	m.Answer = ""
	m.Go(&m.Number, strconv.Itoa(number+1))
}

// LinkToView is a link to a view and no more. Every link to an exercise, a sheet or a hand-in starts
// from it, so this is the place for a parameter that must follow them all.
func (m *Model) LinkToView(view string) Link {
	return Link{Display: Display{View: view, Lang: m.Lang, Symbols: m.Symbols}}
}
